// Package analysis reasons about compiled types: it compares them, finds
// mistakes in them, makes examples of them and exports them.
//
// All of it rests on the set of strings that a type accepts, before white space
// is normalised. Most of that set is regular, and is held as automata. The
// bounds and enumerations of floats, dates and durations are decided by dividing
// their values into intervals. Work has a budget, and where no proof is in reach,
// as with most assertions, the answer is unknown. Every example has been
// confirmed by the validator.
//
// For QName and NOTATION, each prefix is taken to be bound: as in the
// enumerations at hand if they use it, and otherwise to a namespace of its own.
package analysis

import (
	"fmt"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

type (
	simpleType = component.SimpleType
	set        = strset.Set
)

// budget is the transitions that one question may build, which take a second or two.
const budget = 12_000_000

// A world is the sets of a few types that are asked about together.
type world struct {
	*strset.Algebra
	version  builtin.Version
	prefixes prefixes
	context  component.Context

	accepts map[*simpleType]*set
	atoms   map[*set]*atom

	longestCounted int      // the greatest length that an automaton counts to
	longStrings    []string // at the edges of large lengths, which a search is slow to reach
}

func newWorld(types ...*simpleType) *world {
	w := &world{Algebra: strset.New(budget), version: types[0].Version(), prefixes: prefixes{},
		accepts: map[*simpleType]*set{}, atoms: map[*set]*atom{}, longestCounted: usuallyCounted}
	w.context.Namespaces = w.prefixes
	seen := map[*simpleType]bool{}
	for _, t := range types {
		w.bindPrefixes(t, seen)
	}
	return w
}

func (w *world) valid(t *simpleType, s string) bool { return w.context.Validate(t, s) == nil }

// briefly runs a search with at most a share of the budget, and keeps the rest.
func (w *world) briefly(share int, search func()) {
	spare := max(w.Budget-share, 0)
	w.Budget -= spare
	search()
	w.Budget = max(w.Budget, 0) + spare
}

// prefixes binds the prefixes that it lacks to namespaces of their own.
type prefixes map[string]string

func (p prefixes) Namespace(prefix string) (string, bool) {
	if uri, ok := p[prefix]; ok || prefix == "" {
		return uri, uri != ""
	}
	return "urn:xsdc:prefix:" + prefix, true
}

// bindPrefixes gives each namespace in t's enumerations a prefix.
func (w *world) bindPrefixes(t *simpleType, seen map[*simpleType]bool) {
	if t == nil || seen[t] {
		return
	}
	seen[t] = true
	for _, part := range append(t.EffectiveMembers(), t.Item()) {
		w.bindPrefixes(part, seen)
	}
	if t.Variety() == component.Atomic && !isQName(t) {
		return
	}
	for _, f := range enumerationOf(t) {
		for _, v := range append(f.Value().Items(), f.Value()) {
			name, err := v.Atom().QName()
			prefix := xmlchar.Prefix(v.Literal())
			if uri, bound := w.prefixes[prefix]; err == nil && !bound {
				w.prefixes[prefix] = name.Space
			} else if err == nil && uri != name.Space && len(w.prefixesFor(name.Space)) == 0 {
				w.prefixes[fmt.Sprint("ns", len(w.prefixes))] = name.Space
			}
		}
	}
}

func (w *world) prefixesFor(namespace string) (found []string) {
	for prefix, uri := range w.prefixes {
		if uri == namespace && (prefix == "" || uri != "") {
			found = append(found, prefix)
		}
	}
	return found
}

func primitiveOf(t *simpleType) string {
	if p := t.Builtin().Primitive(); p != nil {
		return p.Name()
	}
	return ""
}

func isQName(t *simpleType) bool { return primitiveOf(t) == "QName" || primitiveOf(t) == "NOTATION" }

// enumerationOf returns the enumeration in force for t.
func enumerationOf(t *simpleType) []component.Facet {
	first, _ := t.Facet(builtin.Enumeration)
	return stepOf(first)
}

// stepOf returns the facets of first's kind that its type declares.
func stepOf(first component.Facet) (facets []component.Facet) {
	if first.Owner() != nil {
		for f := range first.Owner().Facets() {
			if f.Kind() == first.Kind() {
				facets = append(facets, f)
			}
		}
	}
	return facets
}

// constraintsOf returns the facets in force for t that can each reject a
// string, with a step's patterns, and the enumeration, as one.
func constraintsOf(t *simpleType) (constraints [][]component.Facet) {
	var last component.Facet
	for f := range t.EffectiveFacets() {
		switch kind := f.Kind(); {
		case kind == builtin.WhiteSpaceFacet:
		case kind <= builtin.MaxLength && isQName(t): // which satisfies any length
		case kind == last.Kind() && f.Owner() == last.Owner() && kind != builtin.Assertion:
			constraints[len(constraints)-1] = append(constraints[len(constraints)-1], f)
		default:
			constraints = append(constraints, []component.Facet{f})
		}
		last = f
	}
	return constraints
}

func has(t *simpleType, kinds ...builtin.FacetKind) bool {
	for _, kind := range kinds {
		if _, ok := t.Facet(kind); ok {
			return true
		}
	}
	return false
}
