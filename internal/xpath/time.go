package xpath

import (
	"strings"
	"time"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

func fieldsOf(t *builtin.Type) calendar.Fields { return calendar.FieldsOf(kind.Of(t)) }

func momentOf(v item) (m calendar.Moment) {
	_ = m.Parse(v.Literal(), fieldsOf(v.Type()), true) // the item is valid
	return m
}

func totalsOf(v item) (months, seconds decimal.Decimal) {
	var d calendar.Duration
	_ = d.Parse(v.Literal()) // the item is valid
	return d.Totals()
}

// offset returns the implicit time zone, in minutes.
func (e *env) offset() int16 {
	_, seconds := e.clock().Zone()
	return int16(seconds / 60)
}

func (e *env) zoned(v item) calendar.Moment {
	m := momentOf(v)
	if !m.Zoned {
		m.Zoned, m.Offset = true, e.offset()
	}
	return m
}

func offsetItem(minutes int16) item {
	return durationItem(secondsKind, decimal.Decimal{}, decimal.FromInt(int64(minutes)*60))
}

func (e *env) timeArithmetic(operator string, a, b item) item {
	e.spend(16 + len(a.Literal()) + len(b.Literal()))
	j, k := kindOf(a), kindOf(b)
	if operator == "+" && k == momentKind || operator == "*" && j.isNumeric() {
		a, b, j, k = b, a, k, j
	}
	isSpan := func(k class) bool { return k == monthsKind || k == secondsKind }
	total := func(v item) decimal.Decimal {
		months, seconds := totalsOf(v)
		return months.Add(seconds) // one of them is zero
	}
	span := func(k class, d decimal.Decimal) item { return durationItem(k, roundHalfUp(d), d) }
	additive := operator == "+" || operator == "-"
	var fields calendar.Fields
	if j == momentKind {
		fields = fieldsOf(a.Type())
	}
	switch isInstant := fields == calendar.Date || fields&calendar.Time != 0; {
	case isInstant && operator == "-" && a.Type().Primitive() == b.Type().Primitive():
		return span(secondsKind, e.zoned(a).Timeline().Sub(e.zoned(b).Timeline()))
	case isInstant && additive && (k == secondsKind || k == monthsKind && fields != calendar.Time):
		sum, _ := a.Add(span(k, e.decimalArithmetic(operator, decimal.Decimal{}, total(b))))
		return sum
	case isSpan(j) && j == k && additive:
		return span(j, e.decimalArithmetic(operator, total(a), total(b)))
	case isSpan(j) && j == k && operator == "div":
		return number(decimalKind, e.decimalArithmetic(operator, total(a), total(b)))
	case isSpan(j) && k.isNumeric() && operator == "div" && strings.HasSuffix(b.Canonical(), "INF"):
		return span(j, decimal.Decimal{})
	case isSpan(j) && k.isNumeric() && (operator == "*" || operator == "div"):
		return span(j, e.decimalArithmetic(operator, total(a), decimalOf(b)))
	}
	fail(operator + " does not apply to " + a.Type().String() + " and " + b.Type().String())
	return a
}

// typed returns a function of an optional item of the named type.
func typed(name string, f func(e *env, v item, args []sequence) sequence) body {
	return func(e *env, args []sequence) sequence {
		if v, ok := optional(args[0]); ok {
			return f(e, argument(v, name), args)
		}
		return nil
	}
}

// argument applies the function conversion rules (XPath 2.0, §3.1.5).
func argument(v item, name string) item {
	if kindOf(v) == untypedKind {
		return makeItem(name, v.Literal())
	}
	if !v.Type().DerivesFrom(name) {
		typeError(v, "xs:"+name)
	}
	return v
}

func momentPart(part, typ string) body {
	return typed(typ, func(_ *env, v item, _ []sequence) sequence {
		m := momentOf(v)
		switch part {
		case "year":
			return sequence{number(integerKind, m.Year)}
		case "seconds":
			return sequence{number(decimalKind, decimal.Decimal{Fraction: m.Fraction}.AddInt(int64(m.Second)))}
		case "timezone":
			if !m.Zoned {
				return nil
			}
			return sequence{offsetItem(m.Offset)}
		}
		return sequence{integer(int(map[string]uint8{"month": m.Month, "day": m.Day, "hours": m.Hour, "minutes": m.Minute}[part]))}
	})
}

// durationPart counts the given units in the months or the seconds, up to the
// size of the next larger unit if there is one.
func durationPart(ofMonths bool, unit, larger int64) body {
	return typed("duration", func(_ *env, v item, _ []sequence) sequence {
		months, total := totalsOf(v)
		if ofMonths {
			total = months
		}
		k := integerKind
		part, _ := total.Abs().DivMod(unit)
		if larger != 0 {
			_, rest := part.DivMod(larger)
			part = decimal.FromInt(rest)
		}
		if !ofMonths && unit == 1 {
			k, part.Fraction = decimalKind, total.Fraction
		}
		return sequence{number(k, decimal.New(total.Negative, part.Whole, part.Fraction))}
	})
}

func current(typ string) body {
	return func(e *env, _ []sequence) sequence {
		return sequence{cast(makeItem("dateTime", e.clock().Format(time.RFC3339Nano)), typeNamed(typ), nil)}
	}
}

func adjust(typ string) body {
	return typed(typ, func(e *env, v item, args []sequence) sequence {
		m, offset := momentOf(v), e.offset()
		if len(args) > 1 && len(args[1]) == 0 {
			m.Zoned, m.Offset = false, 0
			return sequence{makeItem(typ, m.String())}
		}
		if len(args) > 1 {
			_, seconds := totalsOf(argument(one(args[1]), "dayTimeDuration"))
			n, small := seconds.Small(5)
			if offset = int16(n / 60); !small || seconds.Fraction != "" || n%60 != 0 || max(offset, -offset) > calendar.MaxOffset {
				fail("a time zone must be whole minutes, from -PT14H to PT14H")
			}
		}
		if !m.Zoned {
			m.Offset = offset
		}
		e.spend(16)
		return sequence{makeItem(typ, m.InZone(offset).String())}
	})
}

func dateTime(_ *env, date item, args []sequence) sequence {
	clock, ok := optional(args[1])
	if !ok {
		return nil
	}
	d, m := momentOf(date), momentOf(argument(clock, "time"))
	if d.Zoned && m.Zoned && d.Offset != m.Offset {
		fail("the date and the time are in different time zones")
	}
	if d.Zoned {
		m.Zoned, m.Offset = true, d.Offset
	}
	m.Fields, m.Year, m.Month, m.Day = calendar.DateTime, d.Year, d.Month, d.Day
	return sequence{makeItem("dateTime", m.String())}
}
