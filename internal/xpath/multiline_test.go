package xpath

import (
	"strings"
	"testing"
)

// In these, ¶ is a newline.
func TestMultiline(t *testing.T) {
	for text, want := range map[string]string{
		`matches('a¶', '^$', 'm')`:                "false",
		`matches('a¶¶', '^$', 'm')`:               "true",
		`matches('a¶b', '^$', 'm')`:               "false",
		`matches('¶', '^$', 'm')`:                 "true",
		`matches('', '^$', 'm')`:                  "true",
		`matches('a¶', '^a$', 'm')`:               "true",
		`matches('a¶', 'a$')`:                     "false",
		`matches('a¶', '\n^', 'm')`:               "false",
		`matches('a¶', '\n$', 'm')`:               "false",
		`matches('a¶', '\n$')`:                    "true",
		`matches('a¶', 'a$\n', 'm')`:              "true",
		`matches('a¶', 'a..', 'ms')`:              "false",
		`matches('¶¶', '.', 'm')`:                 "false",
		`matches('a¶¶b', '^a$\s{2}^b$', 'm')`:     "true",
		`replace('a¶b¶', '^(.)$', '<$1>', 'm')`:   "<a>¶<b>¶",
		`replace('a¶b¶', '\n^', '-', 'm')`:        "a-b¶",
		`replace('a¶b¶', '(\W)', '$1¶$1', 'm')`:   "a¶¶¶b¶¶¶",
		`replace('a¶b¶', '\s(b)|\n', '$1¶', 'm')`: "ab¶¶",
		`tokenize('a¶b,c¶', ',', 'm')`:            "a¶b c¶",
		`tokenize('a¶b¶', '$\n', 'm')`:            "a b ''",
		`tokenize('a¶b', '^', 'm')`:               "error: matches the empty string",
	} {
		newlines := strings.NewReplacer("¶", "\n")
		check(t, example{text: newlines.Replace(text), want: newlines.Replace(want)}, options)
	}
}
