package graph

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// Ordered says how far a type's values are ordered (§4.2.2).
type Ordered uint8

// The values of the ordered facet.
const (
	Unordered Ordered = iota
	PartialOrder
	TotalOrder
)

// Fundamental holds the fundamental facets (§4.2).
type Fundamental struct {
	Ordered                  Ordered
	Bounded, Finite, Numeric bool
}

// primitiveFundamental is the table of appendix C.1.
func primitiveFundamental(primitive kind.Kind) Fundamental {
	switch {
	case primitive == kind.Boolean:
		return Fundamental{Finite: true}
	case primitive == kind.Decimal:
		return Fundamental{Ordered: TotalOrder, Numeric: true}
	case primitive.IsFloat():
		return Fundamental{Ordered: PartialOrder, Bounded: true, Finite: true, Numeric: true}
	case primitive == kind.Duration, primitive.IsMoment():
		return Fundamental{Ordered: PartialOrder}
	}
	return Fundamental{}
}

// deriveFundamental follows the rules of §4.2.2.1 to §4.2.5.1.
func (t *SimpleType) deriveFundamental() Fundamental {
	switch {
	case t.Variety == List:
		return t.listFundamental()
	case t.Variety == Union && t.IsRestriction:
		return t.Base.Fundamental
	case t.Variety == Union:
		return t.Members.fundamental()
	case t.Base.IsSpecial():
		return primitiveFundamental(t.Kind)
	}
	return t.atomicFundamental()
}

func (t *SimpleType) atomicFundamental() Fundamental {
	f := t.Base.Fundamental
	f.Bounded = t.Has(builtin.MinInclusive, builtin.MinExclusive) && t.Has(builtin.MaxInclusive, builtin.MaxExclusive)
	discrete := t.Has(builtin.FractionDigits)
	switch t.Kind {
	case kind.Date, kind.GYearMonth, kind.GYear, kind.GMonthDay, kind.GDay, kind.GMonth:
		discrete = true
	}
	if t.Has(builtin.Length, builtin.MaxLength, builtin.TotalDigits) || f.Bounded && discrete {
		f.Finite = true
	}
	return f
}

func (t *SimpleType) listFundamental() Fundamental {
	limited := t.Has(builtin.Length) || t.Has(builtin.MinLength) && t.Has(builtin.MaxLength)
	if t.Version() >= builtin.XSD11 {
		return Fundamental{Finite: limited && t.Item.Fundamental.Finite}
	}
	return Fundamental{Bounded: limited, Finite: limited}
}

func (m *Members) fundamental() Fundamental {
	f := Fundamental{Bounded: m.primitive != nil, Finite: true, Numeric: true}
	for _, member := range m.Declared {
		f.Ordered = max(f.Ordered, member.Fundamental.Ordered)
		f.Bounded = f.Bounded && member.Fundamental.Bounded
		f.Finite = f.Finite && member.Fundamental.Finite
		f.Numeric = f.Numeric && member.Fundamental.Numeric
	}
	if m.primitive == nil {
		f.Ordered = min(f.Ordered, PartialOrder)
	}
	return f
}
