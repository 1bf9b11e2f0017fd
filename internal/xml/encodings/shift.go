package encodings

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// This file has the 7-bit encodings, in which escape sequences shift between character sets. With the high
// bit of each byte set, a character of theirs is one of an EUC encoding, whose table decodes it.

// A charset is what the bytes stand for until the next escape sequence.
type charset int

const (
	ascii      charset = iota
	jisRoman           // ASCII, but for two characters
	katakana           // half-width
	doubleByte         // JIS X 0208, or GB 2312
	jis0212
)

// An escape is a sequence of bytes that shifts to a character set, or stands for some text.
type escape struct {
	sequence string
	to       charset
	text     string
}

// iso2022JP is that of RFC 1468, with half-width katakana and JIS X 0212 (RFC 2237).
type iso2022JP struct{}

var iso2022JPEscapes = []escape{
	{sequence: "\x1b(B", to: ascii},
	{sequence: "\x1b(J", to: jisRoman},
	{sequence: "\x1b(I", to: katakana},
	{sequence: "\x1b$@", to: doubleByte},
	{sequence: "\x1b$B", to: doubleByte},
	{sequence: "\x1b$(D", to: jis0212},
}

func (iso2022JP) NewDecoder() *encoding.Decoder { return newShiftDecoder(iso2022JPEscapes, "eucjp") }

// hz is HZ-GB-2312 (RFC 1843).
type hz struct{}

var hzEscapes = []escape{
	{sequence: "~}", to: ascii},
	{sequence: "~{", to: doubleByte},
	{sequence: "~~", to: ascii, text: "~"},
	{sequence: "~\n", to: ascii},
	{sequence: "~\r\n", to: ascii},
}

func (hz) NewDecoder() *encoding.Decoder { return newShiftDecoder(hzEscapes, "gb2312") }

// A shifter is the state of a decoder.
type shifter struct {
	escapes []escape // they all start with the same byte
	euc     step
	current charset
	code    [3]byte // room for the input of euc
}

func newShiftDecoder(escapes []escape, eucKey string) *encoding.Decoder {
	euc := findTable(eucKey)
	s := &shifter{escapes: escapes, euc: cached(euc.multiByte(webEncoding(euc.base)))}
	return newDecoder(decoder{step: s.step, reset: func() { s.current = ascii }})
}

func (s *shifter) step(text, src []byte) ([]byte, int) {
	switch c := src[0]; {
	case c >= utf8.RuneSelf:
		return append(text, badByte), 1
	case c == s.escapes[0].sequence[0]:
		return s.escape(text, src)
	case c == '\n' && s.current >= doubleByte: // the line should have shifted back
		s.current = ascii
		return append(text, c), 1
	case s.current == jisRoman && c == '\\':
		return append(text, "¥"...), 1
	case s.current == jisRoman && c == '~':
		return append(text, "‾"...), 1
	case s.current <= jisRoman, !isGraphic(c):
		return append(text, c), 1
	case s.current == katakana:
		text, _ = s.euc(text, append(s.code[:0], eucKatakana, c|0x80))
		return text, 1
	}
	return s.pair(text, src)
}

// pair decodes a character of two bytes.
func (s *shifter) pair(text, src []byte) ([]byte, int) {
	if len(src) < 2 {
		return text, 0
	}
	if !isGraphic(src[1]) {
		return append(text, badByte), 1
	}
	code := s.code[:0]
	if s.current == jis0212 {
		code = append(code, eucJIS0212)
	}
	text, _ = s.euc(text, append(code, src[0]|0x80, src[1]|0x80))
	return text, 2
}

func (s *shifter) escape(text, src []byte) ([]byte, int) {
	for _, e := range s.escapes {
		sequence := []byte(e.sequence)
		if bytes.HasPrefix(src, sequence) {
			s.current = e.to
			return append(text, e.text...), len(sequence)
		}
		if bytes.HasPrefix(sequence, src) {
			return text, 0
		}
	}
	return append(text, badByte), 1
}

// isGraphic reports whether c is one of the 94 bytes that a shift gives another meaning.
func isGraphic(c byte) bool { return '!' <= c && c <= '~' }
