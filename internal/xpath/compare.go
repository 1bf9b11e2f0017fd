package xpath

import (
	"cmp"
	"math"
	"strings"

	"github.com/xsdc/xsdc/internal/value/calendar"
)

// A relation is how two items compare (XPath 2.0, appendix B.2).
type relation struct {
	order     int
	equatable bool // whether eq and ne apply
	ordered   bool // whether lt and the rest apply
	nan       bool
}

func (e *env) relate(a, b item) relation {
	equality := func(equal bool) relation {
		if equal {
			return relation{equatable: true}
		}
		return relation{order: 1, equatable: true}
	}
	switch j, k := kindOf(a), kindOf(b); {
	case j <= stringKind && k <= stringKind:
		return relation{strings.Compare(a.Literal(), b.Literal()), true, true, false}
	case j.isNumeric() && k.isNumeric() && max(j, k) <= decimalKind:
		return relation{decimalOf(a).Compare(decimalOf(b)), true, true, false}
	case j.isNumeric() && k.isNumeric():
		f, g := floatOf(max(j, k), a), floatOf(max(j, k), b)
		return relation{cmp.Compare(f, g), true, true, math.IsNaN(f) || math.IsNaN(g)}
	case a.Type().Primitive() != b.Type().Primitive():
		return relation{}
	case j == booleanKind:
		return relation{strings.Compare(a.Canonical(), b.Canonical()), true, true, false}
	case j == k && (j == monthsKind || j == secondsKind):
		return relation{int(a.Compare(b)), true, true, false}
	case j == momentKind:
		m, n := e.zoned(a), e.zoned(b)
		order, _ := m.Compare(&n)
		return relation{order, true, m.Fields == calendar.Date || m.Fields&calendar.Time != 0, false}
	}
	return equality(a.Equal(b))
}

func (e *env) valueCompare(operator string, a, b item) bool {
	r := e.relate(a, b)
	if !r.equatable || !r.ordered && operator != "eq" && operator != "ne" {
		fail(operator + " cannot compare " + a.Type().String() + " with " + b.Type().String())
	}
	switch {
	case r.nan:
		return operator == "ne"
	case r.order < 0:
		return operator == "lt" || operator == "le" || operator == "ne"
	case r.order > 0:
		return operator == "gt" || operator == "ge" || operator == "ne"
	}
	return operator == "eq" || operator == "le" || operator == "ge"
}

// generalCompare reports whether some pair of items compares so (§3.5.2).
func (e *env) generalCompare(operator string, left, right sequence) bool {
	like := func(v, other item) item {
		switch {
		case kindOf(v) != untypedKind || kindOf(other) <= stringKind:
			return v
		case kindOf(other).isNumeric():
			return numeric(v)
		}
		return cast(v, other.Type(), nil)
	}
	for _, a := range left {
		for _, b := range right {
			if e.spendOn(a, b); e.valueCompare(operator, like(a, b), like(b, a)) {
				return true
			}
		}
	}
	return false
}

// same is the equality of distinct-values and deep-equal: items that cannot be
// compared differ, and NaN is NaN.
func (e *env) same(a, b item) bool {
	e.spendOn(a, b)
	r := e.relate(a, b)
	return r.equatable && r.order == 0
}

func (e *env) spendOn(a, b item) { e.spend(1 + (len(a.Literal())+len(b.Literal()))/32) }
