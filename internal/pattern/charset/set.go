// Package charset has sets of characters, and the sets that Unicode and XML name.
//
// A set is a sorted list of ranges with a gap between each and the next, so it
// has one spelling, and equal sets are equal slices. Union sorts the ranges of
// both sets and merges neighbours, complement lists the gaps, and intersection
// walks two lists in step. The cost depends on the number of ranges, never on
// the number of characters.
package charset

import (
	"cmp"
	"slices"
	"unicode"
)

// A Range is the characters from Lo to Hi inclusive.
type Range struct{ Lo, Hi rune }

func (r Range) size() int { return int(r.Hi-r.Lo) + 1 }

// A Set is sorted ranges that neither overlap nor touch. It is never changed
// once made.
type Set []Range

// All holds every code point.
var All = Set{{0, unicode.MaxRune}}

// New returns the union of the ranges, whose storage it takes over.
func New(ranges ...Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := ranges[:0]
	for _, r := range ranges {
		last := len(set) - 1
		if last >= 0 && r.Lo <= set[last].Hi+1 { // they overlap or touch
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Of returns the set of the characters in s.
func Of(s string) Set {
	var ranges []Range
	for _, r := range s {
		ranges = append(ranges, Range{r, r})
	}
	return New(ranges...)
}

// Contains reports whether r is in s.
func (s Set) Contains(r rune) bool {
	for len(s) > 0 {
		mid := len(s) / 2
		switch {
		case r < s[mid].Lo:
			s = s[:mid]
		case r > s[mid].Hi:
			s = s[mid+1:]
		default:
			return true
		}
	}
	return false
}

// Single returns the only character of s, if it has just one.
func (s Set) Single() (r rune, ok bool) {
	if len(s) == 1 && s[0].Lo == s[0].Hi {
		return s[0].Lo, true
	}
	return 0, false
}

// Union returns the characters in s or t.
func (s Set) Union(t Set) Set { return New(slices.Concat(s, t)...) }

// Complement returns the code points that are not in s.
func (s Set) Complement() Set {
	set := make(Set, 0, len(s)+1)
	next := rune(0) // where the next gap starts
	for _, r := range s {
		if r.Lo > next {
			set = append(set, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		set = append(set, Range{next, unicode.MaxRune})
	}
	return set
}

// Intersect returns the characters in both s and t.
func (s Set) Intersect(t Set) Set {
	var set Set
	for len(s) > 0 && len(t) > 0 {
		overlap := Range{max(s[0].Lo, t[0].Lo), min(s[0].Hi, t[0].Hi)}
		if overlap.Lo <= overlap.Hi {
			set = append(set, overlap)
		}
		// The range that ends first can overlap no later one.
		if s[0].Hi < t[0].Hi {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return set
}

// Minus returns the characters in s but not in t.
func (s Set) Minus(t Set) Set { return s.Intersect(t.Complement()) }

// Size returns how many characters s has.
func (s Set) Size() (n int) {
	for _, r := range s {
		n += r.size()
	}
	return n
}

// At returns the i'th character of s, for i below its size.
func (s Set) At(i int) rune {
	for i >= s[0].size() {
		i -= s[0].size()
		s = s[1:]
	}
	return s[0].Lo + rune(i)
}
