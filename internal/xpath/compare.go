package xpath

import (
	"cmp"
	"math"
	"strings"
)

// A relation is how two items compare (XPath 2.0, appendix B.2). The zero
// relation is that of two items that cannot be compared.
type relation struct {
	order     int
	equatable bool // whether eq and ne apply
	ordered   bool // whether lt and the rest apply
	hasNaN    bool // then only ne holds
}

func ordered(order int) relation { return relation{order: order, equatable: true, ordered: true} }

func (e *env) relate(a, b item) relation {
	aClass, bClass := classOf(a), classOf(b)
	switch {
	case aClass.isText() && bClass.isText():
		return ordered(strings.Compare(a.Literal(), b.Literal()))
	case aClass.isExact() && bClass.isExact():
		return ordered(decimalOf(a).Compare(decimalOf(b)))
	case aClass.isNumeric() && bClass.isNumeric():
		promoted := max(aClass, bClass)
		f, g := floatOf(promoted, a), floatOf(promoted, b)
		r := ordered(cmp.Compare(f, g))
		r.hasNaN = math.IsNaN(f) || math.IsNaN(g)
		return r
	case a.Type().Primitive() != b.Type().Primitive():
		return relation{}
	case aClass == booleanClass:
		return ordered(strings.Compare(a.Canonical(), b.Canonical())) // "false" sorts before "true"
	case aClass == bClass && aClass.isOrderedDuration():
		return ordered(int(a.Compare(b.Value)))
	case aClass == momentClass:
		m, n := e.zoned(a), e.zoned(b)
		order, _ := m.Compare(&n) // with time zones, they always have one
		return relation{order: order, equatable: true, ordered: isDateOrTime(a)}
	case a.Equal(b.Value):
		return relation{equatable: true}
	}
	return relation{order: 1, equatable: true}
}

// valueCompare compares two items (§3.5.1).
func (e *env) valueCompare(op operator, a, b item) bool {
	r := e.relate(a, b)
	needsOrder := op != opEqual && op != opNotEqual
	if !r.equatable || needsOrder && !r.ordered {
		fail(string(op) + " cannot compare " + a.Type().String() + " with " + b.Type().String())
	}
	switch {
	case r.hasNaN:
		return op == opNotEqual
	case r.order < 0:
		return op == opLess || op == opLessOrEqual || op == opNotEqual
	case r.order > 0:
		return op == opGreater || op == opGreaterOrEqual || op == opNotEqual
	}
	return op == opEqual || op == opLessOrEqual || op == opGreaterOrEqual
}

// generalCompare reports whether some pair of items compares so (§3.5.2).
func (e *env) generalCompare(op operator, left, right sequence) bool {
	for _, a := range left {
		for _, b := range right {
			e.spendOnPair(a, b)
			if e.valueCompare(op, untypedLike(a, b), untypedLike(b, a)) {
				return true
			}
		}
	}
	return false
}

// untypedLike casts v, if it is untyped, to suit the item that it is compared with.
func untypedLike(v, other item) item {
	switch {
	case classOf(v) != untypedClass || classOf(other).isText():
		return v
	case classOf(other).isNumeric():
		return numeric(v)
	}
	return cast(v, kindOf(other))
}

// isSame is the equality of distinct-values and deep-equal: items that cannot
// be compared differ, and NaN is NaN.
func (r relation) isSame() bool { return r.equatable && r.order == 0 }
