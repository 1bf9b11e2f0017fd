package charset

import (
	"slices"
	"strings"
	"unicode"
)

// A casing is a character whose other case is several characters.
type casing struct {
	char         rune
	lower, upper string
}

// Upper returns s in upper case by Unicode's full mappings, so that ß is SS.
func Upper(s string) string {
	return mapCase(s, unicode.ToUpper, func(c casing) string { return c.upper })
}

// Lower returns s in lower case by Unicode's full mappings.
func Lower(s string) string {
	return mapCase(s, unicode.ToLower, func(c casing) string { return c.lower })
}

// mapCase maps the characters in casings by special, and the others by simple.
func mapCase(s string, simple func(rune) rune, special func(casing) string) string {
	var b strings.Builder
	for _, r := range s {
		i, found := slices.BinarySearchFunc(casings, r, func(c casing, r rune) int { return int(c.char - r) })
		if found {
			b.WriteString(special(casings[i]))
		} else {
			b.WriteRune(simple(r))
		}
	}
	return b.String()
}
