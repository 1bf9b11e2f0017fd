package xmlchar

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// checkScans holds the word-at-a-time scans against the obvious ones.
func checkScans(t *testing.T, s string) {
	invalid := -1
	for i, r := range s {
		if !IsChar(r) || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			invalid = i
			break
		}
	}
	plain := !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > 0x7FF })
	fields := strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) })
	collapsed := strings.Join(fields, " ")
	if IndexInvalid(s) != invalid || IsPlain(s) != plain || !slices.Equal(Fields(s), fields) || Collapse(s) != collapsed || plain && IsCollapsed(s) != (s == collapsed) {
		t.Fatalf("%q: IndexInvalid %d, IsPlain %t, Fields %q, IsCollapsed %t", s, IndexInvalid(s), IsPlain(s), Fields(s), IsCollapsed(s))
	}
}

func TestScans(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", "!", "é", "\u07FF", " ", "\x7f", "\u0080", "\n", "\t", "\r", "€", "\xc3", "\xa9", "\xc1\xa9", "\xe0\xa9", "\x1f", "\x0b", "\uFFFE"}
	for range 200_000 {
		var b strings.Builder
		for range r.IntN(28) {
			if r.IntN(12) == 0 {
				b.WriteString(pieces[r.IntN(len(pieces))])
			} else {
				b.WriteString(pieces[r.IntN(5)])
			}
		}
		checkScans(t, b.String())
	}
}

func FuzzScans(f *testing.F) {
	f.Add("Müller  Straße 12, São Paulo\n")
	f.Fuzz(checkScans)
}
