package contentmodel

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/xsdc/xsdc/internal/graph"
)

// This file keeps track of the counts that a match may have reached.
//
// Even in an unambiguous model, the counts can be in doubt. After "a a" in
// (a{1,9}){1,9}, either repeat may be in its second round. So a place has a range
// for each counter, and stands for every combination; and a match can be at
// several places. Three rules keep those few, so that matching takes linear time:
// a range is cut down to the counts that matter, a place that another covers is
// dropped, and places that differ in only one range are joined.

// A countRange is the rounds of a repeat that a match may be in, counting from 1.
type countRange struct{ low, high int }

// trim drops the counts that are no better than another in the range. Once a
// repeat has its minimum, a lower count allows all that a higher one does. If it
// is unbounded, a higher count allows all that a lower one does.
func (r countRange) trim(repeat *node) countRange {
	if repeat.max == graph.Unbounded {
		best := min(r.high, repeat.min)
		return countRange{best, best}
	}
	return countRange{r.low, min(r.high, max(r.low, repeat.min))}
}

// covers reports whether r allows all that s does.
func (r countRange) covers(s countRange, repeat *node) bool {
	if repeat.max == graph.Unbounded {
		return r.high >= s.high
	}
	return r.low <= s.low && r.high >= min(s.high, repeat.min)
}

// A place is a leaf that may have taken the last child, and the counts there.
type place struct {
	leaf   *node
	offset int // of its ranges, outermost first
}

// A state is all the places that a match may be at.
type state struct {
	places []place
	ranges []countRange
}

func (s *state) clear() {
	s.places = s.places[:0]
	s.ranges = s.ranges[:0]
}

func (s *state) rangesOf(p place) []countRange { return s.ranges[p.offset:][:p.leaf.ownCounters()] }

// add adds a place at leaf. It keeps the given outer ranges, and the repeats within those start afresh.
func (s *state) add(leaf *node, outer []countRange) []countRange {
	p := place{leaf, len(s.ranges)}
	s.places = append(s.places, p)
	s.ranges = append(s.ranges, outer...)
	for range leaf.ownCounters() - len(outer) {
		s.ranges = append(s.ranges, countRange{1, 1})
	}
	return s.ranges[p.offset:]
}

// simplify merges places until no two can be merged.
func (s *state) simplify() {
	if len(s.places) < 2 {
		return
	}
	slices.SortStableFunc(s.places, func(p, q place) int { return cmp.Compare(p.leaf.start, q.leaf.start) })
	kept := s.places[:0]
	for _, p := range s.places {
		for i := len(kept) - 1; i >= 0 && kept[i].leaf == p.leaf; i-- {
			if merged, ok := s.merge(kept[i], p); ok {
				p = merged
				kept = slices.Delete(kept, i, i+1)
				i = len(kept) // p has grown, so it may merge with one that it did not before
			}
		}
		kept = append(kept, p)
	}
	s.places = kept
}

// merge returns one place that allows just what two at the same leaf do, if there is one.
func (s *state) merge(p, q place) (merged place, ok bool) {
	a, b := s.rangesOf(p), s.rangesOf(q)
	pCovers, qCovers := true, true
	differences := 0
	var different *node
	for n := p.leaf; n != nil; n = n.parent {
		if i := n.counters; n.counted && a[i] != b[i] {
			pCovers = pCovers && a[i].covers(b[i], n)
			qCovers = qCovers && b[i].covers(a[i], n)
			differences++
			different = n
		}
	}
	switch {
	case pCovers:
		return p, true
	case qCovers:
		return q, true
	case differences > 1:
		return place{}, false
	}
	x, y := a[different.counters], b[different.counters]
	if x.low > y.high+1 || y.low > x.high+1 {
		return place{}, false
	}
	a[different.counters] = countRange{min(x.low, y.low), max(x.high, y.high)}.trim(different)
	return p, true
}

// key returns a text that is the same for equal states.
func (s *state) key() string {
	var key []byte
	for _, p := range s.places {
		key = binary.AppendUvarint(key, uint64(p.leaf.start))
		for _, r := range s.rangesOf(p) {
			key = binary.AppendUvarint(key, uint64(r.low))
			key = binary.AppendUvarint(key, uint64(r.high))
		}
	}
	return string(key)
}
