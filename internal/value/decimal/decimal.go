// Package decimal has exact decimal numbers of any length. A number keeps its
// digits as text, so that parsing and comparing take linear time and no memory,
// which math/big does not offer.
package decimal

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"
)

// A Decimal is a decimal number. Each number has one representation, so ==
// compares numbers. The zero Decimal is 0.
type Decimal struct {
	Negative bool
	Whole    string // the digits before the point, without leading zeros
	Fraction string // the digits after it, without trailing zeros
}

// New returns the number with the given sign and digits, which may be padded with zeros.
func New(negative bool, whole, fraction string) Decimal {
	for len(whole) > 0 && whole[0] == '0' {
		whole = whole[1:]
	}
	for len(fraction) > 0 && fraction[len(fraction)-1] == '0' {
		fraction = fraction[:len(fraction)-1]
	}
	hasDigits := len(whole)+len(fraction) > 0 // zero has no sign
	return Decimal{Negative: negative && hasDigits, Whole: whole, Fraction: fraction}
}

// isDigit takes one comparison, since the bytes below '0' wrap around.
func isDigit(c byte) bool { return c-'0' <= 9 }

// Digits splits s after the digits that it starts with.
func Digits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// AllDigits reports whether s has only digits.
func AllDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}

// Sign splits off the sign that s may start with.
func Sign(s string) (negative bool, rest string) {
	if len(s) > 0 && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

// Scan reads the xs:decimal literal that s starts with.
func Scan(s string) (d Decimal, rest string, ok bool) {
	negative, rest := Sign(s)
	whole, rest := Digits(rest)
	fraction := ""
	if len(rest) > 0 && rest[0] == '.' {
		fraction, rest = Digits(rest[1:])
	}
	return New(negative, whole, fraction), rest, len(whole)+len(fraction) > 0
}

// Parse reads an xs:decimal literal.
func Parse(s string) (Decimal, bool) {
	d, rest, ok := Scan(s)
	return d, ok && rest == ""
}

// MustParse is [Parse] for a literal that is known to be valid. It panics on any other.
func MustParse(s string) Decimal {
	d, rest, ok := Scan(s)
	if !ok || rest != "" {
		panic("decimal: invalid literal " + s)
	}
	return d
}

// FromInt returns n as a Decimal.
func FromInt(n int64) Decimal {
	negative, digits := Sign(strconv.FormatInt(n, 10))
	return New(negative, digits, "")
}

// IsZero reports whether d is 0.
func (d Decimal) IsZero() bool { return d.Whole == "" && d.Fraction == "" }

// TotalDigits counts the digits as the totalDigits facet does (§4.3.11): the
// zeros that lead a fraction count.
func (d Decimal) TotalDigits() int { return len(d.Whole) + len(d.Fraction) }

// Compare returns -1, 0 or +1 as d is below, equal to or above e.
func (d Decimal) Compare(e Decimal) int {
	switch {
	case d.Negative && e.Negative:
		return compareMagnitudes(e, d)
	case d.Negative:
		return -1
	case e.Negative:
		return +1
	}
	return compareMagnitudes(d, e)
}

// compareMagnitudes orders |d| and |e|. Without padding zeros, the longer whole
// part is the greater, and otherwise digits sort as text does.
func compareMagnitudes(d, e Decimal) int {
	if len(d.Whole) != len(e.Whole) {
		return cmp.Compare(len(d.Whole), len(e.Whole))
	}
	if c := strings.Compare(d.Whole, e.Whole); c != 0 {
		return c
	}
	return strings.Compare(d.Fraction, e.Fraction)
}

// String returns the shortest literal for d, with a digit before any point.
func (d Decimal) String() string {
	s := cmp.Or(d.Whole, "0")
	if d.Fraction != "" {
		s += "." + d.Fraction
	}
	if d.Negative {
		s = "-" + s
	}
	return s
}

// Small returns the whole part of d if it has no more than the given number of
// digits, which is 18 at most.
func (d Decimal) Small(digits int) (n int64, ok bool) {
	if len(d.Whole) > digits {
		return 0, false
	}
	for i := range len(d.Whole) {
		n = n*10 + int64(d.Whole[i]-'0')
	}
	if d.Negative {
		n = -n
	}
	return n, true
}

// Rat returns d as a fraction.
func (d Decimal) Rat() *big.Rat {
	numerator := new(big.Int)
	numerator.SetString("0"+d.Whole+d.Fraction, 10)
	if d.Negative {
		numerator.Neg(numerator)
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(d.Fraction))), nil)
	return new(big.Rat).SetFrac(numerator, scale)
}

// FromRat returns r rounded to the given number of fraction digits.
func FromRat(r *big.Rat, digits int) Decimal { return MustParse(r.FloatString(digits)) }
