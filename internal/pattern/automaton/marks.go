package automaton

import (
	"slices"

	"github.com/xsdc/xsdc/internal/pattern"
)

// A span is the numbers of further rounds that a counted repeat may make.
type span struct{ lo, hi int }

// marks is a set of marks, laid end to end. Each has one span for every
// counted repeat around it, outermost first, after one span that is always
// zero and gives a mark outside all repeats a size. That size is the width.
type marks []span

// An arena holds the marks that are made during one step.
type arena struct {
	spans []span
	start int // of the set being built
}

func (a *arena) finish() marks {
	set := a.spans[a.start:len(a.spans):len(a.spans)]
	a.start = len(a.spans)
	return set
}

func (a *arena) clone(set marks) marks {
	a.spans = append(a.spans, set...)
	return a.finish()
}

// add puts a mark in the set being built, merged into a recent one if it can
// be. Merging only saves work, so looking back a short way is enough.
func (a *arena) add(mark marks) {
	width := len(mark)
	oldest := max(a.start, len(a.spans)-width*max(1, 6*(width-2)))
	for i := len(a.spans) - width; i >= oldest; i -= width {
		if absorb(a.spans[i:i+width], mark) {
			return
		}
	}
	a.spans = append(a.spans, mark...)
}

// absorb makes kept stand for mark too, if that takes in nothing else.
func absorb(kept, mark marks) bool {
	covers, differing, last := true, 0, 0
	for i, s := range mark {
		if k := kept[i]; k != s {
			covers = covers && k.lo <= s.lo && s.hi <= k.hi
			differing, last = differing+1, i
		}
	}
	k, s := &kept[last], mark[last]
	if differing == 1 && s.lo <= k.hi+1 && k.lo <= s.hi+1 {
		*k = span{min(k.lo, s.lo), max(k.hi, s.hi)}
		return true
	}
	return covers
}

// before orders marks so that one comes ahead of those that it covers.
func before(a, b marks) bool {
	for i, s := range a {
		if s != b[i] {
			return s.lo < b[i].lo || s.lo == b[i].lo && s.hi > b[i].hi
		}
	}
	return false
}

func (a *arena) union(x, y marks, width int) marks {
	switch {
	case len(x) == 0:
		return y
	case len(y) == 0 || slices.Equal(x, y):
		return x
	}
	for len(x)+len(y) > 0 {
		if len(x) == 0 || len(y) > 0 && before(y[:width], x) {
			x, y = y, x
		}
		a.add(x[:width])
		x = x[width:]
	}
	return a.finish()
}

// enter starts the first round of a repeat.
func (a *arena) enter(set marks, width int, n *node) marks {
	rounds := oneFewer(span{n.min, n.max})
	for ; len(set) > 0; set = set[width:] {
		a.spans = append(append(a.spans, set[:width]...), rounds)
	}
	return a.finish()
}

// again starts another round for the marks that have one left.
func (a *arena) again(set marks, width int) marks {
	for ; len(set) > 0; set = set[width:] {
		if rounds := set[width-1]; rounds.hi > 0 {
			a.spans = append(append(a.spans, set[:width-1]...), oneFewer(rounds))
		}
	}
	return a.finish()
}

// leave takes the marks that owe no more rounds out of a repeat.
func (a *arena) leave(set marks, width int) marks {
	for ; len(set) > 0; set = set[width:] {
		if set[width-1].lo == 0 {
			a.add(set[:width-1])
		}
	}
	return a.finish()
}

func oneFewer(s span) span {
	if s.hi != pattern.Unbounded {
		s.hi--
	}
	return span{max(s.lo-1, 0), s.hi}
}
