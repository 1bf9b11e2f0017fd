// Package charset has sets of characters, and the sets that Unicode and XML name.
package charset

import (
	"cmp"
	"slices"
	"unicode"
)

// A Range is the characters from Lo to Hi inclusive.
type Range struct{ Lo, Hi rune }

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
		if n := len(set); n > 0 && r.Lo <= set[n-1].Hi+1 {
			set[n-1].Hi = max(set[n-1].Hi, r.Hi)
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
		switch mid := len(s) / 2; {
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
	set, next := make(Set, 0, len(s)+1), rune(0)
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
		if r := (Range{max(s[0].Lo, t[0].Lo), min(s[0].Hi, t[0].Hi)}); r.Lo <= r.Hi {
			set = append(set, r)
		}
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
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// At returns the i'th character of s, for i below its size.
func (s Set) At(i int) rune {
	for ; i > int(s[0].Hi-s[0].Lo); s = s[1:] {
		i -= int(s[0].Hi-s[0].Lo) + 1
	}
	return s[0].Lo + rune(i)
}
