package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestFaultyModules(t *testing.T) {
	// Each of these returns the body of a module that is sound but for what it is given.
	beside := func(more string) string { return ruleOf("a", "", "<empty/>") + more }
	inTag := func(attributes string) string { return ruleOf("a", attributes, "<empty/>") }
	asModel := func(model string) string { return ruleOf("a", "", model) }
	const (
		pool = `<attPool role="p"/>`
		tag  = `<tag name="t"/>`
	)
	for _, c := range []struct{ want, body string }{ // a line of want for each error
		// Syntax.
		{"the attribute role is required", beside(`<attPool/>`)},
		{"the attribute name is required", beside(`<tag role="t"/>`)},
		{"the attribute x is not allowed", asModel(`<empty x="1"/>`)},
		{`occurs must be ? or * or +, not "2"`, asModel(`<ref label="a" occurs="2"/>`)},
		{`name must be a name, not "x y"`, inTag(`<attribute name="x y"/>`)},
		{"belongs to RELAX Namespace", asModel(`<ref label="x" namespace="urn:x"/>`)},
		{"belongs to RELAX Namespace", asModel(`<hedgeRef label="x" namespace="urn:x"/>`)},
		{"text is not allowed", asModel(`<empty>x</empty>`)},
		{"not in the namespace of RELAX Core", asModel(`<empty xmlns="urn:x"/>`)},
		{"not allowed here, in <empty>", asModel(`<empty><annotation/></empty>`)},
		{"not allowed here, in <choice>", asModel(`<choice><mixed><empty/></mixed></choice>`)},
		{"not allowed here, in <tag>", inTag(`<empty/>`)},
		{"not allowed here, in <module>", beside(`<export label="a"/>`)},
		{"not allowed here, in <module>", beside(`<interface/>`)},

		// Clauses.
		{"already described at 0:1:", beside(tag + tag)},
		{"refers to itself", beside(`<attPool role="p"><ref role="p"/></attPool>`)},
		{"p is referred to twice", pool + inTag(`<ref role="p"/><ref role="p"/>`)},
		{"p is referred to twice",
			pool + `<attPool role="q"><ref role="p"/></attPool>` + inTag(`<ref role="p"/><ref role="q"/>`)},
		{"no attPool describes", inTag(`<ref role="p"/>`)},
		{"no attPool describes", tag + inTag(`<ref role="t"/>`)},
		{"it has only a role", pool + inTag(`<ref role="p" occurs="?"/>`)},
		{"it has only a role", pool + inTag(`<ref role="p" label="a"/>`)},
		{"declared twice", inTag(`<attribute name="i"/><attribute name="i"/>`)},
		{"both ID", inTag(`<attribute name="i" type="ID"/><attribute name="j" type="ID"/>`)},
		{"from one attPool", beside(inTag(`<attribute name="i" type="ID"/>`))},
		{"from one attPool", inTag(`<attribute name="i" type="IDREF"/>`) + inTag("")},

		// Rules.
		{`no elementRule describes the label "a"`, ""},
		{"no tag describes", beside(pool + `<elementRule role="p"><empty/></elementRule>`)},
		{"no tag describes", beside(`<elementRule role="t"><empty/></elementRule>`)},
		{"it needs a label", beside(`<elementRule><tag name="t"/><empty/></elementRule>`)},
		{"neither has a role", beside(`<elementRule label="t" role="t"><tag/><empty/></elementRule>`)},
		{"neither has a role", beside(`<elementRule label="t"><tag role="t"/><empty/></elementRule>`)},
		{"exactly one hedge model, and has 0", asModel("")},
		{"exactly one hedge model, and has 2", asModel("<mixed><empty/></mixed><empty/>")},
		{"it has a label and no role", asModel(`<ref label="a" role="a"/>`)},
		{`no hedgeRule describes the label "h"`, asModel(`<hedgeRef label="h"/>`)},
		{"refers to itself", beside(`<hedgeRule label="h"><hedgeRef label="h"/></hedgeRule>`)},
		{"also that of", beside(`<hedgeRule label="a"><empty/></hedgeRule>`)},
		{"it has the datatype byte, but an earlier rule with its label and role has the datatype int",
			beside(tag + `<elementRule role="t" type="int"/><elementRule role="t" type="byte"/>`)},
		{"it has a mixed hedge model, but an earlier rule with its label and role has an element hedge model",
			beside(tag + `<elementRule role="t"><empty/></elementRule>
				<elementRule role="t"><mixed><empty/></mixed></elementRule>`)},

		// Datatypes.
		{"only an attribute", asModel(`<element name="e" type="ID"/>`)},
		{"no datatype", asModel(`<element name="e" type="Int"/>`)},
		{"no datatype", asModel(`<element name="e" type="binary"/>`)},
		{"no datatype\nmust be a name", inTag(`<attribute name="i" type="http://www.w3.org/2001/XMLSchema#int"/>`)},
		{"no facets", inTag(`<attribute name="i" type="none"><length value="1"/></attribute>`)},
		{"not a facet", inTag(`<attribute name="i"><encoding value="hex"/></attribute>`)},
		{"0:2:22: error: <element>: ",
			asModel("<element name='e' type='byte'>\n<maxInclusive value='200'/></element>")},
		{"not allowed here, in <length>",
			inTag(`<attribute name="i"><length value="3"><length value="1"/></length></attribute>`)},

		// Includes.
		{"includes itself", beside(`<include moduleLocation="./0"/>`)},
		{"<include>: open nowhere", beside(`<include moduleLocation="nowhere"/>`)},
		{"already included", beside(`<include moduleLocation="role"/><include moduleLocation="role"/>`)},
		{"its target namespace is not", beside(`<include moduleLocation="foreign"/>`)},
		{"without a fragment", beside(`<include moduleLocation="rule#a"/>`)},
		{"must be a URI", beside(`<include moduleLocation=""/>`)},
		{"must be a URI", beside(`<include moduleLocation="%"/>`)},
		{"only local files", beside(`<include moduleLocation="//example.org/rule"/>`)},
		{"only local files", beside(`<include moduleLocation="other:/rule"/>`)},
	} {
		expect(t, []string{moduleOf(c.body), "<never-read/>"}, faulty, strings.Split(c.want, "\n")...)
	}
}

func TestRoots(t *testing.T) {
	const licence = "<!-- licence -->\n<?xml version='1.0'?>"
	expect(t, []string{moduleStart + "</module>"}, compliant)
	expect(t, []string{`<module relaxCoreVersion="1.0"/>`}, compliant, "warning: <module>: it does not declare")
	expect(t, []string{`<module relaxCoreVersion="1.0" xmlns="urn:x"/>`}, faulty, "the root must be <module>")
	expect(t, []string{`<grammar xmlns="` + coreNamespace + `"/>`}, faulty, "the root must be <module>")
	expect(t, []string{moduleStart}, faulty, "error: ")

	// A late XML declaration is forgiven only in a module that is otherwise well-formed.
	expect(t, []string{licence + moduleStart + "</module>"}, compliant, "0:2:1: warning: ")
	expect(t, []string{licence + moduleStart}, faulty, "0:2:1: error: ")
	expect(t, []string{moduleOf(ruleOf("a", "", "<empty/>")), licence + "<a/>"}, notCompliant, "1:2:1: error: ")
}

func TestAnnotations(t *testing.T) {
	annotated := func(content string) []string {
		return []string{moduleOf(ruleOf("a", "<annotation>"+content+"</annotation>", "<empty/>"))}
	}
	expect(t, annotated("<documentation>a</documentation><appinfo/>"), compliant)
	expect(t, annotated("a"), compliant, "warning: <annotation>: it should hold only")
	expect(t, annotated("<p/>"), compliant, "warning: <annotation>: it should hold only")
}

func TestOldNames(t *testing.T) {
	module := moduleOf(ruleOf("a", `<attribute name="n" type="non-negative-integer"><precision value="1"/></attribute>
		<attribute name="b" type="binary"><encoding value="hex"/><length value="1"/></attribute>`, "<empty/>"))
	expect(t, []string{module, `<a n="9" b="ff"/>`, `<a n="10"/>`, `<a b="ffff"/>`}, notCompliant,
		"taken as nonNegativeInteger", "taken as totalDigits", "taken as hexBinary",
		"2:1:2: error: <a>: attribute n", "3:1:2: error: <a>: attribute b")
}

func TestIncludes(t *testing.T) {
	// A file without roles may be included twice.
	twice := `<tag name="t"/><include moduleLocation="sub/outer"/><include moduleLocation="rule"/>`
	expect(t, []string{moduleOf(twice), "<a/>"}, compliant)

	absolute, _ := filepath.Abs("rule") // in the folder of the run above
	uri := "file:///" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")
	expect(t, []string{moduleOf(`<include moduleLocation="` + uri + `"/>`), "<a/>"}, compliant)

	// An included module has the same target namespace, or names none.
	module := moduleOf(`<include moduleLocation="foreign"/><include moduleLocation="rule"/>`)
	module = strings.Replace(module, "<module ", `<module targetNamespace="urn:x" `, 1)
	expect(t, []string{module, `<p:a xmlns:p="urn:x"/>`, `<a xmlns="urn:x"/>`}, compliant)
}
