package decimal_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

// The lexical spaces of decimal and double (§3.2.3.1, §3.2.5.1), without INF and NaN.
var (
	decimalForm = regexp.MustCompile(`^[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)$`)
	floatForm   = regexp.MustCompile(`^[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?$`)
)

// checkLiteral holds the parsers to the grammar, and their values to math/big and strconv.
func checkLiteral(t *testing.T, s string) {
	d, ok := decimal.Parse(s)
	if ok != decimalForm.MatchString(s) {
		t.Fatalf("Parse(%q) gives %t", s, ok)
	}
	if ok {
		want, _ := new(big.Rat).SetString(s)
		if d.Rat().Cmp(want) != 0 || d.IsZero() != (want.Sign() == 0) || d.Negative != (want.Sign() < 0) {
			t.Fatalf("Parse(%q) = %#v", s, d)
		}
		if decimal.MustParse(d.String()) != d {
			t.Fatalf("%q is written as %s", s, d)
		}
	}
	if decimal.AllDigits(s) != (strings.Trim(s, "0123456789") == "") {
		t.Fatalf("AllDigits(%q) is wrong", s)
	}
	for _, bits := range []int{32, 64} {
		f, ok := decimal.ParseFloat(s, bits)
		if ok != floatForm.MatchString(s) {
			t.Fatalf("ParseFloat(%q) gives %t", s, ok)
		}
		if want, _ := strconv.ParseFloat(s, bits); ok && len(s) < 800 && math.Float64bits(f) != math.Float64bits(want) {
			t.Fatalf("ParseFloat(%q, %d) = %g, want %g", s, bits, f, want)
		}
	}
}

func TestEveryShortLiteral(t *testing.T) {
	var extend func(s string)
	extend = func(s string) {
		checkLiteral(t, s)
		if len(s) < 5 {
			for _, c := range "09.+-eE/:" {
				extend(s + string(c))
			}
		}
	}
	extend("")
}

func FuzzParse(f *testing.F) {
	for _, s := range []string{"-01.50", ".5e-02", "1e999", "0." + strings.Repeat("3", 790)} {
		f.Add(s)
	}
	f.Fuzz(checkLiteral)
}

func TestMustParsePanics(t *testing.T) {
	for _, s := range []string{"", "1x"} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("MustParse(%q) returned", s)
				}
			}()
			decimal.MustParse(s)
		}()
	}
}

func TestDigitsAndText(t *testing.T) {
	for _, tc := range []struct {
		literal, text string
		digits        int
	}{
		{"+001200.0340", "1200.034", 7},
		{"-.05", "-0.05", 2},
		{"-0.0", "0", 0},
		{"7.", "7", 1},
	} {
		if d := decimal.MustParse(tc.literal); d.String() != tc.text || d.TotalDigits() != tc.digits {
			t.Errorf("%s is %s, with %d digits", tc.literal, d, d.TotalDigits())
		}
	}
	if n, ok := decimal.MustParse("-999.9").Small(3); n != -999 || !ok {
		t.Errorf("Small gives %d, %t for three digits", n, ok)
	}
	if _, ok := decimal.MustParse("1000").Small(3); ok {
		t.Error("Small takes a digit too many")
	}
	if got := decimal.FromInt(math.MinInt64).String(); got != "-9223372036854775808" {
		t.Errorf("the least int64 is %s", got)
	}
}

func TestLongFloats(t *testing.T) {
	const tie = "9007199254740993" // halfway between two doubles
	zeros := strings.Repeat("0", 20000)
	for _, tc := range []struct {
		literal string
		want    float64
	}{
		{tie + "." + zeros, 9007199254740992},
		{tie + "." + zeros + "1", 9007199254740994},
		{"-" + tie + zeros + "1E-20001", -9007199254740994},
		{"0." + zeros + "25e+20001", 2.5},
		{"1" + zeros, math.Inf(+1)},
		{"-" + zeros, math.Copysign(0, -1)},
		{"1e-1" + zeros, 0},
	} {
		if f, ok := decimal.ParseFloat(tc.literal, 64); !ok || math.Float64bits(f) != math.Float64bits(tc.want) {
			t.Errorf("%.30s…: got %g, want %g", tc.literal, f, tc.want)
		}
	}
}

func TestFloatsRoundTrip(t *testing.T) {
	for _, f := range []float64{0, 0.1, -2.5, math.SmallestNonzeroFloat64, math.MaxFloat64} {
		d := decimal.FromFloat(f)
		if d.Rat().Cmp(new(big.Rat).SetFloat64(f)) != 0 || d.Float(64) != f {
			t.Errorf("%g becomes %s", f, d)
		}
	}
	if got := decimal.MustParse("0.1").Float(32); got != float64(float32(0.1)) {
		t.Errorf("0.1 as a float is %g", got)
	}
}

func TestArithmeticAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	random := func() decimal.Decimal {
		whole := strconv.FormatUint(r.Uint64()>>r.IntN(65), 10)
		fraction := strconv.Itoa(1000 + r.IntN(1000)*r.IntN(2))[1:]
		return decimal.New(r.IntN(2) == 0, whole, fraction)
	}
	for range 3000 {
		d, e := random(), random()
		if r.IntN(8) == 0 {
			e.Whole = d.Whole
			e.Negative = e.Negative && !e.IsZero()
		}
		x, y := d.Rat(), e.Rat()
		n := 1 + r.Int64N(1<<r.IntN(57))
		check := func(operation string, got decimal.Decimal, want *big.Rat) {
			if got != decimal.FromRat(want, 10) {
				t.Fatalf("%s of %s (with %s or %d) = %#v, want %s", operation, d, e, n, got, want.FloatString(10))
			}
		}
		floor := new(big.Int).Div(x.Num(), x.Denom())
		check("Add", d.Add(e), new(big.Rat).Add(x, y))
		check("Sub", d.Sub(e), new(big.Rat).Sub(x, y))
		check("Neg", d.Neg(), new(big.Rat).Neg(x))
		check("Abs", d.Abs(), new(big.Rat).Abs(x))
		check("Floor", d.Floor(), new(big.Rat).SetInt(floor))
		check("Trunc", d.Trunc(), new(big.Rat).SetInt(new(big.Int).Quo(x.Num(), x.Denom())))
		check("AddInt", d.AddInt(-n), new(big.Rat).Add(x, big.NewRat(-n, 1)))
		check("MulInt", d.MulInt(n), new(big.Rat).Mul(x, big.NewRat(n, 1)))
		check("Shift up", d.Shift(2), new(big.Rat).Mul(x, big.NewRat(100, 1)))
		check("Shift down", d.Shift(-5), new(big.Rat).Mul(x, big.NewRat(1, 100000)))

		quotient, remainder := d.DivMod(n)
		wantQuotient, wantRemainder := new(big.Int).DivMod(floor, big.NewInt(n), new(big.Int))
		check("the quotient", quotient, new(big.Rat).SetInt(wantQuotient))
		check("the remainder", decimal.FromInt(remainder), new(big.Rat).SetInt(wantRemainder))

		if got := d.Compare(e); got != x.Cmp(y) {
			t.Fatalf("%s against %s gives %d", d, e, got)
		}
	}
}
