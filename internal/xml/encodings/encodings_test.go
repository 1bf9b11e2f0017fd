package encodings

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// The tests of tools/genencodings compare every character with iconv.

func TestRegisteredNames(t *testing.T) {
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, e := range all {
		for _, index := range []*ianaindex.Index{ianaindex.MIME, ianaindex.IANA} {
			if name, err := index.Name(e); err == nil && Legacy(name) == nil {
				t.Errorf("%s is not known", name)
			}
		}
	}
	for _, line := range aliases[1:] {
		names := strings.Fields(line)
		for _, name := range names {
			if Legacy(name) == nil || key(name) != names[0] {
				t.Errorf("%s is not a name of %s", name, names[0])
			}
		}
	}
}

func TestSpellings(t *testing.T) {
	for want, names := range map[string][]string{
		"CP858":       {"IBM00858", "cp858", "Windows Code Page 858", "CCSID00858"},
		"CP1250":      {"windows-1250", "x-cp1250"},
		"ISO-8859-1":  {"Latin1", "l1", "ISO_8859-1:1987", "csISOLatin1"},
		"ISO-8859-10": {"iso-8859-10"},
		"MACINTOSH":   {"x-MacRoman"},
		"SHIFT_JIS":   {"SJIS", "MS_Kanji", "csShiftJIS"},
		"CP932":       {"MS932", "Windows-31J"},
		"GBK":         {"MS936"},
		"IBM500":      {"cp500", "ebcdic-cp-be"},
		"":            {"", "klingon", "ascii", "latin1a", "latin1z", "iso-8859-19", "ms", "cs"},
	} {
		for _, name := range names {
			got := ""
			if e := Legacy(name); e != nil {
				got = e.(*table).name
			}
			if got != want {
				t.Errorf("%s gives %q, want %q", name, got, want)
			}
		}
	}
	for name, want := range map[string]bool{"US-ASCII": true, "ANSI_X3.4-1968": true, "latin1": false} {
		if IsASCII(name) != want {
			t.Errorf("IsASCII(%s) is not %t", name, want)
		}
	}
	for name, want := range map[string]string{"utf8": "UTF-8", "utf-16le": "UTF-16", "UCS-4": "UTF-32", "UTF-7": ""} {
		if got := UnicodeForm(name); got != want {
			t.Errorf("UnicodeForm(%s) = %q, want %q", name, got, want)
		}
	}
}

var samples = []struct {
	e           Encoding
	bytes, text string
}{
	{Legacy("Shift_JIS"), "\x81\x60\x81\x61\x81\x7C\x81\x91\x81\x92\x81\xCA\xB1\x88\x9F", "〜‖−¢£¬ｱ亜"},
	{Legacy("Shift_JIS"), "\\~\x87\x40\x81\n\x81", "\\~①\xFF\n\xFF"},
	{Legacy("MS932"), "\x81\x60\xF0\x41", "～\uE001"},
	{Legacy("EUC-JP"), "\xA1\xC1\x8E\xB1\x8F\xB0\xA1\x85\xAD\xA1", "〜ｱ丂\u0085①"},
	{Legacy("EUC-KR"), "\xA2\xE8\x81\x41\x85 ", "㉾갂\u0085 "},
	{Legacy("GB2312"), "\xA1\xA4\xA1\xAA\x81\x40", "・―丂"},
	{Legacy("GBK"), "\xA1\xA4\x80", "·€"},
	{Legacy("GB18030"), "\x84\x31\xA4\x37\x90\x30\x81\x30\xFF\x81\x30", "\uFFFD\U00010000\xFF\xFF"},
	{Legacy("Big5-HKSCS"), "\x88\x62\xA1\x45\x87\x45", "Ê\u0304•\U00027267"},
	{Legacy("ISO-8859-15"), "a\x92\xA4", "a\u0092€"},
	{Legacy("ISO-8859-3"), "\xA5", "\xFF"},
	{Legacy("IBM857"), "\xD5\x98", "\xFFİ"},
	{Legacy("IBM500"), "\x4A\x5A\x4F\x81", "[]!a"},
	{Legacy("macintosh"), "\xC6\xF0", "\u2206\uF8FF"},
	{Legacy("x-user-defined"), "\x80", "\uF780"},
	{Legacy("ISO-2022-JP"), "\\\x1b$B!A\x1b(J\\~a\x1b(I1\x1b$(D0!\x1b(B~", "\\〜¥‾aｱ丂~"},
	{Legacy("ISO-2022-JP"), "\x1b$B0!\na\x80\x1bx\x1b$B0 \x1b(", "亜\na\xFF\xFFx\xFF \xFF"},
	{Legacy("HZ-GB-2312"), "a~~~\n~{<:!$~}b~x", "a~己・b\xFFx"},
	{UTF16{}, "a\x00\xFD\xFF\x00\xD8\x30\xDF\x00\xD8a\x00b", "a\uFFFD𐌰\xFFa\xFF"},
	{UTF16{BigEndian: true}, "\x00a\xDC\x00\x00b\xD8\x00", "a\xFFb\xFF"},
	{UTF32{}, "\x30\x03\x01\x00\x00\xD8\x00\x00\xFD\xFF\x00\x00a", "𐌰\xFF\uFFFD\xFF"},
	{UTF32{BigEndian: true}, "\x00\x00\x00a\x00\x11\x00\x00\xFF\xFF\xFF\xFF", "a\xFF\xFF"},
}

// decode decodes data twice, whole and a byte at a time, with one decoder.
func decode(t *testing.T, e Encoding, data string) string {
	t.Helper()
	decoder := e.NewDecoder()
	whole, err := decoder.String(data)
	if err != nil {
		t.Fatal(err)
	}
	streamed, err := io.ReadAll(decoder.Reader(iotest.OneByteReader(strings.NewReader(data))))
	if err != nil || string(streamed) != whole {
		t.Errorf("%q is %q, but as a stream %q (%v)", data, whole, streamed, err)
	}
	return whole
}

func TestDecoding(t *testing.T) {
	for _, s := range samples {
		if got := decode(t, s.e, s.bytes); got != s.text {
			t.Errorf("%q is %q, want %q", s.bytes, got, s.text)
		}
	}
}

func TestOutputLongerThanBuffers(t *testing.T) {
	const n = 5000
	if got := decode(t, Legacy("SJIS"), strings.Repeat("a\xB1\x81\x60", n)); got != strings.Repeat("aｱ〜", n) {
		t.Errorf("got %d bytes, starting with %.20q", len(got), got)
	}
}

func FuzzDecode(f *testing.F) {
	for i, s := range samples {
		f.Add(uint(i), s.bytes)
	}
	f.Fuzz(func(t *testing.T, i uint, data string) { decode(t, samples[i%uint(len(samples))].e, data) })
}
