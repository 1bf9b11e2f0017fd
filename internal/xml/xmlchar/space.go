// Package xmlchar scans strings for what XML says of characters: which are
// allowed, which are white space, and which make names.
package xmlchar

import (
	"math/bits"
	"strings"
)

// IsSpace reports whether c is XML white space.
func IsSpace(c byte) bool {
	return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r')
}

// Trim returns s without leading and trailing white space.
func Trim(s string) string {
	for len(s) > 0 && IsSpace(s[0]) {
		s = s[1:]
	}
	for len(s) > 0 && IsSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// Field returns the first white-space-separated field of s and what follows
// it. The field is empty if there is none.
func Field(s string) (field, rest string) {
	start := 0
	for start < len(s) && IsSpace(s[start]) {
		start++
	}
	// Skip by words to the first byte that may be white space, then go by bytes.
	end := start
	for ; len(s)-end >= 8; end += 8 {
		if found := upToSpace(word(s[end:])); found != 0 {
			end += bits.TrailingZeros64(found) / 8
			break
		}
	}
	for end < len(s) && !IsSpace(s[end]) {
		end++
	}
	return s[start:end], s[end:]
}

// Fields returns the white-space-separated fields of s.
func Fields(s string) []string {
	var fields []string
	for field, rest := Field(s); field != ""; field, rest = Field(rest) {
		fields = append(fields, field)
	}
	return fields
}

// Replace turns each tab and line end into a space. It copies only if it must.
func Replace(s string) string {
	var b []byte
	for i := range len(s) {
		if c := s[i]; c < ' ' && IsSpace(c) {
			if b == nil {
				b = []byte(s)
			}
			b[i] = ' '
		}
	}
	if b == nil {
		return s
	}
	return string(b)
}

// Collapse trims s and turns each run of white space into one space. It copies
// only if it must.
func Collapse(s string) string {
	s = Trim(s)
	for i := range len(s) {
		// After trimming, a space is never last.
		if c := s[i]; IsSpace(c) && (c != ' ' || s[i+1] == ' ') {
			return joinFields(s)
		}
	}
	return s
}

func joinFields(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	for field, rest := Field(s); field != ""; field, rest = Field(rest) {
		if b.Len() > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(field)
	}
	return b.String()
}

// SpaceLength returns the length of the white space that s starts with. All of s must
// be characters of XML, of which only white space is as low as a space.
func SpaceLength(s string) int {
	i := 0
	for ; len(s)-i >= 8; i += 8 {
		if other := upToSpace(word(s[i:])) ^ highs; other != 0 {
			return i + bits.TrailingZeros64(other)/8
		}
	}
	for i < len(s) && s[i] <= ' ' {
		i++
	}
	return i
}
