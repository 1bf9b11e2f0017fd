package decimal

import (
	"strconv"
	"strings"
)

// ParseFloat reads a decimal with an optional exponent, and rounds it to the
// nearest float of 32 or 64 bits. A number too large is an infinity.
func ParseFloat(s string, bits int) (f float64, ok bool) {
	mantissa, exponent, ok := scanScientific(s)
	if !ok {
		return 0, false
	}
	if len(s) > significant {
		negative, _ := Sign(s)
		s = abridge(negative, mantissa, exponent)
	}
	f, _ = strconv.ParseFloat(s, bits) // the only error left is a range error
	return f, true
}

// IsFloat reports whether [ParseFloat] accepts s.
func IsFloat(s string) bool {
	_, _, ok := scanScientific(s)
	return ok
}

func scanScientific(s string) (mantissa, exponent Decimal, ok bool) {
	mantissa, rest, ok := Scan(s)
	if !ok || rest == "" {
		return mantissa, exponent, ok
	}
	negative, unsigned := Sign(rest[1:])
	digits, extra := Digits(unsigned)
	return mantissa, New(negative, digits, ""), rest[0]|0x20 == 'e' && digits != "" && extra == ""
}

// significant is more digits than any tie between two doubles has.
const significant = 780

// abridge returns a short literal that rounds as the given number does, since
// strconv is exact only up to 800 digits. It also stops counting at a
// five-digit exponent, which is harmless once the mantissa is below 1.
func abridge(negative bool, mantissa, exponent Decimal) string {
	digits := strings.TrimLeft(mantissa.Whole+mantissa.Fraction, "0")
	power := exponent.AddInt(int64(len(digits) - len(mantissa.Fraction)))
	if digits = strings.TrimRight(digits, "0"); len(digits) > significant {
		digits = digits[:significant] + "1"
	}
	literal := "0." + digits + "e" + power.String()
	if negative {
		return "-" + literal
	}
	return literal
}
