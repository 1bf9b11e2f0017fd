package grammar

import (
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

func TestKeywords(t *testing.T) {
	for _, c := range []struct {
		p               Production
		attribute, want string
		version         builtin.Version
	}{
		{GlobalSimpleType, "final", "restriction list union #all", builtin.XSD10},
		{GlobalSimpleType, "final", "restriction list union extension #all", builtin.XSD11},
		{Schema, "finalDefault", "restriction list union extension #all", builtin.XSD10},
		{GlobalElement, "final", "extension restriction #all", builtin.XSD10},
		{GlobalElement, "block", "extension restriction substitution #all", builtin.XSD10},
		{GlobalComplexType, "block", "extension restriction #all", builtin.XSD10},
		{LengthFacet, "fixed", "true false", builtin.XSD10},
		{LocalElement, "fixed", "", builtin.XSD10},
		{Import, "namespace", "", builtin.XSD10},
		{Any, "namespace", "##any ##other ##targetNamespace ##local", builtin.XSD10},
		{Any, "notQName", "##defined ##definedSibling", builtin.XSD11},
		{AnyAttribute, "notQName", "##defined", builtin.XSD11},
		{OpenContent, "mode", "interleave suffix none", builtin.XSD11},
		{DefaultOpenContent, "mode", "interleave suffix", builtin.XSD11},
	} {
		if got := strings.Join(Keywords(c.p, c.attribute, c.version), " "); got != c.want {
			t.Errorf("%s of %s: got %s", c.attribute, table[c.p].names, got)
		}
	}
}
