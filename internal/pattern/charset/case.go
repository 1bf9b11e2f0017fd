package charset

import (
	"maps"
	"slices"
	"strings"
	"sync"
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

// WithCaseVariants returns the characters of r, and each character that has the
// same [Lower] or the same [Upper] as one of them. That is not case folding: the
// dotless ı is a variant of i, since both are I in upper case.
func WithCaseVariants(r Range) Set {
	cased, variants := caseVariants()
	first, _ := slices.BinarySearch(cased, r.Lo)
	end, _ := slices.BinarySearch(cased, r.Hi+1)
	ranges := []Range{r}
	for _, c := range cased[first:end] {
		for _, v := range variants[c] {
			if v < r.Lo || v > r.Hi {
				ranges = append(ranges, Range{v, v})
			}
		}
	}
	return New(ranges...)
}

// caseVariants returns the characters that have a case mapping, in order, and the variants of each.
var caseVariants = sync.OnceValues(func() ([]rune, map[rune][]rune) {
	variants := map[rune][]rune{}
	for _, c := range casings {
		variants[c.char] = nil
	}
	for _, r := range unicode.CaseRanges {
		for c := r.Lo; c <= r.Hi; c++ {
			variants[rune(c)] = nil
		}
	}
	cased := slices.Sorted(maps.Keys(variants))
	for _, toCase := range []func(string) string{Lower, Upper} {
		groups := map[string][]rune{}
		for _, c := range cased {
			mapped := toCase(string(c))
			groups[mapped] = append(groups[mapped], c)
		}
		for _, group := range groups {
			for _, c := range group {
				variants[c] = append(variants[c], group...)
			}
		}
	}
	return cased, variants
})
