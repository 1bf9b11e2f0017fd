package component

import (
	"iter"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A Facet is one constraining facet of a type. Each pattern, enumeration value
// and assertion is its own Facet. The zero Facet is none, and has Kind 0.
type Facet struct{ ref graph.FacetRef }

// Kind returns which facet f is.
func (f Facet) Kind() builtin.FacetKind { return f.ref.Facet().Kind }

// Owner returns the type that declares f.
func (f Facet) Owner() *SimpleType { return wrap(f.ref.Owner) }

// Literal returns the value attribute, or an assertion's test. Except for a
// pattern, an assertion or an enumeration value, its white space is collapsed.
func (f Facet) Literal() string { return f.ref.Facet().Literal }

// Value returns the typed value: of the base type for a bound or an
// enumeration, an integer for a length or a digit count, and otherwise none.
func (f Facet) Value() Value { return seal(f.ref.Facet().Value) }

// Fixed reports whether restrictions must keep f's value.
func (f Facet) Fixed() bool { return f.ref.Facet().Fixed }

// Pos returns the position of f's value.
func (f Facet) Pos() diag.Pos { return f.ref.Facet().Pos }

// Namespaces returns the prefixes that Literal may use, or nil. For an
// assertion, the prefix "" gives its xpathDefaultNamespace.
func (f Facet) Namespaces() builtin.Namespaces { return f.ref.Facet().Namespaces }

// Annotations returns the annotations of f.
func (f Facet) Annotations() []Annotation { return copyAnnotations(f.ref.Facet().Annotations) }

// Count returns the number in a length or digits facet, or math.MaxInt if it is larger.
func (f Facet) Count() int { return f.ref.Facet().Count }

// WhiteSpace returns how t normalises a string. A union leaves that to its
// members, and returns Preserve.
func (t *SimpleType) WhiteSpace() builtin.WhiteSpace { return t.node().WhiteSpace }

// Allows reports whether a restriction of t may use a facet (§4.1.5).
func (t *SimpleType) Allows(kind builtin.FacetKind) bool { return allows(t.node(), kind) }

func allows(t *graph.SimpleType, facet builtin.FacetKind) bool {
	switch t.Variety {
	case graph.List: // all lists take the same facets
		return graph.Builtin(t.Version(), kind.NMTokens).Builtin.Allows(facet)
	case graph.Union: // pattern, enumeration and, if the version has it, assertion
		return facet.Repeatable() && graph.Builtin(t.Version(), kind.String).Builtin.Allows(facet)
	}
	return t.Builtin.Allows(facet)
}

// Facets yields the facets that t itself declares, in order, except that
// the enumeration comes last.
func (t *SimpleType) Facets() iter.Seq[Facet] {
	return func(yield func(Facet) bool) {
		for i := range t.node().Own.Len() {
			if !yield(Facet{graph.FacetRef{Owner: t.node(), Index: i}}) {
				return
			}
		}
	}
}

// Facet returns the facet of a kind that is in force for t. For a repeatable
// kind, that is the first in the latest step that has any.
func (t *SimpleType) Facet(kind builtin.FacetKind) (f Facet, ok bool) {
	if latest := &t.node().Latest; int(kind) < len(latest) {
		f.ref = latest[kind]
	}
	return f, f.ref.Exists()
}

// EffectiveFacets yields the facets in force for t, by kind: the latest of
// each, the values of the latest enumeration, and the patterns and assertions
// of every step, latest step first. A value must match one pattern of each Owner.
func (t *SimpleType) EffectiveFacets() iter.Seq[Facet] {
	return func(yield func(Facet) bool) {
		for facet := range builtin.FacetKinds(t.Version()) {
			addsUp := facet == builtin.Pattern || facet == builtin.Assertion
			for step := t.node().Latest[facet]; step.Exists(); step = step.Owner.Base.Latest[facet] {
				for ref := range step.Siblings {
					if !yield(Facet{ref}) {
						return
					}
				}
				if !addsUp {
					break
				}
			}
		}
	}
}
