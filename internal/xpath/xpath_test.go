package xpath

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/value/kind"
)

var options = Options{Namespaces: builtin.Prefixes{"p": "urn:p"}, MaxDepth: 100, MaxSteps: 100_000,
	Now: func() time.Time { return time.Date(2020, 2, 29, 12, 0, 0, 0, time.FixedZone("", -5*3600)) }}

// value is the list 3 1 2, of xs:int.
var value = sequence{makeItem(kind.Int, "3"), makeItem(kind.Int, "1"), makeItem(kind.Int, "2")}

// results gives the items of each expression as strings, or "error".
var results = map[string]string{
	`1 + 2 * 3 - -1, 7 idiv 2, -7 mod 2, 1 div 8, 1.5 mod 0.4, 0.1 + 0.2`: "8 3 -1 0.125 0.3 0.3",
	`1e0 div 0, 0e0 div 0, -0e0, 1e6, 1.5e2, xs:float(0.1) + 1`:           "INF NaN -0 1.0E6 150 1.1",
	`99999999999999999999 * 10`:                                           "999999999999999999990",
	`1 div 0`:                                                             "error",
	`'a' + 1`:                                                             "error",
	`() + 1, () eq 1, 3 to 1`:                                             "",
	`$value[2], $value[. gt 1], $value[last()], (4 to 9)[position() mod 3 = 0]`: "1 3 2 2 6 9",
	`$value = 2, $value != 3, $value = (), 1 eq 1.0, 'a' lt 'b'`:                "true true false true true",
	`$value eq 2`: "error",
	`'1' = 1`:     "error",
	`xs:untypedAtomic('1') = 1, number('x') = number('x'), number('x') != 1`:                   "true false true",
	`for $a in $value, $b in (1 to $a) return $b`:                                              "1 2 3 1 1 2",
	`some $v in $value satisfies $v lt 2, every $v in $value satisfies $v lt 2`:                "true false",
	`if (()) then 1 else 2, 0 or 'a', '' and error() (: a (: b :) :)`:                          "2 true false",
	`$value instance of xs:int+, $value instance of xs:int, 1 instance of xs:decimal?`:         "true false true",
	`1 instance of xs:int, () instance of empty-sequence(), (1 div 1) instance of item()`:      "false true true",
	`'12' cast as xs:byte, 3.9 cast as xs:integer, '300' castable as xs:byte`:                  "12 3 false",
	`xs:base64Binary(xs:hexBinary('ff')), xs:boolean(2), xs:gYear(current-date())`:             "/w== true 2020-05:00",
	`xs:date(xs:time('00:00:00'))`:                                                             "error",
	`concat('it''s', 1.50, ()), string-join(('a', 'b'), '-'), string-length('é')`:              "it's1.5 a-b 1",
	`substring('12345', 1.5, 2.6), substring('12345', -42, 1 div 0e0), subsequence($value, 3)`: "234 12345 2",
	`translate('--aaa--', 'abc-', 'ABC'), upper-case('ß'), normalize-space(' a  b ')`:          "AAA SS a b",
	`substring-before('a=b', '='), substring-after('a=b', '='), compare('a', 'b')`:             "a b -1",
	`codepoints-to-string(reverse(string-to-codepoints('ab')))`:                                "ba",
	`string-length(normalize-unicode('é', 'NFD'))`:                                             "2",
	`matches('Abc', '^a', 'i'), matches('abc', '^b'), matches('ab', 'a b', 'x')`:               "true false true",
	`replace('abracadabra', 'a(.*?)a', '[$1\$]'), tokenize('a, b', concat(',', '\s*'))`:        "[br$]c[d$]bra a b",
	`tokenize('a', 'x?')`: "error",
	`round(2.5), round(-2.5), floor(-1.5), ceiling(-0.5e0), abs(-1), round-half-to-even(2.5)`:       "3 -2 -2 -0 1 2",
	`round-half-to-even(35612.25, -2), round-half-to-even(-0.125, 2)`:                               "35600 -0.12",
	`sum($value), avg($value), min($value), max(($value, 0e0)), sum(()), count($value)`:             "6 2 1 3 0 3",
	`distinct-values((1, 1.0, 1e0, '1')), index-of($value, 2), deep-equal($value, (3, 1, 2))`:       "1 1 3 true",
	`remove(insert-before($value, 2, 9), 1)`:                                                        "9 1 2",
	`current-dateTime(), implicit-timezone(), current-time() eq xs:time('12:00:00')`:                "2020-02-29T12:00:00-05:00 -PT5H true",
	`current-date() + xs:yearMonthDuration('P1Y'), xs:date('2020-03-01') - current-date()`:          "2021-02-28-05:00 P1D",
	`xs:dayTimeDuration('PT1H') * 1.5, xs:yearMonthDuration('P1Y') div xs:yearMonthDuration('P8M')`: "PT1H30M 1.5",
	`xs:duration('P1D') lt xs:duration('P2D')`:                                                      "error",
	`year-from-date(xs:date('-0001-01-01')), seconds-from-time(xs:time('00:00:01.5'))`:              "-1 1.5",
	`hours-from-duration(xs:duration('-P1DT26H')), months-from-duration(xs:duration('P14M'))`:       "-2 2",
	`adjust-date-to-timezone(xs:date('2002-03-07-07:00'), xs:dayTimeDuration('-PT10H'))`:            "2002-03-06-10:00",
	`dateTime(xs:date('2000-01-01Z'), xs:time('01:00:00'))`:                                         "2000-01-01T01:00:00Z",
	`xs:QName('p:a') eq QName('urn:p', 'q:a'), namespace-uri-from-QName(xs:QName('p:a'))`:           "true urn:p",
	`. eq 1`:             "error",
	`/a/@b[1] or ../p:*`: "error",
}

func TestResults(t *testing.T) {
	for text, want := range results {
		a, fault := Compile(text, options)
		if fault != nil {
			t.Errorf("%s: %v", text, fault)
			continue
		}
		var got []string
		test := a.test
		a.test = func(e *env) sequence {
			for _, v := range test(e) {
				got = append(got, stringOf(v))
			}
			return nil
		}
		if _, err := a.Holds(value); err != nil {
			got = []string{"error"}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s:\n got %s\nwant %s", text, strings.Join(got, " "), want)
		}
	}
}

func TestCompileErrors(t *testing.T) {
	for text, want := range map[string]diag.Code{
		``: diag.AssertionSyntax, `1 +`: diag.AssertionSyntax, `1 = 1 = 1`: diag.AssertionSyntax, `'a`: diag.AssertionSyntax,
		`$other`: diag.AssertionSyntax, `q:f()`: diag.AssertionSyntax, `xs:nothing(1)`: diag.AssertionSyntax, `matches('', '(')`: diag.AssertionSyntax,
		`doc('a')`: diag.NotSupported, `p:f()`: diag.NotSupported, `$value cast as p:T`: diag.NotSupported, `$value | 1`: diag.NotSupported,
		`contains('a', 'b', 'urn:collation')`: diag.NotSupported, `matches('', '(a)\1')`: diag.NotSupported, `let $a := 1 return $a`: diag.NotSupported,
		strings.Repeat("(", 1e6): diag.LimitExceeded,
	} {
		if _, err := Compile(text, options); err == nil || err.Code != want || want == diag.NotSupported && !strings.Contains(err.Message, "not supported") {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

func TestStepLimit(t *testing.T) {
	for _, text := range []string{
		`count(1 to 99999999999999999999) gt 0`,
		`every $a in 1 to 999, $b in 1 to 999 satisfies $a`,
		`(1 to 999) = (1000 to 1999)`,
		strings.Repeat(`for $value in concat($value[1], $value[1]) return `, 40) + `$value`,
		strings.Repeat(`for $value in $value[1] * $value[1] return `, 40) + `$value`,
	} {
		a, fault := Compile(text, options)
		if fault != nil {
			t.Fatal(fault)
		}
		_, err := a.Holds(value)
		if d, ok := errors.AsType[*diag.Diagnostic](err); !ok || d.Code != diag.LimitExceeded {
			t.Errorf("%.60s: %v", text, err)
		}
	}
}

func FuzzAssertion(f *testing.F) {
	for text := range results {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		a, fault := Compile(text, options)
		if fault != nil {
			if fault.Start > fault.End || fault.End > len(text) {
				t.Fatalf("the error is outside the expression: %+v", fault)
			}
		} else if holds, err := a.Holds(value); holds && err != nil {
			t.Fatalf("it holds despite %v", err)
		}
	})
}
