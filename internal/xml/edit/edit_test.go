package edit_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/document"
)

// In these tests, «a→b» marks an a that the first fix must turn into b. A text
// without marks must have a fault, and no fix.
var mark = regexp.MustCompile(`(?s)«(.*?)→(.*?)»`)

// apply makes the edits by their lines and columns, as an editor does.
func apply(text string, fix diag.Fix) string {
	lines := strings.SplitAfter(text, "\n")
	offset := func(p diag.Pos) int {
		return len(strings.Join(lines[:p.Line()-1], "") + string([]rune(lines[p.Line()-1])[:p.Column()-1]))
	}
	lastFirst := func(a, b diag.Edit) int { return b.Pos.Compare(a.Pos) }
	for _, e := range slices.SortedFunc(slices.Values(fix.Edits), lastFirst) {
		if strings.Contains(text, "\r\n") {
			e.Text = strings.ReplaceAll(e.Text, "\n", "\r\n")
		}
		text = text[:offset(e.Pos)] + e.Text + text[offset(e.Pos.End()):]
	}
	return text
}

func hasFix(d *diag.Diagnostic) bool { return d.Fixes != nil }

// expectFix checks a marked text, with either kind of line end. The mended text must have no fault at all.
func expectFix(t *testing.T, marked string, faults func(text string) diag.List) {
	t.Helper()
	for _, marked := range []string{marked, strings.ReplaceAll(marked, "\n", "\r\n")} {
		before, want := mark.ReplaceAllString(marked, "$1"), mark.ReplaceAllString(marked, "$2")
		found := faults(before)
		i := slices.IndexFunc(found, hasFix)
		if len(found) == 0 || (i < 0) != (before == want) {
			t.Errorf("%s\nhas a fix at index %d of its faults:\n%v", marked, i, found)
			return
		}
		if i < 0 {
			continue
		}
		if got := apply(before, found[i].Fixes[0]); got != want {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
		for _, fix := range found[i].Fixes {
			if left := faults(apply(before, fix)); len(left) > 0 {
				t.Errorf("%s\nafter %q: %v", marked, fix.Title, left)
			}
		}
	}
}

const xs = `xmlns:xs="http://www.w3.org/2001/XMLSchema"`

// compileWith compiles a text as dir/main.xsd, together with a library in urn:lib.
func compileWith(t *testing.T, version builtin.Version, text string) compile.Result {
	const library = `<xs:schema ` + xs + ` targetNamespace="urn:lib">`
	c := compile.Compiler{Structures: true, Version: version, FS: fstest.MapFS{
		"dir/main.xsd":   {Data: []byte(text)},
		"a b/lib&co.xsd": {Data: []byte(library + `<xs:include schemaLocation="part.xsd"/></xs:schema>`)},
		"a b/part.xsd":   {Data: []byte(library + `<xs:complexType name="Party"/></xs:schema>`)},
	}}
	result, err := c.Files(t.Context(), "dir/main.xsd", "a b/lib&co.xsd")
	if _, isList := errors.AsType[diag.List](err); err != nil && !isList {
		t.Fatal(err)
	}
	return result
}

func schemaFaults(t *testing.T, version builtin.Version) func(string) diag.List {
	return func(text string) diag.List {
		result := compileWith(t, version, text)
		if len(result.Diagnostics) > 0 {
			return result.Diagnostics
		}
		return analysis.Lint(result.Schema)
	}
}

const (
	importLibrary = `<xs:import namespace="urn:lib" schemaLocation="../a%20b/lib&amp;co.xsd"/>`
	size          = `<xs:simpleType name="Size"><xs:restriction base="xs:int"/></xs:simpleType>`
)

func inSchema(body string) string {
	return "<xs:schema " + xs + " targetNamespace='urn:t' xmlns:t='urn:t'>\n  " + body + "\n  " + size + "\n</xs:schema>"
}

func TestDefinitions(t *testing.T) {
	for _, body := range []string{
		`<xs:element name="é" type="«t:Sise→t:Size»"/>`,
		`<xs:element name="a" type='« t:S&#x69;se →t:Size»'/>`,
		`<xs:element name="a" type="«xs:strng→xs:string»"/>`,
		`<xs:element name="a" type="«string→xs:string»"/>`,
		`<xs:element name="a" type="«Size→t:Size»"/>`,
		`<xs:element name="a" type="«xsd:int→xs:int»"/>`,
		`<xs:element name="a" type="t:Unheard"/>`,
		"<xs:simpleType name='u'><xs:union memberTypes='xs:d&#97;te\n «t:Sizes→t:Size» xs:time'/></xs:simpleType>",
		`<xs:simpleType name="date"><xs:restriction base="«date→xs:date»"/></xs:simpleType>`,
		`<xs:simpleType name="Lists"><xs:list itemType="t:List"/></xs:simpleType>`,
		`<xs:complexType name="Node"><xs:all><xs:element name="a" type="«t:Nod→t:Node»" minOccurs="0"/></xs:all>
		</xs:complexType>`,
		`<xs:element name="head"/><xs:group name="g"><xs:all><xs:element ref="«t:haed→t:head»"/></xs:all></xs:group>`,
		`<xs:attribute name="lang"/><xs:complexType name="c"><xs:attribute ref="«t:lng→t:lang»"/></xs:complexType>`,
		`<xs:group name="body"><xs:all/></xs:group><xs:complexType name="c"><xs:group ref="«body→t:body»"/>
		</xs:complexType>`,
		`<xs:attributeGroup name="core"/><xs:complexType name="c"><xs:attributeGroup ref="«t:cor→t:core»"/>
		</xs:complexType>`,
		`<xs:element name="a"><xs:key name="key"><xs:selector xpath="."/><xs:field xpath="."/></xs:key>
		<xs:keyref name="r" refer="«t:kye→t:key»"><xs:selector xpath="."/><xs:field xpath="."/></xs:keyref>
		</xs:element>`,
		`<xs:notation name="jpeg" public="j"/><xs:simpleType name="n"><xs:restriction base="xs:NOTATION">
		<xs:enumeration value="«t:jpg→t:jpeg»"/></xs:restriction></xs:simpleType>`,

		`<«xs:elemnt→xs:element» name="a"/>`,
		`<«element→xs:element» name="a"></«element→xs:element»>`,
		"<xs:complexType name='c'><«xs:sequnce→xs:sequence»><!-- </xs:sequnce> -->\n<xs:sequence></xs:sequence>" +
			"</«xs:sequnce→xs:sequence» ></xs:complexType>",
		`<xs:complexType name="c"><xs:all/><xs:anotation/></xs:complexType>`,
		`<xs:element name="a" «tpye→type»="xs:int"/>`,
		`<xs:element name="a" «xs:type→type»="xs:int"/>`,
		`<xs:element name="a" tpye="xs:int" type="xs:int"/>`,
		`<xs:element name="a" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" «i:nil→nillable»="true"/>`,
		`<xs:element name="a"/><xs:group name="g"><xs:all><xs:element «rfe→ref»="t:a"/></xs:all></xs:group>`,
		`<xs:element name="a" nillable="«True→true»"/>`,
		`<xs:element name="a" nillable="ture false"/>`,
		`<xs:element name="a" block="extension «restricton→restriction»"/>`,
		`<xs:element name="a" block="extension all"/>`,
		`<xs:group name="g"><xs:choice><xs:any maxOccurs="«unbound→unbounded»"/></xs:choice></xs:group>`,
	} {
		expectFix(t, inSchema(body), schemaFaults(t, builtin.XSD10))
	}
}

func TestPrefixesAndImports(t *testing.T) {
	const end = size + "</xs:schema>"
	const start = `<xs:schema ` + xs + ` xmlns:l="urn:lib">`
	for _, text := range []string{
		`<xs:schema«→ xmlns:tns="urn:t"» ` + xs + ` targetNamespace="urn:t">
		<xs:element name="a" type="«Size→tns:Size»"/>` + end,
		`<xs:schema«→ xmlns:tns2="urn:t"» ` + xs + ` targetNamespace="urn:t">
		<xs:element xmlns:tns="urn:x" name="a" type="«Size→tns2:Size»"/>` + end,
		`<xs:schema ` + xs + ` targetNamespace='urn:t'«→ xmlns:my="urn:t"»><xs:element name="a" type="my:Size"/>` + end,
		`<xs:schema«→ xmlns:l="urn:lib"» ` + xs + `>` + importLibrary + `<xs:element name="a" type="l:Party"/>` + end,
		`<xs:schema ` + xs + `><xs:element name="a" type="my:Unheard"/>` + end,
		`<xs:schema«→ ` + xs + `»>` + end,
		`<schema xmlns="http://www.w3.org/2001/XMLSchema"><complexType name="C"/><element name="a" type="C"/></schema>`,

		start + "«→\n\t" + importLibrary + "»\n\t<!-- a -->\n\t<xs:element name='a' type='l:Party'/>" + end,
		start + "<xs:annotation></xs:annotation>«→" + importLibrary + "»<xs:element name='a' type='l:Party'/>" + end,
		`<xs:schema«→ xmlns:ns="urn:lib"» ` + xs + ">«→" + importLibrary +
			"»<xs:element name='a' type='«Party→ns:Party»'/>" + end,
		`<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:l="urn:lib" xml:base="../a b/">«→` +
			`<import namespace="urn:lib" schemaLocation="lib&amp;co.xsd"/>»<element name="a" type="l:Party"/></schema>`,
		`<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:b="urn:b" ` + xs + `><types>
		<xs:schema targetNamespace="urn:a">«→<xs:import namespace="urn:b"/>»<xs:element name="a" type="b:Size"/>
		</xs:schema>
		<xs:schema targetNamespace="urn:b">` + end + `</types></definitions>`,

		`<!DOCTYPE s [<!ENTITY e "t:Sise">]>` + inSchema(`<xs:element name="a" type="&e;"/>`),
		`<!DOCTYPE s [<!ENTITY e "<xs:element name='a' type='t:Sise'/>">]>` + inSchema(`&e;`),
		`<!DOCTYPE s [<!ENTITY e "<xs:elemnt name='a'></xs:elemnt>">]>` + inSchema(`&e;`),
		`<!DOCTYPE s [<!ENTITY e "<xs:element name='b'/>">]>` + start + `&e;<xs:element name="a" type="l:Party"/>` + end,
	} {
		expectFix(t, text, schemaFaults(t, builtin.XSD10))
	}
}

// If no file is known, the import is only the first step.
func TestImportOfUnknownNamespace(t *testing.T) {
	for _, name := range []string{"Unheard", "Size"} {
		text := inSchema(`<xs:element name="a" xmlns:o="urn:o" type="o:` + name + `"/>`)
		got := apply(text, compileWith(t, builtin.XSD10, text).Diagnostics[0].Fixes[0])
		if want := strings.Replace(text, "\n", "\n  <xs:import namespace=\"urn:o\"/>\n", 1); got != want {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
	}
}

func withPattern(value string) string {
	return inSchema(`<xs:simpleType name="p"><xs:restriction base="xs:string"><xs:pattern value=` + value +
		`/></xs:restriction></xs:simpleType>`)
}

func TestPatterns(t *testing.T) {
	for _, value := range []string{
		`"&lt;é&#x1F600;«(?:→(»a)"`, `"«(?&lt;year&gt;→(»a)"`, `"«(?P&lt;y>→(»a)"`, `"«(?'y'→(»a)"`, `"(?=a)"`,
		`"«\x41→A»"`, `"«\u00e9→&#xE9;»"`, `"ü«\u00e9→é»"`, `"«\x{1F600}→&#x1F600;»"`, `"«\x2E→\.»"`, `"[a«\x2d→\-»z]"`,
		`"«\x3C→&lt;»"`, `"«\x26→&amp;»"`, `"«\x22→&quot;»"`, `'«\x22→"»'`, `'«\x27→&apos;»'`, `"«\x0A→\n»"`,
		`"\x01"`, `"\uD83D"`, `"\u41"`, `"\x{41"`, `"\x"`,
		`"a«\/→/»b"`, `"«\$→$»"`, `"«\&amp;→&amp;»"`, "'a\n«\\/→/»'", `"«\A→»a"`, `"a«\z→»"`, `"a\Ab"`,
		`"a+«?→»"`, `"a++"`, `"a«{,→{0,»3}"`, `"«+→\+»1"`, `"a«}→\}»"`, `"[\w«-→\-».]"`,
		`"«\p{Greek}→\p{IsGreek}»"`, `"«\P{InBasicLatin}→\P{IsBasicLatin}»"`, `"«\p{lu}→\p{Lu}»"`, `"\p{Unheard}"`,
		`"[«[:alpha:]→A-Za-z»_]"`, "\"[«[:punct:]→!-/:-@\\[-`{-~»]\"", `"[[:unheard:]]"`,
		`"«^→»a&amp;b«$→»"`, `"«&#94;→»a«$→»|(«^→»b«$→»)"`, `"[«A-z→A-Za-z»]"`,
	} {
		expectFix(t, withPattern(value), schemaFaults(t, builtin.XSD10))
	}
	expectFix(t, withPattern(`"«\p{IsBasicLatn}→\p{IsBasicLatin}»"`), schemaFaults(t, builtin.XSD11))

	const doctype = `<!DOCTYPE s [<!ENTITY e "a\/"><!ENTITY digits "[0-9]+">]>`
	expectFix(t, doctype+withPattern(`"&e;"`), schemaFaults(t, builtin.XSD10))
	expectFix(t, doctype+withPattern(`"&digits;«\/→/»"`), schemaFaults(t, builtin.XSD10))
}

func TestDocuments(t *testing.T) {
	result := compileWith(t, builtin.XSD10, inSchema(`
	<xs:simpleType name="Colour"><xs:restriction base="xs:token">
	  <xs:enumeration value="green"/><xs:enumeration value="black &amp; white"/><xs:enumeration value="yellow"/>
	</xs:restriction></xs:simpleType>
	<xs:element name="order"><xs:complexType>
	  <xs:sequence>
	    <xs:element name="colour" type="t:Colour" minOccurs="0"/>
	    <xs:element name="notes" minOccurs="0" nillable="true"/>
	  </xs:sequence>
	  <xs:attribute name="id" type="xs:ID"/>
	  <xs:attribute name="refs" type="xs:IDREFS"/>
	  <xs:attribute name="colours"><xs:simpleType><xs:list itemType="t:Colour"/></xs:simpleType></xs:attribute>
	</xs:complexType></xs:element>`))
	validator := document.Validator{Schema: result.Structure}
	faults := func(text string) diag.List {
		found, _ := errors.AsType[diag.List](validator.Validate(t.Context(), "order.xml", strings.NewReader(text)))
		return found
	}
	const start, end = `<t:order xmlns:t="urn:t"`, `</t:order>`
	long := strings.Repeat("<notes>é</notes>\n", 10_000) // more than a window
	for _, text := range []string{
		`<«t:ordre→t:order» xmlns:t="urn:t"/>`,
		start + `><«nots→notes»>` + long + `</«nots→notes»>` + end,
		start + `><«t:notes→notes»></«t:notes→notes»>` + end,
		start + `><notes/><color>green</color>` + end,
		start + `><nots>`,
		start + ` «colors→colours»="green"/>`,
		start + ` colours="green  «yelow→yellow» green"/>`,
		start + ` colours="gr&#101;en yelow"/>`,
		start + ">\n<colour>\n  «gren→green»\n</colour>" + end,
		start + `><colour>«black &amp; whte→black &amp; white»</colour>` + end,
		start + `><colour>gr<!-- -->en</colour>` + end,
		start + `><colour><![CDATA[gren]]></colour>` + end,
		start + ` id="first" refs="first «frist→first»"><notes>` + long + `</notes>` + end,
		start + ` id="first" refs="` + strings.Repeat(" ", 95) + `firstborn` + `"/>`,
		`<t:order«→ xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"» xmlns:t="urn:t">
		<notes xsi:nil="true"/>` + end,
		`<!DOCTYPE o [<!ENTITY e "gren">]>` + start + `><colour>&e;</colour>` + end,
		`<!DOCTYPE o [<!ATTLIST t:order colors CDATA "green">]>` + start + `/>`,
	} {
		expectFix(t, text, faults)
	}
}

func TestNoFixWithoutSource(t *testing.T) {
	for _, text := range []string{inSchema(`<xs:element name="a" type="Size" nilable="true"/>`), withPattern(`"\/"`)} {
		tree := etree.NewDocument()
		if err := tree.ReadFromString(text); err != nil {
			t.Fatal(err)
		}
		result, err := (&compile.Compiler{Structures: true}).Element(t.Context(), "tree", tree.Root())
		if err == nil || slices.ContainsFunc(result.Diagnostics, hasFix) {
			t.Errorf("%s has no fault, or has a fix: %v", text, err)
		}
	}
}
