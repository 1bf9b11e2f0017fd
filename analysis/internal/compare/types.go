// Package compare finds what one type accepts and another does not, and pairs
// the types of two schemas.
package compare

import (
	"context"
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/accept"
	"github.com/xsdc/xsdc/analysis/internal/facet"
	"github.com/xsdc/xsdc/analysis/internal/sample"
	"github.com/xsdc/xsdc/analysis/internal/solve"
	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/component"
)

// A Difference is what is known of the strings that only one of two types accepts.
type Difference struct {
	Witness *string // a short one, or nil if none was found
	Decided bool    // whether there is a witness, or a proof that there is none
}

// Types returns what is lost and what is gained in going from one type to
// another of the same version.
func Types(ctx context.Context, before, after *component.SimpleType) (lost, gained Difference) {
	const roughCount = 16
	c := comparer{exact: accept.New(ctx, before, after), rough: accept.New(ctx, before, after)}
	c.rough.MaxCount = roughCount
	lost = c.difference(before, after)
	gained = c.difference(after, before)
	return lost, gained
}

// A comparer has two models of the same types. The exact one counts lengths with
// automata, which gives the shortest witness. The rough one reasons about them,
// which is far cheaper if they are long.
type comparer struct{ exact, rough *accept.Model }

// difference gives each model a little of the budget, and then the exact one all
// of it. If that settles nothing, a sample of t may still be a witness.
func (c comparer) difference(t, other *component.SimpleType) Difference {
	attempts := []struct {
		model  *accept.Model
		budget int
	}{
		{c.exact, solve.Budget / 30},
		{c.rough, solve.Budget / 30},
		{c.exact, solve.Budget},
	}
	for _, attempt := range attempts {
		attempt.model.Budget = attempt.budget
		witness, answer := findOnlyIn(attempt.model, t, other)
		switch answer {
		case strset.Found:
			return Difference{Witness: &witness, Decided: true}
		case strset.Empty:
			return Difference{Decided: true}
		}
	}
	c.exact.Budget = solve.Budget / 8
	for _, text := range sample.New(c.exact, 1).Pool(t) {
		if !c.exact.Valid(other, text) {
			return Difference{Witness: &text, Decided: true}
		}
	}
	return Difference{}
}

// findOnlyIn looks for a string that t accepts and the other does not.
func findOnlyIn(m *accept.Model, t, other *component.SimpleType) (string, strset.Answer) {
	confirm := func(text string) bool { return m.Valid(t, text) && !m.Valid(other, text) }

	// Code lists are mostly settled by their values, without automata.
	if codes := facet.Enumeration(t); len(codes) > 0 {
		dropped := notListedBy(other, codes)
		if i := slices.IndexFunc(dropped, confirm); i >= 0 {
			return dropped[i], strset.Found
		}
		// If the other lists them all, and reads them alike, only its other facets can reject one.
		if len(dropped) == 0 && t.Variety() == component.Atomic && m.Reading(t) == m.Reading(other) {
			if m.ProveEmpty(m.Minus(m.WithoutEnumeration(t), m.WithoutEnumeration(other))) {
				return "", strset.Empty
			}
		}
		// The types may differ in their white space.
		if padded := codes[0].Value().Literal() + " "; confirm(padded) {
			return padded, strset.Found
		}
	}
	return m.Find(m.Minus(m.Accepted(t), m.Accepted(other)), confirm)
}

// notListedBy returns the literals of the codes that are not in t's enumeration, the shortest first.
func notListedBy(t *component.SimpleType, codes []component.Facet) []string {
	listed := map[component.Key]bool{}
	for _, f := range facet.Enumeration(t) {
		listed[f.Value().Key()] = true
	}
	var literals []string
	for _, f := range codes {
		if len(listed) == 0 || !listed[f.Value().Key()] { // a key takes time to make
			literals = append(literals, f.Value().Literal())
		}
	}
	slices.SortStableFunc(literals, solve.ByLength)
	return literals
}
