package calendar

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// A Duration is a number of months and a number of seconds, with one sign.
// The sums are machine integers unless a field of the literal is very long.
type Duration struct {
	negative        bool
	months, seconds int64
	fraction        string
	large           *totals // in place of the four fields above

	// Which kinds of field the literal has.
	HasMonths, HasSeconds bool
}

type totals struct{ months, seconds decimal.Decimal }

// plus returns t, which may be nil, with n more of some unit.
func (t *totals) plus(n decimal.Decimal, months, seconds int64) *totals {
	t = cmp.Or(t, new(totals))
	return &totals{t.months.Add(n.MulInt(months)), t.seconds.Add(n.MulInt(seconds))}
}

// units lists the fields of a duration in order; the last three follow a T.
var units = [...]struct {
	designator      byte
	months, seconds int64
}{{'Y', 12, 0}, {'M', 1, 0}, {'D', 0, secondsPerDay}, {'H', 0, 3600}, {'M', 0, 60}, {'S', 0, 1}}

// Parse sets d to the value of the literal s (§3.2.6.1).
func (d *Duration) Parse(s string) error {
	*d = Duration{}
	s, d.negative = strings.CutPrefix(s, "-")
	if len(s) < 3 || s[0] != 'P' {
		return ErrForm
	}
	var long *totals
	next, end := 0, 3
	for s = s[1:]; s != ""; next++ {
		if s[0] == 'T' && end == 3 {
			s, next, end = s[1:], 3, 6
		}
		digits, n := 0, int64(0)
		for ; digits < len(s) && s[digits]-'0' <= 9; digits++ {
			n = n*10 + int64(s[digits]-'0')
		}
		field := s[:digits]
		if s = s[digits:]; s != "" && s[0] == '.' {
			var fraction string
			if fraction, s = decimal.Digits(s[1:]); fraction == "" || !strings.HasPrefix(s, "S") {
				return ErrForm
			}
			d.fraction = strings.TrimRight(fraction, "0")
		}
		for s != "" && next < end && units[next].designator != s[0] {
			next++
		}
		if s == "" || next == end || digits == 0 {
			return ErrForm
		}
		s = s[1:]
		unit := &units[next]
		d.HasMonths, d.HasSeconds = d.HasMonths || unit.months != 0, unit.seconds != 0
		if digits <= smallYearDigits {
			d.months, d.seconds = d.months+n*unit.months, d.seconds+n*unit.seconds
		} else {
			long = long.plus(decimal.New(d.negative, field, ""), unit.months, unit.seconds)
		}
	}
	if long != nil {
		months, seconds := d.Totals()
		d.large = &totals{months.Add(long.months), seconds.Add(long.seconds)}
	} else if d.months == 0 && d.seconds == 0 && d.fraction == "" {
		d.negative = false
	}
	return nil
}

// NewDuration returns the duration with the given totals, whose signs do not differ.
func NewDuration(months, seconds decimal.Decimal) Duration {
	return Duration{large: &totals{months, seconds}}
}

// Totals returns the months and the seconds of d.
func (d Duration) Totals() (months, seconds decimal.Decimal) {
	if d.large != nil {
		return d.large.months, d.large.seconds
	}
	return decimal.New(d.negative, strconv.FormatInt(d.months, 10), ""),
		decimal.New(d.negative, strconv.FormatInt(d.seconds, 10), d.fraction)
}

// String returns the canonical literal that XSD 1.1 defines (§E.2).
func (d Duration) String() string {
	months, seconds := d.Totals()
	if months.IsZero() && seconds.IsZero() {
		return "PT0S"
	}
	field := func(n decimal.Decimal, designator string) string {
		if n.IsZero() {
			return ""
		}
		return n.String() + designator
	}
	years, month := months.Abs().DivMod(12)
	days, second := seconds.Abs().DivMod(secondsPerDay)
	text := "P" + field(years, "Y") + field(decimal.FromInt(month), "M") + field(days, "D")
	if second != 0 || seconds.Fraction != "" {
		text += "T" + field(decimal.FromInt(second/3600), "H") + field(decimal.FromInt(second/60%60), "M") +
			field(decimal.Decimal{Whole: decimal.FromInt(second % 60).Whole, Fraction: seconds.Fraction}, "S")
	}
	if months.Negative || seconds.Negative {
		return "-" + text
	}
	return text
}

// starts are the four months from which durations are compared (§3.2.6.2).
var starts = [...]struct{ year, month int64 }{{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}}

// Compare orders two durations. They have no order if it depends on when they
// start, as with P1M and P30D.
func (d *Duration) Compare(e *Duration) (order int, ok bool) {
	byMonths, bySeconds := d.compareTotals(e)
	if byMonths*bySeconds >= 0 {
		return cmp.Compare(byMonths+bySeconds, 0), true
	}
	order = d.compareFrom(e, 0)
	for i := 1; i < len(starts); i++ {
		if d.compareFrom(e, i) != order {
			return 0, false
		}
	}
	return order, order != 0
}

func (d *Duration) compareTotals(e *Duration) (byMonths, bySeconds int) {
	switch {
	case d.large != nil || e.large != nil:
		dMonths, dSeconds := d.Totals()
		eMonths, eSeconds := e.Totals()
		return dMonths.Compare(eMonths), dSeconds.Compare(eSeconds)
	case d.negative != e.negative:
		return d.sign(), d.sign()
	}
	if bySeconds = cmp.Compare(d.seconds, e.seconds); bySeconds == 0 {
		bySeconds = strings.Compare(d.fraction, e.fraction)
	}
	return d.sign() * cmp.Compare(d.months, e.months), d.sign() * bySeconds
}

func (d *Duration) sign() int {
	if d.negative {
		return -1
	}
	return +1
}

// compareFrom orders the ends of two durations of one sign that both begin at starts[i].
func (d *Duration) compareFrom(e *Duration, i int) int {
	if d.large != nil || e.large != nil {
		return d.end(i).Compare(e.end(i))
	}
	end := func(d *Duration) int64 {
		const bias = 1 << 36 // keeps the division positive
		sign := int64(d.sign())
		months := (starts[i].year+bias)*12 + starts[i].month - 1 + sign*d.months
		return daysBefore(months/12-bias, uint8(months%12)+1)*secondsPerDay + sign*d.seconds
	}
	return cmp.Or(cmp.Compare(end(d), end(e)), d.sign()*strings.Compare(d.fraction, e.fraction))
}

// Starts is the number of starting months from which durations are compared.
const Starts = len(starts)

// Ends returns the points of the timeline that d reaches from the starting months.
func (d Duration) Ends() (ends [Starts]decimal.Decimal) {
	for i := range ends {
		ends[i] = d.end(i)
	}
	return ends
}

func (d Duration) end(i int) decimal.Decimal {
	start := Moment{Year: decimal.FromInt(starts[i].year), Month: uint8(starts[i].month), Day: 1, Fields: DateTime, YearZero: true}
	return start.Add(d).Timeline()
}
