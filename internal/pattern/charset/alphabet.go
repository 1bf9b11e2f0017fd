package charset

import (
	"slices"
	"unicode"
)

// An Alphabet divides the code points into the fewest classes such that each
// of some sets is a union of classes. Automata read classes, not characters.
type Alphabet struct {
	Classes []Set
	starts  []rune  // where each run of one class begins
	runs    []int32 // the class of each run
}

// NewAlphabet returns the alphabet of the sets. Its time is their number times
// the number of ranges in all of them, at worst.
func NewAlphabet(sets []Set) *Alphabet {
	starts := []rune{0}
	for _, set := range sets {
		for _, r := range set {
			starts = append(starts, r.Lo)
			if r.Hi < unicode.MaxRune {
				starts = append(starts, r.Hi+1)
			}
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)

	// Each set splits off the part of every class that lies inside it.
	runs, fresh := make([]int32, len(starts)), int32(1)
	split := map[int32]int32{}
	for _, set := range sets {
		clear(split)
		for _, r := range set {
			for i, _ := slices.BinarySearch(starts, r.Lo); i < len(starts) && starts[i] <= r.Hi; i++ {
				if _, ok := split[runs[i]]; !ok {
					split[runs[i]] = fresh
					fresh++
				}
				runs[i] = split[runs[i]]
			}
		}
	}

	a := &Alphabet{starts: starts, runs: runs}
	numbers := map[int32]int32{}
	for i, old := range runs {
		class, ok := numbers[old]
		if !ok {
			class = int32(len(a.Classes))
			numbers[old] = class
			a.Classes = append(a.Classes, nil)
		}
		run := Range{starts[i], unicode.MaxRune}
		if i+1 < len(starts) {
			run.Hi = starts[i+1] - 1
		}
		runs[i], a.Classes[class] = class, append(a.Classes[class], run)
	}
	return a
}

// Class returns the index of the class that holds r.
func (a *Alphabet) Class(r rune) int {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i--
	}
	return int(a.runs[i])
}
