package contentmodel

import (
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/graph"
)

// matcherAfter returns a matcher that has taken the children.
func matcherAfter(t *testing.T, model, children string) *Matcher {
	t.Helper()
	m := new(Matcher)
	m.Reset(Compile(parse(model)))
	for _, c := range children {
		if _, ok := m.Next(nameOf(c)); !ok {
			t.Fatalf("%s rejects %q", model, children)
		}
	}
	return m
}

func letters(particles ...*graph.Particle) (text string) {
	for _, p := range particles {
		switch {
		case p == nil:
		case p.Element == nil:
			text += "_"
		default:
			text += p.Element.Name.Local
		}
	}
	return text
}

func TestExpectedAndMissing(t *testing.T) {
	for _, c := range [][4]string{ // model, children, expected, missing
		{"(a?,b,c)", "", "ab", "b"},
		{"(a?,b,c)", "bc", "", ""},
		{"(a,b?,(c|(d?,e)),f)", "a", "bcde", "ce"},
		{"(a{2,3},b)", "a", "a", "a"},
		{"(a{2,3},b)", "aa", "ab", "b"},
		{"((a,b?){2},c)", "a", "ab", "a"},
		{"((a,b),~)", "ab", "_", "_"},
		{"(a,b*)", "a", "b", ""},
		{"(a&b?&c&d)", "c", "abd", "ad"},
		{"(a,(|))", "a", "", ""},
	} {
		m := matcherAfter(t, c[0], c[1])
		missing, all := m.Missing()
		if letters(m.Expected()...) != c[2] || letters(missing...) != c[3] || all != strings.Contains(c[0], "&") {
			t.Errorf("%v: expected %q, missing %q, all %t", c, letters(m.Expected()...), letters(missing...), all)
		}
	}
}

func TestExplain(t *testing.T) {
	for _, c := range []struct {
		model, children string
		next            rune
		cause           Cause
		meant           string
	}{
		{"(a,b)", "", 'z', Unknown, ""},
		{"(a,b)", "", 'N', Unknown, ""},
		{"(a,b)", "", 'b', TooEarly, "b"},
		{"(a,H)", "", 'j', TooEarly, "H"},
		{"(a,~)", "", 'N', TooEarly, "_"},
		{"(a,b,a)", "a", 'a', TooEarly, "a"},
		{"(a{1,2},b)", "aa", 'a', TooOften, "a"},
		{"(a&b)", "b", 'b', TooOften, "b"},
		{"(a?,b,c)", "b", 'a', TooLate, "a"},
		{"((a|b),c)", "a", 'b', Excluded, "b"},
		{"((a|b),c)", "b", 'a', Excluded, "a"},
	} {
		cause, meant := matcherAfter(t, c.model, c.children).Explain(nameOf(c.next))
		if cause != c.cause || letters(meant) != c.meant {
			t.Errorf("%+v: cause %d, meant %q", c, cause, letters(meant))
		}
	}
}

// A child that is refused is written with a "!" after it, and an end that is refused as "$!".
func TestRecover(t *testing.T) {
	for _, c := range [][2]string{
		{"(a,b,c,d)", "az!bcd"},
		{"(a,b,c,d)", "z!abcd"},
		{"(a,b,c,d)", "az!cd"},
		{"(a,b,c,d)", "abcz!"},
		{"(a,b,c,d)", "ad!"},
		{"(a,b,c,d)", "c!d"},
		{"(a,b,c,d)", "abca!bcd"},
		{"(a,b,c,d)", "az!d!"},
		{"(a,b,c,d)", "z!bc$!"},
		{"(a,b{3},c)", "b!bbc"},
		{"(a,b{3},c)", "abz!bc"},
		{"(a,b{3},c)", "az!bbbb!c"},
		{"(a&b&c)", "cz!a"},
		{"(a&b&c)", "cz!$!"},
		{"(a&b&c)", "cc!a$!"},
	} {
		m := matcherAfter(t, c[0], "")
		got := ""
		for _, child := range strings.NewReplacer("!", "", "$", "").Replace(c[1]) {
			got += string(child)
			if _, ok := m.Next(nameOf(child)); !ok {
				got += "!"
				m.Recover(nameOf(child))
			}
		}
		if !m.CanEnd() {
			got += "$!"
		}
		if got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestElements(t *testing.T) {
	got := ""
	for e := range Compile(parse("(a,(H|_),b)")).Elements {
		got += e.Name.Local
		if e.Name.Local == "j" {
			break
		}
	}
	if got != "aHij" {
		t.Errorf("got %s", got)
	}
}
