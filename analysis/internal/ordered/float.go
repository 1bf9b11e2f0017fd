package ordered

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A Format is float or double, by its number of bits.
type Format int

// The formats.
const (
	Float  Format = 32
	Double Format = 64
)

// FormatOf returns the format of float or double.
func FormatOf(t *builtin.Type) Format {
	if kind.Of(t) == kind.Float {
		return Float
	}
	return Double
}

// Next returns the nearest float above f if side is positive, and below f if it is negative.
func (format Format) Next(f float64, side int) float64 {
	if format == Float {
		return float64(math.Nextafter32(float32(f), float32(math.Inf(side))))
	}
	return math.Nextafter(f, math.Inf(side))
}

// Literal returns the shortest literal of f, with an exponent only if f is very small or large.
func (format Format) Literal(f float64) string {
	if size := math.Abs(f); size == 0 || 1e-6 <= size && size < 1e15 {
		return strconv.FormatFloat(f, 'f', -1, int(format))
	}
	text := strconv.FormatFloat(f, 'E', -1, int(format))
	return strings.NewReplacer("+Inf", "INF", "Inf", "INF", "E+", "E").Replace(text)
}

// Scientific returns the shortest literal with an exponent of a finite f.
func (format Format) Scientific(f float64) string {
	text := strconv.FormatFloat(f, 'E', -1, int(format))
	return strings.NewReplacer("E+0", "E", "E+", "E").Replace(text)
}

// Threshold returns where the real numbers start that round to f or above, for
// any f but NaN and -INF. That is the midpoint between f and the float before.
// The midpoint itself rounds to whichever of the two is even, so it is inclusive
// for every second float.
func (format Format) Threshold(f float64) (midpoint decimal.Decimal, inclusive bool) {
	const exactDigits = 1075 // those of half the least double
	sum := new(big.Rat).Add(format.fraction(format.Next(f, -1)), format.fraction(f))
	half := sum.Quo(sum, big.NewRat(2, 1))
	midpoint = decimal.FromRat(half, exactDigits)
	return midpoint, format.round(half) == f
}

func (format Format) round(r *big.Rat) float64 {
	if format == Float {
		f, _ := r.Float32()
		return float64(f)
	}
	f, _ := r.Float64()
	return f
}

// fraction returns f exactly. An infinity stands for the power of two that
// would come after the largest float, which is how rounding treats it.
func (format Format) fraction(f float64) *big.Rat {
	if !math.IsInf(f, 0) {
		return new(big.Rat).SetFloat64(f)
	}
	exponent := uint(1024)
	if format == Float {
		exponent = 128
	}
	sign := big.NewInt(int64(math.Copysign(1, f)))
	return new(big.Rat).SetInt(sign.Lsh(sign, exponent))
}

// Exact returns the real number that a numeral with a short exponent denotes.
// It returns false for any other literal, such as INF.
func Exact(literal string) (decimal.Decimal, bool) {
	mantissa, rest, ok := decimal.Scan(literal)
	exponent, err := strconv.Atoi(strings.TrimLeft(rest, "eE"))
	if !ok || err != nil {
		return decimal.Decimal{}, false
	}
	return mantissa.Shift(exponent), true
}
