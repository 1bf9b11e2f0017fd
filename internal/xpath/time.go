package xpath

import (
	"time"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// timeFunctions returns the functions on dates, times and durations (Functions
// and Operators, §5.2, §10.5, §10.7 and §16).
func timeFunctions() map[string]function {
	table := map[string]function{
		"dateTime":              {2, 2, dateTime},
		"implicit-timezone":     {0, 0, implicitTimezone},
		"years-from-duration":   {1, 1, ofOptional(kind.Duration, yearsFromDuration)},
		"months-from-duration":  {1, 1, ofOptional(kind.Duration, monthsFromDuration)},
		"days-from-duration":    {1, 1, ofOptional(kind.Duration, daysFromDuration)},
		"hours-from-duration":   {1, 1, ofOptional(kind.Duration, hoursFromDuration)},
		"minutes-from-duration": {1, 1, ofOptional(kind.Duration, minutesFromDuration)},
		"seconds-from-duration": {1, 1, ofOptional(kind.Duration, secondsFromDuration)},
	}
	for _, k := range []kind.Kind{kind.DateTime, kind.Date, kind.Time} {
		addComponent := func(name string, component func(calendar.Moment) sequence) {
			f := ofOptional(k, func(v item) sequence { return component(momentOf(v)) })
			table[name+"-from-"+k.String()] = function{1, 1, f}
		}
		if k != kind.Time {
			addComponent("year", func(m calendar.Moment) sequence { return sequence{number(integerClass, m.Year)} })
			addComponent("month", func(m calendar.Moment) sequence { return sequence{integer(int(m.Month))} })
			addComponent("day", func(m calendar.Moment) sequence { return sequence{integer(int(m.Day))} })
		}
		if k != kind.Date {
			addComponent("hours", func(m calendar.Moment) sequence { return sequence{integer(int(m.Hour))} })
			addComponent("minutes", func(m calendar.Moment) sequence { return sequence{integer(int(m.Minute))} })
			addComponent("seconds", secondsFromMoment)
		}
		addComponent("timezone", timezoneFromMoment)
		table["current-"+k.String()] = function{0, 0, current(k)}
		table["adjust-"+k.String()+"-to-timezone"] = function{1, 2, adjustToTimezone(k)}
	}
	return table
}

func secondsFromMoment(m calendar.Moment) sequence {
	seconds := decimal.Decimal{Fraction: m.Fraction}.AddInt(int64(m.Second))
	return sequence{number(decimalClass, seconds)}
}

func timezoneFromMoment(m calendar.Moment) sequence {
	if !m.Zoned {
		return nil
	}
	return timezone(m.Offset)
}

// The components of a duration are those of its canonical form, each with its sign.

const (
	secondsPerMinute = 60
	secondsPerHour   = 60 * secondsPerMinute
	secondsPerDay    = 24 * secondsPerHour
)

func yearsFromDuration(v item) sequence {
	months, _ := totalsOf(v)
	return wholeUnits(months, 12)
}

func monthsFromDuration(v item) sequence {
	months, _ := totalsOf(v)
	return wholeUnits(leftOver(months, 12), 1)
}

func daysFromDuration(v item) sequence {
	_, seconds := totalsOf(v)
	return wholeUnits(seconds, secondsPerDay)
}

func hoursFromDuration(v item) sequence {
	_, seconds := totalsOf(v)
	return wholeUnits(leftOver(seconds, secondsPerDay), secondsPerHour)
}

func minutesFromDuration(v item) sequence {
	_, seconds := totalsOf(v)
	return wholeUnits(leftOver(seconds, secondsPerHour), secondsPerMinute)
}

func secondsFromDuration(v item) sequence {
	_, seconds := totalsOf(v)
	return sequence{number(decimalClass, leftOver(seconds, secondsPerMinute))}
}

// wholeUnits returns total idiv unit.
func wholeUnits(total decimal.Decimal, unit int64) sequence {
	count, _ := total.Abs().DivMod(unit)
	return sequence{number(integerClass, decimal.New(total.Negative, count.Whole, ""))}
}

// leftOver returns total mod unit.
func leftOver(total decimal.Decimal, unit int64) decimal.Decimal {
	_, rest := total.Abs().DivMod(unit)
	return decimal.New(total.Negative, decimal.FromInt(rest).Whole, total.Fraction)
}

// implicitOffset returns the implicit time zone, in minutes.
func (e *env) implicitOffset() int16 {
	_, seconds := e.clock().Zone()
	return int16(seconds / secondsPerMinute)
}

// zoned returns a moment, in the implicit time zone if it has none of its own.
func (e *env) zoned(v item) calendar.Moment {
	m := momentOf(v)
	if !m.Zoned {
		m.Zoned = true
		m.Offset = e.implicitOffset()
	}
	return m
}

// timezone returns an offset in minutes as XPath has it, a dayTimeDuration.
func timezone(offset int16) sequence {
	seconds := decimal.FromInt(int64(offset) * secondsPerMinute)
	return sequence{durationItem(dayTimeClass, decimal.Decimal{}, seconds)}
}

// offsetOf is the reverse of timezone.
func offsetOf(s sequence) int16 {
	_, total := totalsOf(argument(kind.DayTimeDuration, one(s)))
	seconds, small := total.Small(5)
	inRange := small && max(seconds, -seconds) <= calendar.MaxOffset*secondsPerMinute
	if !inRange || total.Fraction != "" || seconds%secondsPerMinute != 0 {
		fail("a time zone must be whole minutes, from -PT14H to PT14H")
	}
	return int16(seconds / secondsPerMinute)
}

func implicitTimezone(e *env, _ []sequence) sequence { return timezone(e.implicitOffset()) }

func current(k kind.Kind) body {
	return func(e *env, _ []sequence) sequence {
		now := makeItem(kind.DateTime, e.clock().Format(time.RFC3339Nano))
		return sequence{cast(now, k)}
	}
}

// adjustToTimezone moves a value to the given time zone, or by default to the
// implicit one. A value without a zone only gains it, and an empty zone only removes one.
func adjustToTimezone(k kind.Kind) body {
	return func(e *env, args []sequence) sequence {
		v, ok := optional(args[0])
		if !ok {
			return nil
		}
		m := momentOf(argument(k, v))
		var offset int16
		switch {
		case len(args) == 1:
			offset = e.implicitOffset()
		case len(args[1]) == 0:
			m.Zoned = false
			m.Offset = 0
			return sequence{makeItem(k, m.String())}
		default:
			offset = offsetOf(args[1])
		}
		if !m.Zoned {
			m.Offset = offset
		}
		e.spend(16)
		return sequence{makeItem(k, m.InZone(offset).String())}
	}
}

// dateTime joins a date and a time. The result has the time zone of either.
func dateTime(_ *env, args []sequence) sequence {
	v, ok := optional(args[0])
	if !ok {
		return nil
	}
	date := momentOf(argument(kind.Date, v))
	v, ok = optional(args[1])
	if !ok {
		return nil
	}
	m := momentOf(argument(kind.Time, v))
	if date.Zoned && m.Zoned && date.Offset != m.Offset {
		fail("the date and the time are in different time zones")
	}
	if date.Zoned {
		m.Zoned = true
		m.Offset = date.Offset
	}
	m.Fields = calendar.DateTime
	m.Year, m.Month, m.Day = date.Year, date.Month, date.Day
	return sequence{makeItem(kind.DateTime, m.String())}
}
