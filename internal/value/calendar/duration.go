package calendar

import (
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// A Duration is a number of months and a number of seconds, with one sign.
// The sums are machine integers unless a field of the literal is very long.
type Duration struct {
	negative        bool
	months, seconds int64
	fraction        string  // of a second, without trailing zeros
	large           *totals // in place of the four fields above

	// Which kinds of field the literal has.
	HasMonths, HasSeconds bool
}

// totals are the signed months and seconds of a duration of any size.
type totals struct{ months, seconds decimal.Decimal }

// plus returns t, which may be nil, with n more of a unit.
func (t *totals) plus(n decimal.Decimal, u *unit) *totals {
	if t == nil {
		t = new(totals)
	}
	return &totals{
		months:  t.months.Add(n.MulInt(u.months)),
		seconds: t.seconds.Add(n.MulInt(u.seconds)),
	}
}

// A unit is what one field of a duration counts.
type unit struct {
	designator      byte
	months, seconds int64
}

// units lists the fields of a duration in order.
var units = [...]unit{
	{designator: 'Y', months: 12},
	{designator: 'M', months: 1},
	{designator: 'D', seconds: secondsPerDay},
	{designator: 'H', seconds: 3600},
	{designator: 'M', seconds: 60},
	{designator: 'S', seconds: 1},
}

// dateUnits is how many of the units come before the T.
const dateUnits = 3

// MustParseDuration returns the value of a literal that is known to be valid. It panics on any other.
func MustParseDuration(s string) (d Duration) {
	d.MustParse(s)
	return d
}

// MustParse is [MustParseDuration] in place. It is kept out of line as [Moment.MustParse] is.
//
//go:noinline
func (d *Duration) MustParse(s string) {
	if err := d.Parse(s); err != nil {
		panic("calendar: invalid duration " + s)
	}
}

// Parse sets d to the value of the literal s (§3.2.6.1).
//
// Each field is a number and a designator. The units that may still come are
// units[next:end], at first those of the date and after a T those of the time.
// A field moves next past its own unit, so none repeats or comes out of order.
func (d *Duration) Parse(s string) error {
	*d = Duration{}
	s, d.negative = strings.CutPrefix(s, "-")
	if len(s) < len("P0D") || s[0] != 'P' {
		return ErrForm
	}
	s = s[1:]

	var long *totals // of the fields that are too long for an int64
	next, end := 0, dateUnits
	for s != "" {
		if s[0] == 'T' && end == dateUnits {
			s = s[1:]
			next, end = dateUnits, len(units)
		}
		n, length := leadingNumber(s)
		digits := s[:length]
		s = s[length:]
		if s != "" && s[0] == '.' {
			var fraction string
			fraction, s = decimal.Digits(s[1:])
			if fraction == "" || !strings.HasPrefix(s, "S") {
				return ErrForm
			}
			d.fraction = strings.TrimRight(fraction, "0")
		}
		if digits == "" || s == "" {
			return ErrForm
		}

		for next < end && units[next].designator != s[0] {
			next++
		}
		if next == end {
			return ErrForm
		}
		u := &units[next]
		next++
		s = s[1:]

		if u.months != 0 {
			d.HasMonths = true
		} else {
			d.HasSeconds = true
		}
		if len(digits) <= smallDigits {
			d.months += n * u.months
			d.seconds += n * u.seconds
		} else {
			long = long.plus(decimal.New(d.negative, digits, ""), u)
		}
	}

	if long != nil {
		months, seconds := d.Totals()
		d.large = &totals{months: months.Add(long.months), seconds: seconds.Add(long.seconds)}
	} else if d.months == 0 && d.seconds == 0 && d.fraction == "" {
		d.negative = false // zero has no sign
	}
	return nil
}

// leadingNumber returns the value and the length of the digits that s starts
// with. The value is of no use if they overflow.
func leadingNumber(s string) (n int64, length int) {
	for length < len(s) && s[length]-'0' <= 9 {
		n = n*10 + int64(s[length]-'0')
		length++
	}
	return n, length
}

// NewDuration returns the duration with the given totals, whose signs do not differ.
func NewDuration(months, seconds decimal.Decimal) Duration {
	return Duration{large: &totals{months: months, seconds: seconds}}
}

// Totals returns the months and the seconds of d.
func (d Duration) Totals() (months, seconds decimal.Decimal) {
	if d.large != nil {
		return d.large.months, d.large.seconds
	}
	months = decimal.New(d.negative, strconv.FormatInt(d.months, 10), "")
	seconds = decimal.New(d.negative, strconv.FormatInt(d.seconds, 10), d.fraction)
	return months, seconds
}

// String returns the canonical literal that XSD 1.1 defines (§E.2).
func (d Duration) String() string {
	totalMonths, totalSeconds := d.Totals()
	if totalMonths.IsZero() && totalSeconds.IsZero() {
		return "PT0S"
	}
	years, months := totalMonths.Abs().DivMod(12)
	days, rest := totalSeconds.Abs().DivMod(secondsPerDay)
	text := "P" + formatField(years, "Y") + formatField(decimal.FromInt(months), "M") + formatField(days, "D")
	if rest != 0 || totalSeconds.Fraction != "" {
		hours := decimal.FromInt(rest / 3600)
		minutes := decimal.FromInt(rest / 60 % 60)
		seconds := decimal.FromInt(rest % 60)
		seconds.Fraction = totalSeconds.Fraction
		text += "T" + formatField(hours, "H") + formatField(minutes, "M") + formatField(seconds, "S")
	}
	if totalMonths.Negative || totalSeconds.Negative {
		return "-" + text
	}
	return text
}

// formatField returns one field of a canonical duration, which leaves zeros out.
func formatField(n decimal.Decimal, designator string) string {
	if n.IsZero() {
		return ""
	}
	return n.String() + designator
}
