package automaton

import (
	"slices"
	"testing"
)

// A missed merge changes no verdict, and shows only as time and states, so the
// rules of merging are tested directly, on every mark of two small spans.

const counts = 4

func smallMarks() (all []marks) {
	var spans []span
	for hi := range counts {
		for lo := range hi + 1 {
			spans = append(spans, span{lo, hi})
		}
	}
	for _, outer := range spans {
		for _, inner := range spans {
			all = append(all, marks{outer, inner})
		}
	}
	return all
}

// meaning has a bit for each pair of counts that a mark stands for.
func meaning(mark marks) (pairs uint) {
	for outer := mark[0].lo; outer <= mark[0].hi; outer++ {
		for inner := mark[1].lo; inner <= mark[1].hi; inner++ {
			pairs |= 1 << (outer*counts + inner)
		}
	}
	return pairs
}

func TestMerge(t *testing.T) {
	all := smallMarks()
	for _, a := range all {
		for _, b := range all {
			both := meaning(a) | meaning(b)
			covers := both == meaning(a)
			isOneMark := slices.ContainsFunc(all, func(m marks) bool { return meaning(m) == both })
			want := covers || isOneMark && (a[0] == b[0] || a[1] == b[1])

			kept := slices.Clone(a)
			if ok := merge(kept, b); ok != want || ok && meaning(kept) != both || !ok && !slices.Equal(kept, a) {
				t.Fatalf("merging %v into %v gives %v, %t", b, a, kept, ok)
			}
			if equal := slices.Equal(a, b); equal && before(a, b) || !equal && before(a, b) == before(b, a) {
				t.Fatalf("%v and %v are not in a strict order", a, b)
			}
			if covers && before(b, a) {
				t.Fatalf("%v comes before %v, which covers it", b, a)
			}
		}
	}
}
