package component

import "github.com/xsdc/xsdc/builtin"

// Ordered says how far a type's values are ordered (§4.2.2).
type Ordered uint8

// The values of the ordered facet.
const (
	Unordered Ordered = iota
	PartialOrder
	TotalOrder
)

// String returns "false", "partial" or "total".
func (o Ordered) String() string { return [...]string{"false", "partial", "total"}[min(o, TotalOrder)] }

// Fundamental holds the fundamental facets (§4.2). They follow the
// specification's rules, which look only at some facets: an enumeration of
// strings is not Finite by them.
type Fundamental struct {
	Ordered Ordered
	Bounded bool
	Finite  bool // the cardinality, which is otherwise countably infinite
	Numeric bool
}

// Fundamental returns the fundamental facets of t.
func (t *SimpleType) Fundamental() Fundamental { return t.fundamental }

// primitiveFundamental is the table of appendix C.1.
func primitiveFundamental(t *builtin.Type) Fundamental {
	switch name := t.Name(); {
	case name == "boolean":
		return Fundamental{Finite: true}
	case name == "decimal":
		return Fundamental{Ordered: TotalOrder, Numeric: true}
	case name == "float", name == "double":
		return Fundamental{Ordered: PartialOrder, Bounded: true, Finite: true, Numeric: true}
	case t.Allows(builtin.MinInclusive):
		return Fundamental{Ordered: PartialOrder}
	}
	return Fundamental{}
}

func (t *SimpleType) has(kinds ...builtin.FacetKind) bool {
	for _, kind := range kinds {
		if t.latest[kind].owner != nil {
			return true
		}
	}
	return false
}

func (t *SimpleType) deriveFundamental() Fundamental {
	switch t.variety {
	case List:
		limited := t.has(builtin.Length) || t.has(builtin.MinLength) && t.has(builtin.MaxLength)
		if t.Version() >= builtin.XSD11 {
			return Fundamental{Finite: limited && t.item.fundamental.Finite}
		}
		return Fundamental{Bounded: limited, Finite: limited}
	case Union:
		if t.IsRestriction() {
			return t.base.fundamental
		}
		return t.union.fundamental()
	}
	f := t.base.fundamental
	f.Bounded = t.has(builtin.MinInclusive, builtin.MinExclusive) && t.has(builtin.MaxInclusive, builtin.MaxExclusive)
	discrete := t.has(builtin.FractionDigits)
	switch t.builtin.Name() {
	case "date", "gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth":
		discrete = true
	}
	f.Finite = f.Finite || t.has(builtin.Length, builtin.MaxLength, builtin.TotalDigits) || f.Bounded && discrete
	return f
}

func (m *membership) fundamental() Fundamental {
	f := Fundamental{Bounded: m.primitive != nil, Finite: true, Numeric: true}
	for _, member := range m.declared {
		g := member.fundamental
		f = Fundamental{max(f.Ordered, g.Ordered), f.Bounded && g.Bounded, f.Finite && g.Finite, f.Numeric && g.Numeric}
	}
	if m.primitive == nil {
		f.Ordered = min(f.Ordered, PartialOrder)
	}
	return f
}
