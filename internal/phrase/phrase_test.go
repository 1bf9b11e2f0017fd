package phrase_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/phrase"
)

func TestWording(t *testing.T) {
	full := strings.Repeat("é", 80)
	for _, tc := range []struct{ got, want string }{
		{phrase.Quote(""), `""`},
		{phrase.Quote(`\d "x"`), `"\d "x""`},
		{phrase.Quote(full), `"` + full + `"`},
		{phrase.Quote(full + "x"), `"` + full + `…" (81 characters)`},
		{phrase.Plain("a\nb"), `a\nb`},
		{phrase.Plain("\t" + full), `\t` + full[2:] + `… (81 characters)`},
		{phrase.Visible(full + full), full + full},
		{phrase.Visible("\x1b[0m\u00a0\u202e\U000E0001"), `\x1b[0m\u00a0\u202e\U000e0001`},
		{phrase.Visible("a\xff\uFFFD'"), `a\xff` + "\uFFFD'"},
		{phrase.Join(nil, "or"), ""},
		{phrase.Join([]string{"a"}, "or"), "a"},
		{phrase.Join([]string{"a", "b"}, "and"), "a and b"},
		{phrase.Join([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{phrase.Some(2, "or", strconv.Itoa), "0 or 1"},
		{phrase.Some(9, "or", strconv.Itoa), "0, 1, 2, 3, 4, 5, 6, 7 or 8"},
		{phrase.Some(10, "and", strconv.Itoa), "0, 1, 2, 3, 4, 5, 6, 7 and 2 more"},
		{phrase.Count(0, "file"), "0 files"},
		{phrase.Count(1, "file"), "1 file"},
		{phrase.Count(2, "file"), "2 files"},
	} {
		if tc.got != tc.want {
			t.Errorf("got %s, want %s", tc.got, tc.want)
		}
	}
}

func TestNearest(t *testing.T) {
	long := strings.Repeat("a", 79)
	for _, tc := range []struct{ word, candidates, want string }{
		{"abc", "", ""},
		{"abc", "abc", ""}, // not itself
		{"ab", "ac AB", "AB"},
		{"ab", "ac", ""}, // too short for any edit
		{"abc", "xbc", "xbc"},
		{"abc", "bc", "bc"},
		{"abc", "ab", "ab"},
		{"abc", "xabc", "xabc"},
		{"abc", "abcé", "abcé"},
		{"abé", "ab", "ab"},
		{"abc", "bac", "bac"},
		{"abc", "acb", "acb"},
		{"abc", "xac bxc cab axx xxabc c", ""}, // two edits
		{"abcde", "cde", ""},
		{"abcdef", "badcef", "badcef"},
		{"abcdef", "abcdxx abcdez abcdyy", "abcdez"}, // the nearest
		{"abc", "aby abx abz", "abx"},                // the first in order
		{"abcdefghijklmno", "abcdefghijklxxx", "abcdefghijklxxx"},
		{"abcdefghijklmno", "abcdefghijkxxxx", ""},
		{long + "a", long, long},
		{long + "aa", long, ""},
	} {
		got, ok := phrase.Nearest(tc.word, slices.Values(strings.Fields(tc.candidates)))
		if got != tc.want || ok != (tc.want != "") {
			t.Errorf("Nearest(%q, %q) = %q, %t, want %q", tc.word, tc.candidates, got, ok, tc.want)
		}
	}
}
