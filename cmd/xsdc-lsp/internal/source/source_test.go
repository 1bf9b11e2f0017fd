package source

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xsdc/xsdc/diag"
)

func TestPositionsAgreeWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", "é", "€", "😀", strings.Repeat("b", 100)}
	var text string
	want := map[int][3]Position{}
	var at [3]Position
	for range 2000 {
		want[len(text)] = at
		if random.IntN(20) == 0 {
			text += []string{"\n", "\r\n", "\r"}[random.IntN(3)] + "a"
			start := Position{Line: at[0].Line + 1, Column: 1}
			at = [3]Position{start, start, start}
			continue
		}
		piece := pieces[random.IntN(len(pieces))]
		text += piece
		at[UTF8].Column += len(piece)
		at[UTF16].Column += len(utf16.Encode([]rune(piece)))
		at[UTF32].Column += len([]rune(piece))
	}
	f := &File{Text: text}
	for offset, positions := range want {
		for e, p := range positions {
			if got, back := f.Position(offset, Encoding(e)), f.Offset(p, Encoding(e)); got != p || back != offset {
				t.Fatalf("encoding %d: %d gives %v, and %v gives %d", e, offset, got, p, back)
			}
		}
	}
}

func TestOffsetsOutOfRange(t *testing.T) {
	f := &File{Text: "a😀\r\n\nb"}
	for p, want := range map[Position]int{{0, 2}: 5, {0, 99}: 5, {1, 3}: 7, {2, 9}: 9, {3, 0}: 9} {
		if got := f.Offset(p, UTF16); got != want {
			t.Errorf("%v: got %d", p, got)
		}
	}
	if f.LineEnd() != "\r\n" || new(File).LineEnd() != "\n" {
		t.Error("the line end is wrong")
	}
}

func TestSpanOf(t *testing.T) {
	scanned := diag.NewSource("a", "<é>\n😀<b/>")
	f := &File{Text: "\uFEFF<é>\r\n😀<b/>"}
	for pos, want := range map[diag.Pos]string{scanned.Span(1, 3): "é", scanned.Span(10, 11): "b", diag.At("a", 0, 0): ""} {
		if got := f.Tree().Slice(f.SpanOf(pos)); got != want {
			t.Errorf("%v: got %q", pos, got)
		}
	}
}

func TestEncodings(t *testing.T) {
	const declaration = "<?xml version='1.0' encoding\n= 'ISO-8859-1'?>"
	f := Decode("a.xml", []byte(declaration+"<\xE9 encoding='x'"))
	if got := string(f.Bytes()); f.Text != declaration+"<é encoding='x'" || got != "<?xml version='1.0'         \n              ?><é encoding='x'" {
		t.Errorf("got %q and %q", f.Text, got)
	}
	if got := Decode("a.xml", []byte("\xFF\xFE<\x00a\x00")).Text; got != "<a" {
		t.Errorf("got %q", got)
	}
}

func TestIsSchema(t *testing.T) {
	for f, want := range map[*File]bool{
		{Path: "a.XSD"}: true, {Path: "a.wsdl"}: true, {Path: "a.xml", Text: "<schema/>"}: false,
		{Path: "a.xml", Text: "<schema xmlns='http://www.w3.org/2001/XMLSchema'"}: true,
	} {
		if f.IsSchema() != want {
			t.Errorf("%+v", f)
		}
	}
}

func TestDecodeKeepsTheEditorsLinesAndColumns(t *testing.T) {
	const xml11 = "<?xml version='1.1' encoding='utf-8'?>\u2028\u0085\r\n<a/>"
	for data, want := range map[string]string{"\uFEFF" + xml11: xml11, "<a>\xFC\xA0</a>": "<a>\uFFFD\uFFFD</a>", "<\x00a\x00": "<a"} {
		if got := Decode("a.xml", []byte(data)).Text; got != want {
			t.Errorf("%q: got %q", data, got)
		}
	}
}

func TestSpanOfCountsTheLinesOfXML11(t *testing.T) {
	f := &File{Text: "<?xml version='1.1'?>\u2028\u0085\r\u0085<b/>"}
	if got := f.Tree().Slice(f.SpanOf(diag.NewSource("a", "\n\n\n<b/>").Span(4, 5))); got != "b" {
		t.Errorf("got %q", got)
	}
}
