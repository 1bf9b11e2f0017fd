// Package calendar has the dates, times and durations of XML Schema: their
// literals, their partial orders and their arithmetic, exact at any length.
package calendar

import (
	"fmt"
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// Fields says which parts a date or time has.
type Fields uint8

// The parts, and the combinations that are whole types.
const (
	Year Fields = 1 << iota
	Month
	Day
	Time

	Date     = Year | Month | Day
	DateTime = Date | Time
)

// A Moment is a value of any of the date and time types. The parts that it
// lacks hold those of 1972-01-01T00:00:00, which is in a leap year and a long month.
type Moment struct {
	Year                             decimal.Decimal
	Fraction                         string // of the second, without trailing zeros
	Fields                           Fields
	Month, Day, Hour, Minute, Second uint8
	Zoned                            bool
	Offset                           int16 // minutes east of UTC
	YearZero                         bool  // whether year 0 lies between -1 and 1
}

// referenceYear is the year of a moment that has none.
const referenceYear = "1972"

// MaxOffset is the farthest that a time zone is from UTC, in minutes.
const MaxOffset = 14 * 60

// String returns the literal of m, in its own time zone.
func (m Moment) String() string {
	var b strings.Builder
	switch {
	case m.Fields&Year != 0:
		if m.Year.Negative {
			b.WriteByte('-')
		}
		for range 4 - len(m.Year.Whole) {
			b.WriteByte('0')
		}
		b.WriteString(m.Year.Whole)
	case m.Fields&Month != 0:
		b.WriteString("-")
	case m.Fields&Day != 0:
		b.WriteString("--")
	}
	if m.Fields&Month != 0 {
		fmt.Fprintf(&b, "-%02d", m.Month)
	}
	if m.Fields&Day != 0 {
		fmt.Fprintf(&b, "-%02d", m.Day)
	}
	if m.Fields == DateTime {
		b.WriteByte('T')
	}
	if m.Fields&Time != 0 {
		fmt.Fprintf(&b, "%02d:%02d:%02d", m.Hour, m.Minute, m.Second)
		if m.Fraction != "" {
			b.WriteString("." + m.Fraction)
		}
	}
	switch {
	case m.Offset > 0:
		fmt.Fprintf(&b, "+%02d:%02d", m.Offset/60, m.Offset%60)
	case m.Offset < 0:
		fmt.Fprintf(&b, "-%02d:%02d", -m.Offset/60, -m.Offset%60)
	case m.Zoned:
		b.WriteByte('Z')
	}
	return b.String()
}

// With returns m cut down or padded to the given fields.
func (m Moment) With(fields Fields) Moment {
	m.Fields = fields
	if fields&Year == 0 {
		m.Year = decimal.Decimal{Whole: referenceYear}
	}
	if fields&Month == 0 {
		m.Month = 1
	}
	if fields&Day == 0 {
		m.Day = 1
	}
	if fields&Time == 0 {
		m.Hour, m.Minute, m.Second = 0, 0, 0
		m.Fraction = ""
	}
	return m
}

// Normalized returns m as XSD 1.0 holds it: a time or dateTime in UTC, and a
// date in its recoverable time zone, which is from -11:59 to +12:00 (§3.2.9).
func (m Moment) Normalized() Moment {
	const day = 24 * 60 // minutes
	switch {
	case m.Offset == 0:
	case m.Fields == Time:
		minutes := (int16(m.Hour)*60 + int16(m.Minute) - m.Offset + day) % day
		m.Hour, m.Minute = uint8(minutes/60), uint8(minutes%60)
		m.Offset = 0
	case m.Fields == DateTime:
		return m.InZone(0)
	case m.Fields == Date && m.Offset > day/2:
		return m.InZone(m.Offset - day)
	case m.Fields == Date && m.Offset <= -day/2:
		return m.InZone(m.Offset + day)
	}
	return m
}

// FieldsOf returns the fields of a date or time type, or 0 for any other kind.
func FieldsOf(k kind.Kind) Fields {
	switch k {
	case kind.DateTime, kind.DateTimeStamp:
		return DateTime
	case kind.Time:
		return Time
	case kind.Date:
		return Date
	case kind.GYearMonth:
		return Year | Month
	case kind.GYear:
		return Year
	case kind.GMonthDay:
		return Month | Day
	case kind.GDay:
		return Day
	case kind.GMonth:
		return Month
	}
	return 0
}
