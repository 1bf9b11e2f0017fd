package encodings

import (
	"bytes"
	"math"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// A table is an encoding without escape sequences: one of x/text's, with corrections.
type table struct {
	name        string
	base        string // as x/text names it
	corrections []run  // in order
}

// A run says that consecutive codes are consecutive characters. A code is the
// bytes of one character, as a big-endian number.
type run struct {
	first, last uint32
	char        rune // that of first
}

// noChar is the character of a byte that the base has, and the table has not.
const noChar = -1

// correction returns the character of a code, if it is not that of the base.
func (t *table) correction(encoded []byte) (r rune, ok bool) {
	var code uint32
	for _, c := range encoded {
		code = code<<8 | uint32(c)
	}
	// This is a binary search, written out because it runs for every character.
	runs := t.corrections
	for len(runs) > 0 {
		i := len(runs) / 2
		switch middle := runs[i]; {
		case code < middle.first:
			runs = runs[:i]
		case code > middle.last:
			runs = runs[i+1:]
		default:
			return middle.char + rune(code-middle.first), true
		}
	}
	return 0, false
}

func (t *table) NewDecoder() *encoding.Decoder {
	base := webEncoding(t.base)
	if page, ok := base.(*charmap.Charmap); ok {
		return newDecoder(t.singleByte(page))
	}
	return newDecoder(decoder{step: cached(t.multiByte(base)), keepsASCII: true})
}

func (t *table) singleByte(base *charmap.Charmap) decoder {
	keepsASCII := true
	var chars [256]rune
	for c := range chars {
		r, ok := t.correction([]byte{byte(c)})
		if !ok {
			r = base.DecodeByte(byte(c))
		}
		if r == utf8.RuneError {
			r = noChar
		}
		if c < utf8.RuneSelf && r != rune(c) {
			keepsASCII = false
		}
		chars[c] = r
	}
	step := func(text, src []byte) ([]byte, int) {
		for i, c := range src {
			if !hasRoom(text) || keepsASCII && c < utf8.RuneSelf {
				return text, i
			}
			text = appendRune(text, chars[c])
		}
		return text, len(src)
	}
	return decoder{step: step, keepsASCII: keepsASCII}
}

// cached speeds up the step of a multi-byte encoding, by remembering the characters of two bytes.
func cached(slow step) step {
	var known [0x80][0x100]uint16 // by the first byte's low bits, and the second byte
	return func(text, src []byte) ([]byte, int) {
		size := 0
		for len(src)-size >= 2 && src[size] >= utf8.RuneSelf && hasRoom(text) {
			r := rune(known[src[size]&0x7F][src[size+1]])
			if r == 0 {
				break
			}
			text = utf8.AppendRune(text, r)
			size += 2
		}
		if size > 0 {
			return text, size
		}
		start := len(text)
		text, size = slow(text, src)
		if r, n := utf8.DecodeRune(text[start:]); size == 2 && start+n == len(text) && r <= math.MaxUint16 {
			known[src[0]&0x7F][src[1]] = uint16(r)
		}
		return text, size
	}
}

// multiByte returns a step that cuts off one character, and gives it to the base unless it has a correction.
func (t *table) multiByte(base encoding.Encoding) step {
	web := base.NewDecoder().Transformer
	width := widthIn(base)
	return func(text, src []byte) ([]byte, int) {
		size := width(src)
		if size > len(src) {
			return text, 0
		}
		if r, ok := t.correction(src[:size]); ok {
			return appendRune(text, r), size
		}
		room := text[len(text):cap(text)]
		n, _, err := web.Transform(room, src[:size], true)
		if err == nil && !bytes.HasPrefix(room[:n], []byte("\uFFFD")) {
			return text[:len(text)+n], size
		}
		// In EUC-KR, a byte that starts none of Windows' extra characters may be a C1 control.
		if r, ok := t.correction(src[:1]); ok {
			return appendRune(text, r), 1
		}
		return append(text, badByte), 1
	}
}

// widthIn returns a function that tells how many bytes the first character of src has, if it is one.
func widthIn(base encoding.Encoding) func(src []byte) int {
	switch base {
	case japanese.ShiftJIS:
		return shiftJISWidth
	case japanese.EUCJP:
		return eucJPWidth
	case simplifiedchinese.GB18030:
		return gb18030Width
	}
	return doubleByteWidth
}

func doubleByteWidth(src []byte) int {
	if 0x81 <= src[0] && src[0] <= 0xFE {
		return 2
	}
	return 1
}

func shiftJISWidth(src []byte) int {
	if c := src[0]; 0x81 <= c && c <= 0x9F || 0xE0 <= c && c <= 0xFC {
		return 2
	}
	return 1
}

// In EUC-JP, these bytes come before a character that is not of JIS X 0208.
const (
	eucKatakana = 0x8E
	eucJIS0212  = 0x8F
)

func eucJPWidth(src []byte) int {
	switch c := src[0]; {
	case c == eucJIS0212:
		return 3
	case c == eucKatakana, 0xA1 <= c && c <= 0xFE:
		return 2
	}
	return 1
}

func gb18030Width(src []byte) int {
	width := doubleByteWidth(src)
	if width == 2 && len(src) > 1 && '0' <= src[1] && src[1] <= '9' {
		return 4
	}
	return width
}
