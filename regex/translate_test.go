package regex

import (
	"strings"
	"testing"
)

func TestTranslate(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + strings.Repeat(")", depth) }
	for _, tc := range []struct {
		to            Dialect
		pattern, want string
	}{
		{Go, `^é$`, `^\^\x{E9}\$$`},
		{Go, `a|b{1001}`, `^(?:a|b{1000}b)$`},
		{ECMAScript, `é{1001}`, `^\u00E9{1001}$`},
		{PCRE, "a|\x7f", `\A(?:a|\x{7F})\z`},
		{PCRE, "a[b\u0080]", `(*UTF)\Aa[b\x{80}]\z`},
		{PCRE, `a{70000}`, `\Aa{65535}a{4465}\z`},
		{PCRE, nested(249), `\A` + strings.ReplaceAll(nested(249), "(", "(?:") + `\z`},
		// By the estimate, these are the largest of their kinds that PCRE takes.
		{PCRE, `(a){3640}`, `\A(?:a){3640}\z`},
		{PCRE, `([ab]){1213,}`, `\A(?:[ab]){1213,}\z`},
		{PCRE, `(a?){0,3120}b`, `\A(?:a?){0,3120}b\z`},
		{PCRE, `(a){3640}bb`, `\A(?:a){3640}bb\z`},
	} {
		re, err := Compile(tc.pattern)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := re.Translate(tc.to); got != tc.want || err != nil {
			t.Errorf("%s to %s: got %s, %v, want %s", tc.pattern, tc.to, got, err, tc.want)
		}
	}
	for _, tc := range []struct {
		to           Dialect
		pattern, why string
	}{
		{"sed", `a`, `no dialect "sed"`},
		{Go, `a{9999999999}`, "to go: its repeat counts are beyond"},
		{ECMAScript, `a{99999999999999999}`, "to ecmascript: its repeat counts are beyond"},
		{PCRE, `a{9999999999999}`, "to pcre: its repeat counts are beyond"},
		{Go, `a{9000000}`, "than Go's regexp allows"},
		{PCRE, nested(250), "than PCRE allows"},
		{PCRE, `(a){3641}`, "than PCRE allows"},
		{PCRE, `([ab]){1214,}`, "than PCRE allows"},
		{PCRE, `(a){3640}bbb`, "than PCRE allows"},
		{PCRE, `(((((a){0,60000}){0,60000}){0,60000}){0,60000}){0,60000}`, "than PCRE allows"},
	} {
		re, err := Compile(tc.pattern)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := re.Translate(tc.to); got != "" || err == nil || !strings.Contains(err.Error(), tc.why) {
			t.Errorf("%s to %s: got %.40s, %v, want %s", tc.pattern, tc.to, got, err, tc.why)
		}
	}
}
