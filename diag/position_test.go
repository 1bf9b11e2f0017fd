package diag_test

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/diag"
)

func excerpt(p diag.Pos, width int) string {
	before, within, after := p.Excerpt(width)
	return before + "[" + within + "]" + after
}

// Lines are counted in stretches of 1,024 bytes, so the texts end on and around their edges.
func TestEveryOffsetHasItsLineAndColumn(t *testing.T) {
	for _, text := range []string{
		"", strings.Repeat("a", 1023), strings.Repeat("abc\n", 512),
		strings.Repeat("é€\n\nab"+strings.Repeat("€", 400), 3),
	} {
		source := diag.NewSource("f", text)
		line, column := 1, 1
		for i, r := range text + " " {
			p := source.Span(i, i+1)
			if p.Line() != line || p.Column() != column || p.String() != fmt.Sprintf("f:%d:%d", line, column) {
				t.Fatalf("offset %d of %d is at %v, want %d:%d", i, len(text), p, line, column)
			}
			column++
			if r == '\n' {
				line, column = line+1, 1
			}
		}
	}
}

func TestPositionsWithoutText(t *testing.T) {
	for want, p := range map[string]diag.Pos{
		`"" false "" 0 0`:      {},
		`"f" true "f" 0 0`:     diag.At("f", 0, 0),
		`"f:3:7" true "f" 3 7`: diag.At("f", 3, 7),
	} {
		for _, p := range []diag.Pos{p, p.End(), p.Slice(2, 5)} {
			got := fmt.Sprintf("%q %t %q %d %d", p, p.IsValid(), p.File(), p.Line(), p.Column())
			if got != want || excerpt(p, 9) != "[]" {
				t.Errorf("got %s and %s, want %s", got, excerpt(p, 9), want)
			}
		}
	}
}

func TestExcerpt(t *testing.T) {
	source := diag.NewSource("f", "one\nabcdefgh\néééé")
	for _, tc := range []struct {
		pos   diag.Pos
		width int
		want  string
	}{
		{source.Span(0, 1), 80, "[o]ne"},
		{source.Span(7, 9), 80, "abc[de]fgh"},
		{source.Span(7, 9).End(), 80, "abcde[]fgh"},
		{source.Span(7, 11), 2, "bc[de]fg"},
		{source.Span(10, 15), 80, "abcdef[gh]"},
		{source.Span(16, 18), 80, "éé[é]é"}, // never within a character
		{source.Span(17, 19), 3, "é[é]é"},
		{source.Span(-5, 2), 80, "[on]e"},
		{source.Span(6, 2), 80, "ab[]cdefgh"},
		{source.Span(19, 99), 80, "ééé[é]"},
		{source.Span(99, 99), 80, "éééé[]"},
	} {
		if got := excerpt(tc.pos, tc.width); got != tc.want {
			t.Errorf("got %s, want %s", got, tc.want)
		}
	}
}

func TestSliceCountsAcrossReferences(t *testing.T) {
	source := diag.NewSource("f", `&x; &lt;ab&two;&none;c&y;.`)
	for _, r := range [][3]int{
		{0, 3, 9}, {4, 8, 1}, {10, 15, 2},
		{4, 8, 1}, // out of order, so ignored
		{15, 21, 0}, {22, 25, 9},
	} {
		source.AddReference(r[0], r[1], r[2])
	}
	value := source.Span(4, 22)
	for _, tc := range []struct {
		from, to int
		want     string
	}{
		{0, 1, "&lt;"}, {1, 2, "a"}, {2, 3, "b"}, {3, 4, "&two;"}, {4, 5, "&two;"}, {5, 6, "c"},
		{1, 3, "ab"}, {2, 4, "b&two;"}, {4, 99, "&two;&none;c"}, {6, 7, ""},
		{0, 0, "&lt;"}, {2, 2, "b"}, {3, 3, "&two;"}, // an empty slice shows the character after it
	} {
		if _, got, _ := value.Slice(tc.from, tc.to).Excerpt(80); got != tc.want {
			t.Errorf("[%d:%d] is at %q, want %q", tc.from, tc.to, got, tc.want)
		}
	}
}

func TestCompare(t *testing.T) {
	source := diag.NewSource("b", "abc\nd")
	inOrder := []diag.Pos{
		{}, diag.At("a", 9, 9), diag.At("b", 0, 0), source.Span(0, 5), diag.At("b", 1, 2), source.Span(2, 3),
		source.Span(4, 5), diag.At("c", 1, 1),
	}
	for i, p := range inOrder {
		for j, q := range inOrder {
			if got := p.Compare(q); got != cmp.Compare(i, j) {
				t.Errorf("%v against %v gives %d", p, q, got)
			}
		}
	}
}

func TestExcerptOfAnyWidth(t *testing.T) {
	pos := diag.NewSource("a", "one two three").Span(4, 7)
	for width, want := range map[int]string{math.MinInt: "||", -1: "||", 0: "||", math.MaxInt: "one |two| three"} {
		if before, within, after := pos.Excerpt(width); before+"|"+within+"|"+after != want {
			t.Errorf("%d: %q %q %q", width, before, within, after)
		}
	}
}
