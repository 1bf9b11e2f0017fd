// Package strset is an algebra of sets of strings: union, intersection,
// difference, emptiness and shortest member.
//
// A Set is a formula. Its leaves are regular languages, or atoms, which stand
// for conditions that are not regular and that the caller reasons about. A
// formula without atoms becomes an automaton when it is searched, one state at
// a time and only as far as the search goes.
package strset

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

type op uint8

const (
	opOther op = iota
	opAtom
	opAnd
	opOr
	opMinus
	opWords
	opThrough
)

// A Set is a set of strings. Within an Algebra, equal formulas are one Set.
type Set struct {
	id       int
	op       op
	subs     []*Set
	regular  bool // whether it has no atoms
	counting bool // whether it only counts characters

	chars   []charset.Set // the distinctions between characters that it makes itself
	build   func(q *query) *dfa
	with    func(subs []*Set) *Set // the same operation on other sets
	words   []string               // of opWords, sorted
	through *Transducer            // of opThrough
}

// ID returns a number that no other Set of its Algebra has.
func (s *Set) ID() int { return s.id }

// IsRegular reports whether s has no atoms.
func (s *Set) IsRegular() bool { return s.regular }

// An Algebra makes sets. It is not safe for concurrent use.
type Algebra struct {
	// All is every string of XML characters, and None is the empty set.
	All, None *Set

	// Budget is how many more transitions searches may build.
	Budget int

	byKey map[string]*Set
}

// New returns an algebra with the given budget.
func New(budget int) *Algebra {
	a := &Algebra{Budget: budget, byKey: map[string]*Set{}}
	a.None = a.Words(nil)
	a.All = Scanner(a, "all", nil, true, func(bool, rune) (bool, bool) { return true, true }, func(bool) bool { return true })
	a.All.counting = true
	return a
}

// intern returns the set with the given key and operands, which is s if it is new.
func (a *Algebra) intern(key string, s *Set) *Set {
	full := []byte(key)
	for _, sub := range s.subs {
		full = strconv.AppendInt(append(full, 0), int64(sub.id), 36)
	}
	if known := a.byKey[string(full)]; known != nil {
		return known
	}
	s.id, s.regular = len(a.byKey), s.op != opAtom && !slices.ContainsFunc(s.subs, func(sub *Set) bool { return !sub.regular })
	s.counting = len(s.subs) > 0 && s.op != opThrough && s.op != opOther && !slices.ContainsFunc(s.subs, func(sub *Set) bool { return !sub.counting })
	a.byKey[string(full)] = s
	return s
}

// Atom returns a set that is known only by its key.
func (a *Algebra) Atom(key string) *Set { return a.intern("atom "+key, &Set{op: opAtom}) }

// And returns the intersection of the sets.
func (a *Algebra) And(sets ...*Set) *Set { return a.combine(opAnd, a.All, a.None, sets) }

// Or returns the union of the sets.
func (a *Algebra) Or(sets ...*Set) *Set { return a.combine(opOr, a.None, a.All, sets) }

func (a *Algebra) combine(op op, neutral, decisive *Set, sets []*Set) *Set {
	const mostFlattened = 64 // so that a growing chain of sets is not quadratic
	var subs []*Set
	for _, s := range sets {
		switch {
		case s == decisive:
			return s
		case s.op == op && len(s.subs) <= mostFlattened:
			subs = append(subs, s.subs...)
		case s != neutral:
			subs = append(subs, s)
		}
	}
	slices.SortFunc(subs, func(s, t *Set) int { return cmp.Compare(s.id, t.id) })
	if subs = slices.Compact(subs); len(subs) == 0 {
		return neutral
	} else if len(subs) == 1 {
		return subs[0]
	}
	with := func(subs []*Set) *Set { return a.combine(op, neutral, decisive, subs) }
	if inner, ok := unwrap(subs); ok {
		return a.Through(subs[0].through, with(inner))
	}
	return a.intern(strconv.Itoa(int(op)), &Set{op: op, subs: subs, with: with, build: func(q *query) *dfa { return q.fold(op, subs) }})
}

// unwrap returns what is inside the sets, if they all go through one transducer.
func unwrap(sets []*Set) (inner []*Set, ok bool) {
	for _, s := range sets {
		if s.op != opThrough || s.through != sets[0].through {
			return nil, false
		}
		inner = append(inner, s.subs[0])
	}
	return inner, true
}

// Minus returns the strings in s but not in t. The complement of t is Minus(All, t).
func (a *Algebra) Minus(s, t *Set) *Set {
	switch inner, wrapped := unwrap([]*Set{s, t}); {
	case s == t, s == a.None, t == a.All:
		return a.None
	case t == a.None:
		return s
	case wrapped:
		return a.Through(s.through, a.Minus(inner[0], inner[1]))
	case s.op == opWords && t.op == opWords:
		return a.Words(slices.DeleteFunc(slices.Clone(s.words), func(w string) bool {
			_, found := slices.BinarySearch(t.words, w)
			return found
		}))
	}
	// What s is sure to satisfy need not be tested again, nor built twice.
	if rest := slices.DeleteFunc(without(t.parts(opAnd), s.parts(opAnd)), a.impliedByCounts(s)); len(rest) < len(t.parts(opAnd)) {
		return a.Minus(s, a.And(rest...))
	}
	if rest := without(s.parts(opOr), t.parts(opOr)); len(rest) < len(s.parts(opOr)) {
		return a.Minus(a.Or(rest...), t)
	}
	return a.intern("minus", &Set{op: opMinus, subs: []*Set{s, t},
		with:  func(subs []*Set) *Set { return a.Minus(subs[0], subs[1]) },
		build: func(q *query) *dfa { return q.product(opMinus, q.dfaOf(s), q.dfaOf(t)) }})
}

// impliedByCounts returns a test for the counting sets that hold all of s. A
// large count is cheap on its own, and costly together with other automata.
func (a *Algebra) impliedByCounts(s *Set) func(*Set) bool {
	return func(t *Set) bool {
		if !t.counting || s.counting {
			return false
		}
		counts := slices.DeleteFunc(slices.Clone(s.parts(opAnd)), func(part *Set) bool { return !part.counting })
		if len(counts) == 0 {
			return false
		}
		_, answer := a.Shortest(a.Minus(a.And(counts...), t))
		return answer == Empty
	}
}

func (s *Set) parts(op op) []*Set {
	if s.op == op {
		return s.subs
	}
	return []*Set{s}
}

// without takes sets that are sorted by id.
func without(sets, others []*Set) []*Set {
	return slices.DeleteFunc(slices.Clone(sets), func(s *Set) bool {
		_, found := slices.BinarySearchFunc(others, s.id, func(t *Set, id int) int { return cmp.Compare(t.id, id) })
		return found
	})
}

// walk calls visit once for s and each set that it is made from.
func (s *Set) walk(seen map[*Set]bool, visit func(*Set)) {
	if !seen[s] {
		seen[s] = true
		visit(s)
		for _, sub := range s.subs {
			sub.walk(seen, visit)
		}
	}
}

// Atoms returns the atoms in s.
func (s *Set) Atoms() (atoms []*Set) {
	s.walk(map[*Set]bool{}, func(t *Set) {
		if t.op == opAtom {
			atoms = append(atoms, t)
		}
	})
	return atoms
}

// Assume returns the regular set that s is if each atom holds of all strings or of none.
func (a *Algebra) Assume(s *Set, holds func(atom *Set) bool) *Set {
	return a.replace(s, true, map[signed]*Set{}, func(atom *Set, _ bool) bool { return holds(atom) })
}

// Upper returns a regular set that holds s, whatever its atoms mean.
func (a *Algebra) Upper(s *Set) *Set { return a.replace(s, true, map[signed]*Set{}, isPositive) }

// Lower returns a regular set that s holds, whatever its atoms mean.
func (a *Algebra) Lower(s *Set) *Set { return a.replace(s, false, map[signed]*Set{}, isPositive) }

func isPositive(_ *Set, positive bool) bool { return positive }

type signed struct {
	set      *Set
	positive bool
}

func (a *Algebra) replace(s *Set, positive bool, done map[signed]*Set, holds func(atom *Set, positive bool) bool) *Set {
	switch {
	case s.regular:
		return s
	case s.op == opAtom && holds(s, positive):
		return a.All
	case s.op == opAtom:
		return a.None
	}
	key := signed{s, positive}
	if done[key] == nil {
		subs := make([]*Set, len(s.subs))
		for i, sub := range s.subs {
			subs[i] = a.replace(sub, positive != (s.op == opMinus && i == 1), done, holds)
		}
		done[key] = s.with(subs)
	}
	return done[key]
}
