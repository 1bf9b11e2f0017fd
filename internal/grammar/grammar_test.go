package grammar

import (
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

const (
	v10 = builtin.XSD10
	v11 = builtin.XSD11
)

// after returns a cursor that has taken some children, and its step for the last.
func after(version builtin.Version, p Production, children string) (*Cursor, Step) {
	c := &Cursor{Rule: &For(version)[p]}
	var step Step
	for name := range strings.FieldsSeq(children) {
		step = c.Advance(name)
	}
	return c, step
}

func TestAdvance(t *testing.T) {
	for _, tc := range []struct {
		version  builtin.Version
		parent   Production
		children string
		want     Step
	}{
		{v10, Schema, "annotation import element annotation", Step{Annotation, Placed, false}},
		{v10, Schema, "annotation annotation include", Step{Include, Placed, false}},
		{v10, Schema, "element annotation import", Step{Import, OutOfOrder, false}},
		{v10, Schema, "override", Step{Stray, TooNew, false}},
		{v11, Schema, "override", Step{Override, Placed, false}},
		{v10, Schema, "element defaultOpenContent import", Step{Import, OutOfOrder, false}},
		{v10, Schema, "sequence", Step{Stray, Unknown, false}},
		{v10, Restriction, "enumeration enumeration", Step{RepeatableFacet, Placed, false}},
		{v10, Restriction, "assertion simpleType", Step{LocalSimpleType, Placed, false}},
		{v10, GlobalSimpleType, "list union", Step{Union, Repeated, false}},
		{v10, SimpleRestriction, "length attribute", Step{LocalAttribute, Placed, true}},
		{v10, SimpleRestriction, "attribute length", Step{LengthFacet, OutOfOrder, false}},
		{v10, SimpleRestriction, "assert length", Step{LengthFacet, OutOfOrder, false}},
		{v10, GlobalComplexType, "group", Step{GroupRef, Placed, true}},
		{v10, GlobalComplexType, "all all", Step{All, Repeated, true}},
		{v10, GlobalComplexType, "element", Step{Stray, Unknown, true}},
		{v10, GlobalComplexType, "simpleContent attribute", Step{LocalAttribute, Excluded, true}},
		{v10, GlobalComplexType, "attribute complexContent", Step{ComplexContent, Excluded, true}},
		{v10, GlobalComplexType, "attribute all attribute", Step{LocalAttribute, Placed, true}},
		{v10, Group, "sequence", Step{DefinedChoiceOrSequence, Placed, true}},
		{v10, All, "any", Step{Stray, TooNew, true}},
		{v11, All, "any", Step{Any, Placed, true}},
		{v10, Key, "selector field field", Step{Field, Placed, true}},
	} {
		if _, got := after(tc.version, tc.parent, tc.children); got != tc.want {
			t.Errorf("XSD %v, %s in %s: got %+v, want %+v", tc.version, tc.children, table[tc.parent].names, got, tc.want)
		}
	}
}

func TestWhatComesNext(t *testing.T) {
	for _, tc := range []struct {
		parent                                Production
		children, previous, expected, missing string
	}{
		{Key, "", "", "selector field", "selector"},
		{Key, "selector", "selector", "field", "field"},
		{Key, "field selector", "field", "field", ""},
		{LocalSimpleType, "annotation", "annotation", "restriction list union", "restriction list union"},
		{LocalComplexType, "all nope", "all", "attribute attributeGroup anyAttribute", ""},
		{LocalComplexType, "simpleContent", "simpleContent", "", ""},
	} {
		c, _ := after(v10, tc.parent, tc.children)
		got := []string{c.Previous(), strings.Join(c.Expected(), " "), strings.Join(c.Missing(), " ")}
		if want := []string{tc.previous, tc.expected, tc.missing}; !slices.Equal(got, want) {
			t.Errorf("%s in %s: got %q, want %q", tc.children, table[tc.parent].names, got, want)
		}
	}
}

func TestLookups(t *testing.T) {
	g := For(v10)
	c, _ := after(v10, All, "")
	for _, tc := range []struct {
		got  []string
		want string
	}{
		{g.Parents("complexType"), "schema redefine element"},
		{For(v11).Parents("complexType"), "schema redefine override element alternative"},
		{g.Parents("assert"), ""},
		{g.Wrappers(GlobalComplexType, "element"), "sequence choice all"},
		{g.Wrappers(ChoiceOrSequence, "attribute"), ""},
		{c.Rivals("element"), "element"},
		{g[GlobalAttribute].Attributes, "name type default fixed"},
		{g[GlobalAttribute].NewerAttributes, "inheritable"},
		{For(v11)[GlobalAttribute].Attributes, "name type default fixed inheritable"},
	} {
		if got := strings.Join(tc.got, " "); got != tc.want {
			t.Errorf("got %q, want %q", got, tc.want)
		}
	}
	if !g.OtherRole("element", "ref") || g.OtherRole("element", "use") {
		t.Error("an element has a role with ref, and none with use")
	}
	if c.ProductionOf("element") != LocalElement || c.ProductionOf("any") != Stray || c.ProductionOf("") != Stray {
		t.Error("in XSD 1.0, an all group takes only local elements")
	}
}

func TestTable(t *testing.T) {
	g := For(v11)
	for p := Schema; int(p) < len(table); p++ {
		if Production(p) != ConstraintRef && (table[p].names == "" || !g.has(p)) { // the reader chooses that one
			t.Errorf("production %d has no row, or no parent", p)
		}
		if len(table[p].children) > 8 {
			t.Errorf("%s has more slots than a Cursor has bits", table[p].names)
		}
	}
}
