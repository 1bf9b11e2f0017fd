package analysis

import (
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/component"
)

// A Relation is how a new type stands to an old one, by the strings that they accept.
type Relation string

// The relations.
const (
	Same         Relation = "same"
	Wider        Relation = "wider"        // it accepts all that the old one does, and more
	Narrower     Relation = "narrower"     // it accepts less, and nothing new
	Incomparable Relation = "incomparable" // each accepts something that the other does not
	Unknown      Relation = "unknown"      // no proof was in reach
	Added        Relation = "added"
	Removed      Relation = "removed"
)

// Breaking reports whether some string may have stopped being valid.
func (r Relation) Breaking() bool { return r != Same && r != Wider && r != Added }

// A Comparison is a relation with its evidence.
type Comparison struct {
	Relation Relation

	// Lost is a short string that only the old type accepts, and Gained one
	// that only the new type does. Each is nil if none was found.
	Lost, Gained *string
}

// Compare compares two types by the strings that they accept. Types of
// different versions of XML Schema are Unknown.
func Compare(before, after *component.SimpleType) Comparison {
	if before.Version() != after.Version() {
		return Comparison{Relation: Unknown}
	}
	exact, rough := newWorld(before, after), newWorld(before, after)
	rough.longestCounted = 16
	// Counting gives the shortest witness, but long counts are better reasoned about.
	attempts := []struct {
		*world
		budget int
	}{{exact, budget / 30}, {rough, budget / 30}, {exact, budget}}
	only := func(t, other *simpleType) (*string, bool) {
		for _, attempt := range attempts {
			attempt.Budget = attempt.budget
			switch s, answer := attempt.onlyIn(t, other); answer {
			case strset.Found:
				return &s, true
			case strset.Empty:
				return nil, true
			}
		}
		exact.Budget = budget / 8
		for _, s := range exact.sampler(1).take(t, parts) {
			if !exact.valid(other, s) {
				return &s, true
			}
		}
		return nil, false
	}
	lost, lostKnown := only(before, after)
	gained, gainedKnown := only(after, before)
	c := Comparison{Same, lost, gained}
	switch {
	case !lostKnown || !gainedKnown:
		c.Relation = Unknown
	case lost != nil && gained != nil:
		c.Relation = Incomparable
	case lost != nil:
		c.Relation = Narrower
	case gained != nil:
		c.Relation = Wider
	}
	return c
}

// onlyIn looks for a string that t accepts and the other does not. Code lists
// are mostly settled by their values, without automata.
func (w *world) onlyIn(t, other *simpleType) (string, strset.Answer) {
	confirm := func(s string) bool { return w.valid(t, s) && !w.valid(other, s) }
	listed, rest := map[component.Key]bool{}, []string(nil)
	for _, f := range enumerationOf(other) {
		listed[f.Value().Key()] = true
	}
	values := enumerationOf(t)
	for _, f := range values {
		if len(listed) == 0 || !listed[f.Value().Key()] {
			rest = append(rest, f.Value().Literal())
		}
	}
	slices.SortStableFunc(rest, byLength)
	if i := slices.IndexFunc(rest, confirm); i >= 0 {
		return rest[i], strset.Found
	}
	if len(values) > 0 && len(rest) == 0 && t.Variety() == component.Atomic && w.reading(t) == w.reading(other) {
		if _, answer := w.find(w.Minus(w.unlisted(t), w.unlisted(other)), func(string) bool { return true }); answer == strset.Empty {
			return "", answer
		}
	}
	if len(values) > 0 && confirm(values[0].Value().Literal()+" ") {
		return values[0].Value().Literal() + " ", strset.Found
	}
	return w.find(w.Minus(w.accepted(t), w.accepted(other)), confirm)
}
