package strset

import (
	"cmp"
	"slices"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A query is the automata of one regular set and its parts, over one alphabet.
type query struct {
	algebra  *Algebra
	alphabet *charset.Alphabet
	classes  []class // those of XML characters, the most readable first
	rank     []int32 // the index in classes of each class of the alphabet
	dfas     map[*Set]*dfa
}

type class struct {
	chars charset.Set
	best  rune
}

// overBudget unwinds a search that has run out of budget.
type overBudget struct{}

func (a *Algebra) spend(n int) {
	if a.Budget -= n; a.Budget < 0 {
		panic(overBudget{})
	}
}

// attempt runs a search on a regular set, and reports whether the budget sufficed.
func (a *Algebra) attempt(s *Set, search func(q *query, d *dfa)) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != (overBudget{}) {
			panic(r)
		}
	}()
	q := a.newQuery(s)
	search(q, q.dfaOf(s))
	return true
}

func (a *Algebra) newQuery(s *Set) *query {
	sets, seen := []charset.Set{charset.XML}, map[*charset.Range]bool{}
	s.walk(map[*Set]bool{}, func(t *Set) {
		for _, set := range t.chars {
			if len(set) > 0 && !seen[&set[0]] {
				seen[&set[0]], sets = true, append(sets, set)
				a.spend(len(set))
			}
		}
	})
	q := &query{algebra: a, alphabet: charset.NewAlphabet(sets), dfas: map[*Set]*dfa{}}
	for _, chars := range q.alphabet.Classes {
		if charset.XML.Contains(chars[0].Lo) {
			q.classes = append(q.classes, class{chars, mostReadable(chars)})
		}
	}
	slices.SortFunc(q.classes, func(c, d class) int {
		return cmp.Or(cmp.Compare(tierOf(c.best), tierOf(d.best)), cmp.Compare(c.best, d.best))
	})
	q.rank = make([]int32, len(q.alphabet.Classes))
	for i, c := range q.classes {
		q.rank[q.alphabet.Class(c.best)] = int32(i)
	}
	return q
}

func (q *query) classOf(r rune) int32 { return q.rank[q.alphabet.Class(r)] }

func (q *query) dfaOf(s *Set) *dfa {
	if q.dfas[s] == nil {
		q.dfas[s] = s.build(q)
	}
	return q.dfas[s]
}

// dead is the state from which nothing is accepted. The start is state 0.
const dead = -1

type edge struct{ class, to int32 }

// A dfa finds the edges of a state when they are first asked for. They are in
// order of class, and none leads to dead.
type dfa struct {
	accepting []bool
	known     [][]edge
	expand    func(state int32) []edge
}

func (d *dfa) accepts(state int32) bool { return state != dead && d.accepting[state] }

func (d *dfa) edges(state int32) []edge {
	if state == dead {
		return nil
	}
	if d.known[state] == nil {
		edges := d.expand(state) // which may move d.known
		d.known[state] = edges
	}
	return d.known[state]
}

func (d *dfa) step(state, class int32) int32 {
	edges := d.edges(state)
	if i, ok := slices.BinarySearchFunc(edges, class, func(e edge, c int32) int { return int(e.class - c) }); ok {
		return edges[i].to
	}
	return dead
}

// lazy returns the automaton whose states are values of S.
func lazy[S comparable](q *query, start S, accepts func(S) bool, expand func(from S, emit func(class int32, to S))) *dfa {
	d, numbers := new(dfa), map[S]int32{}
	var states []S
	number := func(s S) int32 {
		n, ok := numbers[s]
		if !ok {
			n = int32(len(states))
			numbers[s], states = n, append(states, s)
			d.accepting, d.known = append(d.accepting, accepts(s)), append(d.known, nil)
			q.algebra.spend(4)
		}
		return n
	}
	var scratch []edge
	emit := func(class int32, to S) { scratch = append(scratch, edge{class, number(to)}) }
	d.expand = func(state int32) []edge {
		scratch = scratch[:0]
		expand(states[state], emit)
		q.algebra.spend(len(scratch))
		return append([]edge{}, scratch...)
	}
	number(start)
	return d
}

// byClass is lazy for an automaton that is asked about each class in turn.
func byClass[S comparable](q *query, start S, accepts func(S) bool, step func(from S, class int32) (S, bool)) *dfa {
	return lazy(q, start, accepts, func(from S, emit func(int32, S)) {
		q.algebra.spend(len(q.classes) / 4)
		for class := range int32(len(q.classes)) {
			if to, ok := step(from, class); ok {
				emit(class, to)
			}
		}
	})
}

func (q *query) fold(op op, sets []*Set) *dfa {
	if len(sets) == 1 {
		return q.dfaOf(sets[0])
	}
	return q.product(op, q.fold(op, sets[:len(sets)/2]), q.fold(op, sets[len(sets)/2:]))
}

func (q *query) product(op op, x, y *dfa) *dfa {
	type pair struct{ x, y int32 }
	accepts := func(p pair) bool {
		a, b := x.accepts(p.x), y.accepts(p.y)
		return op == opAnd && a && b || op == opOr && (a || b) || op == opMinus && a && !b
	}
	return lazy(q, pair{}, accepts, func(from pair, emit func(int32, pair)) {
		for xs, ys := x.edges(from.x), y.edges(from.y); len(xs) > 0 || len(ys) > 0 && op == opOr; {
			switch {
			case len(ys) == 0 || len(xs) > 0 && xs[0].class < ys[0].class:
				if op != opAnd {
					emit(xs[0].class, pair{xs[0].to, dead})
				}
				xs = xs[1:]
			case len(xs) == 0 || ys[0].class < xs[0].class:
				if op == opOr {
					emit(ys[0].class, pair{dead, ys[0].to})
				}
				ys = ys[1:]
			default:
				emit(xs[0].class, pair{xs[0].to, ys[0].to})
				xs, ys = xs[1:], ys[1:]
			}
		}
	})
}
