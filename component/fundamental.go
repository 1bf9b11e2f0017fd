package component

import "github.com/xsdc/xsdc/internal/graph"

// Ordered says how far a type's values are ordered (§4.2.2).
type Ordered uint8

// The values of the ordered facet.
const (
	Unordered    = Ordered(graph.Unordered)
	PartialOrder = Ordered(graph.PartialOrder)
	TotalOrder   = Ordered(graph.TotalOrder)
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
func (t *SimpleType) Fundamental() Fundamental {
	f := t.node().Fundamental
	return Fundamental{Ordered: Ordered(f.Ordered), Bounded: f.Bounded, Finite: f.Finite, Numeric: f.Numeric}
}
