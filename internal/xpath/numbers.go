package xpath

import (
	"math"

	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// The functions on numbers (Functions and Operators, §6.4 and §14.4).

// toNumber is fn:number, which gives NaN for what cannot be a double.
func toNumber(s sequence) sequence {
	result := floatItem(doubleClass, math.NaN())
	if v, ok := optional(s); ok {
		try(func() { result = cast(v, kind.Double) })
	}
	return sequence{result}
}

func abs(s sequence) sequence {
	v, ok := optional(s)
	if !ok {
		return nil
	}
	v = numeric(v)
	c := classOf(v)
	if c.isExact() {
		return sequence{number(c, decimalOf(v).Abs())}
	}
	return sequence{floatItem(c, math.Abs(floatOf(c, v)))}
}

// rounding makes a function from a way to round a decimal.
func rounding(round func(decimal.Decimal) decimal.Decimal) body {
	return func(e *env, args []sequence) sequence { return e.round(args[0], round) }
}

// round rounds an optional number, and keeps its class. A float is rounded by
// its exact value, and keeps its sign; infinities and NaN stay as they are.
func (e *env) round(s sequence, round func(decimal.Decimal) decimal.Decimal) sequence {
	v, ok := optional(s)
	if !ok {
		return nil
	}
	v = numeric(v)
	c := classOf(v)
	if c.isExact() {
		return sequence{number(c, round(decimalOf(v)))}
	}
	f := floatOf(c, v)
	if !math.IsInf(f, 0) && !math.IsNaN(f) {
		e.spend(64)
		rounded := round(decimal.FromFloat(f))
		f = math.Copysign(rounded.Float(c.bits()), f)
	}
	return sequence{floatItem(c, f)}
}

func ceiling(d decimal.Decimal) decimal.Decimal { return d.Neg().Floor().Neg() }

var half = decimal.Decimal{Fraction: "5"}

func roundHalfUp(d decimal.Decimal) decimal.Decimal { return d.Add(half).Floor() }

func roundHalfToEven(e *env, args []sequence) sequence {
	return e.round(args[0], func(d decimal.Decimal) decimal.Decimal {
		precision := 0
		if len(args) > 1 {
			precision = clamp(integerOf(one(args[1])))
		}
		// A precision beyond the digits of d changes nothing more, and would only make long numbers.
		precision = min(max(precision, -len(d.Whole)-1), len(d.Fraction))

		scaled := d.Shift(precision)
		rounded := roundHalfUp(scaled)
		_, parity := rounded.DivMod(2)
		if scaled.Fraction == half.Fraction && parity == 1 {
			rounded = rounded.AddInt(-1)
		}
		return rounded.Shift(-precision)
	})
}
