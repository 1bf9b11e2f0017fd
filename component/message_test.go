package component_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
)

func xs11(name string) *component.SimpleType { return component.Builtin(builtin.XSD11, name) }

// Each case has a valid string just inside an edge, and the whole report on one just outside.
func TestEdgesAndMessages(t *testing.T) {
	colours := restrict(xs("string"), "enumeration=green", "enumeration=yellow")
	var many []*component.SimpleType
	for range 10 {
		many = append(many, restrict(xs("string"), "length=0"))
	}
	for _, tc := range []struct {
		typ           *component.SimpleType
		yes, no, want string
	}{
		{xs("boolean"), "1", "2", `cvc-datatype-valid: "2" is not a valid xs:boolean: expected true, false, 1 or 0`},
		{xs("byte"), "127", "128", `cvc-maxInclusive-valid: "128" is above 127, the maxInclusive of xs:byte`},
		{xs("byte"), "-128", "-129", `cvc-minInclusive-valid: "-129" is below -128, the minInclusive of xs:byte`},
		{restrict(xs("decimal"), "minExclusive=1"), "1.01", "1", `cvc-minExclusive-valid: "1" is not above 1, the minExclusive of T`},
		{restrict(xs("float"), "maxExclusive=2"), "1.5", "2", `cvc-maxExclusive-valid: "2" is not below 2, the maxExclusive of T`},
		{restrict(xs("float"), "maxInclusive=2"), "2", "NaN", `cvc-maxInclusive-valid: "NaN" cannot be compared with 2, the maxInclusive of T`},
		{restrict(xs("duration"), "maxInclusive=P1M"), "P27D", "P30D",
			`cvc-maxInclusive-valid: "P30D" is, depending on the month, not always within P1M, the maxInclusive of T`},
		{restrict(xs("date"), "maxInclusive=2000-01-02"), "2000-01-01Z", "2000-01-02Z",
			`cvc-maxInclusive-valid: "2000-01-02Z" may, since only one of them has a time zone, be beyond 2000-01-02, the maxInclusive of T`},
		{restrict(xs("date"), "maxInclusive=2000-01-02"), "2000-01-02", "2000-01-04Z",
			`cvc-maxInclusive-valid: "2000-01-04Z" is above 2000-01-02, the maxInclusive of T`},
		{restrict(xs("decimal"), "totalDigits=2"), "01.50", "1.25", `cvc-totalDigits-valid: "1.25" has 3 digits, but the totalDigits of T is 2`},
		{restrict(xs("decimal"), "fractionDigits=0"), "1.0", "1.5", `cvc-fractionDigits-valid: "1.5" has 1 fraction digit, but the fractionDigits of T is 0`},
		{restrict(xs("string"), "length=2"), "éé", "é", `cvc-length-valid: "é" has 1 character, but the length of T is 2`},
		{restrict(xs("string"), "minLength=2"), "ab", "é", `cvc-minLength-valid: "é" has 1 character, but the minLength of T is 2`},
		{restrict(xs("string"), "whiteSpace=collapse", "maxLength=1"), " a ", "ab", `cvc-maxLength-valid: "ab" has 2 characters, but the maxLength of T is 1`},
		{restrict(xs("hexBinary"), "maxLength=1"), "00", "0000", `cvc-maxLength-valid: "0000" has 2 octets, but the maxLength of T is 1`},
		{restrict(xs("QName"), "length=1"), "abc", "p:a", `cvc-datatype-valid: "p:a" is not a valid xs:QName: its prefix is not bound to a namespace`},
		{restrict(list(xs("int")), "minLength=2"), "1 2", "1", `cvc-minLength-valid: "1" has 1 item, but the minLength of T is 2`},
		{list(xs("byte")), "", "200 1", `cvc-maxInclusive-valid: item 1, "200", is above 127, the maxInclusive of xs:byte`},
		{restrict(list(xs("int")), "enumeration=1 2"), "01  2", "2 1", `cvc-enumeration-valid: "2 1" is not in the enumeration of T: "1 2"`},
		{restrict(list(xs("int")), `pattern=\d \d`), "1\n 2", "1", `cvc-pattern-valid: "1" does not match the pattern of T, "\d \d"`},
		{restrict(xs("token"), "pattern=a", "pattern=b"), "b", "c", `cvc-pattern-valid: "c" does not match the pattern of T, "a" or "b"`},
		{restrict(xs("int"), "enumeration=1000"), "1000", "1001", `cvc-enumeration-valid: "1001" is not in the enumeration of T: "1000"`},
		{colours, "green", "yelow", `cvc-enumeration-valid: "yelow" is not in the enumeration of T: "green" or "yellow" (did you mean "yellow"?)`},
		{colours, "green", "green ", `cvc-enumeration-valid: "green " is not in the enumeration of T: "green" or "yellow" ` +
			`(the type keeps white space; the value is valid without that around it)`},
		{list(colours), "green", "grean", `cvc-enumeration-valid: item 1, "grean", is not in the enumeration of T: "green" or "yellow" (did you mean "green"?)`},
		{union(colours), "green", "grean", `cvc-datatype-valid: "grean" fits no member of T: ` +
			`(1) it is not in the enumeration of T: "green" or "yellow" (did you mean "green"?)`},
		{union(list(colours)), "green", "grean", `cvc-datatype-valid: "grean" fits no member of T: ` +
			`(1) its item 1 is not in the enumeration of T: "green" or "yellow"`},
		{restrict(union(xs("int"), colours), "pattern=1"), "1", "2", `cvc-pattern-valid: "2" does not match the pattern of T, "1"`},
		{union(many...), "", "a", `cvc-datatype-valid: "a" fits no member of T: ` + func() (text string) {
			for i := range 8 {
				text += fmt.Sprintf("(%d) it has 1 character, but the length of T is 0; ", i+1)
			}
			return text
		}() + "and 2 more"},
		{restrict(xs11("date"), "explicitTimezone=prohibited"), "2000-01-01", "2000-01-01Z",
			`cvc-explicitTimezone-valid: "2000-01-01Z" breaks the explicitTimezone of T: a time zone is prohibited`},
		{restrict(list(xs11("int")), "assertion=true()", "assertion=count($value) = 1"), "1", "1 2",
			`cvc-assertions-valid: "1 2" fails the assertion of T, "count($value) = 1"`},
		{restrict(union(list(xs11("int"))), "assertion=count($value) = 2"), "1 2", "1",
			`cvc-assertions-valid: "1" fails the assertion of T, "count($value) = 2"`},
	} {
		if _, err := tc.typ.Parse(tc.yes); err != nil || tc.typ.Validate(tc.yes) != nil {
			t.Errorf("%s rejects %q: %v", facetsOf(tc.typ), tc.yes, err)
		}
		e, ok := errors.AsType[*component.ValueError](tc.typ.Validate(tc.no))
		if !ok {
			t.Errorf("%s accepts %q", facetsOf(tc.typ), tc.no)
			continue
		}
		got := fmt.Sprintf("%s: %s (%s)", e.Code, e.Error(), e.Help())
		if got = strings.TrimSuffix(anonymous.ReplaceAllString(got, "T"), " ()"); got != tc.want {
			t.Errorf("got  %s\nwant %s", got, tc.want)
		}
	}
}

var anonymous = regexp.MustCompile(`a restriction of xs:\w+|an anonymous type`)

func TestTypeWithoutValues(t *testing.T) {
	if err := xs11("error").Validate(""); fmt.Sprint(err) != `"" is not a valid xs:error` {
		t.Error(err)
	}
}

func TestContextDecides(t *testing.T) {
	declared := component.Context{IsEntity: func(name string) bool { return name == "logo" }}
	for _, typ := range []*component.SimpleType{xs("ENTITY"), xs("ENTITIES"), restrict(xs("ENTITY"), "enumeration=logo", "enumeration=other")} {
		e, _ := errors.AsType[*component.ValueError](declared.Validate(typ, "other"))
		if declared.Validate(typ, "logo") != nil || typ.Validate("other") != nil || e == nil || e.Code != diag.EntityValid {
			t.Errorf("%s: %v", typ, e)
		}
	}
	if err := declared.Validate(xs("NCName"), " other "); err != nil {
		t.Error(err)
	}
	plain := restrict(xs("QName"), "enumeration=a")
	if plain.Validate("a") != nil || (component.Context{Namespaces: builtin.Prefixes{"": "urn:x"}}).Validate(plain, "a") == nil {
		t.Error("the default namespace makes no difference")
	}
}

func TestLongChainOfPatterns(t *testing.T) {
	typ := restrict(xs("string"), "pattern=a", "pattern=b")
	for i := range 70 {
		typ = restrict(typ, fmt.Sprintf("pattern=.{1,%d}", i+1))
	}
	if typ.Validate("b") != nil || typ.Validate("c") == nil || typ.Validate("ab") == nil {
		t.Error("wrong verdict")
	}
}
