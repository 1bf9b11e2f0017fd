package calendar

import (
	"cmp"
	"strings"
	"time"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// The timeline counts the seconds from 0000-01-01T00:00:00Z. Moments are
// ordered by their points on it, and a sum is found by moving a point and
// turning it back into a moment.
//
// The Gregorian calendar repeats every 400 years, so a year of any size is a
// number of cycles and a small year. Only the cycles need long arithmetic.
const (
	secondsPerDay   = 86400
	yearsPerCycle   = 400
	daysPerCycle    = 146097
	secondsPerCycle = daysPerCycle * secondsPerDay

	// smallDigits is the most digits of a year, or of a field of a duration,
	// whose seconds are counted in an int64.
	smallDigits = 9

	// yearZeroSeconds is what XSD 1.0 cuts out of the timeline, by moving the
	// negative years up. Leap years still go by the year's number, as in appendix E.
	yearZeroSeconds = 366 * secondsPerDay
)

func daysInMonth(year decimal.Decimal, month uint8) uint8 {
	if month != 2 {
		return 30 + (month+month/8)%2 // odd months are long up to July, and even ones after it
	}
	// The last four digits decide, since 400 divides 10000.
	y := 0
	for i := max(len(year.Whole)-4, 0); i < len(year.Whole); i++ {
		y = y*10 + int(year.Whole[i]-'0')
	}
	if y%4 == 0 && (y%100 != 0 || y%400 == 0) {
		return 29
	}
	return 28
}

// daysBefore counts the days from 0000-01-01 to the start of a month.
//
// It lets years start in March. Then a leap day comes last, and the lengths of
// the months repeat in runs of five (31 30 31 30 31) that make 153 days.
func daysBefore(year int64, month uint8) int64 {
	const (
		biasCycles  = 1 << 26 // added and taken off again, so that the divisions round down
		beforeMarch = 31 + 29 // in the year 0
	)
	y, m := uint64(year+biasCycles*yearsPerCycle), uint64(month)
	if m <= 2 {
		y--
		m += 12
	}
	// The sum is of whole years, their leap days, and the months since March.
	return int64(y*365+(y/4-y/100+y/400)+(153*(m-3)+2)/5) + (beforeMarch - biasCycles*daysPerCycle)
}

// secondsIn returns the whole seconds from the start of year 0 to m, in UTC if
// it has a time zone, with the given year in place of its own.
func (m *Moment) secondsIn(year int64) int64 {
	days := daysBefore(year, m.Month) + int64(m.Day) - 1
	minutes := int64(m.Hour)*60 + int64(m.Minute) - int64(m.Offset)
	seconds := days*secondsPerDay + minutes*60 + int64(m.Second)
	if m.Year.Negative && !m.YearZero {
		seconds += yearZeroSeconds
	}
	return seconds
}

// Timeline returns the point of the timeline where m starts, taking a missing
// time zone as UTC.
func (m Moment) Timeline() decimal.Decimal {
	cycles, year := m.Year.DivMod(yearsPerCycle)
	whole := cycles.MulInt(secondsPerCycle).AddInt(m.secondsIn(year))
	return whole.Add(decimal.Decimal{Fraction: m.Fraction})
}

// At returns the moment with m's fields and time zone that holds the given
// point of the timeline.
func (m Moment) At(timeline decimal.Decimal) Moment {
	local := timeline.AddInt(int64(m.Offset) * 60)
	if !m.YearZero && local.Compare(decimal.FromInt(yearZeroSeconds)) < 0 {
		local = local.AddInt(-yearZeroSeconds)
	}
	// Within one cycle, Go's calendar can find the date.
	cycles, seconds := local.DivMod(secondsPerCycle)
	origin := time.Date(0, time.January, 1, 0, 0, 0, 0, time.UTC)
	t := time.Unix(origin.Unix()+seconds, 0).UTC()

	m.Year = cycles.MulInt(yearsPerCycle).AddInt(int64(t.Year()))
	m.Month, m.Day = uint8(t.Month()), uint8(t.Day())
	m.Hour, m.Minute, m.Second = uint8(t.Hour()), uint8(t.Minute()), uint8(t.Second())
	m.Fraction = local.Sub(local.Floor()).Fraction
	return m.With(m.Fields)
}

// InZone returns the same instant in the time zone with the given offset.
func (m Moment) InZone(offset int16) Moment {
	timeline := m.Timeline()
	m.Zoned = true
	m.Offset = offset
	return m.At(timeline)
}

// Add returns m plus d, by appendix E.
func (m Moment) Add(d Duration) Moment { return m.AddTotals(d.Totals()) }

// AddTotals adds months to m, keeping its day within the month, and then seconds.
func (m Moment) AddTotals(months, seconds decimal.Decimal) Moment {
	// Without a year 0, the negative years are renumbered to close the gap, and then put back.
	if !m.YearZero && m.Year.Negative {
		m.Year = m.Year.AddInt(1)
	}
	years, month := months.AddInt(int64(m.Month) - 1).DivMod(12)
	m.Year = m.Year.Add(years)
	m.Month = uint8(month) + 1
	if !m.YearZero && (m.Year.Negative || m.Year.IsZero()) {
		m.Year = m.Year.AddInt(-1)
	}
	m.Day = min(m.Day, daysInMonth(m.Year, m.Month))
	return m.At(m.Timeline().Add(seconds))
}

// Compare orders two moments (§3.2.7.4). One without a time zone could be in
// any, so against one with a zone it is tried in the two farthest. They have an
// order only if both tries agree: if they are more than 14 hours apart.
func (m *Moment) Compare(n *Moment) (order int, ok bool) {
	// Most moments have four-digit years, and are years apart.
	a, b := &m.Year, &n.Year
	if len(a.Whole) == 4 && len(b.Whole) == 4 && !a.Negative && !b.Negative {
		if gap := fourDigits(a.Whole) - fourDigits(b.Whole); gap > 1 || gap < -1 {
			return cmp.Compare(gap, 0), true
		}
	}
	if m.Zoned == n.Zoned {
		return m.compareShifted(n, 0), true
	}
	order = m.compareShifted(n, MaxOffset*60)
	return order, order != 0 && order == m.compareShifted(n, -MaxOffset*60)
}

func fourDigits(s string) int { return int(twoDigits(s, 0))*100 + int(twoDigits(s, 2)) }

// compareShifted orders m against n plus some seconds.
func (m *Moment) compareShifted(n *Moment, shift int64) int {
	mYear, mSmall := m.Year.Small(smallDigits)
	nYear, nSmall := n.Year.Small(smallDigits)
	if !mSmall || !nSmall {
		return m.Timeline().Compare(n.Timeline().AddInt(shift))
	}
	bySeconds := cmp.Compare(m.secondsIn(mYear), n.secondsIn(nYear)+shift)
	return cmp.Or(bySeconds, strings.Compare(m.Fraction, n.Fraction))
}
