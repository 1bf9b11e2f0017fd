package compile

import (
	"cmp"
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
)

// A shape is what matters about all that a type is made from, at any depth.
type shape struct {
	list *component.SimpleType // the type itself or its first member that is a list

	unions int // how deep restricted unions are nested, which validation recurses into
	steps  int // the derivation steps with new patterns or assertions, which a value must each pass
}

// shapeOf recurses only one level for the types that b builds, since it is
// asked about each in turn.
func (b *builder) shapeOf(t *component.SimpleType) shape {
	_, hasPatterns := t.Facet(builtin.Pattern)
	_, hasAssertions := t.Facet(builtin.Assertion)
	if t.Variety() <= component.Atomic && (t.IsBuiltin() || !hasPatterns && !hasAssertions) {
		return shape{}
	}
	s, known := b.shapes[t]
	switch {
	case known:
		return s
	case t.IsRestriction():
		if s = b.shapeOf(t.Base()); addsStep(t) {
			s.steps++
		}
		if t.Variety() == component.Union && !t.Base().IsRestriction() && b.rules.nestedUnions {
			s.unions++
		}
	case t.Variety() == component.List:
		s = b.shapeOf(t.Item())
		s.list = t
	default:
		for _, member := range t.Members() {
			m := b.shapeOf(member)
			s = shape{cmp.Or(s.list, m.list), max(s.unions, m.unions), max(s.steps, m.steps)}
		}
	}
	b.shapes[t] = s
	return s
}

func addsStep(t *component.SimpleType) bool {
	repeated, inherited := t.Base().Facet(builtin.Pattern)
	for f := range t.Facets() {
		if f.Kind() == builtin.Assertion || f.Kind() == builtin.Pattern && (!inherited || f.Literal() != repeated.Literal()) {
			return true
		}
	}
	return false
}

// affords reports whether one more of the schema's own values can be validated
// against t. A value at each step of a long chain of patterns takes quadratic time.
func (b *builder) affords(t *component.SimpleType, pos diag.Pos) bool {
	const ordinarySteps = 64
	if b.work > b.limits.Steps {
		return false
	}
	if b.work += max(b.shapeOf(t).steps-ordinarySteps, 0); b.work > b.limits.Steps {
		b.found.Add(pos, diag.LimitExceeded, fmt.Sprintf("checking values against such long chains of patterns takes more than the steps limit of %d", b.limits.Steps))
	}
	return b.work <= b.limits.Steps
}
