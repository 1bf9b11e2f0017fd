package component

import (
	"math"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// This file has the acceptors of numbers, dates and durations, whose bounds are
// parsed once.

// A limit is a bounding facet with its value in a form that is quick to compare.
type limit[T decimal.Decimal | calendar.Moment | calendar.Duration | float64] struct {
	value     T
	side      int // what comparing a valid value with it gives
	inclusive bool
}

func (l *limit[T]) allows(order int) bool { return order == l.side || order == 0 && l.inclusive }

func limitsOf[T decimal.Decimal | calendar.Moment | calendar.Duration | float64](t *SimpleType, parse func(builtin.Value) T) (limits []limit[T]) {
	for _, b := range bounds {
		if f, ok := t.Facet(b.kind); ok {
			limits = append(limits, limit[T]{parse(f.Value().atom), int(b.side), b.inclusive})
		}
	}
	return limits
}

func parseDecimal(v builtin.Value) decimal.Decimal {
	d, _ := decimal.Parse(v.Literal())
	return d
}

// shortDigits is how many digits the acceptors hold in a machine integer.
const shortDigits = 18

// integerRange returns short integers between which the limits allow everything.
func integerRange(limits []limit[decimal.Decimal]) (least, greatest int64) {
	least, greatest = -1e18, 1e18
	for _, l := range limits {
		n, small := l.value.Small(shortDigits)
		if !small && l.value.Negative {
			n = -2e18
		} else if !small {
			n = 2e18
		}
		if !l.inclusive || l.value.Fraction != "" {
			n += int64(l.side)
		}
		if l.side > 0 {
			least = max(least, n)
		} else {
			greatest = min(greatest, n)
		}
	}
	return least, greatest
}

// integerAcceptor leaves long integers to the plain path.
func (t *SimpleType) integerAcceptor() acceptor {
	least, greatest := integerRange(limitsOf(t, parseDecimal))
	most := min(t.count(builtin.TotalDigits, math.MaxInt), shortDigits)
	return func(s string) bool {
		negative := len(s) > 1 && s[0] == '-' && s[1] != '0' // -0 may not be unsigned
		if negative {
			s = s[1:]
		}
		var n int64
		for i := range len(s) {
			digit := s[i] - '0'
			if digit > 9 {
				return false
			}
			n = n*10 + int64(digit)
		}
		if negative {
			n = -n
		}
		return 0 < len(s) && len(s) <= most && least <= n && n <= greatest
	}
}

// bracket reads a decimal with a short whole part, and returns the integers on
// either side of it and how many digits it is written with, or 0 for any other string.
func bracket(s string) (below, above int64, digits, fractionDigits int) {
	negative := len(s) > 0 && s[0] == '-'
	if negative {
		s = s[1:]
	}
	for ; digits < len(s) && s[digits]-'0' <= 9; digits++ {
		below = below*10 + int64(s[digits]-'0')
	}
	if fraction := s[digits:]; digits > shortDigits {
		return 0, 0, 0, 0
	} else if fraction != "" {
		if fractionDigits = len(fraction) - 1; fraction[0] != '.' || !decimal.AllDigits(fraction[1:]) {
			return 0, 0, 0, 0
		}
	}
	if negative {
		below = -below - 1
	}
	return below, below + 1, digits + fractionDigits, fractionDigits
}

func (t *SimpleType) decimalAcceptor() acceptor {
	limits, total, fraction := limitsOf(t, parseDecimal), t.count(builtin.TotalDigits, math.MaxInt), t.count(builtin.FractionDigits, math.MaxInt)
	least, greatest := integerRange(limits)
	exactly := func(s string) bool {
		d, ok := decimal.Parse(s)
		for i := range limits {
			ok = ok && limits[i].allows(d.Compare(limits[i].value))
		}
		return ok && d.TotalDigits() <= total && len(d.Fraction) <= fraction
	}
	return func(s string) bool {
		below, above, digits, fractionDigits := bracket(s)
		return 0 < digits && digits <= total && fractionDigits <= fraction && least <= below && above <= greatest || exactly(s)
	}
}

// floatAcceptor seldom converts. A number lies between two integers, and so
// does its rounding, which settles most bounds.
func (t *SimpleType) floatAcceptor() acceptor {
	limits := limitsOf(t, func(v builtin.Value) float64 {
		f, _ := v.Float64()
		return f
	})
	if len(limits) == 0 {
		return decimal.IsFloat
	}
	const exact = 1 << 24 // a float holds every integer up to this
	least, greatest := float64(-exact), float64(exact)
	for _, l := range limits { // a NaN spreads, and then nothing is accepted
		if !l.inclusive {
			l.value = math.Nextafter(l.value, math.Inf(l.side))
		}
		if l.side > 0 {
			least = max(least, l.value)
		} else {
			greatest = min(greatest, l.value)
		}
	}
	return func(s string) bool {
		below, above, digits, _ := bracket(s)
		return digits > 0 && least <= float64(below) && float64(above) <= greatest
	}
}

func (t *SimpleType) momentAcceptor(fields calendar.Fields) acceptor {
	yearZero := t.Version() >= builtin.XSD11
	limits := limitsOf(t, func(v builtin.Value) (m calendar.Moment) {
		_ = m.Parse(v.Literal(), fields, yearZero) // it is valid
		return m
	})
	zone := t.latest[builtin.ExplicitTimezone].Literal()
	zoned, local := zone != "prohibited", zone != "required"
	return func(s string) bool {
		var m calendar.Moment
		if m.Parse(s, fields, yearZero) != nil || m.Zoned && !zoned || !m.Zoned && !local {
			return false
		}
		for i := range limits {
			if order, ok := m.Compare(&limits[i].value); !ok || !limits[i].allows(order) {
				return false
			}
		}
		return true
	}
}

func (t *SimpleType) durationAcceptor() acceptor {
	limits := limitsOf(t, func(v builtin.Value) (d calendar.Duration) {
		_ = d.Parse(v.Literal()) // it is valid
		return d
	})
	months, seconds := t.builtin.Name() != "dayTimeDuration", t.builtin.Name() != "yearMonthDuration"
	return func(s string) bool {
		var d calendar.Duration
		if d.Parse(s) != nil || d.HasMonths && !months || d.HasSeconds && !seconds {
			return false
		}
		for i := range limits {
			if order, ok := d.Compare(&limits[i].value); !ok || !limits[i].allows(order) {
				return false
			}
		}
		return true
	}
}
