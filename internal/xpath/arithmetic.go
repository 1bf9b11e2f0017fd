package xpath

import (
	"math"
	"math/big"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// arithmetic follows the operator table of XPath 2.0, appendix B.2.
func (e *env) arithmetic(operator string, a, b item) item {
	if kindOf(a) == untypedKind {
		a = numeric(a)
	}
	if kindOf(b) == untypedKind {
		b = numeric(b)
	}
	j, k := kindOf(a), kindOf(b)
	switch {
	case !j.isNumeric() || !k.isNumeric():
		return e.timeArithmetic(operator, a, b)
	case max(j, k) >= floatKind:
		return floatArithmetic(operator, max(j, k), floatOf(max(j, k), a), floatOf(max(j, k), b))
	}
	result := e.decimalArithmetic(operator, decimalOf(a), decimalOf(b))
	if operator == "idiv" || operator != "div" && max(j, k) == integerKind {
		return number(integerKind, result)
	}
	return number(decimalKind, result)
}

func floatArithmetic(operator string, k class, f, g float64) item {
	switch operator {
	case "+":
		return floatItem(k, f+g)
	case "-":
		return floatItem(k, f-g)
	case "*":
		return floatItem(k, f*g)
	case "mod":
		return floatItem(k, math.Mod(f, g))
	case "div":
		return floatItem(k, f/g)
	}
	return number(integerKind, decimalOf(floatItem(k, f/g)).Trunc())
}

// quotientDigits is how many fraction digits a quotient has, beyond the digits
// of its operands. XPath leaves that to the implementation.
const quotientDigits = 18

func (e *env) decimalArithmetic(operator string, a, b decimal.Decimal) decimal.Decimal {
	switch operator {
	case "+":
		return a.Add(b)
	case "-":
		return a.Sub(b)
	}
	words := (a.TotalDigits()+b.TotalDigits())/16 + 4 // math/big is quadratic in these
	e.spend(words * words)
	x, y := a.Rat(), b.Rat()
	if operator == "*" {
		return decimal.FromRat(x.Mul(x, y), len(a.Fraction)+len(b.Fraction))
	}
	if b.IsZero() {
		fail("it divides by zero")
	}
	quotient := new(big.Rat).Quo(x, y)
	if operator == "div" {
		return decimal.FromRat(quotient, quotientDigits+len(a.Fraction)+len(b.Whole))
	}
	whole := new(big.Rat).SetInt(new(big.Int).Quo(quotient.Num(), quotient.Denom()))
	if operator == "idiv" {
		return decimal.FromRat(whole, 0)
	}
	return decimal.FromRat(x.Sub(x, whole.Mul(whole, y)), max(len(a.Fraction), len(b.Fraction)))
}

func integerOf(v item) decimal.Decimal {
	if kindOf(v) == untypedKind {
		v = makeItem("integer", v.Literal())
	}
	if kindOf(v) != integerKind {
		typeError(v, "an integer")
	}
	return decimalOf(v)
}

// smallInteger returns an integer, or the nearest that is far beyond any length.
func smallInteger(v item) int {
	n, ok := integerOf(v).Small(9)
	if !ok && integerOf(v).Negative {
		return -1e9
	} else if !ok {
		return 1e9
	}
	return int(n)
}

// integers is the operator "to".
func (e *env) integers(first, last item) sequence {
	from := integerOf(first)
	count := max(smallInteger(number(integerKind, integerOf(last).Sub(from)))+1, 0)
	e.spend(count)
	e.spend(count * (2 + len(from.Whole)/8))
	items := make(sequence, count)
	for i := range items {
		items[i] = number(integerKind, from.AddInt(int64(i)))
	}
	return items
}

var half = decimal.Decimal{Fraction: "5"}

func roundHalfUp(d decimal.Decimal) decimal.Decimal { return d.Add(half).Floor() }

// rounding returns a function of a number that keeps its kind, and passes zeros,
// infinities and NaN.
func rounding(round func(d decimal.Decimal, args []sequence) decimal.Decimal) body {
	return func(e *env, args []sequence) sequence {
		v, ok := optional(args[0])
		if !ok {
			return nil
		}
		v = numeric(v)
		k := kindOf(v)
		if k <= decimalKind {
			return sequence{number(k, round(decimalOf(v), args))}
		}
		f := floatOf(k, v)
		if exact, err := v.Rat(); err == nil {
			const mostFractionDigits = 1074
			e.spend(64)
			f = math.Copysign(floatOf(k, number(k, round(decimal.FromRat(exact, mostFractionDigits), args))), f)
		}
		return sequence{floatItem(k, f)}
	}
}

func roundHalfToEven(d decimal.Decimal, args []sequence) decimal.Decimal {
	precision := 0
	if len(args) > 1 {
		precision = min(max(smallInteger(one(args[1])), -len(d.Whole)-1), len(d.Fraction))
	}
	scaled := d.Shift(precision)
	rounded := roundHalfUp(scaled)
	if _, odd := rounded.DivMod(2); odd == 1 && scaled.Fraction == half.Fraction {
		rounded = rounded.AddInt(-1)
	}
	return rounded.Shift(-precision)
}

func abs(_ *env, args []sequence) sequence {
	v, ok := optional(args[0])
	if !ok {
		return nil
	}
	k := kindOf(numeric(v))
	if k <= decimalKind {
		return sequence{number(k, decimalOf(v).Abs())}
	}
	return sequence{floatItem(k, math.Abs(floatOf(k, numeric(v))))}
}

func toNumber(_ *env, args []sequence) sequence {
	result := floatItem(doubleKind, math.NaN())
	if v, ok := optional(args[0]); ok {
		succeeds(func() { result = cast(v, typeNamed("double"), nil) })
	}
	return sequence{result}
}
