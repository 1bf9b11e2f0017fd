package xpath

import (
	"math"
	"math/big"

	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// An operator is as it is written. A general comparison has the operator of its value comparison.
type operator string

const (
	opAdd           operator = "+"
	opSubtract      operator = "-"
	opMultiply      operator = "*"
	opDivide        operator = "div"
	opIntegerDivide operator = "idiv"
	opModulo        operator = "mod"

	opEqual          operator = "eq"
	opNotEqual       operator = "ne"
	opLess           operator = "lt"
	opLessOrEqual    operator = "le"
	opGreater        operator = "gt"
	opGreaterOrEqual operator = "ge"

	opIs        operator = "is"
	opPrecedes  operator = "<<"
	opFollows   operator = ">>"
	opUnion     operator = "union"
	opBar       operator = "|"
	opIntersect operator = "intersect"
	opExcept    operator = "except"
)

// arithmetic follows the operator table of XPath 2.0, appendix B.2.
func (e *env) arithmetic(op operator, a, b item) item {
	a, b = untypedAs(kind.Double, a), untypedAs(kind.Double, b)
	aClass, bClass := classOf(a), classOf(b)
	if !aClass.isNumeric() || !bClass.isNumeric() {
		return e.timeArithmetic(op, a, b)
	}
	promoted := max(aClass, bClass)
	if promoted.isFloat() {
		return floatArithmetic(op, promoted, floatOf(promoted, a), floatOf(promoted, b))
	}
	result := e.decimalArithmetic(op, decimalOf(a), decimalOf(b))
	switch op {
	case opDivide:
		return number(decimalClass, result)
	case opIntegerDivide:
		return number(integerClass, result)
	}
	return number(promoted, result)
}

func floatArithmetic(op operator, c class, f, g float64) item {
	switch op {
	case opAdd:
		return floatItem(c, f+g)
	case opSubtract:
		return floatItem(c, f-g)
	case opMultiply:
		return floatItem(c, f*g)
	case opModulo:
		return floatItem(c, math.Mod(f, g))
	case opDivide:
		return floatItem(c, f/g)
	}
	quotient := floatItem(c, f/g)
	return number(integerClass, decimalOf(quotient).Trunc())
}

// quotientDigits is how many fraction digits a quotient has, beyond the digits
// of its operands. XPath leaves that to the implementation.
const quotientDigits = 18

// decimalArithmetic is exact, but for a quotient. Sums are done on the digits,
// in linear time, and the rest by math/big.
func (e *env) decimalArithmetic(op operator, a, b decimal.Decimal) decimal.Decimal {
	switch op {
	case opAdd:
		return a.Add(b)
	case opSubtract:
		return a.Sub(b)
	}
	words := (a.TotalDigits()+b.TotalDigits())/16 + 4 // math/big is quadratic in these
	e.spend(words * words)
	x, y := a.Rat(), b.Rat()
	if op == opMultiply {
		return decimal.FromRat(x.Mul(x, y), len(a.Fraction)+len(b.Fraction))
	}
	if b.IsZero() {
		fail("it divides by zero")
	}
	quotient := new(big.Rat).Quo(x, y)
	if op == opDivide {
		return decimal.FromRat(quotient, quotientDigits+len(a.Fraction)+len(b.Whole))
	}
	whole := new(big.Rat).SetInt(new(big.Int).Quo(quotient.Num(), quotient.Denom()))
	if op == opIntegerDivide {
		return decimal.FromRat(whole, 0)
	}
	remainder := x.Sub(x, whole.Mul(whole, y))
	return decimal.FromRat(remainder, max(len(a.Fraction), len(b.Fraction)))
}

// integers is the operator "to".
func (e *env) integers(first, last item) sequence {
	from, to := integerOf(first), integerOf(last)
	count := max(clamp(to.Sub(from))+1, 0)
	e.spend(count) // on its own first, since the product may overflow
	e.spend(count * (2 + len(from.Whole)/8))
	items := make(sequence, count)
	for i := range items {
		items[i] = number(integerClass, from.AddInt(int64(i)))
	}
	return items
}
