package builtin

import (
	"fmt"

	"github.com/xsdc/xsdc/internal/value/calendar"
)

const (
	optionalZone            = ", with an optional time zone (Z or ±hh:mm)"
	optionalFractionAndZone = ", with an optional fraction and time zone (Z or ±hh:mm)"
)

// formErrors says what a literal with the given fields looks like.
var formErrors = [...]error{
	calendar.DateTime:              reason("expected YYYY-MM-DDThh:mm:ss" + optionalFractionAndZone),
	calendar.Time:                  reason("expected hh:mm:ss" + optionalFractionAndZone),
	calendar.Date:                  reason("expected YYYY-MM-DD" + optionalZone),
	calendar.Year | calendar.Month: reason("expected YYYY-MM" + optionalZone),
	calendar.Year:                  reason("expected YYYY" + optionalZone),
	calendar.Month | calendar.Day:  reason("expected --MM-DD" + optionalZone),
	calendar.Day:                   reason("expected ---DD" + optionalZone),
	calendar.Month:                 reason("expected --MM" + optionalZone),
}

// parseMoment sets m to the value of a literal of t, a date or time type.
func parseMoment(m *calendar.Moment, t *Type, s string) error {
	err := m.Parse(s, t.fields, t.rules.yearZero)
	if err == calendar.ErrForm {
		return formErrors[t.fields]
	}
	return err
}

func checkMoment(t *Type, s string) error {
	var m calendar.Moment
	return parseMoment(&m, t, s)
}

func checkDateTimeStamp(t *Type, s string) error {
	var m calendar.Moment
	err := parseMoment(&m, t, s)
	if err == nil && !m.Zoned {
		return reason("it needs a time zone")
	}
	return err
}

func checkDuration(_ *Type, s string) error {
	var d calendar.Duration
	if err := d.Parse(s); err != nil {
		return reason("expected a duration such as P1Y2M3DT4H5M6.7S, or some of those parts")
	}
	return nil
}

func checkYearMonthDuration(_ *Type, s string) error {
	var d calendar.Duration
	if err := d.Parse(s); err != nil || d.HasSeconds {
		return reason("expected a duration of years and months, such as P1Y2M")
	}
	return nil
}

func checkDayTimeDuration(_ *Type, s string) error {
	var d calendar.Duration
	if err := d.Parse(s); err != nil || d.HasMonths {
		return reason("expected a duration of days and time, such as P3DT4H5M6.7S")
	}
	return nil
}

// wrapsAround reports whether v is a time of XSD 1.0. That is a time of day in
// UTC (§3.2.8.2), but it is ordered as written, on an arbitrary date (§3.2.8).
// So 23:00:00-03:00 is identical to 02:00:00Z, and yet later.
func (v Value) wrapsAround() bool {
	return v.space() == momentSpace && v.typ.fields == calendar.Time && !v.typ.rules.keepZones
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
	sum := v.moment().Add(duration.duration())
	return Value{typ: v.typ.primitive, literal: sum.String()}, nil
}
