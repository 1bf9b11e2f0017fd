package strset

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/pattern/automaton"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// Singly returns a set for each character of s.
func Singly(s string) (sets []charset.Set) {
	for _, r := range s {
		sets = append(sets, charset.Set{{Lo: r, Hi: r}})
	}
	return sets
}

// Scanner returns the strings that a hand-written automaton accepts. Its step
// may tell characters apart only as the given sets do, and returns false for a
// dead end. The key must determine the rest.
func Scanner[S comparable](a *Algebra, key string, chars []charset.Set, start S, step func(S, rune) (S, bool), accepts func(S) bool) *Set {
	return a.intern("scanner "+key, &Set{chars: chars, build: func(q *query) *dfa {
		return byClass(q, start, accepts, func(from S, class int32) (S, bool) { return step(from, q.classes[class].best) })
	}})
}

// Pattern returns the strings that a pattern matches. The key must determine the pattern.
func (a *Algebra) Pattern(key string, p *automaton.Explorer) *Set {
	return a.intern("pattern "+key, &Set{chars: p.Sets, build: func(q *query) *dfa {
		own := make([]int, len(q.classes))
		for i, c := range q.classes {
			own[i] = p.Alphabet.Class(c.best)
		}
		return lazy(q, uint32(automaton.Start), p.Accepts, func(from uint32, emit func(int32, uint32)) {
			row, cost := p.Row(from)
			a.spend(4*cost + len(own)/4)
			for class, i := range own {
				if row[i] != automaton.Dead {
					emit(int32(class), row[i])
				}
			}
		})
	}})
}

// Count returns the strings with from least to most of the given characters.
// Most may be math.MaxInt. The name must determine the characters.
func (a *Algebra) Count(name string, chars charset.Set, least, most int) *Set {
	switch {
	case least > most:
		return a.None
	case least <= 0 && most == math.MaxInt:
		return a.All
	}
	step := func(n int, r rune) (int, bool) {
		if chars.Contains(r) && (most < math.MaxInt || n < least) {
			n++
		}
		return n, n <= most
	}
	s := Scanner(a, fmt.Sprint("count ", name, least, most), []charset.Set{chars}, 0, step, func(n int) bool { return n >= least })
	s.counting = true
	return s
}

// A Trie is the words, of a sorted list, that share a prefix.
type Trie struct{ start, end, depth int32 }

// Root returns the trie of all the words.
func Root(words []string) Trie { return Trie{0, int32(len(words)), 0} }

// IsWord reports whether the prefix is itself a word.
func (t Trie) IsWord(words []string) bool {
	return t.start < t.end && len(words[t.start]) == int(t.depth)
}

// Next returns the trie of the words that go on with a character, and whether there are any.
func (t Trie) Next(words []string, r rune) (Trie, bool) {
	char, within := string(r), words[t.start:t.end]
	start := sort.Search(len(within), func(i int) bool { return within[i][t.depth:] >= char })
	count := sort.Search(len(within)-start, func(i int) bool { return !strings.HasPrefix(within[start+i][t.depth:], char) })
	if count == 0 {
		return Trie{}, false
	}
	return Trie{t.start + int32(start), t.start + int32(start+count), t.depth + int32(len(char))}, true
}

// Words returns a finite set of strings of XML characters. It takes over the slice.
func (a *Algebra) Words(words []string) *Set {
	slices.Sort(words)
	words = slices.Compact(words)
	all, used := strings.Join(words, "\x01"), map[rune]bool{}
	for _, r := range all {
		used[r] = true
	}
	s := &Set{op: opWords, words: words, chars: Singly(string(slices.Sorted(maps.Keys(used))))}
	s.build = func(q *query) *dfa {
		type branch struct {
			class int32
			to    Trie
		}
		var branches []branch
		return lazy(q, Root(words), func(t Trie) bool { return t.IsWord(words) }, func(from Trie, emit func(int32, Trie)) {
			if branches = branches[:0]; from.IsWord(words) {
				from.start++
			}
			for from.start < from.end {
				r, _ := utf8.DecodeRuneInString(words[from.start][from.depth:])
				to, _ := from.Next(words, r)
				branches, from.start = append(branches, branch{q.classOf(r), to}), to.end
			}
			slices.SortFunc(branches, func(b, c branch) int { return int(b.class - c.class) })
			for _, b := range branches {
				emit(b.class, b.to)
			}
		})
	}
	return a.intern(fmt.Sprint("words ", len(words), " ", all), s)
}
