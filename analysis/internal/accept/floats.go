package accept

import (
	"fmt"
	"math"
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/domain"
	"github.com/xsdc/xsdc/analysis/internal/facet"
	"github.com/xsdc/xsdc/analysis/internal/lexical"
	"github.com/xsdc/xsdc/analysis/internal/ordered"
	"github.com/xsdc/xsdc/analysis/internal/solve"
	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
)

// floats makes the sets of float or of double.
//
// A numeral denotes the float that it rounds to. Rounding keeps the order, so the
// numerals that reach a float f are those from some real number on, and every
// bound and enumeration can be put in terms of such sets. For numerals without an
// exponent that is regular; for those with one, it is an atom.
type floats struct {
	solver *solve.Solver
	typ    *builtin.Type
}

// maxFloatsListed is the longest enumeration that is reasoned about. Each value
// takes numbers of up to a thousand digits, and a cell.
const maxFloatsListed = 200

func (fs floats) literals() *strset.Set {
	s := fs.solver
	plain, scientific := s.Fixed(lexical.Decimal), s.Fixed(lexical.Scientific)
	return s.Or(plain, scientific, fs.specials(func(builtin.Value) bool { return true }))
}

// specials returns the literals that are not numerals, and whose values pass a test.
func (fs floats) specials(keep func(builtin.Value) bool) *strset.Set {
	var literals []string
	for _, literal := range []string{"INF", "+INF", "-INF", "NaN"} {
		if v, err := fs.typ.Parse(literal, nil); err == nil && keep(v) { // XSD 1.0 has no +INF
			literals = append(literals, literal)
		}
	}
	return fs.solver.Words(literals)
}

func (fs floats) numerals() *strset.Set {
	s := fs.solver
	return s.Or(s.Fixed(lexical.Decimal), s.Fixed(lexical.Scientific))
}

// from returns the numerals that round to f or above.
func (fs floats) from(f float64) *strset.Set {
	numerals := fs.numerals()
	if math.IsInf(f, -1) {
		return numerals
	}
	format := ordered.FormatOf(fs.typ)
	threshold, inclusive := format.Threshold(f)
	var examples []string
	for _, near := range []float64{f, format.Next(f, -1), math.Floor(f) - 1, math.Ceil(f) + 1} {
		if !math.IsInf(near, 0) {
			examples = append(examples, format.Scientific(near))
		}
	}
	s := fs.solver
	plain := s.And(s.Fixed(lexical.Decimal), decimalsFrom(s.Algebra, threshold, inclusive))
	atom := s.Ordered(fmt.Sprint("real from ", threshold, inclusive), domain.From(threshold, inclusive, examples))
	return s.Or(plain, s.And(s.Fixed(lexical.Scientific), atom))
}

// above returns the numerals that round to more than f.
func (fs floats) above(f float64) *strset.Set {
	if math.IsInf(f, +1) {
		return fs.solver.None
	}
	return fs.from(ordered.FormatOf(fs.typ).Next(f, +1))
}

// within returns the literals that a bound allows.
func (fs floats) within(b facet.Bound) *strset.Set {
	s := fs.solver
	f, ok := comparableFloat(b.Value)
	if !ok {
		return fs.specials(b.Allows)
	}
	// A bound cuts the numerals in two. Those at f go with the upper part for
	// minInclusive and for maxExclusive.
	isMinimum := b.Side == builtin.Greater
	upper := fs.above(f)
	if b.Inclusive == isMinimum {
		upper = fs.from(f)
	}
	if isMinimum {
		return s.Or(upper, fs.specials(b.Allows))
	}
	return s.Or(s.Minus(fs.numerals(), upper), fs.specials(b.Allows))
}

// among returns the literals that denote one of the values.
func (fs floats) among(values []builtin.Value) *strset.Set {
	s := fs.solver
	if len(values) > maxFloatsListed {
		return s.Free("floats "+keyOfAll(values), solve.Opaque{})
	}
	isListed := func(v builtin.Value) bool { return slices.ContainsFunc(values, v.Equal) }
	sets := []*strset.Set{fs.specials(isListed)}
	for _, v := range values {
		if f, ok := comparableFloat(v); ok {
			sets = append(sets, s.Minus(fs.from(f), fs.above(f)))
		}
	}
	return s.Or(sets...)
}

// comparableFloat returns a value as a float, and false for NaN, which no numeral compares with.
func comparableFloat(v builtin.Value) (float64, bool) {
	f, err := v.Float64()
	return f, err == nil && !math.IsNaN(f)
}
