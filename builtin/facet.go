package builtin

import (
	"fmt"
	"iter"
	"slices"

	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A FacetKind is one of the constraining facets (§4.3).
type FacetKind uint8

// The facets. The last two are new in XSD 1.1.
const (
	Length FacetKind = iota + 1
	MinLength
	MaxLength
	Pattern
	Enumeration
	WhiteSpaceFacet
	MinInclusive
	MinExclusive
	MaxInclusive
	MaxExclusive
	TotalDigits
	FractionDigits
	Assertion
	ExplicitTimezone
)

var facetNames = [...]string{
	Length:           "length",
	MinLength:        "minLength",
	MaxLength:        "maxLength",
	Pattern:          "pattern",
	Enumeration:      "enumeration",
	WhiteSpaceFacet:  "whiteSpace",
	MinInclusive:     "minInclusive",
	MinExclusive:     "minExclusive",
	MaxInclusive:     "maxInclusive",
	MaxExclusive:     "maxExclusive",
	TotalDigits:      "totalDigits",
	FractionDigits:   "fractionDigits",
	Assertion:        "assertion",
	ExplicitTimezone: "explicitTimezone",
}

// LookupFacet returns the facet whose element has the given local name in a version.
func LookupFacet(version Version, name string) (FacetKind, bool) {
	i := slices.Index(facetNames[:], name)
	if i < 0 || !FacetKind(i).existsIn(version) {
		return 0, false
	}
	return FacetKind(i), true
}

// FacetKinds yields the facets of a version.
func FacetKinds(version Version) iter.Seq[FacetKind] {
	return func(yield func(FacetKind) bool) {
		for k := Length; k.existsIn(version); k++ {
			if !yield(k) {
				return
			}
		}
	}
}

func (k FacetKind) existsIn(version Version) bool {
	last := FractionDigits
	if version >= XSD11 {
		last = ExplicitTimezone
	}
	return Length <= k && k <= last
}

// String returns the local name of the facet's element, such as "maxLength".
func (k FacetKind) String() string {
	if !k.existsIn(XSD11) {
		return fmt.Sprintf("FacetKind(%d)", uint8(k))
	}
	return facetNames[k]
}

// Repeatable reports whether one derivation step may give the facet many
// times. Such a facet cannot be fixed.
func (k FacetKind) Repeatable() bool { return k == Pattern || k == Enumeration || k == Assertion }

// The table of applicable facets (§4.1.5), as sets of bits.
const (
	commonFacets = 1<<Pattern | 1<<WhiteSpaceFacet | 1<<Assertion
	lengthFacets = commonFacets | 1<<Enumeration | 1<<Length | 1<<MinLength | 1<<MaxLength
	boundFacets  = 1<<MinInclusive | 1<<MinExclusive | 1<<MaxInclusive | 1<<MaxExclusive
	orderFacets  = commonFacets | 1<<Enumeration | boundFacets
	digitFacets  = orderFacets | 1<<TotalDigits | 1<<FractionDigits
)

var applicable = [...]uint16{
	stringSpace:   lengthFacets,
	booleanSpace:  commonFacets,
	decimalSpace:  digitFacets,
	integerSpace:  digitFacets,
	floatSpace:    orderFacets,
	doubleSpace:   orderFacets,
	durationSpace: orderFacets,
	momentSpace:   orderFacets | 1<<ExplicitTimezone,
	hexSpace:      lengthFacets,
	base64Space:   lengthFacets,
	uriSpace:      lengthFacets,
	qnameSpace:    lengthFacets,
	notationSpace: lengthFacets,
	listSpace:     lengthFacets,
}

// Allows reports whether a restriction of t may use the facet.
func (t *Type) Allows(k FacetKind) bool {
	return k.existsIn(t.version) && applicable[t.space]&(1<<k) != 0
}

// Range returns the least and greatest values of an integer type. Either is
// the zero Value where there is no such bound.
func (t *Type) Range() (least, greatest Value) {
	if t.min != nil {
		least = Value{typ: t, literal: t.min.String()}
	}
	if t.max != nil {
		greatest = Value{typ: t, literal: t.max.String()}
	}
	return least, greatest
}

// WhiteSpace is a way of normalising a string (§4.3.6). Each does all that the
// one before does.
type WhiteSpace uint8

// The values of the whiteSpace facet.
const (
	Preserve WhiteSpace = iota // leave the string alone
	Replace                    // turn tabs and line ends into spaces
	Collapse                   // also trim it, and shrink runs of spaces to one
)

// String returns "preserve", "replace" or "collapse".
func (w WhiteSpace) String() string {
	return [...]string{"preserve", "replace", "collapse"}[min(w, Collapse)]
}

// Normalize returns s with its white space normalised.
func (w WhiteSpace) Normalize(s string) string {
	switch w {
	case Preserve:
		return s
	case Replace:
		return xmlchar.Replace(s)
	}
	return xmlchar.Collapse(s)
}
