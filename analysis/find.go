package analysis

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// An atom is a condition on strings that is not regular.
type atom struct {
	// A condition on the values of a domain is decided by intervals.
	domain   domain
	holds    func(literal string) bool
	points   []decimal.Decimal
	values   []builtin.Value
	literals []string // readable ones near its points

	// Of any other, only these may be known.
	implies func(other *atom) bool
	hints   func(like string, others []*atom) []string // strings near its edge

	// What implies goes by: for a list its items, and for a length its count.
	item       *set
	contains   func(string) bool
	measure    string
	whiteSpace builtin.WhiteSpace
	count      int
}

// opaque returns the set that an atom decides. The key must determine the atom.
func (w *world) opaque(key string, a *atom) *set {
	s := w.Atom(key)
	if w.atoms[s] == nil {
		w.atoms[s] = a
	}
	return s
}

// A cell is strings on which the atoms of the domains are constant.
type cell struct {
	superset *set // regular
	holding  map[*atom]bool
	literals []string // some of its strings
}

// find returns a short member of s, or shows that there is none. It splits s
// into cases in which no atom varies, each of them within a regular set. If
// those are all empty, so is s; and a string counts as a member only if confirm,
// which asks the validator, agrees.
func (w *world) find(s *set, confirm func(string) bool) (member string, answer strset.Answer) {
	cells, free := w.cells(s.Atoms())
	const mostFree = 8
	if len(free) > mostFree {
		return w.findWithin(w.Upper(s), nil, free, confirm)
	}
	undecided := false
	for _, holding := range w.assignments(free) {
		for _, c := range cells {
			regular := w.Assume(s, func(a *set) bool { return holding[w.atoms[a]] || c.holding[w.atoms[a]] })
			switch found, a := w.findWithin(w.And(regular, c.superset), c.literals, free, confirm); {
			case a == strset.Unknown:
				undecided = true
			case a == strset.Found && (answer != strset.Found || len(found) < len(member)):
				member, answer = found, a
			}
		}
	}
	if undecided && answer != strset.Found {
		return "", strset.Unknown
	}
	return member, answer
}

// findWithin looks for a confirmed string that a regular set suggests.
func (w *world) findWithin(regular *set, literals []string, free []*atom, confirm func(string) bool) (string, strset.Answer) {
	shortest, answer := "", strset.Unknown
	if i := slices.IndexFunc(w.longStrings, confirm); i >= 0 {
		// With a member in hand, look only briefly for a shorter one.
		w.briefly(budget/50, func() { shortest, answer = w.Shortest(regular) })
		if answer == strset.Unknown {
			return w.longStrings[i], strset.Found
		}
	} else {
		shortest, answer = w.Shortest(regular)
	}
	if answer == strset.Empty {
		return "", answer
	}
	if answer == strset.Found && len(literals) == 0 && confirm(shortest) {
		return withoutPrefix(shortest, confirm), answer
	}
	candidates := append(slices.Clone(literals), shortest)
	for _, literal := range literals {
		candidates = append(candidates, respellings(literal)...)
	}
	if i := slices.IndexFunc(candidates, confirm); i >= 0 {
		return candidates[i], strset.Found
	}
	if answer == strset.Found && len(free) == 0 {
		if found, answer := w.exhaust(regular, confirm); answer != strset.Unknown {
			return found, answer
		}
	}
	if answer == strset.Found {
		if found, ok := w.guess(regular, shortest, free, confirm); ok {
			return found, strset.Found
		}
	}
	return "", strset.Unknown
}

// withoutPrefix turns a shortest qualified name into one that needs no declaration, if that serves too.
func withoutPrefix(s string, confirm func(string) bool) string {
	if len(s) == 3 && s[1] == ':' && confirm("xml"+s[1:]) {
		return "xml" + s[1:]
	}
	return s
}

// exhaust asks the validator about each member of a regular set that has few.
func (w *world) exhaust(regular *set, confirm func(string) bool) (string, strset.Answer) {
	const few = 500
	members, complete := w.Members(regular, few)
	if i := slices.IndexFunc(members, confirm); i >= 0 {
		return members[i], strset.Found
	} else if complete {
		return "", strset.Empty
	}
	return "", strset.Unknown
}

// guess tries the atoms' hints, and then random members.
func (w *world) guess(regular *set, shortest string, free []*atom, confirm func(string) bool) (string, bool) {
	for _, a := range free {
		if a.hints == nil {
			continue
		}
		for _, hint := range a.hints(shortest, free) {
			if confirm(hint) {
				return hint, true
			}
		}
	}
	const tries, slack = 200, 12
	walker, random := w.Walker(regular, slack), rand.New(rand.NewPCG(1, 1))
	var found []string
	for i := 0; walker != nil && i < tries && w.Budget > 0; i++ {
		if w.Budget -= 20 + len(shortest); w.Budget > 0 {
			if s := walker.Member(random, i%4 == 3); confirm(s) {
				found = append(found, s)
			}
		}
	}
	slices.SortStableFunc(found, byLength)
	if len(found) == 0 {
		return "", false
	}
	return found[0], true
}

func byLength(a, b string) int { return cmp.Compare(len(a), len(b)) }

// assignments returns each way that the atoms can hold, as far as is known.
func (w *world) assignments(free []*atom) (all []map[*atom]bool) {
	var implications [][2]int
	for i, a := range free {
		for j, b := range free {
			if i != j && a.implies != nil && a.implies(b) {
				implications = append(implications, [2]int{i, j})
			}
		}
	}
	for bits := range 1 << len(free) {
		if slices.ContainsFunc(implications, func(p [2]int) bool { return bits>>p[0]&1 > bits>>p[1]&1 }) {
			continue
		}
		holding := map[*atom]bool{}
		for i, a := range free {
			holding[a] = bits>>i&1 == 1
		}
		all = append(all, holding)
	}
	return all
}

// cells divides all strings by the atoms that have a domain. It also returns the other atoms.
func (w *world) cells(atoms []*set) (cells []cell, free []*atom) {
	var domains []domain
	members := map[domain][]*atom{}
	for _, s := range atoms {
		if a := w.atoms[s]; a.domain == nil {
			free = append(free, a)
		} else if members[a.domain] = append(members[a.domain], a); len(members[a.domain]) == 1 {
			domains = append(domains, a.domain)
		}
	}
	outside := w.All
	for _, d := range domains {
		literals, ok := d.around(members[d])
		if w.Budget -= 10 * len(literals) * len(members[d]); !ok || w.Budget < 0 {
			for _, a := range members[d] {
				a.hints = func(string, []*atom) []string { return a.literals }
			}
			free = append(free, members[d]...)
			continue
		}
		inside := w.fixed(d.pattern(w.version))
		outside, cells = w.Minus(outside, inside), append(cells, w.divide(d, inside, members[d], literals)...)
	}
	return append([]cell{{superset: w.Through(strset.Collapse, outside)}}, cells...), free
}

// divide groups the literals of a domain by the atoms that hold of them, and by their shape.
func (w *world) divide(d domain, inside *set, atoms []*atom, literals []string) (cells []cell) {
	for _, a := range atoms {
		literals = append(literals, a.literals...)
	}
	slices.SortFunc(literals, func(a, b string) int { return cmp.Or(byLength(a, b), strings.Compare(a, b)) })
	index := map[string]int{}
	for _, literal := range slices.Compact(literals) {
		has, lacks := d.shape(literal)
		truths := make([]bool, len(atoms))
		for i, a := range atoms {
			truths[i] = a.holds(literal)
		}
		key := fmt.Sprint(truths, has)
		if _, known := index[key]; !known {
			c := cell{superset: inside, holding: map[*atom]bool{}}
			for i, a := range atoms {
				c.holding[a] = truths[i]
			}
			for _, pattern := range has {
				c.superset = w.And(c.superset, w.fixed(pattern))
			}
			for _, pattern := range lacks {
				c.superset = w.Minus(c.superset, w.fixed(pattern))
			}
			c.superset = w.Through(strset.Collapse, c.superset)
			index[key], cells = len(cells), append(cells, c)
		}
		const enough = 40
		if c := &cells[index[key]]; len(c.literals) < enough {
			c.literals = append(c.literals, literal)
		}
	}
	return cells
}
