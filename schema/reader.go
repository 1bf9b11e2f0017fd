package schema

import (
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

type (
	element   = xmlscan.Element
	attribute = xmlscan.Attr
)

// A reader turns one <schema> element into a Document, by recursive descent:
// each kind of element has a method, which takes the children from the scanner
// in order. There is no tree, so an element is gone once its next sibling is
// asked for. After a fault the reader reports it and goes on.
//
// This file steps through children, and attribute.go reads attributes.
type reader struct {
	version  builtin.Version
	names    *charset.Names // the characters of names in that version
	xml      *xmlscan.Scanner
	faults   *diag.List
	findings diag.List

	schema          *element
	base            string // what xml:base makes of the location there, or ""
	targetNamespace string
	finalDefault    Final
	ids             map[string]diag.Pos // where each id is first used
	particles       int                 // elements, wildcards and groups seen so far
	dropped         dropped
	scratch         []Annotation // reused for annotations that are seldom kept
}

// newReader returns a reader for the element root of xml, which adds to faults.
func newReader(version builtin.Version, xml *xmlscan.Scanner, root *element, faults *diag.List) *reader {
	names := &charset.SecondEdition
	if version >= builtin.XSD11 {
		names = &charset.FifthEdition
	}
	return &reader{version: version, names: names, xml: xml, faults: faults, schema: root, ids: map[string]diag.Pos{}}
}

// xsdName returns the local name of an element of XML Schema. It returns "" for
// any other element, and for nil.
func xsdName(e *element) string {
	if e == nil || e.Space != builtin.Namespace {
		return ""
	}
	return e.Local
}

// tag returns how a message names an element.
func tag(e *element) string { return "<" + phrase.Plain(e.Written) + ">" }

// prefixOf returns the prefix of an element with its colon, or "".
func prefixOf(e *element) string { return strings.TrimSuffix(e.Written, e.Local) }

func (r *reader) errorAt(e *element, code diag.Code, message string) *diag.Diagnostic {
	return r.faults.Add(r.xml.Pos(e), code, message)
}

// next returns the next child of e that conditional inclusion keeps, or nil at
// the end. It reports any text on the way.
func (r *reader) next(e *element) *element {
	for {
		child := r.xml.Next(e)
		if text := xmlchar.Trim(r.xml.Text()); text != "" {
			message := tag(e) + " cannot contain the text " + phrase.Quote(xmlchar.Collapse(text))
			d := r.errorAt(e, diag.ElementNotAllowed, message)
			d.Help = "text belongs in <documentation>, inside <annotation>"
		}
		if child == nil {
			return nil
		}
		if keep := r.evaluateConditions(child); keep {
			return child
		}
		if e == r.schema {
			r.recordDropped(child)
		}
	}
}

// nextIgnoringText is next for the elements of Part 1, whose content is not judged.
func (r *reader) nextIgnoringText(e *element) *element {
	for {
		child := r.xml.Next(e)
		if child == nil {
			return nil
		}
		if keep := r.evaluateConditions(child); keep {
			return child
		}
	}
}

// enter starts on an element that takes the given attributes and an optional
// annotation. It returns what the annotation says, and the child after it.
func (r *reader) enter(e *element, attributes ...string) ([]Annotation, *element) {
	r.checkAttributes(e, attributes...)
	child := r.next(e)
	if xsdName(child) != "annotation" {
		return nil, child
	}
	annotations := r.appendAnnotation(nil, child)
	return annotations, r.next(e)
}

// leaf is enter for an element that can have no other child.
func (r *reader) leaf(e *element, attributes ...string) []Annotation {
	annotations, child := r.enter(e, attributes...)
	r.rejectRest(e, child)
	return annotations
}

// rejectRest reports child, unless it is nil, and its later siblings.
func (r *reader) rejectRest(parent, child *element) {
	for ; child != nil; child = r.next(parent) {
		r.unexpected(parent, child)
	}
}

// unexpected reports a child that its parent cannot have there, with help for
// the likeliest cause. The expected names are those that could stand in its place.
func (r *reader) unexpected(parent, child *element, expected ...string) {
	if r.needsXSD11(child) {
		r.reportNeedsXSD11(child)
		return
	}
	d := r.errorAt(child, diag.ElementNotAllowed, tag(child)+" is not allowed here in "+tag(parent))
	hasExpectedName := slices.Contains(expected, child.Local)
	nearest, isNear := phrase.Nearest(child.Local, slices.Values(expected))
	switch {
	case xsdName(child) == "annotation":
		d.Help = "there can be one annotation, and it comes first"
	case hasExpectedName && child.Space != builtin.Namespace:
		d.Help = "it is not in the XML Schema namespace; write <" + prefixOf(parent) + child.Local + ">"
	case isNear && !hasExpectedName && !isSchemaElement(child.Local):
		d.Help = "did you mean " + nearest + "?"
	case len(expected) > 0:
		d.Help = "expected " + phrase.Join(expected, "or")
	default:
		d.Help = "expected the end of " + tag(parent)
	}
}

// needsXSD11 reports whether e is new in XSD 1.1 while the reader is for 1.0.
func (r *reader) needsXSD11(e *element) bool {
	switch xsdName(e) {
	case "assertion", "explicitTimezone", "override", "assert", "alternative", "openContent", "defaultOpenContent":
		return r.version < builtin.XSD11
	}
	return false
}

func (r *reader) reportNeedsXSD11(e *element) *diag.Diagnostic {
	d := r.errorAt(e, diag.NeedsXSD11, tag(e)+" is new in XSD 1.1")
	d.Help = advice.ReadAsXSD11
	return d
}

// isSchemaElement reports whether a name is that of a definition, a facet or an
// assertion, and so is misplaced and not misspelled.
func isSchemaElement(local string) bool {
	_, isFacet := builtin.LookupFacet(builtin.XSD11, local)
	return isFacet || local == "assert" || slices.Contains(definitionElements, local)
}

// appendAnnotation checks an <annotation>, and appends what it says.
func (r *reader) appendAnnotation(annotations []Annotation, e *element) []Annotation {
	r.walkAnnotation(e, func(part *element, source string) {
		a := Annotation{AppInfo: part.Local == "appinfo", Source: source, Text: r.xml.AllText(part)}
		if lang := part.AttrIn(xmlchar.Namespace, "lang"); lang != nil {
			a.Lang = xmlchar.Trim(lang.Value)
		}
		annotations = append(annotations, a)
	})
	return annotations
}

// checkAnnotation checks an <annotation> whose text is not kept.
func (r *reader) checkAnnotation(e *element) {
	r.walkAnnotation(e, func(*element, string) {})
}

// walkAnnotation checks an <annotation>, and visits each <documentation> and <appinfo>.
func (r *reader) walkAnnotation(e *element, visit func(part *element, source string)) {
	r.checkAttributes(e)
	for part := r.next(e); part != nil; part = r.next(e) {
		if !isAnnotationPart(part) {
			r.unexpected(e, part, "documentation", "appinfo")
			continue
		}
		r.checkAttributes(part, "source")
		visit(part, r.uri(part.Attr("source")))
	}
}

func isAnnotationPart(e *element) bool {
	name := xsdName(e)
	return name == "documentation" || name == "appinfo"
}
