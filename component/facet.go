package component

import (
	"iter"
	"math"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/regex"
)

type facetDraft = draft.Facet[Value]

// A Facet is one constraining facet of a type. Each pattern, enumeration value
// and assertion is its own Facet. The zero Facet is none, and has Kind 0.
type Facet struct {
	owner *SimpleType
	index int // in the owner's facets, and past them in its enumeration
}

var noFacet facetDraft

func (f Facet) def() *facetDraft {
	if f.owner == nil {
		return &noFacet
	}
	if own := f.owner.def.Facets; f.index >= len(own) {
		return &f.owner.enumeration.values()[f.index-len(own)]
	}
	return &f.owner.def.Facets[f.index]
}

// Kind returns which facet f is.
func (f Facet) Kind() builtin.FacetKind { return f.def().Kind }

// Owner returns the type that declares f.
func (f Facet) Owner() *SimpleType { return f.owner }

// Literal returns the value attribute, or an assertion's test. Except for a
// pattern, an assertion or an enumeration value, its white space is collapsed.
func (f Facet) Literal() string { return f.def().Literal }

// Value returns the typed value: of the base type for a bound or an
// enumeration, an integer for a length or a digit count, and otherwise none.
func (f Facet) Value() Value { return f.def().Value }

// Fixed reports whether restrictions must keep f's value.
func (f Facet) Fixed() bool { return f.def().Fixed }

// Pos returns the position of f's value.
func (f Facet) Pos() diag.Pos { return f.def().Pos }

// Namespaces returns the prefixes that Literal may use, or nil. For an
// assertion, the prefix "" gives its xpathDefaultNamespace.
func (f Facet) Namespaces() builtin.Namespaces { return f.def().Namespaces }

// Annotations returns the annotations of f.
func (f Facet) Annotations() []Annotation { return annotations(f.def().Annotations) }

// Count returns the number in a length or digits facet, or math.MaxInt if it is larger.
func (f Facet) Count() int {
	d, _ := decimal.Parse(f.Literal())
	if n, ok := d.Small(18); ok && n < math.MaxInt {
		return int(n)
	}
	return math.MaxInt
}

// effective is the facets in force for a type, folded over its derivation.
type effective struct {
	latest      [builtin.ExplicitTimezone + 1]Facet // for a repeatable kind, the first of the latest step
	whiteSpace  builtin.WhiteSpace
	enumeration *enumeration
	patterns    *step[*regex.Regexp]
	assertions  *step[draft.Assertion]
}

// A step is the patterns or the assertions of one derivation step, linked to
// those of the steps before.
type step[T any] struct {
	first Facet
	tests []T
	outer *step[T]
}

// overlay puts t's own facets over those that it inherits.
func (t *SimpleType) overlay() {
	for i := range t.def.Facets {
		if kind := t.def.Facets[i].Kind; t.latest[kind].owner != t {
			t.latest[kind] = Facet{t, i}
		}
	}
	if f := t.latest[builtin.WhiteSpaceFacet]; f.owner == t {
		for t.whiteSpace < builtin.Collapse && t.whiteSpace.String() != f.Literal() {
			t.whiteSpace++
		}
	}
	if t.def.EnumerationSize > 0 {
		t.latest[builtin.Enumeration], t.enumeration = Facet{t, len(t.def.Facets)}, newEnumeration(t.def.Enumeration)
	}
	if own := t.def.Patterns; len(own) > 0 {
		outer := t.patterns
		if outer != nil && slices.Equal(outer.tests, own) {
			outer = outer.outer // a step that repeats its base's patterns need not test them twice
		}
		t.patterns = &step[*regex.Regexp]{t.latest[builtin.Pattern], own, outer}
	}
	if own := t.def.Assertions; len(own) > 0 {
		t.assertions = &step[draft.Assertion]{t.latest[builtin.Assertion], own, t.assertions}
	}
}

// constrained reports whether a union has facets.
func (t *SimpleType) constrained() bool {
	return t.enumeration != nil || t.patterns != nil || t.assertions != nil
}

// WhiteSpace returns how t normalises a string. A union leaves that to its
// members, and returns Preserve.
func (t *SimpleType) WhiteSpace() builtin.WhiteSpace { return t.whiteSpace }

// Allows reports whether a restriction of t may use a facet (§4.1.5).
func (t *SimpleType) Allows(kind builtin.FacetKind) bool {
	switch t.variety {
	case List:
		return builtin.Lookup(t.Version(), "NMTOKENS").Allows(kind)
	case Union:
		return kind.Repeatable() && builtin.Lookup(t.Version(), "string").Allows(kind)
	}
	return t.builtin.Allows(kind)
}

// Facets yields the facets that t itself declares, in order, except that
// the enumeration comes last.
func (t *SimpleType) Facets() iter.Seq[Facet] {
	return func(yield func(Facet) bool) {
		for i := range len(t.def.Facets) + t.def.EnumerationSize {
			if !yield(Facet{t, i}) {
				return
			}
		}
	}
}

// Facet returns the facet of a kind that is in force for t. For a repeatable
// kind, that is the first in the latest step that has any.
func (t *SimpleType) Facet(kind builtin.FacetKind) (f Facet, ok bool) {
	if int(kind) < len(t.latest) {
		f = t.latest[kind]
	}
	return f, f.owner != nil
}

// EffectiveFacets yields the facets in force for t, by kind: the latest of
// each, the values of the latest enumeration, and the patterns and assertions
// of every step, latest step first. A value must match one pattern of each Owner.
func (t *SimpleType) EffectiveFacets() iter.Seq[Facet] {
	return func(yield func(Facet) bool) {
		for _, first := range t.latest {
			for kind := first.Kind(); first.owner != nil; first, _ = first.owner.base.Facet(kind) {
				for f := range first.siblings {
					if !yield(f) {
						return
					}
				}
				if kind != builtin.Pattern && kind != builtin.Assertion {
					break
				}
			}
		}
	}
}

// siblings yields f and the later facets of its kind in its step.
func (f Facet) siblings(yield func(Facet) bool) {
	end := len(f.owner.def.Facets)
	if f.index >= end {
		end += f.owner.def.EnumerationSize
	}
	for g, kind := f, f.Kind(); g.index < end; g.index++ {
		if g.Kind() == kind && !yield(g) {
			return
		}
	}
}
