package xpath

import (
	"math"

	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// isDateOrTime reports whether v is a dateTime, date or time. The other
// moments, such as gYear, have neither order nor arithmetic.
func isDateOrTime(v item) bool {
	k := kindOf(v).Primitive()
	return k == kind.DateTime || k == kind.Date || k == kind.Time
}

// timeArithmetic has the operators on dates, times and durations (Functions and
// Operators, §10.6 and §10.8). A duration that has arithmetic is only months or
// only seconds, so it is taken as one number, its total.
func (e *env) timeArithmetic(op operator, a, b item) item {
	e.spend(16 + len(a.Literal()) + len(b.Literal()))
	// Of the operands that commute, put the moment first and the number last.
	if op == opAdd && classOf(b) == momentClass || op == opMultiply && classOf(a).isNumeric() {
		a, b = b, a
	}
	aClass, bClass := classOf(a), classOf(b)
	additive := op == opAdd || op == opSubtract
	var zero decimal.Decimal

	switch {
	case isDateOrTime(a):
		if op == opSubtract && a.Type().Primitive() == b.Type().Primitive() {
			return durationOfTotal(dayTimeClass, e.zoned(a).Timeline().Sub(e.zoned(b).Timeline()))
		}
		if additive && (bClass == dayTimeClass || bClass == yearMonthClass && kindOf(a) != kind.Time) {
			signed := e.decimalArithmetic(op, zero, totalOf(b))
			return item{Value: must(a.Add(durationOfTotal(bClass, signed).Value))}
		}
	case aClass.isOrderedDuration() && bClass == aClass:
		if additive {
			return durationOfTotal(aClass, e.decimalArithmetic(op, totalOf(a), totalOf(b)))
		}
		if op == opDivide {
			return number(decimalClass, e.decimalArithmetic(op, totalOf(a), totalOf(b)))
		}
	case aClass.isOrderedDuration() && bClass.isNumeric():
		if op == opDivide && bClass.isFloat() && math.IsInf(floatOf(bClass, b), 0) {
			return durationOfTotal(aClass, zero)
		}
		if op == opMultiply || op == opDivide {
			return durationOfTotal(aClass, e.decimalArithmetic(op, totalOf(a), decimalOf(b)))
		}
	}
	fail(string(op) + " does not apply to " + a.Type().String() + " and " + b.Type().String())
	return item{}
}

// totalOf returns the months of a yearMonthDuration, or the seconds of a dayTimeDuration.
func totalOf(v item) decimal.Decimal {
	months, seconds := totalsOf(v)
	return months.Add(seconds) // one of them is zero
}

// durationOfTotal is the reverse of totalOf. It rounds months to a whole number.
func durationOfTotal(c class, total decimal.Decimal) item {
	return durationItem(c, roundHalfUp(total), total)
}
