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

// IndexInvalid returns the offset of the first bytes of s that are not an XML
// character in UTF-8, or -1. It skips common ASCII a word at a time, and decodes
// the rest.
func IndexInvalid(s string) int {
	for i := 0; i < len(s); {
		for ; len(s)-i > 32; i += 32 {
			block := s[i : i+32]
			other := uncommon(word(block)) | uncommon(word(block[8:]))
			other |= uncommon(word(block[16:])) | uncommon(word(block[24:]))
			if other != 0 {
				break
			}
		}
		for len(s)-i > 8 {
			other := uncommon(word(s[i:]))
			if other == 0 {
				i += 8
				continue
			}
			i += bits.TrailingZeros64(other) / 8
			break
		}
		r, n := utf8.DecodeRuneInString(s[i:])
		if !IsChar(r) || r == utf8.RuneError && n == 1 {
			return i
		}
		i += n
	}
	return -1
}

// uncommon tests whether each byte of w is other than printable ASCII, a tab or a newline.
func uncommon(w uint64) uint64 {
	low := w &^ highs
	tabOrNewline := atLeast(low, '\t') &^ atLeast(low, '\n'+1)
	return (w | ^(atLeast(low, ' ') | tabOrNewline)) & highs
}
