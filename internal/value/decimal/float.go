package decimal

import (
	"strconv"
	"strings"
)

// ParseFloat reads a decimal with an optional exponent, and rounds it to the
// nearest float of 32 or 64 bits. A number too large is an infinity.
func ParseFloat(s string, bits int) (f float64, ok bool) {
	if !IsFloat(s) {
		return 0, false
	}
	if len(s) > significant {
		s = abridge(s)
	}
	f, _ = strconv.ParseFloat(s, bits) // the only error left is a range error
	return f, true
}

// IsFloat reports whether [ParseFloat] accepts s.
func IsFloat(s string) bool {
	_, s = Sign(s)
	digits, s := Digits(s)
	n := len(digits)
	if s != "" && s[0] == '.' {
		digits, s = Digits(s[1:])
		n += len(digits)
	}
	if s == "" || n == 0 {
		return n > 0
	}
	_, exponent := Sign(s[1:])
	return s[0]|0x20 == 'e' && exponent != "" && AllDigits(exponent)
}

// significant is more digits than any tie between two doubles has.
const significant = 780

// abridge returns a short literal that rounds as the given number does, since
// strconv is exact only up to 800 digits. It also stops counting at a
// five-digit exponent, which is harmless once the mantissa is below 1.
func abridge(s string) string {
	mantissa, rest, _ := Scan(s)
	exponent, _ := Parse(strings.TrimLeft(rest, "eE"))
	digits := strings.TrimLeft(mantissa.Whole+mantissa.Fraction, "0")
	power := exponent.AddInt(int64(len(digits) - len(mantissa.Fraction)))
	if digits = strings.TrimRight(digits, "0"); len(digits) > significant {
		digits = digits[:significant] + "1"
	}
	literal := "0." + digits + "e" + power.String()
	if s[0] == '-' {
		return "-" + literal
	}
	return literal
}
