package strset

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A Transducer rewrites a string as it is read. Its output is no longer than its
// input, and rewriting the output changes nothing.
type Transducer struct {
	name  string
	chars string // those that it changes or writes

	// step returns the character to write, or drop, and whether a space goes before it.
	step func(state uint8, r rune) (next uint8, space bool, out rune)
}

const (
	drop       = -1
	whiteSpace = " \t\n\r"
)

// The transducers.
var (
	Replace = &Transducer{"replace", whiteSpace, func(_ uint8, r rune) (uint8, bool, rune) {
		if strings.ContainsRune(whiteSpace, r) {
			r = ' '
		}
		return 0, false, r
	}}
	Collapse = &Transducer{"collapse", whiteSpace, func(state uint8, r rune) (uint8, bool, rune) {
		const atStart, inWord, afterWord = 0, 1, 2
		switch {
		case !strings.ContainsRune(whiteSpace, r):
			return inWord, state == afterWord, r
		case state == atStart:
			return atStart, false, drop
		}
		return afterWord, false, drop
	}}
	DropSpaces = &Transducer{"drop spaces", " ", func(_ uint8, r rune) (uint8, bool, rune) {
		if r == ' ' {
			r = drop
		}
		return 0, false, r
	}}
	UpperHex = &Transducer{"upper hex", "abcdefABCDEF", func(_ uint8, r rune) (uint8, bool, rune) {
		if 'a' <= r && r <= 'f' {
			r = unicode.ToUpper(r)
		}
		return 0, false, r
	}}
)

// Through returns the strings that a transducer turns into members of s.
func (a *Algebra) Through(t *Transducer, s *Set) *Set {
	if s == a.All || s == a.None {
		return s
	}
	type state struct {
		inner int32
		own   uint8
	}
	build := func(q *query) *dfa {
		inner, space := q.dfaOf(s), q.classOf(' ')
		var classes []int32
		return lazy(q, state{}, func(at state) bool { return inner.accepts(at.inner) }, func(from state, emit func(int32, state)) {
			// Only these can lead anywhere, which matters for a large trie.
			classes = classes[:0]
			for _, r := range t.chars {
				classes = append(classes, q.classOf(r))
			}
			for _, edges := range [...][]edge{inner.edges(from.inner), inner.edges(inner.step(from.inner, space))} {
				for _, e := range edges {
					classes = append(classes, e.class)
				}
			}
			slices.Sort(classes)
			for _, class := range slices.Compact(classes) {
				r, to := q.classes[class].best, from
				own, spaced, out := t.step(from.own, r)
				if to.own = own; spaced {
					to.inner = inner.step(to.inner, space)
				}
				if out == r {
					to.inner = inner.step(to.inner, class)
				} else if out != drop {
					to.inner = inner.step(to.inner, q.classOf(out))
				}
				if to.inner != dead {
					emit(class, to)
				}
			}
		})
	}
	return a.intern(t.name, &Set{op: opThrough, through: t, subs: []*Set{s}, chars: Singly(t.chars), build: build,
		with: func(subs []*Set) *Set { return a.Through(t, subs[0]) }})
}

// unchanged returns the strings that a transducer leaves as they are.
func (a *Algebra) unchanged(t *Transducer) *Set {
	type state struct {
		own  uint8
		owed bool // a space that was dropped, and must come back
	}
	step := func(at state, r rune) (state, bool) {
		own, spaced, out := t.step(at.own, r)
		return state{own, out == drop}, out == r && spaced == at.owed || r == ' ' && out == drop && !at.owed
	}
	return Scanner(a, "unchanged by "+t.name, Singly(t.chars), state{}, step, func(at state) bool { return !at.owed })
}

// List returns the collapsed strings whose items, of any number, are all in a regular set.
func (a *Algebra) List(item *Set) *Set { return a.items([]*Set{item}, true) }

// Sequence returns the collapsed strings that have one item from each regular set in turn.
func (a *Algebra) Sequence(items ...*Set) *Set {
	if len(items) == 0 {
		return a.Words([]string{""})
	}
	if slices.Contains(items, a.None) {
		return a.None
	}
	return a.items(items, false)
}

func (a *Algebra) items(sets []*Set, repeats bool) *Set {
	type state struct {
		index, inner int32
		begun, first bool
	}
	build := func(q *query) *dfa {
		space, last := q.classOf(' '), int32(len(sets)-1)
		complete := func(at state) bool { return at.begun && q.dfaOf(sets[at.index]).accepts(at.inner) }
		accepts := func(at state) bool { return complete(at) && at.index == last || at.first && repeats }
		return byClass(q, state{first: true}, accepts, func(at state, class int32) (state, bool) {
			if class == space {
				return state{index: min(at.index+1, last)}, complete(at) && (repeats || at.index < last)
			}
			inner := q.dfaOf(sets[at.index]).step(at.inner, class)
			return state{index: at.index, inner: inner, begun: true}, inner != dead
		})
	}
	return a.intern(fmt.Sprint("items ", repeats), &Set{subs: sets, chars: []charset.Set{charset.Of(" ")}, build: build})
}
