package encodings

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

const (
	// badByte stands in the output for input that is no character.
	badByte = 0xFF
	// maxText is the most that one code becomes: Big5-HKSCS has codes for a letter with a combining mark.
	maxText = 2 * utf8.UTFMax
)

// A step decodes the first character, or escape sequence, of src, which is not empty. It appends the
// result to text, and returns the number of bytes that it has read: none, if src ends too soon.
// For speed, it may go on to further characters while text has room.
type step func(text, src []byte) (_ []byte, size int)

// A decoder is a transformer that repeats a step.
type decoder struct {
	step       step
	keepsASCII bool   // whether ASCII between characters is itself, and so needs no step
	reset      func() // nil, unless the steps have a state
}

func newDecoder(d decoder) *encoding.Decoder { return &encoding.Decoder{Transformer: &d} }

func (d *decoder) Reset() {
	if d.reset != nil {
		d.reset()
	}
}

func (d *decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	text := dst[:0:len(dst)]
	for nSrc < len(src) {
		if !hasRoom(text) {
			return len(text), nSrc, transform.ErrShortDst
		}
		if d.keepsASCII && src[nSrc] < utf8.RuneSelf {
			n := asciiLength(src[nSrc:min(len(src), nSrc+len(dst)-len(text))])
			text = append(text, src[nSrc:nSrc+n]...)
			nSrc += n
			continue
		}
		var size int
		text, size = d.step(text, src[nSrc:])
		if size == 0 {
			if !atEOF {
				return len(text), nSrc, transform.ErrShortSrc
			}
			text = append(text, badByte)
			size = len(src) - nSrc
		}
		nSrc += size
	}
	return len(text), nSrc, nil
}

// hasRoom reports whether any one code can be decoded without text growing.
func hasRoom(text []byte) bool { return cap(text)-len(text) >= maxText }

// asciiLength returns the length of the ASCII that src starts with. It skips a word at a time.
func asciiLength(src []byte) int {
	const highBits = 0x8080808080808080
	n := 0
	for len(src)-n >= 8 && binary.LittleEndian.Uint64(src[n:])&highBits == 0 {
		n += 8
	}
	for n < len(src) && src[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// appendRune is like [utf8.AppendRune], but writes badByte for what is no character.
func appendRune(text []byte, r rune) []byte {
	if !utf8.ValidRune(r) {
		return append(text, badByte)
	}
	return utf8.AppendRune(text, r)
}
