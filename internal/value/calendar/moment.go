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

// An Error says why a string is not a date, time or duration. Being constant,
// it costs nothing to return.
type Error string

func (e Error) Error() string { return string(e) }

// ErrForm is the error for a string of the wrong overall shape.
const ErrForm Error = "wrong form"

// Parse sets m to the value of the literal s, which has the given fields (§3.2.7.1).
func (m *Moment) Parse(s string, fields Fields, yearZero bool) error {
	*m = Moment{Year: decimal.Decimal{Whole: "1972"}, Fields: fields, Month: 1, Day: 1, YearZero: yearZero}
	var err error
	if fields&Date != 0 {
		if s, err = m.parseDate(s); err != nil {
			return err
		}
	}
	if fields == DateTime {
		if s == "" || s[0] != 'T' {
			return ErrForm
		}
		s = s[1:]
	}
	if fields&Time != 0 {
		if s, err = m.parseTime(s); err != nil {
			return err
		}
	}
	if s != "" {
		if err := m.parseZone(s); err != nil {
			return err
		}
	}
	if m.Hour == 24 {
		m.Hour = 0
		if fields == DateTime {
			*m = m.addDays(1)
		}
	}
	return nil
}

// pair reads two digits. It returns more than 99 for anything else.
func pair(s string, i int) uint8 {
	if a, b := s[i]-'0', s[i+1]-'0'; a <= 9 && b <= 9 {
		return a*10 + b
	}
	return 0xFF
}

func (m *Moment) parseDate(s string) (rest string, err error) {
	if m.Fields&Year != 0 && len(s) > 4 && s[4] == '-' && pair(s, 0)-10 < 90 && pair(s, 2) < 100 {
		m.Year.Whole, s = s[:4], s[4:] // the years 1000 to 9999 need no more thought
	} else if m.Fields&Year != 0 {
		unsigned, negative := strings.CutPrefix(s, "-")
		var digits string
		digits, s = decimal.Digits(unsigned)
		m.Year = decimal.New(negative, digits, "")
		switch {
		case len(digits) < 4:
			return "", ErrForm
		case len(digits) > 4 && digits[0] == '0':
			return "", Error("a year of more than four digits cannot start with 0")
		case m.Year.Whole == "" && !m.YearZero:
			return "", Error("XSD 1.0 has no year 0000")
		}
	} else {
		dashes := "-"
		if m.Fields&Month == 0 {
			dashes = "--"
		}
		var ok bool
		if s, ok = strings.CutPrefix(s, dashes); !ok {
			return "", ErrForm
		}
	}
	if m.Fields&Month != 0 {
		if len(s) < 3 || s[0] != '-' {
			return "", ErrForm
		}
		if m.Month, s = pair(s, 1), s[3:]; m.Month-1 >= 12 {
			return "", rangeError(m.Month, Error("the month must be 01 to 12"))
		}
	}
	if m.Fields&Day != 0 {
		if len(s) < 3 || s[0] != '-' {
			return "", ErrForm
		}
		if m.Day, s = pair(s, 1), s[3:]; m.Day-1 >= 28 && m.Day-1 >= daysInMonth(m.Year, m.Month) {
			return "", rangeError(m.Day, Error("the month has no such day"))
		}
	}
	return s, nil
}

// rangeError returns err if the field was read as a number at all.
func rangeError(field uint8, err error) error {
	if field > 99 {
		return ErrForm
	}
	return err
}

func (m *Moment) parseTime(s string) (rest string, err error) {
	if len(s) < 8 || s[2] != ':' || s[5] != ':' {
		return "", ErrForm
	}
	m.Hour, m.Minute, m.Second, s = pair(s, 0), pair(s, 3), pair(s, 6), s[8:]
	if len(s) > 0 && s[0] == '.' {
		var digits string
		if digits, s = decimal.Digits(s[1:]); digits == "" {
			return "", ErrForm
		}
		m.Fraction = decimal.New(false, "", digits).Fraction
	}
	switch {
	case m.Minute > 59 || m.Second > 59:
		return "", rangeError(max(m.Minute, m.Second), Error("minutes and seconds must be 00 to 59"))
	case m.Hour > 24 || m.Hour == 24 && (m.Minute != 0 || m.Second != 0 || m.Fraction != ""):
		return "", rangeError(m.Hour, Error("the latest time is 24:00:00"))
	}
	return s, nil
}

func (m *Moment) parseZone(s string) error {
	m.Zoned = true
	if s == "Z" {
		return nil
	}
	if len(s) != 6 || s[0] != '+' && s[0] != '-' || s[3] != ':' {
		return ErrForm
	}
	hours, minutes := pair(s, 1), pair(s, 4)
	if m.Offset = int16(hours)*60 + int16(minutes); minutes > 59 || m.Offset > MaxOffset {
		return rangeError(max(hours, minutes), Error("the time zone must be -14:00 to +14:00"))
	}
	if s[0] == '-' {
		m.Offset = -m.Offset
	}
	return nil
}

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
		b.WriteString("0000"[min(len(m.Year.Whole), 4):] + m.Year.Whole)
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
		m.Year = decimal.Decimal{Whole: "1972"}
	}
	if fields&Month == 0 {
		m.Month = 1
	}
	if fields&Day == 0 {
		m.Day = 1
	}
	if fields&Time == 0 {
		m.Hour, m.Minute, m.Second, m.Fraction = 0, 0, 0, ""
	}
	return m
}

// Normalized returns m as XSD 1.0 holds it: a time or dateTime in UTC, and a
// date in its recoverable time zone (§3.2.9).
func (m Moment) Normalized() Moment {
	const day = 24 * 60
	switch {
	case m.Offset == 0:
	case m.Fields == Time:
		minutes := (int16(m.Hour)*60 + int16(m.Minute) - m.Offset + day) % day
		m.Hour, m.Minute, m.Offset = uint8(minutes/60), uint8(minutes%60), 0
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
