package schema

import (
	"cmp"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

// This file reads <schema> and its directives, and hands out its definitions.

var (
	// redefinableElements lists the definitions that a <redefine> can hold.
	redefinableElements = []string{"simpleType", "complexType", "group", "attributeGroup"}

	// definitionElements lists those that a <schema> or an <override> can hold.
	definitionElements = []string{
		"simpleType", "complexType", "group", "attributeGroup", "element", "attribute", "notation",
	}
)

// document reads the reader's <schema> element (Part 1, §3.15.2).
func (r *reader) document() *Document {
	e := r.schema
	doc := &Document{Location: r.xml.File, ID: xmlchar.Trim(e.Value("id")), Pos: r.xml.Pos(e)}
	if a := e.Attr("targetNamespace"); a != nil {
		r.targetNamespace = r.namespace(a, "for no namespace, leave the attribute out")
		doc.TargetNamespace = r.targetNamespace
		doc.Pos = r.xml.ValuePos(a)
	}
	if keep := r.evaluateConditions(e); !keep {
		r.reportEmptied(r.keptByOtherVersion(e))
		return doc // it is empty, but keeps its namespace
	}

	attributes := []string{
		"targetNamespace", "version", "finalDefault", "blockDefault", "attributeFormDefault", "elementFormDefault",
	}
	if r.version >= builtin.XSD11 {
		attributes = append(attributes, "defaultAttributes", "xpathDefaultNamespace")
	}
	r.checkAttributes(e, attributes...)
	if a := e.Attr("finalDefault"); a != nil {
		r.finalDefault = r.final(a, finalWordsWithExtension)
	}
	r.topLevel(e, doc)
	doc.Findings = r.findings
	if r.dropped.some && doc.isEmpty() {
		r.reportEmptied(r.dropped.keptByOtherVersion)
	}
	return doc
}

// isEmpty reports whether a document neither defines anything nor takes in definitions for its own namespace.
func (d *Document) isEmpty() bool {
	count := len(d.SimpleTypes) + len(d.ComplexTypes) + len(d.Declarations) + len(d.Groups) + len(d.Notations)
	return count == 0 && !slices.ContainsFunc(d.Directives, func(d *Directive) bool { return d.Kind != Import })
}

// namespace reads an attribute that names a namespace, which cannot be empty.
func (r *reader) namespace(a *attribute, helpIfEmpty string) string {
	uri := r.uri(a)
	if uri == "" {
		r.faults.Add(r.xml.ValuePos(a), diag.AttributeValue, a.Local+" cannot be empty").Help = helpIfEmpty
	}
	return uri
}

// topLevel reads the children of a <schema>: directives and then definitions,
// with annotations anywhere.
func (r *reader) topLevel(e *element, doc *Document) {
	var firstDefinition diag.Pos
	for child := r.next(e); child != nil; child = r.next(e) {
		name := xsdName(child)
		directive := slices.Index(directiveNames[:], name)
		switch {
		case name == "annotation":
			r.checkAnnotation(child)
		case name == "defaultOpenContent":
			r.skim(e, child)
		case directive != -1 && !r.needsXSD11(child):
			if firstDefinition.IsValid() {
				d := r.errorAt(child, diag.ElementNotAllowed, tag(child)+" must come before all definitions")
				d.AddNote(firstDefinition, "the first definition is here")
			}
			doc.Directives = append(doc.Directives, r.directive(child, DirectiveKind(directive)))
		case slices.Contains(definitionElements, name):
			if !firstDefinition.IsValid() {
				firstDefinition = r.xml.Pos(child)
			}
			r.definition(child, &doc.Definitions)
		default:
			r.unexpected(e, child, definitionElements...)
		}
	}
}

// definition reads one of the definitionElements.
func (r *reader) definition(e *element, into *Definitions) {
	switch e.Local {
	case "simpleType":
		into.SimpleTypes = append(into.SimpleTypes, r.simpleType(e, globalScope))
	case "complexType":
		into.ComplexTypes = append(into.ComplexTypes, r.complexType(e, globalScope))
	case "group", "attributeGroup":
		into.Groups = append(into.Groups, r.group(e))
	case "element", "attribute":
		into.Declarations = append(into.Declarations, r.declaration(e, globalScope))
	case "notation":
		into.Notations = append(into.Notations, r.notation(e))
	}
}

// A scope says where a definition or a declaration stands.
type scope uint8

const (
	globalScope scope = iota // at the top level, where it needs a name
	localScope               // within another
)

// directive reads an <include>, <import>, <redefine> or <override> (Part 1, §4.2).
func (r *reader) directive(e *element, k DirectiveKind) *Directive {
	d := &Directive{Kind: k, Base: withXMLBase(r.xml, r.base, e), Pos: r.xml.Pos(e)}
	if k != Import {
		r.require(e, "schemaLocation")
	}
	if a := e.Attr("schemaLocation"); a != nil {
		d.Location = xmlchar.Trim(a.Value)
		d.Pos = r.xml.ValuePos(a)
	}
	switch k {
	case Include:
		r.leaf(e, "schemaLocation")
	case Import:
		r.leaf(e, "namespace", "schemaLocation")
		if a := e.Attr("namespace"); a != nil {
			d.Namespace = r.namespace(a, "to import no namespace, leave the attribute out")
		}
	case Redefine:
		r.replacements(e, redefinableElements, &d.Definitions)
	case Override:
		r.replacements(e, definitionElements, &d.Definitions)
	}
	return d
}

// withXMLBase returns the base location within e, given the one around it. Either
// is "" where no xml:base applies.
func withXMLBase(xml *xmlscan.Scanner, outer string, e *element) string {
	a := e.AttrIn(xmlchar.Namespace, "base")
	if a == nil {
		return outer
	}
	return location.Resolve(cmp.Or(outer, xml.File), xmlchar.Trim(a.Value))
}

// replacements reads the definitions in a <redefine> or an <override>.
func (r *reader) replacements(e *element, allowed []string, into *Definitions) {
	_, child := r.enter(e, "schemaLocation")
	for ; child != nil; child = r.next(e) {
		name := xsdName(child)
		switch {
		case name == "annotation":
			r.checkAnnotation(child)
		case slices.Contains(allowed, name):
			r.definition(child, into)
		default:
			r.unexpected(e, child, allowed...)
		}
	}
}

// notation reads a <notation> (Part 1, §3.12.2).
func (r *reader) notation(e *element) *Notation {
	r.leaf(e, "name", "public", "system")
	n := &Notation{Public: xmlchar.Collapse(e.Value("public")), System: r.uri(e.Attr("system"))}
	n.Name, n.Pos = r.name(e)
	if e.Attr("public") == nil && e.Attr("system") == nil {
		r.errorAt(e, diag.AttributeMissing, tag(e)+" needs the attribute public or system")
	}
	return n
}
