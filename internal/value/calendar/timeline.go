package calendar

import (
	"cmp"
	"strings"
	"time"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// The Gregorian calendar repeats every 400 years, so that a year of any size
// is a number of cycles and a small year.
const (
	secondsPerDay   = 86400
	yearsPerCycle   = 400
	secondsPerCycle = 146097 * secondsPerDay
	smallYearDigits = 9 // the seconds of such years fit an int64

	// yearZeroSeconds is what XSD 1.0 cuts out of the timeline. Leap years
	// still go by the year's number, as in appendix E.
	yearZeroSeconds = 366 * secondsPerDay
)

func daysInMonth(year decimal.Decimal, month uint8) uint8 {
	if month != 2 {
		return 30 + (month+month/8)%2
	}
	y, _ := decimal.Decimal{Whole: year.Whole[max(len(year.Whole)-4, 0):]}.Small(4)
	if y%4 == 0 && (y%100 != 0 || y%400 == 0) {
		return 29
	}
	return 28
}

// daysBefore counts the days from 0000-01-01 to the start of a month.
func daysBefore(year int64, month uint8) int64 {
	// Years that start in March have their leap day last. The bias keeps the
	// divisions positive.
	const biasCycles = 1 << 26
	y, m := uint64(year+biasCycles*yearsPerCycle), uint64(month)
	if m <= 2 {
		y, m = y-1, m+12
	}
	return int64(y*365+y/4-y/100+y/400+(153*(m-3)+2)/5+60) - biasCycles*146097
}

// secondsIn returns the whole seconds from the start of year 0 to m, in UTC if
// it has a time zone, with the given year in place of its own.
func (m *Moment) secondsIn(year int64) int64 {
	days := daysBefore(year, m.Month) + int64(m.Day) - 1
	seconds := days*secondsPerDay + int64(m.Hour)*3600 + (int64(m.Minute)-int64(m.Offset))*60 + int64(m.Second)
	if m.Year.Negative && !m.YearZero {
		seconds += yearZeroSeconds
	}
	return seconds
}

// Timeline returns the seconds from a fixed origin to the start of m, taking a
// missing time zone as UTC.
func (m Moment) Timeline() decimal.Decimal {
	cycles, year := m.Year.DivMod(yearsPerCycle)
	return cycles.MulInt(secondsPerCycle).AddInt(m.secondsIn(year)).Add(decimal.Decimal{Fraction: m.Fraction})
}

// At returns the moment with m's fields and time zone that holds the given
// point of the timeline.
func (m Moment) At(timeline decimal.Decimal) Moment {
	local := timeline.AddInt(int64(m.Offset) * 60)
	if !m.YearZero && local.Compare(decimal.FromInt(yearZeroSeconds)) < 0 {
		local = local.AddInt(-yearZeroSeconds)
	}
	cycles, seconds := local.DivMod(secondsPerCycle)
	t := time.Unix(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC).Unix()+seconds, 0).UTC()
	m.Year = cycles.MulInt(yearsPerCycle).AddInt(int64(t.Year()))
	m.Month, m.Day = uint8(t.Month()), uint8(t.Day())
	m.Hour, m.Minute, m.Second = uint8(t.Hour()), uint8(t.Minute()), uint8(t.Second())
	m.Fraction = local.Sub(local.Floor()).Fraction
	return m.With(m.Fields)
}

// InZone returns the same instant in the time zone with the given offset.
func (m Moment) InZone(offset int16) Moment {
	timeline := m.Timeline()
	m.Zoned, m.Offset = true, offset
	return m.At(timeline)
}

func (m Moment) addDays(n int64) Moment { return m.At(m.Timeline().AddInt(n * secondsPerDay)) }

// Add returns m plus d, by appendix E.
func (m Moment) Add(d Duration) Moment {
	months, seconds := d.Totals()
	return m.AddTotals(months, seconds)
}

// AddTotals adds months to m, keeping its day within the month, and then seconds.
func (m Moment) AddTotals(months, seconds decimal.Decimal) Moment {
	year := m.Year
	if year.Negative && !m.YearZero {
		year = year.AddInt(1)
	}
	years, month := months.AddInt(int64(m.Month) - 1).DivMod(12)
	m.Year, m.Month = year.Add(years), uint8(month)+1
	if !m.YearZero && (m.Year.Negative || m.Year.IsZero()) {
		m.Year = m.Year.AddInt(-1)
	}
	m.Day = min(m.Day, daysInMonth(m.Year, m.Month))
	return m.At(m.Timeline().Add(seconds))
}

// Compare orders two moments (§3.2.7.4). One with a time zone and one without
// have no order when they are within 14 hours of each other.
func (m *Moment) Compare(n *Moment) (order int, ok bool) {
	// Most moments have four-digit years, and are years apart.
	if a, b := &m.Year, &n.Year; len(a.Whole) == 4 && len(b.Whole) == 4 && !a.Negative && !b.Negative {
		if gap := year4(a.Whole) - year4(b.Whole); gap > 1 || gap < -1 {
			return cmp.Compare(gap, 0), true
		}
	}
	if m.Zoned == n.Zoned {
		return m.compareShifted(n, 0), true
	}
	order = m.compareShifted(n, MaxOffset*60)
	return order, order != 0 && order == m.compareShifted(n, -MaxOffset*60)
}

func year4(digits string) int { return int(pair(digits, 0))*100 + int(pair(digits, 2)) }

// compareShifted orders m against n plus some seconds.
func (m *Moment) compareShifted(n *Moment, shift int64) int {
	a, smallA := m.Year.Small(smallYearDigits)
	b, smallB := n.Year.Small(smallYearDigits)
	if !smallA || !smallB {
		return m.Timeline().Compare(n.Timeline().AddInt(shift))
	}
	return cmp.Or(cmp.Compare(m.secondsIn(a), n.secondsIn(b)+shift), strings.Compare(m.Fraction, n.Fraction))
}
