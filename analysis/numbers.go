package analysis

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// This file has the sets of numbers. Their scanners are meant for decimal
// literals, and say what they like of other strings.

const numerals = "0123456789+-."

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func decimalOf(v builtin.Value) decimal.Decimal {
	d, _ := decimal.Parse(v.Literal())
	return d
}

// decimalsFrom returns the decimals above a limit, or also at it.
func (w *world) decimalsFrom(limit decimal.Decimal, inclusive bool) *set {
	type state struct {
		negative, nonzero, inFraction bool
		order                         int8 // of the digits so far against the limit's
		n                             int  // digits of this part, while that matters
	}
	point := func(s state) state {
		if !s.inFraction {
			s.order, s.inFraction, s.n = cmp.Or(int8(cmp.Compare(s.n, len(limit.Whole))), s.order), true, 0
		}
		return s
	}
	step := func(s state, r rune) (state, bool) {
		digits := limit.Whole
		if s.inFraction {
			digits = limit.Fraction
		}
		switch {
		case r == '.':
			return point(s), true
		case !isDigit(r):
			s.negative = r == '-'
			return s, r == '-' || r == '+'
		case r == '0' && !s.nonzero && !s.inFraction, s.inFraction && s.order != 0:
		case s.n < len(digits):
			s.order, s.n = cmp.Or(s.order, int8(cmp.Compare(r, rune(digits[s.n])))), s.n+1
		case !s.inFraction:
			s.n = len(digits) + 1
		case r != '0':
			s.order = 1
		}
		if s.nonzero = s.nonzero || r != '0'; s.inFraction && s.order != 0 {
			s.n = 0
		}
		return s, true
	}
	accepts := func(s state) bool {
		if s = point(s); s.order == 0 && s.n < len(limit.Fraction) {
			s.order = -1
		}
		if negative := s.negative && s.nonzero; negative != limit.Negative {
			return limit.Negative
		} else if negative {
			s.order = -s.order
		}
		return s.order > 0 || s.order == 0 && inclusive
	}
	return strset.Scanner(w.Algebra, fmt.Sprint("from ", limit, inclusive), strset.Singly(numerals), state{}, step, accepts)
}

// digitsAtMost returns the decimals with at most so many digits in all, or in the fraction.
func (w *world) digitsAtMost(most int, total bool) *set {
	if most > usuallyCounted {
		return w.Or(w.digitsAtMost(surelyShort, total), w.opaque(fmt.Sprint("digits ", most, total), &atom{}))
	}
	type state struct {
		inFraction bool
		n          int
	}
	step := func(s state, r rune) (state, bool) {
		if s.inFraction = s.inFraction || r == '.'; isDigit(r) && (s.inFraction || total && (s.n > 0 || r != '0')) {
			s.n = min(s.n+1, most+1)
		}
		return s, strings.ContainsRune(numerals, r) && (s.n <= most || s.inFraction && r == '0')
	}
	return strset.Scanner(w.Algebra, fmt.Sprint("digits ", most, total), strset.Singly(numerals), state{}, step, func(state) bool { return true })
}

// decimalsAmong follows a trie of words such as "-12.5" and ".", past the zeros
// that they do not have.
func (w *world) decimalsAmong(values []builtin.Value) *set {
	var words []string
	for _, v := range values {
		d := decimalOf(v)
		word := d.Whole + "." + d.Fraction
		if !d.Negative {
			words = append(words, word)
		}
		if d.Negative || d.IsZero() {
			words = append(words, "-"+word)
		}
	}
	slices.Sort(words)
	words = slices.Compact(words)
	type state struct {
		trie                    strset.Trie
		begun, inFraction, done bool // done: it is a word, but for trailing zeros
	}
	step := func(s state, r rune) (state, bool) {
		if r == '+' || r == '0' && !s.begun {
			return s, true
		}
		next, ok := s.trie.Next(words, r)
		if r == '0' && s.inFraction {
			return state{next, true, true, s.done}, ok || s.done
		}
		return state{next, r != '-', s.inFraction || r == '.', next.IsWord(words)}, ok
	}
	accepts := func(s state) bool {
		if !s.inFraction {
			s, _ = step(s, '.')
		}
		return s.done
	}
	return strset.Scanner(w.Algebra, "among "+strings.Join(words, " "), strset.Singly(numerals), state{trie: strset.Root(words)}, step, accepts)
}

// A floatFormat is float or double, by its bits.
type floatFormat int

func formatOf(t *builtin.Type) floatFormat {
	if t.Name() == "float" {
		return 32
	}
	return 64
}

func (bits floatFormat) next(f float64, side int) float64 {
	if bits == 32 {
		return float64(math.Nextafter32(float32(f), float32(math.Inf(side))))
	}
	return math.Nextafter(f, math.Inf(side))
}

func (bits floatFormat) literal(f float64) string {
	if math.Abs(f) >= 1e-6 && math.Abs(f) < 1e15 || f == 0 {
		return strconv.FormatFloat(f, 'f', -1, int(bits))
	}
	return strings.NewReplacer("+Inf", "INF", "Inf", "INF", "E+", "E").Replace(strconv.FormatFloat(f, 'E', -1, int(bits)))
}

// exactly returns a float as a fraction, with an infinity as the power of two that rounds to it.
func (bits floatFormat) exactly(f float64) *big.Rat {
	if !math.IsInf(f, 0) {
		return new(big.Rat).SetFloat64(f)
	}
	power := map[floatFormat]uint{32: 128, 64: 1024}[bits]
	return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(int64(math.Copysign(1, f))), power))
}

// roundingFrom returns the numerals that round to f or above: those from the
// midpoint between f and the float before. Without an exponent, that is regular.
func (w *world) roundingFrom(bits floatFormat, f float64) *set {
	numerals := w.Or(w.fixed(decimalPattern), w.fixed(scientificPattern))
	if math.IsInf(f, -1) {
		return numerals
	}
	below := bits.next(f, -1)
	sum := new(big.Rat).Add(bits.exactly(below), bits.exactly(f))
	const exactDigits = 1075
	midpoint := decimal.FromRat(sum.Quo(sum, big.NewRat(2, 1)), exactDigits)
	rounded, _ := decimal.ParseFloat(midpoint.String(), int(bits))
	inclusive := rounded == f

	a := &atom{domain: scientific{}, points: []decimal.Decimal{midpoint}}
	a.holds = func(literal string) bool {
		order := exactValue(literal).Compare(midpoint)
		return order > 0 || order == 0 && inclusive
	}
	for _, near := range []float64{f, below, math.Floor(f) - 1, math.Ceil(f) + 1} {
		if !math.IsInf(near, 0) {
			a.literals = append(a.literals, strings.NewReplacer("E+00", "E0", "E+0", "E", "E+", "E").Replace(strconv.FormatFloat(near, 'E', -1, int(bits))))
		}
	}
	return w.Or(w.And(w.fixed(decimalPattern), w.decimalsFrom(midpoint, inclusive)),
		w.And(w.fixed(scientificPattern), w.opaque(fmt.Sprint("real from ", midpoint, inclusive), a)))
}

// roundingAbove returns the numerals that round to more than f.
func (w *world) roundingAbove(bits floatFormat, f float64) *set {
	if math.IsInf(f, +1) {
		return w.None
	}
	return w.roundingFrom(bits, bits.next(f, +1))
}

func (w *world) specialFloats(t *builtin.Type, keep func(builtin.Value) bool) *set {
	return w.Words(slices.DeleteFunc([]string{"INF", "+INF", "-INF", "NaN"}, func(literal string) bool {
		v, err := t.Parse(literal, nil)
		return err != nil || !keep(v)
	}))
}

func (w *world) floatsWithin(t *builtin.Type, b bound) *set {
	numerals := w.None
	if f, _ := b.value.Float64(); !math.IsNaN(f) {
		if numerals = w.roundingAbove(formatOf(t), f); b.inclusive == (b.side == builtin.Greater) {
			numerals = w.roundingFrom(formatOf(t), f)
		}
		if b.side == builtin.Less {
			numerals = w.Minus(w.roundingFrom(formatOf(t), math.Inf(-1)), numerals)
		}
	}
	return w.Or(numerals, w.specialFloats(t, b.allows))
}

func (w *world) floatsAmong(t *builtin.Type, values []builtin.Value) *set {
	const mostRounded = 200 // each takes long numbers, and a cell
	if len(values) > mostRounded {
		return w.opaque("floats "+keysOf(values), &atom{})
	}
	sets := []*set{w.specialFloats(t, func(v builtin.Value) bool { return slices.ContainsFunc(values, v.Equal) })}
	for _, v := range values {
		if f, _ := v.Float64(); !math.IsNaN(f) {
			sets = append(sets, w.Minus(w.roundingFrom(formatOf(t), f), w.roundingAbove(formatOf(t), f)))
		}
	}
	return w.Or(sets...)
}

// exactValue reads a literal with a short exponent.
func exactValue(literal string) decimal.Decimal {
	mantissa, rest, _ := decimal.Scan(literal)
	exponent, _ := strconv.Atoi(strings.TrimLeft(rest, "eE"))
	return mantissa.Shift(exponent)
}
