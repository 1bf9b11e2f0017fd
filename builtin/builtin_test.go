package builtin_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xsdc/xsdc/builtin"
)

const (
	v10 = builtin.XSD10
	v11 = builtin.XSD11
	bad = "(invalid)"
)

var prefixes = builtin.Prefixes{"p": "urn:x", "q": "urn:x"}

func parse(t *testing.T, version builtin.Version, name, s string) builtin.Value {
	t.Helper()
	v, err := builtin.Lookup(version, name).Parse(s, prefixes)
	if err != nil {
		t.Fatalf("%s %.40q: %v", name, s, err)
	}
	return v
}

// literals gives the canonical form under 1.0, and under 1.1 where that differs.
var literals = []struct{ name, literal, in10, in11 string }{
	{"string", " a\tb ", " a\tb ", ""},
	{"string", "a\x00", bad, ""},
	{"string", "12345678\uFFFE", bad, ""},
	{"string", "\xed\xa0\x80", bad, ""},
	{"normalizedString", " a\tb", " a b", ""},
	{"token", " a \n b\u00a0", "a b\u00a0", ""},
	{"language", "de-CH-1996", "de-CH-1996", ""},
	{"language", "1de", bad, ""},
	{"Name", "a:b", "a:b", ""},
	{"NCName", "a:b", bad, ""},
	{"NCName", "\u0133", bad, "\u0133"},
	{"NMTOKENS", " 1\n-a ", "1 -a", ""},
	{"IDREFS", " ", bad, ""},
	{"boolean", " 1 ", "true", ""},
	{"boolean", "TRUE", bad, ""},
	{"decimal", "+01.50", "1.5", ""},
	{"decimal", "-.0", "0.0", "0"},
	{"decimal", "5.", "5.0", "5"},
	{"decimal", ".", bad, ""},
	{"decimal", "1e3", bad, ""},
	{"integer", "-007", "-7", ""},
	{"integer", "1.0", bad, ""},
	{"byte", "128", bad, ""},
	{"long", "-9223372036854775808", "-9223372036854775808", ""},
	{"unsignedLong", "18446744073709551616", bad, ""},
	{"unsignedByte", "+1", bad, "1"},
	{"nonNegativeInteger", "-0", "0", ""},
	{"float", "16777217", "1.6777216E7", ""},
	{"float", "1e39", "INF", ""},
	{"double", "-0", "0.0E0", "-0.0E0"},
	{"double", ".5e-02", "5.0E-3", ""},
	{"double", "+INF", bad, "INF"},
	{"double", "1e", bad, ""},
	{"double", "1" + strings.Repeat("0", 20000) + "e-20000", "1.0E0", ""},
	{"double", "9007199254740993." + strings.Repeat("0", 2000) + "1", "9.007199254740994E15", ""},
	{"duration", "P13M1DT25H61M60.50S", "P1Y1M2DT2H2M0.5S", ""},
	{"duration", "-P0Y", "PT0S", ""},
	{"duration", "-P120000000000000000000MT0.5S", "-P10000000000000000000YT0.5S", ""},
	{"duration", "P1YT", bad, ""},
	{"duration", "P1M1Y", bad, ""},
	{"duration", "PT1.S", bad, ""},
	{"duration", "PT1.5M", bad, ""},
	{"dateTime", "1999-12-31T24:00:00", "2000-01-01T00:00:00", ""},
	{"dateTime", "2000-01-01T00:30:00.100+01:00", "1999-12-31T23:30:00.1Z", "2000-01-01T00:30:00.1+01:00"},
	{"dateTime", "0001-01-01T00:00:00+01:00", "-0001-12-31T23:00:00Z", "0001-01-01T00:00:00+01:00"},
	{"dateTime", "99999999999999999999-12-31T24:00:00Z", "100000000000000000000-01-01T00:00:00Z", ""},
	{"dateTime", "2000-01-01T24:00:00.1", bad, ""},
	{"dateTime", "2000-01-01T00:00:60", bad, ""},
	{"time", "23:00:00-03:00", "02:00:00Z", "23:00:00-03:00"},
	{"time", "24:00:00-00:00", "00:00:00Z", ""},
	{"date", "2002-10-10+13:00", "2002-10-09-11:00", "2002-10-10+13:00"},
	{"date", "2002-10-10-12:00", "2002-10-11+12:00", "2002-10-10-12:00"},
	{"date", "0000-02-29", bad, "0000-02-29"},
	{"date", "1900-02-29", bad, ""},
	{"date", "02000-01-01", bad, ""},
	{"date", "2000-01-01+14:01", bad, ""},
	{"gYear", "-0044", "-0044", ""},
	{"gYearMonth", "2000-13", bad, ""},
	{"gMonthDay", "--02-29", "--02-29", ""},
	{"gMonthDay", "--04-31", bad, ""},
	{"gDay", "---31+00:00", "---31Z", ""},
	{"gMonth", "--01--", bad, ""},
	{"hexBinary", "0aF1", "0AF1", ""},
	{"hexBinary", "0aF", bad, ""},
	{"base64Binary", "QUJD REVG\nR0hJ Q Q = =", "QUJDREVGR0hJQQ==", ""},
	{"base64Binary", "QR==", bad, ""},
	{"base64Binary", "QQ==QUJD", bad, ""},
	{"anyURI", " a b/é{x} ", "a b/é{x}", ""},
	{"anyURI", "http://u@[::1]:80/?[a]", "http://u@[::1]:80/?[a]", ""},
	{"anyURI", "http://a/[b]", bad, "http://a/[b]"},
	{"anyURI", "100%", bad, "100%"},
	{"anyURI", "#a#b", bad, "#a#b"},
	{"anyURI", "1:b", bad, "1:b"},
	{"QName", "p:a", "p:a", ""},
	{"QName", "xml:lang", "xml:lang", ""},
	{"QName", "unbound:a", bad, ""},
}

func TestLiterals(t *testing.T) {
	for _, tc := range literals {
		for version, want := range []string{tc.in10, tc.in11} {
			if want == "" {
				want = tc.in10
			}
			got := bad
			if v, err := builtin.Lookup(builtin.Version(version), tc.name).Parse(tc.literal, prefixes); err == nil {
				got = v.Canonical()
			}
			if got != want {
				t.Errorf("1.%d %s %.40q: got %q, want %q", version, tc.name, tc.literal, got, want)
			}
		}
	}
}

func TestTypes(t *testing.T) {
	if n10, n11 := len(slices.Collect(builtin.Types(v10))), len(slices.Collect(builtin.Types(v11))); n10 != 1+19+25 || n11 != n10+5 {
		t.Errorf("%d and %d types", n10, n11)
	}
	for _, tc := range [][3]string{{"dateTimeStamp", "2000-01-01T00:00:00Z", "2000-01-01T00:00:00"}, {"yearMonthDuration", "P0M", "P1M0D"}, {"dayTimeDuration", "PT1M", "P0M1D"}} {
		_, err := builtin.Lookup(v11, tc[0]).Parse(tc[2], nil)
		if parse(t, v11, tc[0], tc[1]).Canonical() != tc[1] || err == nil || builtin.Lookup(v10, tc[0]) != nil {
			t.Errorf("%s is wrong", tc[0])
		}
	}
}

func TestOrder(t *testing.T) {
	const less, equal, none = builtin.Less, builtin.Equal, builtin.Incomparable
	huge := strings.Repeat("9", 5_000_000)
	for _, tc := range []struct {
		name, a, b string
		in10, in11 builtin.Order
	}{
		{"decimal", "-10", "-9.5", less, less},
		{"decimal", huge + ".1", huge + ".11", less, less},
		{"double", "NaN", "NaN", equal, none},
		{"double", "NaN", "INF", none, none},
		{"double", "-0", "0", equal, equal},
		{"duration", "P1Y", "P12M", equal, equal},
		{"duration", "P27D", "P1M", less, less},
		{"duration", "P28D", "P1M", none, none},
		{"duration", "P5M", "P153D", none, none},
		{"duration", "P5M", "P154D", less, less},
		{"duration", "-P1M", "-P27D", less, less},
		{"duration", "P" + huge[:50] + "D", "P" + huge[:50] + "M", less, less},
		{"dateTime", "2000-01-15T12:00:00", "2000-01-16T12:00:00Z", less, less},
		{"dateTime", "2000-01-16T00:00:00", "2000-01-16T14:00:00Z", none, none},
		{"dateTime", "2000-01-16T00:00:00", "2000-01-16T14:00:00.001Z", less, less},
		{"dateTime", "-0001-12-31T23:00:00Z", "0001-01-01T00:00:00+01:00", equal, less},
		{"date", huge[:99] + "-12-31-12:00", "1" + strings.Repeat("0", 99) + "-01-01+12:00", equal, equal},
		{"time", "12:00:00-10:00", "12:00:00-14:00", less, less},
		{"QName", "p:a", "q:a", equal, equal},
		{"string", "a", "b", none, none},
	} {
		for version, want := range []builtin.Order{tc.in10, tc.in11} {
			a, b := parse(t, builtin.Version(version), tc.name, tc.a), parse(t, builtin.Version(version), tc.name, tc.b)
			if a.Compare(b) != want || want == less && b.Compare(a) != builtin.Greater {
				t.Errorf("1.%d %s: %.30s is %s to %.30s, want %s", version, tc.name, tc.a, a.Compare(b), tc.b, want)
			}
		}
	}
	if one := parse(t, v10, "int", "1"); !one.Equal(parse(t, v10, "decimal", "1.0")) || one.Equal(parse(t, v10, "float", "1")) {
		t.Error("values are equal just within one primitive type")
	}
	if zero, negative := parse(t, v11, "float", "0"), parse(t, v11, "float", "-0"); !zero.Equal(negative) || zero.Identical(negative) {
		t.Error("the zeros of XSD 1.1 are equal but not identical")
	}
}

func TestAdd(t *testing.T) {
	for _, tc := range [][4]string{
		{"dateTime", "2000-01-12T12:13:14Z", "P1Y3M5DT7H10M3.3S", "2001-04-17T19:23:17.3Z"},
		{"gYearMonth", "2000-01", "-P3M", "1999-10"},
		{"date", "2000-01-12", "PT33H", "2000-01-13"},
		{"date", "2000-03-31+05:00", "P1M", "2000-04-30+05:00"},
		{"date", "0001-01-01", "-P1M", "-0001-12-01"},
		{"date", "2000-01-01", "P146097000000000000D", "400000000002000-01-01"},
		{"time", "00:00:00", "-PT0.25S", "23:59:59.75"},
	} {
		if got, err := parse(t, v10, tc[0], tc[1]).Add(parse(t, v10, "duration", tc[2])); err != nil || got.Literal() != tc[3] {
			t.Errorf("%s + %s = %s, %v; want %s", tc[1], tc[2], got.Literal(), err, tc[3])
		}
	}
}

func TestDatesAgreeWithGo(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		start := time.Unix(r.Int64N(2e11)-6e10, r.Int64N(1e9)).In(time.FixedZone("", (r.IntN(57)-28)*1800))
		seconds := r.Int64N(1 << r.IntN(31))
		a := parse(t, v11, "dateTime", start.Format(time.RFC3339Nano))
		sum, _ := a.Add(parse(t, v11, "duration", fmt.Sprintf("PT%dS", seconds)))
		if got, err := sum.Time(); err != nil || !got.Equal(start.Add(time.Duration(seconds)*time.Second)) || sum.Compare(a) != builtin.Order(min(seconds, 1)) {
			t.Fatalf("%s + %d s = %s, %v", a, seconds, sum, err)
		}
	}
}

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
}

// checkLaws checks what holds of any two strings that a type accepts.
func checkLaws(t *testing.T, typ *builtin.Type, a, b string) {
	v, err := typ.Parse(a, prefixes)
	if err != nil {
		return
	}
	again, err := typ.Parse(v.Canonical(), prefixes)
	if err != nil || !again.Identical(v) || again.Key() != v.Key() || again.Canonical() != v.Canonical() {
		t.Fatalf("%s %q: the canonical form %q gives %q, %v", typ, a, v.Canonical(), again.Canonical(), err)
	}
	if _, err := typ.Base().Parse(a, prefixes); err != nil {
		t.Fatalf("%s accepts %q, and its base does not", typ, a)
	}
	if w, err := typ.Parse(b, prefixes); err == nil {
		forward, backward := v.Compare(w), w.Compare(v)
		if v.Equal(w) != (v.Key() == w.Key()) || forward != -backward && (forward != builtin.Incomparable || backward != forward) {
			t.Fatalf("%s: %q and %q compare as %s and %s, with Equal %t", typ, a, b, forward, backward, v.Equal(w))
		}
	}
}

func eachType(visit func(*builtin.Type)) {
	for _, version := range []builtin.Version{v10, v11} {
		for typ := range builtin.Types(version) {
			if typ.Base() != nil {
				visit(typ)
			}
		}
	}
}

func TestLaws(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	mutate := func(s string) string {
		b := []byte(s[:min(len(s), 60)])
		for range r.IntN(4) {
			if i := r.IntN(len(b)); '0' <= b[i] && b[i] <= '9' {
				b[i] = "0001223459"[r.IntN(10)]
			}
		}
		return string(b)
	}
	for _, tc := range literals {
		for range 30 {
			a, b := mutate(tc.literal), mutate(tc.literal)
			eachType(func(typ *builtin.Type) { checkLaws(t, typ, a, b) })
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, tc := range literals {
		f.Add(tc.literal[:min(len(tc.literal), 60)], tc.in10)
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		eachType(func(typ *builtin.Type) { checkLaws(t, typ, a, b) })
	})
}
