package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A breach is how one facet's value must not stand to another's.
type breach uint8

const (
	above breach = iota
	notBelow
	below
	notAbove
	unequal
)

func (b breach) String() string {
	return [...]string{"is above", "is not below", "is below", "is not above", "differs from"}[b]
}

func (b breach) by(v, w builtin.Value) bool {
	switch v.Compare(w) {
	case builtin.Less:
		return b == below || b == notAbove || b == unequal
	case builtin.Equal:
		return b == notBelow || b == notAbove
	case builtin.Greater:
		return b == above || b == notBelow || b == unequal
	}
	return false
}

// Short names, for the tables to read like the specification's.
const (
	length, minLength, maxLength = builtin.Length, builtin.MinLength, builtin.MaxLength
	minInclusive, minExclusive   = builtin.MinInclusive, builtin.MinExclusive
	maxInclusive, maxExclusive   = builtin.MaxInclusive, builtin.MaxExclusive
	totalDigits, fractionDigits  = builtin.TotalDigits, builtin.FractionDigits
)

// restrictionRules is the "valid restriction" constraints of §4.3: a facet must
// not stand so to a facet of the base type.
var restrictionRules = []struct {
	facet  builtin.FacetKind
	breach breach
	base   builtin.FacetKind
}{
	{length, unequal, length},
	{minLength, below, minLength},
	{maxLength, above, maxLength},

	{maxInclusive, notBelow, maxExclusive},
	{maxInclusive, above, maxInclusive},
	{maxInclusive, notAbove, minExclusive},
	{maxInclusive, below, minInclusive},

	{maxExclusive, above, maxExclusive},
	{maxExclusive, above, maxInclusive},
	{maxExclusive, notAbove, minExclusive},
	{maxExclusive, notAbove, minInclusive},

	{minExclusive, below, minExclusive},
	{minExclusive, below, minInclusive},
	{minExclusive, notBelow, maxExclusive},
	{minExclusive, notBelow, maxInclusive}, // XSD 1.0 forbids the equal case by another rule

	{minInclusive, notAbove, minExclusive},
	{minInclusive, below, minInclusive},
	{minInclusive, notBelow, maxExclusive},
	{minInclusive, above, maxInclusive},

	{totalDigits, above, totalDigits},
	{fractionDigits, above, fractionDigits},
}

var restrictionCodes = [...]diag.Code{
	length: diag.LengthRestriction, minLength: diag.MinLengthRestriction, maxLength: diag.MaxLengthRestriction,
	minInclusive: diag.MinInclusiveRestriction, minExclusive: diag.MinExclusiveRestriction,
	maxInclusive: diag.MaxInclusiveRestriction, maxExclusive: diag.MaxExclusiveRestriction,
	totalDigits: diag.TotalDigitsRestriction, fractionDigits: diag.FractionDigitsRestriction,
	builtin.WhiteSpaceFacet: diag.WhiteSpaceRestriction, builtin.ExplicitTimezone: diag.TimezoneRestriction,
}

// consistencyRules is the constraints between two facets of one type.
var consistencyRules = []struct {
	facet  builtin.FacetKind
	breach breach
	other  builtin.FacetKind
	code   diag.Code
}{
	{minLength, above, length, diag.LengthAndRange},
	{maxLength, below, length, diag.LengthAndRange},
	{minLength, above, maxLength, diag.MinLengthMaxLength},
	{minInclusive, above, maxInclusive, diag.MinInclusiveMaxInclusive},
	{minInclusive, notBelow, maxExclusive, diag.MinInclusiveMaxExclusive},
	{minExclusive, notBelow, maxInclusive, diag.MinExclusiveMaxInclusive},
	{minExclusive, above, maxExclusive, diag.MinExclusiveMaxExclusive},
	{fractionDigits, above, totalDigits, diag.FractionTotalDigits},
}

// exclusionRules is the pairs of facets that one step cannot have.
var exclusionRules = []struct {
	facet, other builtin.FacetKind
	code         diag.Code
}{
	{maxExclusive, maxInclusive, diag.BothMaximums},
	{minExclusive, minInclusive, diag.BothMinimums},
}

func (r *restriction) inherited(kind builtin.FacetKind) (component.Facet, bool) {
	if r.base == nil {
		return component.Facet{}, false
	}
	return r.base.Facet(kind)
}

// checkFixed checks d, whose value is unchanged if same says so of a base facet.
func (r *restriction) checkFixed(d *facetDraft, same func(component.Facet) bool) bool {
	f, ok := r.inherited(d.Kind)
	if !ok || !f.Fixed() {
		return true
	}
	if same(f) {
		d.Fixed = true // repeating a fixed value does not free it
		return true
	}
	r.found.Add(d.Pos, diag.FixedFacet, fmt.Sprintf("%s cannot be %s: %s fixes it at %s", d.Kind, phrase.Plain(d.Literal), baseType(f.Owner()), phrase.Plain(f.Literal()))).
		AddNote(f.Pos(), f.Owner().String()+" fixes it here")
	return false
}

// checkAgainstBase checks a length, bound or digit count whose value is v.
func (r *restriction) checkAgainstBase(d *facetDraft, v builtin.Value) bool {
	if !r.checkFixed(d, func(f component.Facet) bool { return v.Equal(f.Value().Atom()) }) {
		return false
	}
	for _, rule := range restrictionRules {
		if rule.facet != d.Kind {
			continue
		}
		f, ok := r.inherited(rule.base)
		if !ok || !rule.breach.by(v, f.Value().Atom()) {
			continue
		}
		limit := "limit"
		if rule.base != d.Kind || d.Kind == length {
			limit = rule.base.String()
		}
		r.found.Add(d.Pos, restrictionCodes[d.Kind], fmt.Sprintf("%s %s %s %s, the %s of %s",
			d.Kind, phrase.Plain(d.Literal), rule.breach, phrase.Plain(f.Literal()), limit, baseType(f.Owner()))).
			AddNote(f.Pos(), fmt.Sprintf("%s sets its %s here", f.Owner(), limit))
		return false
	}
	return true
}

// checkKeyword checks whiteSpace (§4.3.6.4) or explicitTimezone (XSD 1.1, §4.3.14.4).
func (r *restriction) checkKeyword(d *facetDraft) bool {
	f, ok := r.inherited(d.Kind)
	if !ok {
		return true
	}
	switch was := f.Literal(); {
	case was == d.Literal, was == "preserve", was == "optional", was == "replace" && d.Literal == "collapse":
		return r.checkFixed(d, func(component.Facet) bool { return was == d.Literal })
	}
	r.found.Add(d.Pos, restrictionCodes[d.Kind], fmt.Sprintf("%s cannot be %s, since it is %s in %s", d.Kind, d.Literal, f.Literal(), baseType(f.Owner()))).
		AddNote(f.Pos(), fmt.Sprintf("%s sets its %s here", f.Owner(), d.Kind))
	return false
}

// An inForce is a facet that the new type has, its own or inherited.
type inForce struct {
	kind  builtin.FacetKind
	value builtin.Value
	pos   diag.Pos
	owner *component.SimpleType // nil for its own
}

func (r *restriction) inForce(kind builtin.FacetKind) (inForce, bool) {
	if d := r.own[kind]; d != nil {
		return inForce{kind, d.Value.Atom(), d.Pos, nil}, true
	}
	f, ok := r.base.Facet(kind)
	return inForce{kind, f.Value().Atom(), f.Pos(), f.Owner()}, ok && r.written[kind] == nil
}

func (f inForce) String() string {
	text := f.kind.String() + " " + phrase.Plain(f.value.Literal())
	if f.owner != nil {
		text += " of " + baseType(f.owner)
	}
	return text
}

// conflict reports two facets at the first, unless only the second is the step's own.
func (r *restriction) conflict(f, g inForce, code diag.Code, message string) *diag.Diagnostic {
	if f.owner != nil {
		f, g = g, f
	}
	return r.fail(r.node, f.pos, code, message).AddNote(g.pos, g.kind.String()+" is set here")
}

func (r *restriction) checkConsistency() {
	pair := func(a, b builtin.FacetKind) (f, g inForce, ok bool) {
		if r.own[a] == nil && r.own[b] == nil {
			return f, g, false
		}
		f, hasF := r.inForce(a)
		g, hasG := r.inForce(b)
		return f, g, hasF && hasG
	}
	for _, rule := range exclusionRules {
		if f, g, ok := pair(rule.facet, rule.other); ok && f.owner == nil && g.owner == nil {
			r.conflict(f, g, rule.code, fmt.Sprintf("one restriction cannot have both %s and %s", g.kind, f.kind)).Help = "keep one of the two"
			r.own[rule.facet] = nil
		}
	}
	for _, rule := range consistencyRules {
		if f, g, ok := pair(rule.facet, rule.other); ok && rule.breach.by(f.value, g.value) {
			r.conflict(f, g, rule.code, fmt.Sprintf("%s %s %s", f, rule.breach, g))
			r.own[rule.facet] = nil
		}
	}
	// Beside length, a range is allowed only as an earlier step left it (§4.3.1.4).
	for _, kind := range [...]builtin.FacetKind{minLength, maxLength} {
		earlier, _ := r.base.Facet(kind)
		if f, g, ok := pair(kind, length); ok && f.owner == nil && !f.value.Equal(earlier.Value().Atom()) {
			r.conflict(f, g, diag.LengthAndRange, fmt.Sprintf("%s cannot be added to a type that has %s", kind, g)).Help = "length already decides; remove " + kind.String()
		}
	}
}

// baseType names an ancestor in a message.
func baseType(t *component.SimpleType) string {
	if t.Name().Local == "" {
		return "the anonymous base type"
	}
	return "base type " + t.String()
}
