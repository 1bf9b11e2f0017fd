package cli

import (
	"slices"
	"strings"
	"testing"
)

func TestSplitLine(t *testing.T) {
	t.Setenv("HOME", "/h")
	t.Setenv("V_1", "a b")
	for text, want := range map[string]string{
		"":                        "",
		" a \t b ":                "a|b|",
		`'a b' "c d" e\ f '' g`:   "a b|c d|e f||g",
		`'\$' "\$\a'" \" a\`:      `\$|$\a'|"|a`,
		`~/a '~/a' a~/ ~a`:        "/h/a|~/a|a~/|~a",
		`"$V_1/x" ${V_1}y '$V_1'`: "a b/x|a by|$V_1",
		"a \\\n b\\\nc":           "a|bc",
		`$(a) $ 'b c`:             "$(a)|$|b c",
	} {
		if got := strings.Join(splitLine(text).words, "|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// What is escaped reads as itself, whichever quotation mark is open.
func FuzzSplitLine(f *testing.F) {
	f.Add("~/a 'b' \"c\" \\ $d `e` !{f}[2]")
	f.Fuzz(func(t *testing.T, text string) {
		splitLine(text)
		text = strings.ReplaceAll(text, "\n", "") // candidates are printed one to a line
		for _, open := range []string{"", "'", `"`} {
			typed := open + splitLine(open).escape(text)
			if got := splitLine(typed).words; !slices.Equal(got, []string{text}) {
				t.Errorf("%q reads as %q", typed, got)
			}
		}
	})
}
