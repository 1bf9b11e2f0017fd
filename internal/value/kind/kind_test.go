package kind_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// where returns the names of the kinds that pass a test, in order.
func where(test func(kind.Kind) bool) string {
	var names []string
	for k := range kind.Kind(kind.Count) {
		if test(k) {
			names = append(names, k.String())
		}
	}
	return strings.Join(names, " ")
}

func TestGroups(t *testing.T) {
	const (
		moments  = "dateTime time date gYearMonth gYear gMonthDay gDay gMonth"
		integers = "integer nonPositiveInteger negativeInteger long int short byte nonNegativeInteger " +
			"unsignedLong unsignedInt unsignedShort unsignedByte positiveInteger"
	)
	isPrimitive := func(k kind.Kind) bool { return k != kind.None && k.Primitive() == k }
	hasNoPrimitive := func(k kind.Kind) bool { return k != kind.None && k.Primitive() == kind.None }
	for _, tc := range []struct {
		test func(kind.Kind) bool
		want string
	}{
		{kind.Kind.IsFloat, "float double"},
		{kind.Kind.IsNumeric, "decimal float double " + integers},
		{kind.Kind.IsMoment, moments + " dateTimeStamp"},
		{kind.Kind.IsBinary, "hexBinary base64Binary"},
		{kind.Kind.IsQName, "QName NOTATION"},
		{kind.Kind.IsText, "string normalizedString token"},
		{isPrimitive, "string boolean decimal float double duration " + moments +
			" hexBinary base64Binary anyURI QName NOTATION"},
		{hasNoPrimitive, "anySimpleType anyAtomicType NMTOKENS IDREFS ENTITIES error"},
		{func(k kind.Kind) bool { return k.Is(kind.Integer) }, integers},
		{func(k kind.Kind) bool { return k.Is(kind.None) }, ""},
	} {
		if got := where(tc.test); got != tc.want {
			t.Errorf("got  %s\nwant %s", got, tc.want)
		}
	}
}

// TestBases follows each branch of the diagram in §3, from its tip to its primitive type.
func TestBases(t *testing.T) {
	for _, branch := range []string{
		"language token normalizedString string",
		"NMTOKEN token normalizedString string",
		"ID NCName Name token normalizedString string",
		"IDREF NCName Name token normalizedString string",
		"ENTITY NCName Name token normalizedString string",
		"negativeInteger nonPositiveInteger integer decimal",
		"byte short int long integer decimal",
		"unsignedByte unsignedShort unsignedInt unsignedLong nonNegativeInteger integer decimal",
		"positiveInteger nonNegativeInteger integer decimal",
		"yearMonthDuration duration",
		"dayTimeDuration duration",
		"dateTimeStamp dateTime",
	} {
		want := strings.Fields(branch)
		tip := kind.Named(want[0])
		var got []string
		for k := tip; k != kind.None; k = k.Base() {
			got = append(got, k.String())
			if k.Base() >= k {
				t.Fatalf("%s does not come after its base", k)
			}
		}
		if !slices.Equal(got, want) || tip.Primitive().String() != want[len(want)-1] {
			t.Errorf("got %s with the primitive %s, want %s", got, tip.Primitive(), want)
		}
	}
}

func TestNamedAndOf(t *testing.T) {
	for k := range kind.Kind(kind.Count) {
		if got := kind.Named(k.String()); got != k {
			t.Errorf("Named(%q) = %s", k, got)
		}
		if got := kind.Of(builtin.Lookup(builtin.XSD11, k.String())); got != k {
			t.Errorf("Of(%s) = %s", k, got)
		}
	}
	for _, name := range []string{"anyType", "xs:int", "Int"} {
		if got := kind.Named(name); got != kind.None {
			t.Errorf("Named(%q) = %s", name, got)
		}
	}
}
