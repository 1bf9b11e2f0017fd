package xmlchar

import (
	"math/bits"
	"unicode/utf8"
)

// IsChar reports whether XML 1.0 allows r in a document.
func IsChar(r rune) bool {
	if r < ' ' {
		return r >= 0 && IsSpace(byte(r))
	}
	return r <= 0xD7FF || 0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= utf8.MaxRune
}

// Masks for looking at eight bytes at a time.
const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

// word returns the first eight bytes of s, the first of them lowest.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// atLeast sets the high bit of each byte of the seven-bit bytes w that is at least c.
func atLeast(w, c uint64) uint64 { return w + (0x80-c)*ones }

// upToSpace has the high bit of each byte of w that is a space or a control character.
func upToSpace(w uint64) uint64 { return ^(atLeast(w&^highs, ' '+1) | w) & highs }

// IndexInvalid returns the offset of the first bytes of s that are not an XML
// character in UTF-8, or -1.
func IndexInvalid(s string) int {
	for i := 0; i < len(s); {
		if len(s)-i >= 8 {
			w := word(s[i:])
			low := w &^ highs
			allowed := atLeast(low, ' ') | atLeast(low, '\t')&^atLeast(low, '\n'+1)
			other := (w | ^allowed) & highs
			if other == 0 {
				i += 8
				continue
			}
			i += bits.TrailingZeros64(other) / 8
		}
		r, n := utf8.DecodeRuneInString(s[i:])
		if !IsChar(r) || r == utf8.RuneError && n == 1 {
			return i
		}
		i += n
	}
	return -1
}
