package analysis

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// longestBoundary is the greatest length that is worth a sample.
const longestBoundary = 4096

// boundaries yields the least and greatest values, or the shortest and longest.
func (s *sampler) boundaries(t *simpleType) iter.Seq[string] {
	if t.Variety() == component.Union {
		return s.interleaved(t)
	}
	var found []string
	if least, most := lengthsOf(t); has(t, builtin.Length, builtin.MinLength, builtin.MaxLength) {
		for _, n := range slices.Compact([]int{least, most}) {
			if n <= longestBoundary {
				found = append(found, s.ofLength(t, n))
			}
		}
	}
	if least, most, ok := patternLengths(t); ok && found == nil {
		found = []string{s.ofLength(t, least), s.ofLength(t, most)}
	}
	least, greatest := s.extremes(t)
	for _, v := range []component.Value{least, greatest} {
		if v.Type() != nil {
			found = append(found, v.Literal())
		}
	}
	return slices.Values(found)
}

func lengthsOf(t *simpleType) (least, most int) {
	least, most = 0, math.MaxInt
	for kind := builtin.Length; kind <= builtin.MaxLength; kind++ {
		if f, ok := t.Facet(kind); ok && kind != builtin.MaxLength {
			least = max(least, f.Count())
		}
		if f, ok := t.Facet(kind); ok && kind != builtin.MinLength {
			most = min(most, f.Count())
		}
	}
	return least, most
}

// ofLength returns a string of the given length, which t accepts if it accepts any such.
func (s *sampler) ofLength(t *simpleType, n int) string {
	text := s.filler(t, n)
	if s.valid(t, text) {
		return text
	}
	exactly := s.Minus(s.atMost(t, n), s.atMost(t, n-1))
	if walker := s.Walker(s.And(s.plain(t), s.Upper(exactly)), 0); walker != nil {
		return walker.Member(s.random, false)
	}
	return text
}

// extremes returns the least and the greatest valid value near t's bounds and
// digit counts, on the sides where it has any.
func (s *sampler) extremes(t *simpleType) (least, greatest component.Value) {
	bounds := boundsOf(t)
	for _, literal := range nearBounds(t) {
		unchecked, err := t.Primitive().Parse(literal)
		if err != nil || slices.ContainsFunc(bounds, func(b bound) bool { return !b.allows(unchecked.Atom()) }) {
			continue
		}
		v, err := t.Parse(s.spell(t, literal, unchecked))
		if err != nil {
			continue
		}
		if least.Type() == nil || v.Compare(least) == builtin.Less {
			least = v
		}
		if greatest.Type() == nil || v.Compare(greatest) == builtin.Greater {
			greatest = v
		}
	}
	if !has(t, builtin.MinInclusive, builtin.MinExclusive, builtin.TotalDigits) {
		least = component.Value{}
	}
	if !has(t, builtin.MaxInclusive, builtin.MaxExclusive, builtin.TotalDigits) {
		greatest = component.Value{}
	}
	return least, greatest
}

// scaleOf returns the fraction digits that a decimal type's samples have.
func scaleOf(t *simpleType) int {
	if f, ok := t.Facet(builtin.FractionDigits); ok {
		return min(f.Count(), 20)
	}
	if f, ok := t.Facet(builtin.TotalDigits); ok {
		return min(f.Count(), 20)
	}
	scale := 2
	for _, b := range boundsOf(t) {
		scale = max(scale, len(decimalOf(b.value).Fraction))
	}
	return scale
}

// nearBounds returns literals at t's bounds and one step to either side.
func nearBounds(t *simpleType) (literals []string) {
	for _, b := range boundsOf(t) {
		literals = append(literals, b.value.Literal())
		for _, side := range []int{+1, -1} {
			literals = append(literals, neighbours(t, b.value, side)...)
		}
	}
	if f, ok := t.Facet(builtin.TotalDigits); ok && f.Count() <= longestBoundary {
		nines := strings.Repeat("9", f.Count())
		literals = append(literals, nines, "-"+nines)
	}
	return literals
}

// neighbours returns the next values on one side, the nearest first.
func neighbours(t *simpleType, v builtin.Value, side int) (literals []string) {
	switch name := primitiveOf(t); name {
	case "decimal":
		for scale := scaleOf(t); scale >= 0; scale-- { // totalDigits may call for fewer
			scaled := decimalOf(v).Shift(scale)
			next := scaled.Floor().AddInt(1)
			if side < 0 {
				next = scaled.Neg().Floor().AddInt(1).Neg()
			}
			literals = append(literals, next.Shift(-scale).String())
		}
		return literals
	case "float", "double":
		f, _ := v.Float64()
		bits := formatOf(t.Builtin())
		return []string{bits.literal(bits.next(f, side))}
	case "duration":
		months, seconds := durationOf(v.Literal()).Totals()
		if t.Builtin().Name() == "yearMonthDuration" || !months.IsZero() && seconds.IsZero() && months.Negative == (side > 0) {
			months = months.AddInt(int64(side))
		} else {
			seconds = seconds.AddInt(int64(side))
		}
		if months.IsZero() && seconds.IsZero() {
			return []string{"PT0S", "P0M"}
		}
		return []string{calendar.NewDuration(months, seconds).String()}
	default:
		m := momentOf(v)
		literals = []string{moments{m.Fields, m.YearZero}.neighbour(m, int64(side)).String()}
		if m.Fields&calendar.Time != 0 { // a pattern may call for whole minutes or hours
			for _, seconds := range []int64{60, 3600} {
				literals = append(literals, m.AddTotals(decimal.Decimal{}, decimal.FromInt(seconds*int64(side))).String())
			}
		}
		return literals
	}
}

// rangeOf returns t's bounds as numbers, with the usual range where it has none.
func rangeOf(t *simpleType, low, high decimal.Decimal, number func(builtin.Value) (decimal.Decimal, bool)) (_, _ decimal.Decimal) {
	width := high.Sub(low)
	var least, greatest *decimal.Decimal
	for _, b := range boundsOf(t) {
		switch d, ok := number(b.value); {
		case ok && b.side == builtin.Greater && (least == nil || d.Compare(*least) > 0):
			least = &d
		case ok && b.side == builtin.Less && (greatest == nil || d.Compare(*greatest) < 0):
			greatest = &d
		}
	}
	// Keep as much of the usual range as the bounds allow, moving it if they allow little.
	if least != nil && least.Compare(low) > 0 {
		low, high = *least, least.Add(width)
	}
	if greatest != nil && greatest.Compare(high) < 0 {
		if high = *greatest; least == nil || least.Compare(high.Sub(width)) < 0 {
			low = slices.MinFunc([]decimal.Decimal{low, high.Sub(width.Shift(-1))}, decimal.Decimal.Compare)
		} else {
			low = *least
		}
	}
	return low, high
}
