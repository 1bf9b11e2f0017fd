package calendar

import (
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// An Error says why a string is not a date, time or duration. Being constant,
// it costs nothing to return.
type Error string

func (e Error) Error() string { return string(e) }

// ErrForm is the error for a string of the wrong overall shape.
const ErrForm Error = "wrong form"

// MustParseMoment returns the value of a literal that is known to be valid. It panics on any other.
func MustParseMoment(s string, fields Fields, yearZero bool) (m Moment) {
	m.MustParse(s, fields, yearZero)
	return m
}

// MustParse is [MustParseMoment] in place, which saves copying the result. It
// is kept out of line so that its callers are small enough to be inlined.
//
//go:noinline
func (m *Moment) MustParse(s string, fields Fields, yearZero bool) {
	if err := m.Parse(s, fields, yearZero); err != nil {
		panic("calendar: invalid date or time " + s)
	}
}

// Parse sets m to the value of the literal s, which has the given fields (§3.2.7.1).
func (m *Moment) Parse(s string, fields Fields, yearZero bool) error {
	*m = Moment{Year: decimal.Decimal{Whole: referenceYear}, Fields: fields, Month: 1, Day: 1, YearZero: yearZero}
	var err error
	if fields&Date != 0 {
		s, err = m.parseDate(s)
		if err != nil {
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
		s, err = m.parseTime(s)
		if err != nil {
			return err
		}
	}
	if s != "" {
		if err := m.parseZone(s); err != nil {
			return err
		}
	}
	if m.Hour == 24 { // the first instant of the next day
		m.Hour = 0
		if fields == DateTime {
			*m = m.At(m.Timeline().AddInt(secondsPerDay))
		}
	}
	return nil
}

// notDigits is beyond the range of every field, so that one test of a field
// finds both kinds of fault, and rangeError tells them apart.
const notDigits = 0xFF

// twoDigits returns the number at s[i:i+2], or notDigits.
func twoDigits(s string, i int) uint8 {
	tens, ones := s[i]-'0', s[i+1]-'0' // the bytes below '0' wrap around
	if tens <= 9 && ones <= 9 {
		return tens*10 + ones
	}
	return notDigits
}

// rangeError returns err if the field was read as a number at all.
func rangeError(field uint8, err error) error {
	if field == notDigits {
		return ErrForm
	}
	return err
}

// parseDate reads a year, "-MM" and "-DD", as far as m has them. A dash stands
// in for a missing year, and another for a month that is missing before a day.
func (m *Moment) parseDate(s string) (rest string, err error) {
	switch {
	case m.Fields&Year == 0:
		dashes := "-"
		if m.Fields&Month == 0 {
			dashes = "--"
		}
		if !strings.HasPrefix(s, dashes) {
			return "", ErrForm
		}
		s = s[len(dashes):]
	case startsWithCommonYear(s):
		m.Year.Whole = s[:4]
		s = s[4:]
	default:
		s, err = m.parseYear(s)
		if err != nil {
			return "", err
		}
	}
	if m.Fields&Month != 0 {
		if len(s) < 3 || s[0] != '-' {
			return "", ErrForm
		}
		m.Month = twoDigits(s, 1)
		if m.Month < 1 || m.Month > 12 {
			return "", rangeError(m.Month, Error("the month must be 01 to 12"))
		}
		s = s[3:]
	}
	if m.Fields&Day != 0 {
		if len(s) < 3 || s[0] != '-' {
			return "", ErrForm
		}
		m.Day = twoDigits(s, 1)
		if m.Day < 1 || m.Day > 28 && m.Day > daysInMonth(m.Year, m.Month) {
			return "", rangeError(m.Day, Error("the month has no such day"))
		}
		s = s[3:]
	}
	return s, nil
}

// startsWithCommonYear reports whether s starts with a year from 1000 to 9999.
// Nearly every year is one, and no rule of parseYear touches those.
func startsWithCommonYear(s string) bool {
	return (len(s) == 4 || len(s) > 4 && s[4]-'0' > 9) &&
		s[0]-'1' <= 8 && s[1]-'0' <= 9 && s[2]-'0' <= 9 && s[3]-'0' <= 9
}

// parseYear reads an optional minus sign, and four or more digits.
func (m *Moment) parseYear(s string) (rest string, err error) {
	unsigned, negative := strings.CutPrefix(s, "-")
	digits, rest := decimal.Digits(unsigned)
	m.Year = decimal.New(negative, digits, "")
	switch {
	case len(digits) < 4:
		return "", ErrForm
	case len(digits) > 4 && digits[0] == '0':
		return "", Error("a year of more than four digits cannot start with 0")
	case m.Year.IsZero() && !m.YearZero:
		return "", Error("XSD 1.0 has no year 0000")
	}
	return rest, nil
}

// parseTime reads hh:mm:ss and an optional fraction.
func (m *Moment) parseTime(s string) (rest string, err error) {
	if len(s) < 8 || s[2] != ':' || s[5] != ':' {
		return "", ErrForm
	}
	m.Hour, m.Minute, m.Second = twoDigits(s, 0), twoDigits(s, 3), twoDigits(s, 6)
	s = s[8:]
	if s != "" && s[0] == '.' {
		var digits string
		digits, s = decimal.Digits(s[1:])
		if digits == "" {
			return "", ErrForm
		}
		m.Fraction = decimal.New(false, "", digits).Fraction
	}
	switch {
	case m.Minute > 59 || m.Second > 59:
		return "", rangeError(max(m.Minute, m.Second), Error("minutes and seconds must be 00 to 59"))
	case m.Hour > 24, m.Hour == 24 && (m.Minute != 0 || m.Second != 0 || m.Fraction != ""):
		return "", rangeError(m.Hour, Error("the latest time is 24:00:00"))
	}
	return s, nil
}

// parseZone reads Z or ±hh:mm, which must be all of s.
func (m *Moment) parseZone(s string) error {
	m.Zoned = true
	if s == "Z" {
		return nil
	}
	if len(s) != 6 || s[0] != '+' && s[0] != '-' || s[3] != ':' {
		return ErrForm
	}
	hours, minutes := twoDigits(s, 1), twoDigits(s, 4)
	m.Offset = int16(hours)*60 + int16(minutes)
	if minutes > 59 || m.Offset > MaxOffset {
		return rangeError(max(hours, minutes), Error("the time zone must be -14:00 to +14:00"))
	}
	if s[0] == '-' {
		m.Offset = -m.Offset
	}
	return nil
}
