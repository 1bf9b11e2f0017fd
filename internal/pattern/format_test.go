package pattern_test

import (
	"errors"
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

func TestFormat(t *testing.T) {
	captures := pattern.Go
	captures.Captures = true
	const tooLong = "too long"
	for _, tc := range []struct {
		dialect    pattern.Dialect
		text, want string
	}{
		{pattern.Go, `a(b|c|)d|e`, `a(?:b|c|)d|e`},
		{captures, `(a(b)){1000}`, `(a(b)){1000}`},
		{pattern.PCRE, `^*a$`, `(?:\A)*a(?:\z)`},
		{pattern.Go, `a{0,}b{1,}c{2,}d{0,1}e{1}f{0}g{2,2}h{0,2}i{1,2}`, `a*b+c{2,}d?ef{0}g{2}h{0,2}i{1,2}`},
		{pattern.Go, `a*?b{1}?c{2}?d{1,2}?`, `a*?bc{2}d{1,2}?`},

		{pattern.Go, `a{0,1500}`, `a{0,1000}a{0,500}`},
		{pattern.Go, `a{1200,2000}`, `a{1000}a{200,1000}`},
		{pattern.Go, `a{2001,}`, `a{1000}a{1000}a+`},
		{pattern.Go, `(a{400}b){3}`, `(?:a{400}b){2}(?:a{400}b)`},
		{pattern.Go, `(a*){1000}`, `(?:a*){1000}`},
		{pattern.PCRE, `(a{400}){65536}`, `(?:a{400}){65535}(?:a{400})`},
		{captures, `a{1001}`, tooLong},
		{pattern.Go, `a{9999999999}b`, tooLong},
		{pattern.Go, `a{400000000}b{400000000}`, tooLong},

		{pattern.Go, `\.\$/-\t\n\r ~`, `\.\$\/-\t\n\r ~`},
		{pattern.Go, "\x1f\x7fé", `\x{1F}\x{7F}\x{E9}`},
		{pattern.ECMAScript, "é\uFFFF\U00010000", `\u00E9\uFFFF\u{10000}`},
		{pattern.Go, `[abd-fh.]`, `[.abd-fh]`},
		{pattern.Go, `[\-\[\]][\\\^]`, `[\-\[\]][\\\^]`},
		{pattern.Go, `[a}]`, `[a}]`},
		{pattern.Go, `.[^a]`, `[^\n\r][^a]`},
		{pattern.Go, `[a-[a]]\p{IsLowSurrogates}[\d\D]`, `[^\s\S][^\s\S][\s\S]`},
		{pattern.Go, `\d\P{Lu}[\d_]`, `\p{Nd}[^\p{Lu}][\p{Nd}_]`},
		{pattern.Go, `[\p{Lu}\p{N}]`, `[\p{Lu}\p{N}]`},
		{pattern.Go, `[\p{L}-[a]]`, `[^\P{L}a]`},
		{pattern.Go, `[^\d_]`, `[^\p{Nd}_]`},
		{pattern.PCRE, `[\p{L}\p{M}\p{C}]`, `[\p{L}\p{M}\p{C}]`},
		// Category C is used only to save more than half.
		{pattern.PCRE, `[^\p{C}\p{Z}]`, `[^\p{Z}\p{C}]`},
		{pattern.PCRE, `[^\p{C}\p{Z}\p{Me}]`, `[\p{L}\p{Mn}\p{Mc}\p{N}\p{P}\p{S}]`},
		{pattern.Go, `\w`, `[\p{L}\p{M}\p{N}\p{S}]`},
		{pattern.PCRE, `[^\p{C}a]`, `[^\p{C}a]`},
		// RE2 has no name for the unassigned code points.
		{pattern.Go, `\p{Cn}`, `[^\p{L}\p{M}\p{N}\p{P}\p{Z}\p{S}\p{Cc}\p{Cf}\p{Co}]`},
		{pattern.Go, `\P{Cn}`, `[\p{L}\p{M}\p{N}\p{P}\p{Z}\p{S}\p{Cc}\p{Cf}\p{Co}]`},
		{pattern.Go, `\p{C}`, `[^\p{L}\p{M}\p{N}\p{P}\p{Z}\p{S}]`},
		{pattern.Go, `\W`, `[^\p{L}\p{M}\p{N}\p{S}]`},
		{pattern.Portable, "\\p{Zs}[é\U00010000]", `[ \u00A0\u1680\u2000-\u200A\u202F\u205F\u3000][\u00E9𐀀]`},
		// Categories are sought from twelve ranges on, and kept only if they save some.
		{pattern.Go, `[\p{Zl}acegikmoqs]`, `[acegikmoqs\x{2028}]`},
		{pattern.Go, `[\p{Zl}acegikmoqsu]`, `[\p{Zl}acegikmoqsu]`},
		{pattern.Go, "[\u2028-\u202Aacegikmoqsu]", `[acegikmoqsu\x{2028}-\x{202A}]`},
		{pattern.Go, "[\\d\u2028-\u202A]", `[\p{Nd}\x{2028}-\x{202A}]`},
	} {
		got, err := tc.dialect.Format(parse(t, xpath, tc.text))
		if errors.Is(err, pattern.ErrTooLong) {
			got += tooLong
		}
		if got != tc.want {
			t.Errorf("%s: got %.80s, want %s", tc.text, got, tc.want)
		}
	}
}

// However a set is spelled, Go must read the same characters from it.
func TestFormatKeepsSets(t *testing.T) {
	parts := strings.Fields(`\p{L} \p{Lu} \P{Ll} \d \W \s \p{Z} \p{Sm} \p{C} \p{Cn} \P{Cn} \p{IsGreek} \i a-f \- \] \^ é 𐌰`)
	surrogates := charset.Set{{Lo: 0xD800, Hi: 0xDFFF}}
	r := rand.New(rand.NewPCG(1, 1))
	part := func() string { return parts[r.IntN(len(parts))] }
	for range 60 {
		text := []string{"[", "[^"}[r.IntN(2)] + part() + part() + "01-[" + part() + "]]"
		set := parse(t, xsd11, text).Subs[0].Set.Union(charset.Of("xz")) // so that Go keeps it as a class
		spelled, _ := pattern.Go.Format(&pattern.Node{Op: pattern.Chars, Set: set})
		if strings.Contains(spelled, "{C}") || strings.Contains(spelled, "{Cn}") {
			t.Errorf("%s is spelled %.80s, which RE2 refuses or misreads", text, spelled)
		}
		read, err := syntax.Parse(spelled, syntax.Perl)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		var got charset.Set
		for i := 0; i < len(read.Rune); i += 2 {
			got = append(got, charset.Range{Lo: read.Rune[i], Hi: read.Rune[i+1]})
		}
		if wrong := got.Minus(set).Union(set.Minus(got)).Minus(surrogates); len(wrong) > 0 {
			t.Errorf("%s is spelled %.80s, which is wrong at %U", text, spelled, wrong[0].Lo)
		}
	}
}
