package builtin_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

func TestConversions(t *testing.T) {
	check := func(got any, err error) func(want string, wantErr error) {
		return func(want string, wantErr error) {
			t.Helper()
			if fmt.Sprint(got) != want || !errors.Is(err, wantErr) {
				t.Errorf("got %v, %v; want %s, %v", got, err, want, wantErr)
			}
		}
	}
	of := func(name, s string) builtin.Value { return parse(t, v10, name, s) }
	check(of("decimal", "-1.25").Rat())("-5/4", nil)
	check(of("decimal", "-1.25").BigInt())("-1", builtin.ErrInexact)
	check(of("decimal", "-1.25").Float64())("-1.25", nil)
	check(of("decimal", "0.1").Float64())("0.1", builtin.ErrInexact)
	check(of("integer", "9223372036854775808").Int64())(fmt.Sprint(int64(math.MaxInt64)), builtin.ErrInexact)
	check(of("float", "INF").Rat())("<nil>", builtin.ErrInexact)
	check(of("date", "2000-01-02").Time())("2000-01-02 00:00:00 +0000 UTC", builtin.ErrInexact)
	check(of("duration", "-P1DT0.5S").Duration())("-24h0m0.5s", nil)
	check(of("duration", "P1M").Duration())("0s", builtin.ErrInexact)
	check(of("base64Binary", "AQ I=").Bytes())("[1 2]", nil)
	check(of("QName", "p:a").QName())("{urn:x}a", nil)
	check(of("string", "1").Bool())("false", builtin.ErrType)

	check(of("boolean", "1").Bool())("true", nil)
	check(of("boolean", "false").Bool())("false", nil)
	check(of("hexBinary", "0aFf").Bytes())("[10 255]", nil)
	check(of("NOTATION", "a").QName())("a", nil)
	check(of("QName", "xml:a").QName())("{http://www.w3.org/XML/1998/namespace}a", nil)

	check(of("float", "0.5").Rat())("1/2", nil)
	check(of("float", "0.1").Float64())(fmt.Sprint(float64(float32(0.1))), nil)
	check(of("integer", "1"+strings.Repeat("0", 400)).Float64())("+Inf", builtin.ErrInexact)
	check(of("double", "1e3").BigInt())("1000", nil)
	check(of("double", "NaN").Int64())("0", builtin.ErrInexact)
	check(of("long", "-9223372036854775808").Int64())(fmt.Sprint(int64(math.MinInt64)), nil)
	check(of("integer", "-9223372036854775809").Int64())(fmt.Sprint(int64(math.MinInt64)), builtin.ErrInexact)

	check(of("time", "01:02:03.123456789+01:00").Time())("1972-01-01 01:02:03.123456789 +0100 +0100", nil)
	check(of("time", "01:02:03.1234567891Z").Time())("1972-01-01 01:02:03.123456789 +0000 UTC", builtin.ErrInexact)
	check(of("gYear", "-0001Z").Time())("0000-01-01 00:00:00 +0000 UTC", nil)
	check(parse(t, v11, "gYear", "-0001Z").Time())("-0001-01-01 00:00:00 +0000 UTC", nil)
	check(of("date", "-0004-02-29Z").Time())("-0003-03-01 00:00:00 +0000 UTC", builtin.ErrInexact)
	check(of("gYear", "1000000000Z").Time())("0001-01-01 00:00:00 +0000 UTC", builtin.ErrInexact)
	check(of("duration", "PT0.0000000015S").Duration())("1ns", builtin.ErrInexact)
	check(of("duration", "P999999D").Duration())("2562047h47m16.854775807s", builtin.ErrInexact)

	text, date, month := of("string", "1"), of("date", "2000-01-01"), of("duration", "P1M")
	check(text.Rat())("<nil>", builtin.ErrType)
	check(text.Int64())("0", builtin.ErrType)
	check(text.Float64())("0", builtin.ErrType)
	check(text.Bytes())("[]", builtin.ErrType)
	check(text.QName())("", builtin.ErrType)
	check(text.Time())("0001-01-01 00:00:00 +0000 UTC", builtin.ErrType)
	check(text.Duration())("0s", builtin.ErrType)
	check(text.Add(month))("", builtin.ErrType)
	check(date.Add(date))("", builtin.ErrType)
}

func TestLengthAndTimezone(t *testing.T) {
	const none = -1
	for _, tc := range []struct {
		name, literal string
		length        int
		zoned         bool
	}{
		{"string", "é😀", 2, false},
		{"anyURI", "é", 1, false},
		{"hexBinary", "0a0b", 2, false},
		{"base64Binary", "QUJD Q Q = =", 4, false},
		{"NMTOKENS", " a  b c ", 3, false},
		{"QName", "a", none, false},
		{"date", "2000-01-01", none, false},
		{"date", "2000-01-01-01:00", none, true},
	} {
		v := parse(t, v10, tc.name, tc.literal)
		if n, ok := v.Length(); n != max(tc.length, 0) || ok != (tc.length != none) || v.HasTimezone() != tc.zoned {
			t.Errorf("%v: Length is %d, %t, and HasTimezone %t", tc, n, ok, v.HasTimezone())
		}
	}
}
