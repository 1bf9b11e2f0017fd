package xmlchar

// IsPlain reports whether s is valid UTF-8 for characters from U+0020 to U+07FF,
// which covers most text in the Latin, Greek, Cyrillic, Hebrew and Arabic
// scripts. It reads eight bytes at a time, with no branch on their contents.
func IsPlain(s string) bool {
	if len(s) < 8 {
		w := shortWord(s)
		return plainBytes(w, w<<8)&highs == highs
	}
	// Each word is held against the same bytes one place earlier. The last may overlap.
	sound := plainBytes(word(s), word(s)<<8)
	for i := 8; i < len(s)-8; i += 8 {
		chunk := s[i-1 : i+8]
		sound &= plainBytes(word(chunk[1:]), word(chunk))
	}
	if len(s) > 8 {
		chunk := s[len(s)-9:]
		sound &= plainBytes(word(chunk[1:]), word(chunk))
	}
	return sound&highs == highs && s[len(s)-1] < 0xC0
}

// plainBytes sets the high bit of each byte of w that is printable ASCII, the
// first byte of two, or a second byte; and that is a second byte just if the
// byte before it is a first.
func plainBytes(w, before uint64) uint64 {
	low := w &^ highs
	first := w & (w << 1) // 0xC0 and above
	inRange := (low + (0x80-0x42)*ones) ^ (low + (0x80-0x60)*ones)
	return (low + (0x80-' ')*ones | w) &^ (first&^inRange | (w ^ first ^ before&(before<<1)))
}

// shortWord returns fewer than eight bytes, padded with letters.
func shortWord(s string) uint64 {
	w := uint64('a' * ones)
	for i := len(s) - 1; i >= 0; i-- {
		w = w<<8 | uint64(s[i])
	}
	return w
}

// IsCollapsed reports whether a string without control characters has no space
// at either end, nor two in a row.
func IsCollapsed(s string) bool {
	if s == "" {
		return true
	}
	ends := s[len(s)-1] == ' '
	var pairs uint64
	before := uint64(0x80) // as if a space came first
	for ; len(s) >= 8; s = s[8:] {
		w := upToSpace(word(s))
		pairs, before = pairs|w&(w<<8|before), w>>56
	}
	w := upToSpace(shortWord(s))
	return pairs|w&(w<<8|before) == 0 && !ends
}
