package decimal

// Neg returns -d.
func (d Decimal) Neg() Decimal { return New(!d.Negative, d.Whole, d.Fraction) }

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal { return Decimal{Whole: d.Whole, Fraction: d.Fraction} }

// Trunc returns d without its fraction.
func (d Decimal) Trunc() Decimal { return New(d.Negative, d.Whole, "") }

// Floor returns the greatest integer that is not above d.
func (d Decimal) Floor() Decimal {
	if d.Negative && d.Fraction != "" {
		return d.Trunc().AddInt(-1)
	}
	return d.Trunc()
}

// digit returns the digit that counts 10^power.
func (d Decimal) digit(power int) int64 {
	switch {
	case power >= len(d.Whole), -power > len(d.Fraction):
		return 0
	case power >= 0:
		return int64(d.Whole[len(d.Whole)-1-power] - '0')
	}
	return int64(d.Fraction[-power-1] - '0')
}

// fromColumns is arithmetic as done on paper, in linear time. column gives the
// multiple of each power of ten, which may be above 9 or below 0. From the
// lowest up, each column keeps one digit and carries the rest, or borrows. The
// total must not be negative, and must fit the given numbers of digits.
func fromColumns(negative bool, whole, fraction int, column func(power int) int64) Decimal {
	digits := make([]byte, whole+fraction)
	var carry int64
	for power := -fraction; power < whole; power++ {
		sum := column(power) + carry
		digit := sum % 10
		carry = sum / 10
		if digit < 0 {
			digit += 10
			carry--
		}
		digits[whole-1-power] = '0' + byte(digit)
	}
	text := string(digits)
	return New(negative, text[:whole], text[whole:])
}

// Add returns d+e.
func (d Decimal) Add(e Decimal) Decimal {
	// With the greater magnitude first, the sum has the sign of d.
	if compareMagnitudes(d, e) < 0 {
		d, e = e, d
	}
	sign := int64(1)
	if d.Negative != e.Negative {
		sign = -1
	}
	column := func(power int) int64 { return d.digit(power) + sign*e.digit(power) }
	return fromColumns(d.Negative, len(d.Whole)+1, max(len(d.Fraction), len(e.Fraction)), column)
}

// Sub returns d-e.
func (d Decimal) Sub(e Decimal) Decimal { return d.Add(e.Neg()) }

// AddInt returns d+n.
func (d Decimal) AddInt(n int64) Decimal { return d.Add(FromInt(n)) }

// MulInt returns d×n, for 0 ≤ n < 10^17.
func (d Decimal) MulInt(n int64) Decimal {
	column := func(power int) int64 { return d.digit(power) * n }
	return fromColumns(d.Negative, len(d.Whole)+17, len(d.Fraction), column)
}

// DivMod divides the floor of d by n, for 0 < n < 10^17, rounding down: the
// remainder is never negative. These are fQuotient and modulo of appendix E.
func (d Decimal) DivMod(n int64) (quotient Decimal, remainder int64) {
	d = d.Floor()
	// Long division of the magnitude, each digit of the quotient replacing one of d.
	digits := []byte(d.Whole)
	for i, c := range digits {
		remainder = remainder*10 + int64(c-'0')
		digits[i] = '0' + byte(remainder/n)
		remainder %= n
	}
	quotient = New(d.Negative, string(digits), "")
	if d.Negative && remainder != 0 {
		return quotient.AddInt(-1), n - remainder
	}
	return quotient, remainder
}

// Shift returns d×10^n.
func (d Decimal) Shift(n int) Decimal {
	column := func(power int) int64 { return d.digit(power - n) }
	return fromColumns(d.Negative, max(len(d.Whole)+n, 0), max(len(d.Fraction)-n, 0), column)
}
