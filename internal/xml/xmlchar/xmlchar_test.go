package xmlchar_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

func TestIsChar(t *testing.T) {
	for r := rune(-300); r <= utf8.MaxRune+1; r++ {
		if xmlchar.IsChar(r) != charset.XML.Contains(r) {
			t.Fatalf("IsChar is wrong at %#x", r)
		}
	}
}

// leading returns how many bytes at the start of s are UTF-8 for characters of a set.
func leading(s string, set charset.Set) int {
	for i, r := range s {
		if !set.Contains(r) || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			return i
		}
	}
	return len(s)
}

var spaces = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// checkScans holds each scan against the obvious way to do it.
func checkScans(t *testing.T, s string) {
	check := func(name string, got, want any) {
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%s(%q) = %#v, want %#v", name, s, got, want)
		}
	}
	invalid := leading(s, charset.XML)
	if invalid == len(s) {
		invalid = -1
	}
	check("IndexInvalid", xmlchar.IndexInvalid(s), invalid)
	plain := leading(s, charset.Set{{Lo: ' ', Hi: 0x7FF}}) == len(s)
	check("IsPlain", xmlchar.IsPlain(s), plain)

	fields := strings.FieldsFunc(s, charset.Space.Contains)
	collapsed := strings.Join(fields, " ")
	check("Fields", xmlchar.Fields(s), append([]string(nil), fields...))
	check("Collapse", xmlchar.Collapse(s), collapsed)
	check("Trim", xmlchar.Trim(s), strings.Trim(s, " \t\r\n"))
	check("Replace", xmlchar.Replace(s), spaces.Replace(s))
	if plain {
		check("IsCollapsed", xmlchar.IsCollapsed(s), s == collapsed)
	}

	for _, names := range []*charset.Names{&charset.SecondEdition, &charset.FifthEdition} {
		starts := leading(s, names.Start) > 0
		length := leading(s, names.Rest)
		isName := starts && length == len(s)
		check("StartsName", xmlchar.StartsName(s, names), starts)
		check("TokenLength", xmlchar.TokenLength(s, names), length)
		check("IsName", xmlchar.IsName(s, names), isName)
		check("IsNCName", xmlchar.IsNCName(s, names), isName && !strings.Contains(s, ":"))
	}
}

func TestEveryByteAtEveryPlace(t *testing.T) {
	for length := 1; length <= 26; length++ {
		for at := range length {
			for c := range 256 {
				s := []byte(strings.Repeat("a", length))
				s[at] = byte(c)
				checkScans(t, string(s))
				if c >= 0xC0 && at+1 < length {
					s[at+1] = 0xA9 // a continuation byte
					checkScans(t, string(s))
				}
			}
		}
	}
}

func TestRandomStrings(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	common := []string{"a", "!", "é", "\u07FF", " "}
	rare := []string{
		"\x7f", "\u0080", "\n", "\t", "\r", "€", "\xc3", "\xa9", "\xc1\xa9", "\xe0\xa9", "\x1f", "\x0b",
		"\uFFFD", "\uFFFE", ":", "1", "\u0132", "\u0300", "𐌰",
	}
	for range 40_000 {
		var b strings.Builder
		for range r.IntN(1 + r.IntN(40)) {
			pieces := common
			if r.IntN(12) == 0 {
				pieces = rare
			}
			b.WriteString(pieces[r.IntN(len(pieces))])
		}
		checkScans(t, b.String())
	}
}

func FuzzScans(f *testing.F) {
	f.Add("Müller  Straße 12, São Paulo\n")
	f.Fuzz(checkScans)
}

func TestQNames(t *testing.T) {
	for _, tc := range []struct {
		qname, prefix, local string
		ok                   bool
	}{
		{"a", "", "a", true}, {"p:é", "p", "é", true},
		{"", "", "", false}, {"1", "", "1", false}, {":a", "", "a", false}, {"p:", "p", "", false},
		{"1:a", "1", "a", false}, {"p:a:b", "p", "a:b", false},
	} {
		prefix, local, ok := xmlchar.SplitQName(tc.qname, &charset.FifthEdition)
		if prefix != tc.prefix || local != tc.local || ok != tc.ok || xmlchar.Prefix(tc.qname) != tc.prefix {
			t.Errorf("%q gives %q, %q, %t", tc.qname, prefix, local, ok)
		}
	}
}

func TestNormalTextIsNotCopied(t *testing.T) {
	s := strings.Repeat(" a bc", 20) + " "
	if n := testing.AllocsPerRun(5, func() { xmlchar.Collapse(xmlchar.Replace(s)) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
