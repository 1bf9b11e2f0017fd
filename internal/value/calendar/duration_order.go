package calendar

import (
	"cmp"
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// starts are the four months from which durations are compared (§3.2.6.2).
// Among them, they begin the shortest and the longest runs of months.
var starts = [...]struct{ year, month int64 }{{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}}

// Starts is the number of starting months from which durations are compared.
const Starts = len(starts)

// Compare orders two durations. They have no order if it depends on when they
// start, as with P1M and P30D.
//
// Unless one has more months and the other more seconds, the totals decide.
// Otherwise both are added to each of the starts, and one is the lesser only if
// it ends first every time.
func (d *Duration) Compare(e *Duration) (order int, ok bool) {
	byMonths, bySeconds := d.compareTotals(e)
	if byMonths*bySeconds >= 0 { // they do not point opposite ways
		return cmp.Compare(byMonths+bySeconds, 0), true
	}
	order = d.compareEnds(e, 0)
	for start := 1; start < Starts; start++ {
		if d.compareEnds(e, start) != order {
			return 0, false
		}
	}
	// P400Y and P146097D always end together, and yet are different values.
	return order, order != 0
}

// compareTotals orders the months of d and e, and their seconds.
func (d *Duration) compareTotals(e *Duration) (byMonths, bySeconds int) {
	switch {
	case d.large != nil || e.large != nil:
		dMonths, dSeconds := d.Totals()
		eMonths, eSeconds := e.Totals()
		return dMonths.Compare(eMonths), dSeconds.Compare(eSeconds)
	case d.negative != e.negative:
		return d.sign(), d.sign()
	}
	byMonths = cmp.Compare(d.months, e.months)
	bySeconds = cmp.Compare(d.seconds, e.seconds)
	if bySeconds == 0 {
		bySeconds = strings.Compare(d.fraction, e.fraction)
	}
	return d.sign() * byMonths, d.sign() * bySeconds
}

func (d *Duration) sign() int {
	if d.negative {
		return -1
	}
	return +1
}

// compareEnds orders the ends of two durations of one sign that both begin at starts[start].
func (d *Duration) compareEnds(e *Duration, start int) int {
	if d.large != nil || e.large != nil {
		return d.end(start).Compare(e.end(start))
	}
	bySeconds := cmp.Compare(d.smallEnd(start), e.smallEnd(start))
	return cmp.Or(bySeconds, d.sign()*strings.Compare(d.fraction, e.fraction))
}

// Ends returns the points of the timeline that d reaches from the starting months.
func (d Duration) Ends() (ends [Starts]decimal.Decimal) {
	for start := range ends {
		ends[start] = d.end(start)
	}
	return ends
}

// end returns the point of the timeline that d reaches from starts[start].
func (d Duration) end(start int) decimal.Decimal {
	from := Moment{
		Fields:   DateTime,
		Year:     decimal.FromInt(starts[start].year),
		Month:    uint8(starts[start].month),
		Day:      1,
		YearZero: true,
	}
	return from.Add(d).Timeline()
}

// smallEnd is end in machine integers, without the fraction, for a duration that is not large.
func (d *Duration) smallEnd(start int) int64 {
	const biasYears = 1 << 36 // added and taken off again, so that the division rounds down
	sign := int64(d.sign())
	months := (starts[start].year+biasYears)*12 + starts[start].month - 1 + sign*d.months
	days := daysBefore(months/12-biasYears, uint8(months%12)+1)
	return days*secondsPerDay + sign*d.seconds
}
