package builtin

import (
	"fmt"

	"github.com/xsdc/xsdc/internal/value/calendar"
)

var momentForms = [...]error{
	calendar.DateTime:              reason("expected YYYY-MM-DDThh:mm:ss, with an optional fraction and time zone (Z or ±hh:mm)"),
	calendar.Time:                  reason("expected hh:mm:ss, with an optional fraction and time zone (Z or ±hh:mm)"),
	calendar.Date:                  reason("expected YYYY-MM-DD, with an optional time zone (Z or ±hh:mm)"),
	calendar.Year | calendar.Month: reason("expected YYYY-MM, with an optional time zone (Z or ±hh:mm)"),
	calendar.Year:                  reason("expected YYYY, with an optional time zone (Z or ±hh:mm)"),
	calendar.Month | calendar.Day:  reason("expected --MM-DD, with an optional time zone (Z or ±hh:mm)"),
	calendar.Day:                   reason("expected ---DD, with an optional time zone (Z or ±hh:mm)"),
	calendar.Month:                 reason("expected --MM, with an optional time zone (Z or ±hh:mm)"),
}

func checkMoment(t *Type, s string) error {
	var m calendar.Moment
	err := m.Parse(s, t.fields, t.rules.yearZero)
	if err == calendar.ErrForm {
		return momentForms[t.fields]
	}
	return err
}

func checkDateTimeStamp(t *Type, s string) error {
	err := checkMoment(t, s)
	if err == nil && !(Value{typ: t, literal: s}).HasTimezone() {
		return reason("it needs a time zone")
	}
	return err
}

func checkDuration(_ *Type, s string) error {
	if new(calendar.Duration).Parse(s) != nil {
		return reason("expected a duration such as P1Y2M3DT4H5M6.7S, or some of those parts")
	}
	return nil
}

func checkYearMonthDuration(_ *Type, s string) error {
	if d := new(calendar.Duration); d.Parse(s) != nil || d.HasSeconds {
		return reason("expected a duration of years and months, such as P1Y2M")
	}
	return nil
}

func checkDayTimeDuration(_ *Type, s string) error {
	if d := new(calendar.Duration); d.Parse(s) != nil || d.HasMonths {
		return reason("expected a duration of days and time, such as P3DT4H5M6.7S")
	}
	return nil
}

func (v Value) moment() (m calendar.Moment) {
	_ = m.Parse(v.literal, v.typ.fields, v.typ.rules.yearZero) // the literal was checked
	return m
}

// wrapsAround reports whether v is a time of XSD 1.0. That is a time of day in
// UTC (§3.2.8.2), but it is ordered as written, on an arbitrary date (§3.2.8).
// So 23:00:00-03:00 is identical to 02:00:00Z, and yet later.
func (v Value) wrapsAround() bool {
	return v.space() == momentSpace && v.typ.fields == calendar.Time && !v.typ.rules.keepZones
}

func (v Value) duration() (d calendar.Duration) {
	_ = d.Parse(v.literal) // the literal was checked
	return d
}

func (v Value) canonicalMoment() string {
	if v.typ.rules.keepZones {
		return v.moment().String()
	}
	return v.moment().Normalized().String()
}

// HasTimezone reports whether v is a date or time with a time zone.
func (v Value) HasTimezone() bool { return v.space() == momentSpace && v.moment().Zoned }

// Add returns the date or time v plus a duration, by appendix E. The result
// has v's primitive type and time zone.
func (v Value) Add(duration Value) (Value, error) {
	if v.space() != momentSpace || duration.space() != durationSpace {
		return Value{}, fmt.Errorf("%w: Add needs a date or time, and a duration", ErrType)
	}
	return Value{typ: v.typ.primitive, literal: v.moment().Add(duration.duration()).String()}, nil
}
