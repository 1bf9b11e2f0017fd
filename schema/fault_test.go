package schema_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// A faultCase is a document with an @ at each place where a fault is reported,
// and a ^ at each note.
type faultCase struct {
	version builtin.Version
	text    string
	code    diag.Code
	says    string // a part of the first fault, as describe shows it
	invalid bool   // whether a definition is marked so
}

func describe(d *diag.Diagnostic) string {
	return fmt.Sprintf("%s: %s; help: %s.", d.Severity, d.Message, d.Help)
}

var unmark = strings.NewReplacer("@", "", "^", "")

const (
	badChild     = diag.ElementNotAllowed
	badAttribute = diag.AttributeNotAllowed
	badValue     = diag.AttributeValue
	aList        = `<list itemType="int"/>`
)

var faultCases = []faultCase{
	// Children.
	{v10, `<@simpleType name="T"/>`, diag.ElementMissing, "needs a restriction, list or union", true},
	{v10, `<@simpleType name="T"> a  b ` + aList + `</simpleType>`, badChild, `cannot contain the text "a b"`, false},
	{v10, simple(`<@lisst/>`), badChild, "did you mean list?", true},
	{v10, simple(`<@all/>` + aList), badChild, "expected restriction, list or union", false},
	{v10, simple(aList + `<@union/><@list/>`), badChild, "only one restriction, list or union", false},
	{v10, simple(aList + `<@annotation/>`), badChild, "one annotation, and it comes first", false},
	{v10, `<xs:simpleType name="T"><@o:list/></xs:simpleType>`, badChild, "namespace; write <xs:list>", true},
	{v10, simple(`<@o:all/>`), badChild, "expected restriction", true},
	{v10, `<annotation><@o:appinfo/><appinfo/></annotation>`, badChild, "write <appinfo>", false},
	{v10, `<group name="G"><annotation><@all/></annotation></group>`, badChild, "documentation or appinfo", false},
	{v10, `<@simpletype/><import/>`, badChild, "did you mean simpleType?", false},
	{v10, `<^group/><group/><@import/>`, badChild, "must come before all definitions", false},
	{v10, `<include schemaLocation="b"><@group/></include>`, badChild, "expected the end of <include>", false},
	{v10, `<redefine schemaLocation="b"><@element/></redefine>`, badChild, "group or attributeGroup.", false},

	// What is new in XSD 1.1.
	{v10, `<@override schemaLocation="b"/>`, diag.NeedsXSD11, "error: <override> is new in XSD 1.1; help: read", false},
	{v10, restricted(`<@assertion test="x"/><@explicitTimezone/>`), diag.NeedsXSD11, "error", true},
	{v10, `<@defaultOpenContent/>`, diag.NeedsXSD11, "warning", false},
	{v10, complexType(`<@openContent/><@assert/>`), diag.NeedsXSD11, "warning", false},
	{v10, `<element name="e"><@alternative type="u:x"/></element>`, diag.NeedsXSD11, "warning", false},
	{v10, `<schema @defaultAttributes="A"/>`, badAttribute, "cannot have the attribute defaultAttributes", false},
	{v10, `<simpleType name="T" final="@extension">` + aList + `</simpleType>`, badValue, "list and union, not", false},
	{v10, `<element name="@Ⰰ"/>`, badValue, "name must be a name", false},

	// Attributes.
	{v10, `<import @xs:namespace="n"/>`, badAttribute, "write namespace without a prefix", false},
	{v10, `<import @xs:id="n"/>`, badAttribute, "attribute xs:id", false},
	{v10, `<import @name="n"/>`, badAttribute, "it takes namespace and schemaLocation", false},
	{v10, `<annotation @a="n"/>`, badAttribute, "help: .", false},
	{v10, `<annotation><appinfo @id="a"/><documentation @id="b"/></annotation>`, badAttribute, "takes source", false},
	{v10, `<simpleType name="T" @base="x">` + aList + `</simpleType>`, badAttribute, "it takes name and final", false},
	{v10, simple(`<list><simpleType @name="U">` + aList + `</simpleType></list>`), badAttribute, "top-level", false},
	{v10, simple(`<list><simpleType @final="">` + aList + `</simpleType></list>`), badAttribute, "top-level", false},
	{v10, `<include @schemalocation="b"/>`, badAttribute, "did you mean schemaLocation?", false},
	{v10, `<include @xs:schemaLocation="b"/>`, badAttribute, "without a prefix", false},
	{v10, `<@include id="i" o:schemaLocation="b"/>`, diag.AttributeMissing, "attribute schemaLocation", false},
	{v10, `<@element xs:type="int"/>`, diag.AttributeMissing, "needs the attribute name", false},
	{v10, `<@complexType/>`, diag.AttributeMissing, "needs the attribute name", false},
	{v10, `<@notation name="n"/>`, diag.AttributeMissing, "public or system", false},
	{v10, `<import id="@a:b"/>`, badValue, `id must be a name without a colon, not "a:b"`, false},
	{v10, `<import id="^a"/><group id="@ a"/>`, diag.DuplicateID, `the id "a" is used twice`, false},
	{v10, `<element name="e" id="^a"><complexType id="@a"><complexContent id="@a"/></complexType></element>`,
		diag.DuplicateID, "used twice", false},
	{v10, `<schema targetNamespace="@"/>`, badValue, "targetNamespace cannot be empty; help: for no", false},
	{v10, `<import namespace="@ "/>`, badValue, ": namespace cannot be empty; help: to import", false},
	{v10, `<annotation><appinfo source="@%"/></annotation>`, badValue, "source must be a URI", false},
	{v10, `<schema finalDefault="@#all list"/>`, badValue, "union and extension, not", false},

	// References to types.
	{v10, simple(`<list itemType="@a b"/>`), badValue, `"a b" in itemType is not a name`, true},
	{v10, simple(`<restriction base="@u:B"/>`), diag.Unresolved, `add xmlns:u="…" to <schema>`, true},
	{v10, simple(`<xs:union memberTypes="int @u:int"/>`), diag.Unresolved, "write xs:int", true},
	{v10, simple(`<@restriction/>`), diag.BaseOrSimpleType, "needs the attribute base, or a simpleType", true},
	{v10, simple(`<list itemType="@int"><^simpleType>` + aList + `</simpleType></list>`),
		diag.ItemTypeOrSimpleType, "keep one of the two", true},
	{v10, simple(`<list @itemtype="int"/>`), badAttribute, "did you mean itemType?", true},
	{v10, simple(`<list itemType="int"><@length/></list>`), badChild, "it belongs in restriction", true},
	{v10, simple(`<@union memberTypes=" "/>`), diag.MemberTypesOrSimpleTypes, "needs a member", true},
	{v10, simple(`<union @memberType="int"/>`), badAttribute, "did you mean memberTypes?", true},
	{v10, simple(`<union memberTypes="int"><@list/></union>`), badChild, "put it inside simpleType", true},

	// Facets.
	{v10, restricted(`<@lenght/>`), badChild, "did you mean length?", true},
	{v11, restricted(`<@assert/>`), badChild, "write assertion", true},
	{v10, restricted(`<@length/>`), diag.AttributeMissing, "needs the attribute value", true},
	{v11, restricted(`<@assertion/>`), diag.AttributeMissing, "needs the attribute test", true},
	{v10, restricted(`<length value="1" fixed="@yes"/>`), badValue, "must be true or false", false},
	{v10, restricted(`<pattern value="1" @fixed="true"/>`), badAttribute, "it takes value.", false},
	{v10, restricted(`<pattern value="1"><@pattern/></pattern>`), badChild, "it belongs in restriction", false},

	// Declarations.
	{v10, `<element name="e" default="1" @fixed="1"/>`, diag.ElementRepresentation, "both default and fixed", false},
	{v10, `<attribute name="a" @default="1" use="required"/>`, diag.AttributeRepresentation, `use="optional"`, false},
	{v10, `<element name="e" type="@u:T"/>`, diag.Unresolved, "the prefix u", true},
	{v10, complexType(`<attribute ref="@u:a" fixed="1"/>`), diag.Unresolved, "the prefix u", true},
	{v10, complexType(`<@attribute ref="a" type="int"/>`), diag.AttributeRepresentation, "ref and a type", false},
	{v10, complexType(`<@element ref="e"><complexType/></element>`), diag.ElementRepresentation, "ref and a", false},
	{v10, `<element name="e" type="@int"><^complexType/></element>`, diag.ElementRepresentation, "keep one", true},
	{v10, `<element name="e">` + anonymous + `<@complexType/></element>`, badChild, "not allowed here", true},
	{v10, `<element name="e"><complexType/><@simpleType/></element>`, badChild, "not allowed here", true},
	{v10, `<attribute name="a"><@complexType/></attribute>`, badChild, "not allowed here", true},
	{v10, complexType(`<all><@simpleType/><@notation/></all>`), badChild, "is not allowed in <all>", false},

	// Simple content.
	{v10, complexType(`<@simpleContent/>`), diag.ElementMissing, "needs a restriction or extension", true},
	{v10, simpleContent(`<@list/>`), badChild, "it belongs in simpleType", true},
	{v10, simpleContent(`<@extension/>`), diag.AttributeMissing, "needs the attribute base", true},
	{v11, simpleContent(`<restriction base="B"><assert/><@length/></restriction>`), badChild, "before <assert>", true},
	{v10, simpleContent(`<extension base="B"/><@extension/>`), badChild, "only one restriction or extension", false},
	{v10, simpleContent(`<extension base="B"><@all/></extension>`), badChild, "use complexContent", false},
	{v10, simpleContent(`<restriction base="B"><@atribute/></restriction>`), badChild, "mean attribute?", true},
}

func TestFaults(t *testing.T) { checkFaults(t, faultCases, false) }

func checkFaults(t *testing.T, cases []faultCase, structures bool) {
	t.Helper()
	for _, tc := range cases {
		marked := document(tc.text)
		f := open(t, schema.Loader{Version: tc.version, Structures: structures}, unmark.Replace(marked))
		var faults, notes []int
		for _, d := range f.Diagnostics {
			if d.Code != tc.code || d.Structural != structures {
				t.Errorf("%s: got %v, want %s", tc.text, d, tc.code)
			}
			faults = append(faults, d.Pos.Column())
			for _, n := range d.Notes {
				notes = append(notes, n.Pos.Column())
			}
		}
		if !slices.Equal(faults, columns(marked, '@')) || !slices.Equal(slices.Compact(notes), columns(marked, '^')) {
			t.Errorf("%s: got %v, at %v with notes at %v", tc.text, f.Diagnostics, faults, notes)
			continue
		}
		if got := describe(f.Diagnostics[0]); !strings.Contains(got, tc.says) {
			t.Errorf("%s:\n got %s\nwant %s", tc.text, got, tc.says)
		}
		if got := topLevel(f.Documents[0]); strings.Contains(got, "Invalid") != tc.invalid {
			t.Errorf("%s: got %s, want Invalid to be %v", tc.text, got, tc.invalid)
		}
	}
}

// columns returns where a mark stands in a line, once all marks are taken out.
func columns(line string, mark rune) (found []int) {
	for i, c := range line {
		if c == mark {
			found = append(found, utf8.RuneCountInString(unmark.Replace(line[:i]))+1)
		}
	}
	return found
}

func TestWhatIsKeptAfterAFault(t *testing.T) {
	for text, want := range map[string]string{
		restricted(`<length/><all/><length value="" fixed="no"/>`): "{Name:T Base:int Facets:[length{}] Invalid}",
		simple(aList + `<union memberTypes="int"/>`):               "{Name:T Item:int}",
		`<element name="e" default="1" fixed="1"/>`:                "{Name:e}",
	} {
		if got := topLevel(open(t, schema.Loader{}, document(text)).Documents[0]); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestFaultInACondition(t *testing.T) {
	text := document(`<import a=""/><element name="e" vc:minVersion="x" vc:maxVersion="y"/>`)
	for version, severity := range map[builtin.Version]diag.Severity{v10: diag.Warning, v11: diag.Error} {
		f := open(t, schema.Loader{Version: version}, text)
		var got []diag.Severity
		for _, d := range f.Diagnostics {
			got = append(got, d.Severity)
		}
		want := []diag.Severity{diag.Error, severity, severity}
		if !slices.Equal(got, want) || len(f.Documents[0].Declarations) != 1 {
			t.Errorf("XSD %v: got %v and %s", version, f.Diagnostics, topLevel(f.Documents[0]))
		}
	}
}
