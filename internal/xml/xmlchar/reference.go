package xmlchar

import (
	"strconv"
	"strings"
)

// Predefined returns the text of an entity that needs no declaration (XML 1.0 §4.6), or "".
func Predefined(name string) string {
	switch name {
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "amp":
		return "&"
	case "apos":
		return "'"
	case "quot":
		return `"`
	}
	return ""
}

// CodePoint reads what stands between the "&#" and the ";" of a character
// reference. Whether XML allows that character is for the caller to check.
func CodePoint(number string) (r rune, ok bool) {
	base := 10
	if hex, ok := strings.CutPrefix(number, "x"); ok {
		number, base = hex, 16
	}
	n, err := strconv.ParseUint(number, base, 31)
	return rune(n), err == nil
}
