package structure_test

import (
	"slices"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/structure"
)

const start11 = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" `

func build11(t *testing.T, main, other string) *structure.Schema {
	t.Helper()
	c := compile.Compiler{Version: builtin.XSD11, Structures: true, Overlay: map[string][]byte{
		"a.xsd": []byte(start11 + `targetNamespace="urn:t" ` + main + "</schema>"),
		"b.xsd": []byte(start11 + other + "</schema>"),
	}}
	result, err := c.Files(t.Context(), "a.xsd")
	if err != nil {
		t.Fatal(err)
	}
	return result.Structure
}

func TestConditions(t *testing.T) {
	s := build11(t, `xpathDefaultNamespace="##targetNamespace">
		<complexType name="B"><attribute name="a" inheritable="true"/><assert test="true()"/></complexType>
		<complexType name="D"><complexContent><extension base="t:B">
			<assert test="1 = 1" xpathDefaultNamespace="##local"/></extension></complexContent></complexType>
		<element name="e" type="t:B"><alternative test="2 = 2" type="t:D"/><alternative type="error"/></element>`, "")
	asserts := slices.Collect(complexType(s, "D").Asserts())
	inherited, _ := asserts[0].Test().Namespaces.Namespace("")
	_, hasOwn := asserts[1].Test().Namespaces.Namespace("")
	expect(t, "2 true() urn:t 1 = 1 false 4",
		len(asserts), asserts[0].Test().Text, inherited, asserts[1].Test().Text, hasOwn, asserts[1].Pos().Line())
	alternatives := slices.Collect(s.Element(name("e")).Alternatives())
	test, _ := alternatives[0].Test()
	_, isConditional := alternatives[1].Test()
	expect(t, "2 = 2 D false xs:error", test.Text, alternatives[0].Type(), isConditional, alternatives[1].Type())
	expect(t, "true", slices.Collect(complexType(s, "D").Attributes())[0].Inheritable())
}

func TestOpenContent(t *testing.T) {
	s := build11(t, `>
		<defaultOpenContent mode="suffix"><any notQName="t:a t:b ##defined"/></defaultOpenContent>
		<complexType name="Empty"/>
		<complexType name="None" mixed="true"><openContent mode="none"/></complexType>
		<complexType name="B" mixed="true"/>
		<complexType name="D"><complexContent><extension base="t:B">
			<openContent><any notQName="t:b t:c"/></openContent></extension></complexContent></complexType>
		<complexType name="Bare"><openContent><any/></openContent></complexType>`, "")
	for _, closed := range []string{"Empty", "None"} {
		w, _ := complexType(s, closed).OpenContent()
		expect(t, "true", w == nil)
	}
	w, suffix := complexType(s, "B").OpenContent()
	names, defined, siblings := w.Excluded()
	expect(t, "true 2 true false", suffix, len(names), defined, siblings)
	w, suffix = complexType(s, "D").OpenContent()
	names, defined, _ = w.Excluded()
	expect(t, "false 1 b false", suffix, len(names), names[0].Local, defined)
	expect(t, "mixed element-only", complexType(s, "D").Content(), complexType(s, "Bare").Content())
}

func TestAttributeGroupCycle(t *testing.T) {
	s := build11(t, `>
		<attributeGroup name="A"><attribute name="a"/><attributeGroup ref="t:B"/><attributeGroup ref="t:C"/></attributeGroup>
		<attributeGroup name="B"><attribute name="b"/><attributeGroup ref="t:A"/></attributeGroup>
		<attributeGroup name="C"><attribute name="c"/><attributeGroup ref="t:B"/></attributeGroup>
		<complexType name="TB"><attributeGroup ref="t:B"/></complexType>
		<complexType name="TC"><attributeGroup ref="t:C"/></complexType>`, "")
	for _, typ := range []string{"TB", "TC"} {
		expect(t, "3", len(slices.Collect(complexType(s, typ).Attributes())))
	}
}

func TestSeveralHeads(t *testing.T) {
	s := build11(t, `><element name="top"/><element name="m" substitutionGroup="t:left t:right"/>
		<element name="left" substitutionGroup="t:top" abstract="true"/>
		<element name="right" substitutionGroup="t:top" abstract="true"/>`, "")
	count := func(head string) int { return len(slices.Collect(s.Element(name(head)).Substitutes())) }
	expect(t, "1 1 1 2", count("top"), count("left"), count("right"), len(slices.Collect(s.Element(name("m")).Heads())))
}

func TestOverrideTakesTheDefaultsOfItsTarget(t *testing.T) {
	s := build11(t, `finalDefault="extension"><override schemaLocation="b.xsd">
		<complexType name="T"><all><element name="e"/></all></complexType></override>`,
		`elementFormDefault="qualified" blockDefault="#all" defaultAttributes="t:G">
		<attributeGroup name="G"><attribute name="a"/></attributeGroup><complexType name="T"/>`)
	typ := complexType(s, "T")
	e := slices.Collect(typ.Particle().Term().(*structure.ModelGroup).Particles())[0].Term().(*structure.Element)
	expect(t, "urn:t extension and restriction true 1",
		e.Name().Space, typ.Block(), typ.Final() == 0, len(slices.Collect(typ.Attributes())))
}
