package xmlchar

// IsPlain reports whether s is valid UTF-8 for characters from U+0020 to U+07FF,
// which covers most text in the Latin, Greek, Cyrillic, Hebrew and Arabic
// scripts.
//
// Such a character is one byte from 0x20 to 0x7F, or a lead byte from 0xC2 to
// 0xDF and then one continuation byte. So a byte can be judged from itself and
// the byte before it. IsPlain holds each word against the word that starts one
// byte earlier, with no branch on their contents.
func IsPlain(s string) bool {
	if len(s) < 8 {
		w := shortWord(s) // the padding catches a lead byte at the end
		return plainBytes(w, w<<8)&highs == highs
	}
	plain := plainBytes(word(s), word(s)<<8)
	for i := 8; i < len(s)-8; i += 8 {
		chunk := s[i-1 : i+8]
		plain &= plainBytes(word(chunk[1:]), word(chunk))
	}
	if len(s) > 8 {
		chunk := s[len(s)-9:] // the last word, which may overlap the one before
		plain &= plainBytes(word(chunk[1:]), word(chunk))
	}
	return plain&highs == highs && s[len(s)-1] < 0xC0 // no lead byte is last
}

// plainBytes tests whether each byte of w can follow the same byte of before.
func plainBytes(w, before uint64) uint64 {
	// The additions are atLeast, written out so that this function is inlined.
	low := w &^ highs
	notControl := low + (0x80-' ')*ones | w
	lead := w & (w << 1)                                             // 11xxxxxx; so w^lead is 10xxxxxx, a continuation
	leadsPair := (low + (0x80-0x42)*ones) ^ (low + (0x80-0x60)*ones) // 0xC2 to 0xDF, if a lead

	// A byte must be a continuation just if the byte before it is a lead.
	return notControl &^ (lead&^leadsPair | (w ^ lead ^ before&(before<<1)))
}

// IsCollapsed reports whether a string without control characters has no space
// at either end, nor two in a row. It holds the spaces of each word against the
// same spaces moved on by one byte.
func IsCollapsed(s string) bool {
	if s == "" {
		return true
	}
	endsInSpace := s[len(s)-1] == ' '
	var doubled uint64
	carry := uint64(0x80) // whether a space came before the word; at the start, as if one did
	for ; len(s) >= 8; s = s[8:] {
		spaces := upToSpace(word(s))
		doubled |= spaces & (spaces<<8 | carry)
		carry = spaces >> 56
	}
	spaces := upToSpace(shortWord(s))
	doubled |= spaces & (spaces<<8 | carry)
	return doubled == 0 && !endsInSpace
}
