package builtin_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

func TestTypes(t *testing.T) {
	for version, want := range []int{1 + 19 + 25, 2 + 19 + 28 + 1, 0} {
		var seen []*builtin.Type
		for typ := range builtin.Types(builtin.Version(version)) {
			if typ.Version() != builtin.Version(version) || builtin.Lookup(typ.Version(), typ.Name()) != typ {
				t.Errorf("%s is not that of version %d", typ, version)
			}
			for _, part := range []*builtin.Type{typ.Base(), typ.Item()} {
				if part != nil && !slices.Contains(seen, part) {
					t.Errorf("%s comes before %s", typ, part)
				}
			}
			seen = append(seen, typ)
		}
		if len(seen) != want {
			t.Errorf("version %d has %d types, want %d", version, len(seen), want)
		}
	}
	for typ := range builtin.Types(v10) {
		if typ.Name() != "anySimpleType" {
			t.Errorf("the first type is %s", typ)
		}
		break
	}
}

func TestTypesOfXSD11(t *testing.T) {
	for name, canonical := range map[string]string{
		"anyAtomicType":     " a ",
		"dateTimeStamp":     "2000-01-01T00:00:00Z",
		"yearMonthDuration": "P0M",
		"dayTimeDuration":   "PT0S",
	} {
		if got := parse(t, v11, name, canonical).Canonical(); got != canonical || builtin.Lookup(v10, name) != nil {
			t.Errorf("%s is in XSD 1.0, or writes %q as %q", name, canonical, got)
		}
	}
	if got := parse(t, v11, "yearMonthDuration", "P13M").Canonical(); got != "P1Y1M" {
		t.Errorf("P13M is written as %s", got)
	}
}

func TestProperties(t *testing.T) {
	for _, tc := range []struct {
		version    builtin.Version
		name, want string // the base, primitive type, item type and white space
	}{
		{v10, "anySimpleType", "<nil> <nil> <nil> preserve"},
		{v11, "anyAtomicType", "xs:anySimpleType <nil> <nil> preserve"},
		{v10, "string", "xs:anySimpleType xs:string <nil> preserve"},
		{v11, "string", "xs:anyAtomicType xs:string <nil> preserve"},
		{v11, "NOTATION", "xs:anyAtomicType xs:NOTATION <nil> collapse"},
		{v10, "normalizedString", "xs:string xs:string <nil> replace"},
		{v10, "ID", "xs:NCName xs:string <nil> collapse"},
		{v10, "byte", "xs:short xs:decimal <nil> collapse"},
		{v11, "NMTOKENS", "xs:anySimpleType <nil> xs:NMTOKEN collapse"},
		{v11, "IDREFS", "xs:anySimpleType <nil> xs:IDREF collapse"},
		{v11, "ENTITIES", "xs:anySimpleType <nil> xs:ENTITY collapse"},
		{v11, "error", "xs:anySimpleType <nil> <nil> preserve"},
	} {
		typ := builtin.Lookup(tc.version, tc.name)
		if got := fmt.Sprint(typ.Base(), typ.Primitive(), typ.Item(), typ.WhiteSpace()); got != tc.want {
			t.Errorf("%s %s: got %s, want %s", tc.version, typ, got, tc.want)
		}
	}
	ancestors := map[string]bool{"int": true, "decimal": true, "anySimpleType": true, "short": false, "": false}
	for name, want := range ancestors {
		if builtin.Lookup(v10, "int").DerivesFrom(name) != want {
			t.Errorf("int derives from %q: %t", name, !want)
		}
	}
}

func TestLookup(t *testing.T) {
	const ns = builtin.Namespace
	for _, name := range []string{"xs:int", "xsd:int", "#int", "{" + ns + "}int", ns + "#int", ns + "-datatypes#int"} {
		if typ := builtin.Lookup(v10, name); typ == nil || typ.String() != "xs:int" {
			t.Errorf("%s is %v", name, typ)
		}
	}
	for _, name := range []string{"", "xs:", "Int", "p:int", "xs:#int", "anyType", "error"} {
		if typ := builtin.Lookup(v10, name); typ != nil {
			t.Errorf("%q is %v", name, typ)
		}
	}
}

func TestIntegerRanges(t *testing.T) {
	type bounds struct{ least, greatest *big.Int }
	ranges := map[string]bounds{
		"integer":            {},
		"nonPositiveInteger": {greatest: big.NewInt(0)},
		"negativeInteger":    {greatest: big.NewInt(-1)},
		"nonNegativeInteger": {least: big.NewInt(0)},
		"positiveInteger":    {least: big.NewInt(1)},
	}
	one := big.NewInt(1)
	for bits, names := range map[uint][2]string{
		8: {"byte", "unsignedByte"}, 16: {"short", "unsignedShort"},
		32: {"int", "unsignedInt"}, 64: {"long", "unsignedLong"},
	} {
		half, whole := new(big.Int).Lsh(one, bits-1), new(big.Int).Lsh(one, bits)
		ranges[names[0]] = bounds{new(big.Int).Neg(half), new(big.Int).Sub(half, one)}
		ranges[names[1]] = bounds{big.NewInt(0), new(big.Int).Sub(whole, one)}
	}
	for name, want := range ranges {
		typ := builtin.Lookup(v10, name)
		check := func(got builtin.Value, bound *big.Int, outward int64) {
			if bound == nil {
				if got.Type() != nil {
					t.Errorf("%s has the bound %s", name, got)
				}
				return
			}
			if got != parse(t, v10, name, bound.String()) {
				t.Errorf("%s has the bound %s, want %s", name, got, bound)
			}
			beyond := new(big.Int).Add(bound, big.NewInt(outward)).String()
			if v, err := typ.Parse(" "+beyond, nil); err != builtin.ErrRange || v != parse(t, v10, "integer", beyond) {
				t.Errorf("%s %s: got %s, %v", name, beyond, v, err)
			}
		}
		least, greatest := typ.Range()
		check(least, want.least, -1)
		check(greatest, want.greatest, +1)
	}
}

func TestFacetKinds(t *testing.T) {
	const in10 = "length minLength maxLength pattern enumeration whiteSpace " +
		"minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits"
	for version, want := range []string{"[" + in10 + "]", "[" + in10 + " assertion explicitTimezone]"} {
		version := builtin.Version(version)
		kinds := slices.Collect(builtin.FacetKinds(version))
		if fmt.Sprint(kinds) != want {
			t.Errorf("%s has the facets %s", version, kinds)
		}
		for k := range builtin.FacetKinds(version) {
			if k != builtin.Length {
				t.Errorf("the first facet is %s", k)
			}
			break
		}
		for k := range builtin.FacetKind(20) {
			got, ok := builtin.LookupFacet(version, k.String())
			if ok != slices.Contains(kinds, k) || ok && got != k {
				t.Errorf("%s: looking up %s gives %s, %t", version, k, got, ok)
			}
			if k.Repeatable() != slices.Contains([]string{"pattern", "enumeration", "assertion"}, k.String()) {
				t.Errorf("%s: Repeatable is %t", k, k.Repeatable())
			}
		}
	}
	if k, ok := builtin.LookupFacet(v11, ""); ok {
		t.Errorf("the empty name is %s", k)
	}
}

// TestApplicableFacets is the table of §4.1.5.
func TestApplicableFacets(t *testing.T) {
	const (
		lengths = "length minLength maxLength pattern enumeration whiteSpace"
		ordered = "pattern enumeration whiteSpace minInclusive minExclusive maxInclusive maxExclusive"
	)
	for want, names := range map[string][]string{
		"":                             {"anySimpleType", "error"},
		"pattern whiteSpace assertion": {"boolean"},
		lengths + " assertion":         {"token", "hexBinary", "base64Binary", "anyURI", "QName", "NOTATION", "IDREFS"},
		ordered + " assertion":         {"float", "double", "duration"},
		ordered + " totalDigits fractionDigits assertion": {"decimal", "byte"},
		ordered + " assertion explicitTimezone":           {"dateTimeStamp", "time", "gDay"},
	} {
		for _, name := range names {
			var got []builtin.FacetKind
			for k := range builtin.FacetKind(20) {
				if builtin.Lookup(v11, name).Allows(k) {
					got = append(got, k)
				}
			}
			if fmt.Sprint(got) != "["+want+"]" {
				t.Errorf("%s allows %s", name, got)
			}
		}
	}
	if builtin.Lookup(v10, "date").Allows(builtin.ExplicitTimezone) {
		t.Error("XSD 1.0 allows explicitTimezone")
	}
}

func TestNamesOfConstants(t *testing.T) {
	got := fmt.Sprint(v10, v11, builtin.Less, builtin.Equal, builtin.Greater, builtin.Incomparable,
		builtin.FacetKind(0))
	if got != "1.0 1.1 less equal greater incomparable FacetKind(0)" {
		t.Error(got)
	}
}
