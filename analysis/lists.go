package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file has the sets that count or repeat: lengths and lists.

// listOf returns the collapsed strings whose items are all in a set, of which
// contains is the test. If the set is not regular, the lists lie between two
// regular sets, and an atom decides those between.
func (w *world) listOf(item *set, contains func(string) bool) *set {
	if item.IsRegular() {
		return w.List(item)
	}
	a := &atom{item: item, contains: contains}
	a.implies = func(b *atom) bool {
		if b.item == nil {
			return false
		}
		_, answer := w.find(w.Minus(item, b.item), func(s string) bool { return contains(s) && !b.contains(s) })
		return answer == strset.Empty
	}
	a.hints = func(like string, others []*atom) (lists []string) {
		repeat := func(s *set, confirm func(string) bool) {
			if token, answer := w.find(w.And(s, w.fixed(`\S+`)), confirm); answer == strset.Found {
				lists = append(lists, strings.Join(slices.Repeat([]string{token}, max(len(xmlchar.Fields(like)), 1)), " "))
			}
		}
		repeat(item, contains)
		repeat(w.Minus(w.Upper(item), item), func(s string) bool { return !contains(s) })
		for _, b := range others {
			if b.item != nil && b != a {
				repeat(w.Minus(item, b.item), func(s string) bool { return contains(s) && !b.contains(s) })
			}
		}
		return lists
	}
	return w.Or(w.List(w.Lower(item)), w.And(w.List(w.Upper(item)), w.opaque(fmt.Sprint("list of ", item.ID()), a)))
}

// listsDenoting returns the collapsed strings that denote one of the values as a list.
func (w *world) listsDenoting(t *simpleType, values []component.Value) *set {
	var lists []*set
	for _, v := range values {
		items := v.Items()
		if v.Atom().Type() != nil {
			items = []component.Value{v}
		}
		var lower, upper []*set
		key := "sequence"
		for _, item := range items {
			s := w.byMember(t.Item(), map[*simpleType]*set{}, func(member *simpleType) *set { return w.denoting(member, item) })
			lower, upper, key = append(lower, w.Lower(s)), append(upper, w.Upper(s)), fmt.Sprint(key, " ", s.ID())
		}
		list := w.Sequence(lower...)
		if !slices.Equal(lower, upper) {
			hints := func(string, []*atom) []string { return []string{v.Literal(), v.Canonical()} }
			list = w.Or(list, w.And(w.Sequence(upper...), w.opaque(key, &atom{hints: hints})))
		}
		lists = append(lists, list)
	}
	return w.Or(lists...)
}

// A measure is how the length of a type's values shows in their literals.
type measure struct {
	name    string
	chars   charset.Set        // those that are counted
	most    func(n int) int    // how many of them a value of length n has at most
	example func(n int) string // a literal of length n, for most types
}

// edges returns literals at a length and just past it, with and without normalising.
func (m measure) edges(n int) []string {
	return []string{m.example(n), m.example(n + 1), m.example(n) + " "}
}

func measureOf(t *simpleType) measure {
	switch {
	case t.Variety() == component.List:
		return measure{"spaces", charset.Of(" "), func(n int) int { return n - 1 }, func(n int) string { return strings.Repeat("1 ", n) }}
	case primitiveOf(t) == "hexBinary":
		return measure{"characters", charset.All, func(n int) int { return 2 * n }, func(n int) string { return strings.Repeat("00", n) }}
	case primitiveOf(t) == "base64Binary":
		return measure{"base64 digits", charset.Of(" =").Complement(), func(n int) int { return (4*n + 2) / 3 },
			func(n int) string { return strings.Repeat("AAAA", n/3) + [...]string{"", "AA==", "AAA="}[n%3] }}
	}
	return measure{"characters", charset.All, func(n int) int { return n }, func(n int) string { return strings.Repeat("a", n) }}
}

// Counting beyond a world's longestCounted is left to an atom, which is known
// to hold up to surelyShort.
const (
	quicklyCounted = 40
	usuallyCounted = 40_000
	surelyShort    = 1000
	longestExample = 1 << 24
)

// atMost returns the literals of t whose length is n or less.
func (w *world) atMost(t *simpleType, n int) *set {
	m := measureOf(t)
	count := m.most(min(n, math.MaxInt/8))
	switch {
	case n < 0:
		return w.None
	case n == 0:
		return w.Words([]string{""})
	case count <= w.longestCounted:
		if count > quicklyCounted {
			w.longStrings = append(w.longStrings, m.edges(n)...)
		}
		return w.Count(m.name, m.chars, 0, count)
	}
	a := &atom{measure: m.name, whiteSpace: t.WhiteSpace(), count: count}
	a.implies = func(b *atom) bool { // normalising never makes a string longer
		return b.measure == a.measure && b.count >= count && (b.whiteSpace >= a.whiteSpace || a.whiteSpace == builtin.Replace)
	}
	a.hints = func(string, []*atom) []string {
		if count > longestExample {
			return nil
		}
		return m.edges(n)
	}
	return w.Or(w.Count(m.name, m.chars, 0, min(surelyShort, w.longestCounted)), w.opaque(fmt.Sprint(m.name, " ", a.whiteSpace, " up to ", count), a))
}
