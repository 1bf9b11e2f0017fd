package builtin_test

import (
	"fmt"
	"math/rand/v2"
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
	{"boolean", "0", "false", ""},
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
	{"unsignedByte", "+1", "1", "1"},
	{"unsignedShort", "+065535", "65535", "65535"},
	{"unsignedInt", "-0", "0", "0"},
	{"unsignedLong", "-00", "0", "0"},
	{"nonNegativeInteger", "-0", "0", ""},
	{"float", "16777217", "1.6777216E7", ""},
	{"float", "1e39", "INF", ""},
	{"double", "-0", "0.0E0", "-0.0E0"},
	{"double", ".5e-02", "5.0E-3", ""},
	{"double", "+INF", bad, "INF"},
	{"double", "1e", bad, ""},
	{"double", "-INF", "-INF", ""},
	{"double", "NaN", "NaN", ""},
	{"double", "-12e99", "-1.2E100", ""},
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
		{"double", "1", "NaN", none, none},
		{"double", "-INF", "-1e308", less, less},
		{"float", "16777216", "16777217", equal, equal},
		{"double", "16777216", "16777217", less, less},
		{"boolean", "1", "true", equal, equal},
		{"boolean", "0", "true", none, none},
		{"hexBinary", "0a", "0A", equal, equal},
		{"hexBinary", "0a", "0b", none, none},
		{"base64Binary", "QQ==", "Q Q==", equal, equal},
		{"QName", "p:a", "a", none, none},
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
			a := parse(t, builtin.Version(version), tc.name, tc.a)
			b := parse(t, builtin.Version(version), tc.name, tc.b)
			if a.Compare(b) != want || want == less && b.Compare(a) != builtin.Greater {
				t.Errorf("1.%d %s: %.30s is %s to %.30s, want %s", version, tc.name, tc.a, a.Compare(b), tc.b, want)
			}
		}
	}
}

func TestEquality(t *testing.T) {
	const different, equal, identical = "different", "equal", "identical"
	for _, tc := range []struct{ aType, a, bType, b, in10, in11 string }{
		{"int", "1", "decimal", "1.0", identical, identical},
		{"int", "1", "float", "1", different, different},
		{"float", "1", "double", "1", different, different},
		{"float", "0", "float", "-0", identical, equal},
		{"double", "0", "double", "-0", identical, equal},
		{"double", "1", "double", "10e-1", identical, identical},
		{"double", "1", "double", "2", different, different},
		{"double", "NaN", "double", "NaN", identical, identical},
		{"dateTime", "2000-01-01T12:00:00Z", "dateTime", "2000-01-01T13:00:00+01:00", identical, equal},
		{"dateTime", "2000-01-01T12:00:00Z", "dateTime", "2000-01-01T12:00:00", different, different},
		{"gDay", "---02+12:00", "gDay", "---01-12:00", identical, equal},
		{"time", "23:00:00-03:00", "time", "02:00:00Z", identical, different},
		{"time", "23:00:00", "time", "02:00:00", different, different},
		{"duration", "P1Y", "duration", "P12M", identical, identical},
		{"token", "a", "string", "a", identical, identical},
		{"anyURI", "a", "string", "a", different, different},
		{"anySimpleType", "a", "string", "a", different, different},
		{"anySimpleType", "a", "anySimpleType", "a", identical, identical},
		{"anySimpleType", "a", "NMTOKENS", "a", different, different},
		{"IDREFS", "a b", "NMTOKENS", "a  b", identical, identical},
		{"NMTOKEN", "a", "NMTOKENS", "a", different, different},
		{"QName", "p:a", "QName", "q:a", identical, identical},
		{"QName", "p:a", "QName", "p:b", different, different},
		{"QName", "p:a", "NOTATION", "p:a", different, different},
	} {
		for version, want := range []string{tc.in10, tc.in11} {
			a := parse(t, builtin.Version(version), tc.aType, tc.a)
			b := parse(t, builtin.Version(version), tc.bType, tc.b)
			same := want != different
			if a.Equal(b) != same || a.Identical(b) != (want == identical) {
				t.Errorf("1.%d %v: Equal is %t, and Identical %t", version, tc, a.Equal(b), a.Identical(b))
			}
			if (a.Key() == b.Key()) != same || (a.Key().String() == b.Key().String()) != same {
				t.Errorf("1.%d %v: the keys are %s and %s", version, tc, a.Key(), b.Key())
			}
		}
	}
	rebound, _ := builtin.Lookup(v10, "QName").Parse("p:a", builtin.Prefixes{"p": "urn:y"})
	if rebound.Equal(parse(t, v10, "QName", "p:a")) {
		t.Error("a QName is equal to its literal in another namespace")
	}
	if parse(t, v10, "int", "1").Equal(parse(t, v11, "int", "1")) {
		t.Error("values of different versions are equal")
	}
}

func TestZeroValue(t *testing.T) {
	var zero builtin.Value
	one := parse(t, v10, "int", "1")
	for _, pair := range [][2]builtin.Value{{zero, zero}, {zero, one}, {one, zero}} {
		if a, b := pair[0], pair[1]; a.Compare(b) != builtin.Incomparable || a.Equal(b) || a.Identical(b) {
			t.Errorf("%q compares with %q", a, b)
		}
	}
	if zero.Type() != nil || zero.String() != "" || zero.Key().String() != "" || zero.HasTimezone() {
		t.Error("the zero Value is a value")
	}
}

func TestParsingAllocatesNothing(t *testing.T) {
	for _, tc := range [][2]string{
		{"int", "12"}, {"byte", "200"}, {"decimal", "1.5"}, {"double", "x"}, {"QName", "p:a"}, {"language", "de-CH"},
		{"dateTime", "2000-01-01T00:00:00.5Z"}, {"date", "2000-13-01"}, {"duration", "P1YT2S"},
		{"anyURI", "http://a/b#c"}, {"base64Binary", "QQ=="}, {"NMTOKENS", "a b"},
	} {
		typ := builtin.Lookup(v10, tc[0])
		if n := testing.AllocsPerRun(10, func() { _, _ = typ.Parse(tc[1], prefixes) }); n > 0 {
			t.Errorf("%s %s: %v allocations", tc[0], tc[1], n)
		}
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
		got, err := parse(t, v10, tc[0], tc[1]).Add(parse(t, v10, "duration", tc[2]))
		if err != nil || got.Literal() != tc[3] {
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
		want := start.Add(time.Duration(seconds) * time.Second)
		if got, err := sum.Time(); err != nil || !got.Equal(want) || sum.Compare(a) != builtin.Order(min(seconds, 1)) {
			t.Fatalf("%s + %d s = %s, %v", a, seconds, sum, err)
		}
	}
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
	if sum, err := v.Add(parse(t, typ.Version(), "duration", "-P1Y1M1DT1.5S")); err == nil {
		if again, err := sum.Type().Parse(sum.Literal(), nil); err != nil || again != sum {
			t.Fatalf("%s %q: a sum has the literal %q: %v", typ, a, sum.Literal(), err)
		}
	}
	if w, err := typ.Parse(b, prefixes); err == nil {
		forward, backward := v.Compare(w), w.Compare(v)
		symmetric := forward == -backward || forward == builtin.Incomparable && backward == forward
		if v.Equal(w) != (v.Key() == w.Key()) || !symmetric {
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
