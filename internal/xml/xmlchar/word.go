package xmlchar

// The fast scans load eight bytes into one word, and test all of them with a few
// operations on it. A test leaves its answer for each byte in that byte's high
// bit, so answers combine with &, | and ^. The other bits are noise, until
// "& highs" clears them. The first byte is the lowest, so counting a result's
// trailing zeros finds the first byte that passed.
//
// Bytes are compared by adding. If b is below 0x80, then b + (0x80-c) reaches
// 0x80 just if b ≥ c, and never carries into the next byte. So a test clears the
// high bits first, and deals with the bytes from 0x80 up by themselves.
//
// The functions here must stay small enough to be inlined.

const (
	ones  = 0x0101010101010101 // times c, it has c in every byte
	highs = 0x80 * ones
)

// word returns the first eight bytes of s, the first of them lowest. The compiler
// makes it one load.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// shortWord is word for fewer than eight bytes. It pads them with letters.
func shortWord(s string) uint64 {
	w := uint64('a' * ones)
	for i := len(s) - 1; i >= 0; i-- {
		w = w<<8 | uint64(s[i])
	}
	return w
}

// atLeast tests whether each byte of w, which has no high bits, is at least c.
func atLeast(w, c uint64) uint64 { return w + (0x80-c)*ones }

// upToSpace tests whether each byte of w is a space or below. It leaves no noise.
func upToSpace(w uint64) uint64 { return ^(atLeast(w&^highs, ' '+1) | w) & highs }
