package strset

import (
	"math/rand/v2"
	"slices"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// tiers orders characters by how well they read in an example.
var tiers = []charset.Set{
	{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}},
	{{Lo: '-', Hi: '.'}, {Lo: '_', Hi: '_'}},
	{{Lo: '!', Hi: '~'}},
	{{Lo: ' ', Hi: ' '}},
	{{Lo: 0xC0, Hi: 0x17F}, {Lo: 0x391, Hi: 0x3A1}, {Lo: 0x410, Hi: 0x44F}},
	{{Lo: 0xA1, Hi: 0xD7FF}},
	charset.All,
}

func tierOf(r rune) int {
	return slices.IndexFunc(tiers, func(tier charset.Set) bool { return tier.Contains(r) })
}

// readable returns the best tier of some characters.
func readable(chars charset.Set) (part charset.Set) {
	for _, tier := range tiers {
		if part = chars.Intersect(tier); len(part) > 0 {
			break
		}
	}
	return part
}

func mostReadable(chars charset.Set) rune {
	for _, r := range "aA" {
		if chars.Contains(r) {
			return r
		}
	}
	return readable(chars)[0].Lo
}

// An Answer is the outcome of a search.
type Answer uint8

// The answers.
const (
	Empty Answer = iota
	Found
	Unknown
)

// Shortest returns a shortest member of a regular set, and of those a readable one.
func (a *Algebra) Shortest(s *Set) (member string, answer Answer) {
	if s == a.None {
		return "", Empty
	}
	if !a.attempt(a.normal(s), func(q *query, d *dfa) {
		g := explore(d, 0)
		if g.goal != dead {
			var reversed []rune
			for at := g.goal; at != 0; at = g.reachedBy[at].to {
				reversed = append(reversed, q.classes[g.reachedBy[at].class].best)
			}
			slices.Reverse(reversed)
			member, answer = string(reversed), Found
		}
	}) {
		return "", Unknown
	}
	return member, answer
}

// normal returns the members of s that a transducer around the whole of it leaves as they are.
func (a *Algebra) normal(s *Set) *Set {
	if s.op == opThrough {
		return a.And(s.subs[0], a.unchanged(s.through))
	}
	return s
}

// Members returns the members of a regular set, shortest first, and whether
// they are all: it stops after about n strings that may lead to one. Of strings that a
// transducer around the whole set makes equal, it returns one.
func (a *Algebra) Members(s *Set, n int) (members []string, complete bool) {
	type prefix struct {
		text  string
		state int32
	}
	a.attempt(a.normal(s), func(q *query, d *dfa) {
		for queue := []prefix{{}}; len(queue) > 0; queue = queue[1:] {
			if d.accepts(queue[0].state) {
				members = append(members, queue[0].text)
			}
			for _, e := range d.edges(queue[0].state) {
				chars := q.classes[e.class].chars
				if n -= chars.Size(); n < 0 {
					return
				}
				for i := range chars.Size() {
					queue = append(queue, prefix{queue[0].text + string(chars.At(i)), e.to})
				}
			}
		}
		complete = true
	})
	return members, complete
}

// A graph is the states of an automaton that are within some depth.
type graph struct {
	order     []int32 // breadth first
	expanded  int     // how many of those have their edges followed
	reachedBy []edge  // by state: the class, and the state before
	goal      int32   // the first that accepts, or dead
	shortest  int     // its depth
}

// explore goes breadth first, to some levels beyond the first accepting state.
func explore(d *dfa, beyond int) *graph {
	g := &graph{order: []int32{0}, reachedBy: []edge{{}}, goal: dead}
	for depth := 0; g.expanded < len(g.order); depth++ {
		level := g.order[g.expanded:]
		if i := slices.IndexFunc(level, d.accepts); i >= 0 && g.goal == dead {
			g.goal, g.shortest = level[i], depth
		}
		if g.goal != dead && depth == g.shortest+beyond {
			break
		}
		for _, from := range level {
			for _, e := range d.edges(from) {
				for int(e.to) >= len(g.reachedBy) {
					g.reachedBy = append(g.reachedBy, edge{to: dead})
				}
				if g.reachedBy[e.to].to == dead {
					g.reachedBy[e.to], g.order = edge{e.class, from}, append(g.order, e.to)
				}
			}
		}
		g.expanded += len(level)
	}
	return g
}

// A Walker makes random members of a set, not much longer than its shortest.
type Walker struct {
	dfa               *dfa
	choices           []charset.Set // by class
	weights           []int
	distance          map[int32]int // to an accepting state
	shortest, longest int
}

// Walker returns a walker of a regular set, or nil if it finds no member. Its
// members are at most slack characters longer than the shortest.
func (a *Algebra) Walker(s *Set, slack int) (w *Walker) {
	a.attempt(s, func(q *query, d *dfa) {
		g := explore(d, slack)
		if g.goal == dead {
			return
		}
		w = &Walker{dfa: d, distance: g.distances(d), shortest: g.shortest, longest: g.shortest + slack}
		for _, c := range q.classes {
			part := readable(c.chars)
			w.choices = append(w.choices, part)
			w.weights = append(w.weights, min(part.Size(), 26)*[...]int{1 << 20, 1 << 18, 1 << 12, 1 << 16, 1 << 6, 1 << 2, 1}[tierOf(c.best)])
		}
	})
	return w
}

func (g *graph) distances(d *dfa) map[int32]int {
	sources, distance := map[int32][]int32{}, map[int32]int{}
	for _, from := range g.order[:g.expanded] {
		for _, e := range d.edges(from) {
			sources[e.to] = append(sources[e.to], from)
		}
	}
	queue := slices.DeleteFunc(slices.Clone(g.order), func(state int32) bool { return !d.accepts(state) })
	for _, state := range queue {
		distance[state] = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range sources[queue[0]] {
			if _, known := distance[from]; !known {
				distance[from], queue = distance[queue[0]]+1, append(queue, from)
			}
		}
	}
	return distance
}

// Member returns a random member. Boldly, it gives unreadable characters an equal chance.
func (w *Walker) Member(random *rand.Rand, boldly bool) string {
	var text []rune
	wanted := w.shortest + random.IntN(w.longest-w.shortest+1)
	for state := int32(0); !w.dfa.accepts(state) || len(text) < wanted; {
		chosen, total := edge{to: dead}, 0
		for _, e := range w.dfa.edges(state) {
			distance, leadsOn := w.distance[e.to]
			if !leadsOn || len(text)+1+distance > w.longest {
				continue
			}
			weight := w.weights[e.class]
			if boldly {
				weight = 1
			}
			if total += weight; random.IntN(total) < weight {
				chosen = e
			}
		}
		if chosen.to == dead {
			break // and so the state accepts
		}
		choices := w.choices[chosen.class]
		text, state = append(text, choices.At(random.IntN(choices.Size()))), chosen.to
	}
	return string(text)
}

// FirstMember returns the index of the first of some strings of XML characters
// that is in a regular set, or -1 if it finds none.
func (a *Algebra) FirstMember(s *Set, candidates []string) (index int) {
	index = -1
	a.attempt(s, func(q *query, d *dfa) {
		index = slices.IndexFunc(candidates, func(text string) bool {
			state := int32(0)
			for _, r := range text {
				state = d.step(state, q.classOf(r))
			}
			return d.accepts(state)
		})
	})
	return index
}
