package regex

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestMatch(t *testing.T) {
	for _, tc := range []struct{ pattern, yes, no string }{
		{`^a$`, "^a$", "a"},
		{`a|`, "", "b"},
		{`.`, "é", "\n"},
		{`.+`, "\uFFFD", "\xff"},
		{`[a-z-[aeiou-[e]]]+`, "bed", "bad"},
		{`[^a-[b]]`, "c", "b"},
		{`[-a][a-][a-c--[b]]`, "---", "aab"},
		{`\i\c*`, "_a.b:c", "1a"},
		{`\c`, "\u0300", "\u0346"},
		{`\d\w`, "٣+", "1_"},
		{`\s\S`, "\t\u00a0", "\u00a0a"},
		{`\p{Lu}\P{Lu}\p{Cn}\p{C}`, "Éé\u0378\u0378", "éÉ\u0378\u0378"},
		{`\p{IsGreek}\p{IsGothic}\p{IsPrivateUse}`, "λ𐌰\U000F0000", "l𐌰\U000F0000"},
		{`a{0}b{2,}`, "bbb", "abb"},
		{`(ab){2,99999999999999999999999}`, "ababab", "ab"},
		{`(a{2}){0,2}`, "aaaa", "aaa"},
		{`.{1,1000000}`, strings.Repeat("é", 1e6), strings.Repeat("é", 1e6+1)},
		{`(a|aa|a*)*b`, strings.Repeat("a", 1e6) + "b", strings.Repeat("a", 1e6)},
		{`[ab]*a[ab]{40}`, strings.Repeat("ab", 5e4) + "a", strings.Repeat("ab", 5e4)},
		{`((a{1,1000}b?){1,1000}c?){1,1000}`, strings.Repeat("a", 1e5), "b"},
		{`(a{1,300}b?){1,300}`, strings.Repeat("a", 90000), strings.Repeat("a", 90001)},
	} {
		re, err := Compile(tc.pattern)
		if err != nil {
			t.Errorf("%s: %v", tc.pattern, err)
		} else if !re.MatchString(tc.yes) || re.MatchString(tc.no) {
			t.Errorf("%s gives the wrong verdict on %.20q or %.20q", tc.pattern, tc.yes, tc.no)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, tc := range []struct{ pattern, at, help string }{
		{`a\/b`, `\/`, "without the backslash"},
		{`[\,]`, `\,`, "without the backslash"},
		{`x(?:a)`, `(?:`, "never capture"},
		{`(?!a)`, `(?!`, "two steps"},
		{`a*?`, `?`, "* alone"},
		{`a{2}{3}`, `{`, "parentheses"},
		{`\u00E9a`, `\u00E9`, "&#x00E9;"},
		{`(a)\1`, `\1`, "back-references"},
		{`\Aa`, `\A`, "whole value"},
		{`a{,3}`, `{,`, "{0,n}"},
		{`a{3,2}`, `{3,2}`, ""},
		{`[z-a]`, `z-a`, "swap"},
		{`[a-c-e]`, `-`, `\-`},
		{`[a-\d]`, `a-\d`, `\-`},
		{`[[:alpha:]]`, `[`, `\p{L}`},
		{`[]`, `[]`, `\]`},
		{`é(a`, `(`, `\(`},
		{`a)`, `)`, `\)`},
		{`\p{InGreek}`, `\p{InGreek}`, `\p{IsGreek}`},
		{`\p{lu}`, `\p{lu}`, `\p{Lu}`},
		{`\p{Cs}`, `\p{Cs}`, ""},
	} {
		_, err := Compile(tc.pattern)
		if e, ok := errors.AsType[*Error](err); !ok || tc.pattern[e.Offset:e.End] != tc.at || !strings.Contains(e.Help, tc.help) {
			t.Errorf("%s: got %#v, want an error at %s with help %q", tc.pattern, err, tc.at, tc.help)
		}
	}
	if _, err := Compile(strings.Repeat("(", 1e6)); err == nil || !err.(*Error).Limit {
		t.Errorf("a million parentheses: %v", err)
	}
}

func TestXSD11(t *testing.T) {
	re, err := Options{XSD11: true}.Compile(`[a-c-e]\P{IsNoSuchBlock}\c`)
	if err != nil || !re.MatchString("-\n\u0346") || len(re.Warnings()) != 1 {
		t.Errorf("got %v, %v", re, err)
	}
}

// randomPattern returns a pattern that Go's regexp reads the same way.
func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "a", "b", "é", "[ab]", "[^a]", `\p{Ll}`, "()"}[r.IntN(8)]
	}
	a, b, n := randomPattern(r, depth-1), randomPattern(r, r.IntN(depth)), r.IntN(4)
	return []string{a + b, a + b, "(" + a + "|" + b + ")", "(" + a + ")?", "(" + a + ")*", "(" + a + ")+",
		fmt.Sprintf("(%s){%d}", a, n), fmt.Sprintf("(%s){%d,}", a, n), fmt.Sprintf("(%s){%d,%d}", a, n, n+r.IntN(3)),
		fmt.Sprintf("(%s%s){%d,%d}", a, b, n, n+r.IntN(3))}[r.IntN(10)]
}

func TestEnginesAgreeWithGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 4000 {
		text := randomPattern(r, 1+r.IntN(4))
		re, err := Compile(text)
		if err != nil {
			t.Fatal(text, err)
		}
		oracle := regexp.MustCompile(`^(?:` + text + `)$`)
		for range 40 {
			s := ""
			for range r.IntN(14) {
				s += []string{"a", "a", "a", "a", "b", "b", "é", "X"}[r.IntN(1+r.IntN(8))]
			}
			if want := oracle.MatchString(s); re.MatchString(s) != want || (re.Mismatch(s) < 0) != want {
				t.Fatalf("%s on %q: table %t, machine %d, want %t", text, s, re.MatchString(s), re.Mismatch(s), want)
			}
		}
	}
}

func FuzzPattern(f *testing.F) {
	for _, seed := range []string{`[a-z-[aeiou]]{2,5}`, `(\p{IsGreek}|\d)+`, `((a{2}b?){1,3}|[^\-\]])*`, `\i\c*.`} {
		f.Add(seed, "aab", false)
	}
	f.Fuzz(func(t *testing.T, text, s string, xsd11 bool) {
		re, err := Options{XSD11: xsd11}.Compile(text)
		if e, ok := errors.AsType[*Error](err); ok {
			if e.Offset < 0 || e.Offset > e.End || e.End > len(text) {
				t.Fatalf("the error is outside the pattern: %#v", e)
			}
			return
		}
		matches := re.MatchString(s)
		if matches != (re.Mismatch(s) < 0) || matches && !utf8.ValidString(s) {
			t.Fatalf("the table says %t, and the machine stops at %d", matches, re.Mismatch(s))
		}
	})
}
