package decimal

import (
	"math/big"
	"strconv"
	"strings"
)

// ParseFloat reads a decimal with an optional exponent, and rounds it to the
// nearest float of 32 or 64 bits. A number too large is an infinity.
func ParseFloat(s string, bits int) (f float64, ok bool) {
	if !IsFloat(s) {
		return 0, false
	}
	if len(s) > significantDigits {
		s = shorten(s)
	}
	f, _ = strconv.ParseFloat(s, bits) // only a range error is left, and it comes with the infinity
	return f, true
}

// IsFloat reports whether [ParseFloat] accepts s.
func IsFloat(s string) bool {
	_, s = Sign(s)
	digits, s := Digits(s)
	count := len(digits)
	if s != "" && s[0] == '.' {
		digits, s = Digits(s[1:])
		count += len(digits)
	}
	if s == "" || count == 0 {
		return count > 0
	}
	_, exponent := Sign(s[1:])
	return (s[0] == 'e' || s[0] == 'E') && exponent != "" && AllDigits(exponent)
}

// Float returns the float of 32 or 64 bits that is nearest to d.
func (d Decimal) Float(bits int) float64 {
	f, _ := ParseFloat(d.String(), bits) // every decimal literal is a float literal
	return f
}

// FromFloat returns the exact value of f, which must be finite.
func FromFloat(f float64) Decimal {
	const maxFractionDigits = 1074 // those of the least float64, 2^-1074
	return FromRat(new(big.Rat).SetFloat64(f), maxFractionDigits)
}

// significantDigits is more digits than any tie between two doubles has.
const significantDigits = 780

// shorten returns a short literal that rounds as the float literal s does,
// since strconv is exact only up to 800 digits.
//
// It writes the number as 0.DIGITS times a power of ten. Digits past the
// significant ones can only break a tie, so a single 1 stands for them all.
// strconv stops counting at a five-digit exponent, which is harmless for a
// mantissa of this form.
func shorten(s string) string {
	mantissa, rest, _ := Scan(s)
	digits := strings.TrimLeft(mantissa.Whole+mantissa.Fraction, "0")
	power := FromInt(int64(len(digits) - len(mantissa.Fraction)))
	if rest != "" {
		power = power.Add(MustParse(rest[1:]))
	}
	digits = strings.TrimRight(digits, "0")
	if len(digits) > significantDigits {
		digits = digits[:significantDigits] + "1"
	}
	literal := "0." + digits + "e" + power.String()
	if s[0] == '-' { // the mantissa has lost the sign of a zero
		return "-" + literal
	}
	return literal
}
