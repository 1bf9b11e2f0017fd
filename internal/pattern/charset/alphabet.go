package charset

import (
	"slices"
	"unicode"
)

// An Alphabet divides the code points into the fewest classes such that each
// of some sets is a union of classes. Automata read classes, not characters.
//
// It is found by partition refinement. The ends of all the sets' ranges cut the
// code points into runs, each wholly inside or outside every set. The runs start
// in one class, and each set in turn splits every class into the part inside it
// and the part outside. For [a-z] and [m] there are five runs and three classes:
// m, the other letters, and the rest.
type Alphabet struct {
	Classes []Set   // in the order of their first characters
	starts  []rune  // where each run begins
	classOf []int32 // by run
}

// NewAlphabet returns the alphabet of the sets. Its time is their number times
// the number of ranges in all of them, at worst.
func NewAlphabet(sets []Set) *Alphabet {
	starts := runStarts(sets)
	a := &Alphabet{starts: starts, classOf: partition(starts, sets)}

	// Splitting leaves holes in the numbering, so number the classes afresh.
	renumbered := map[int32]int32{}
	for i, old := range a.classOf {
		class, ok := renumbered[old]
		if !ok {
			class = int32(len(a.Classes))
			renumbered[old] = class
			a.Classes = append(a.Classes, nil)
		}
		run := Range{starts[i], unicode.MaxRune}
		if i+1 < len(starts) {
			run.Hi = starts[i+1] - 1
		}
		a.classOf[i] = class
		a.Classes[class] = append(a.Classes[class], run)
	}
	return a
}

// runStarts returns, in order, 0 and each code point where a set starts or stops.
func runStarts(sets []Set) []rune {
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
	return slices.Compact(starts)
}

// partition gives two runs the same number just if they are in the same sets.
func partition(starts []rune, sets []Set) (classOf []int32) {
	classOf = make([]int32, len(starts))
	unused := int32(1)
	inside := map[int32]int32{} // by class, the new number of its part inside the set
	for _, set := range sets {
		clear(inside)
		for _, r := range set {
			first, _ := slices.BinarySearch(starts, r.Lo)
			for i := first; i < len(starts) && starts[i] <= r.Hi; i++ {
				class, ok := inside[classOf[i]]
				if !ok {
					class = unused
					unused++
					inside[classOf[i]] = class
				}
				classOf[i] = class
			}
		}
	}
	return classOf
}

// Class returns the index of the class that holds r.
func (a *Alphabet) Class(r rune) int {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i--
	}
	return int(a.classOf[i])
}
