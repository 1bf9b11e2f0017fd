package builtin

import (
	"math"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/internal/value/decimal"
)

func checkDecimal(_ *Type, s string) error {
	if _, ok := decimal.Parse(s); !ok {
		return reason("expected digits with an optional sign and point, such as -1.5")
	}
	return nil
}

func checkInteger(t *Type, s string) error {
	negative, unsigned := decimal.Sign(s)
	digits, rest := decimal.Digits(unsigned)
	if digits == "" || rest != "" {
		return reason("expected digits with an optional sign")
	}
	d := decimal.New(negative, digits, "")
	if t.min != nil && d.Compare(*t.min) < 0 {
		return ErrRange
	}
	if t.max != nil && d.Compare(*t.max) > 0 {
		return ErrRange
	}
	return nil
}

func checkFloat(t *Type, s string) error {
	switch {
	case decimal.IsFloat(s), s == "INF", s == "-INF", s == "NaN", s == "+INF" && t.rules.ieee:
		return nil
	case s == "+INF":
		return reason("XSD 1.0 spells it INF")
	}
	return reason("expected a number such as -1.5 or 2E3, or INF, -INF or NaN")
}

// bits returns the size of a float or double.
func (v Value) bits() int {
	if v.space() == floatSpace {
		return 32
	}
	return 64
}

// float is the accessor for a float or double.
func (v Value) float() float64 {
	if f, ok := decimal.ParseFloat(v.literal, v.bits()); ok {
		if f == 0 && !v.typ.rules.ieee {
			return 0 // XSD 1.0 has one zero
		}
		return f
	}
	switch v.literal {
	case "NaN":
		return math.NaN()
	case "-INF":
		return math.Inf(-1)
	}
	return math.Inf(+1)
}

// formatFloat returns the canonical form (§3.2.4.2), with the fewest digits
// that denote f.
func formatFloat(f float64, bits int) string {
	switch {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, +1):
		return "INF"
	case math.IsInf(f, -1):
		return "-INF"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, bits), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	// strconv writes the exponent with a sign and at least two digits.
	return mantissa + "E" + decimal.MustParse(exponent).String()
}

func (v Value) compareFloats(w Value) Order {
	f, g := v.float(), w.float()
	switch {
	case f < g:
		return Less
	case f > g:
		return Greater
	case f == g:
		return Equal
	case math.IsNaN(f) && math.IsNaN(g) && !v.typ.rules.ieee:
		return Equal // in XSD 1.0, NaN equals itself (§3.2.4)
	}
	return Incomparable
}
