package schema

import (
	"slices"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file reads what a <complexType> says about text (Part 1, §3.4.2).

func (r *reader) complexType(e *element, where scope) *ComplexType {
	t := &ComplexType{Pos: r.xml.Pos(e), Content: contentFor(e.Value("mixed"))}
	if where == globalScope {
		t.Name, t.Pos = r.name(e)
	}
	r.recordID(e.Attr("id"))
	annotations := r.scratch[:0] // they are kept only for simple content
	for child := r.nextIgnoringText(e); child != nil; child = r.nextIgnoringText(e) {
		switch xsdName(child) {
		case "annotation":
			annotations = r.appendAnnotation(annotations, child)
			r.scratch = annotations
		case "simpleContent":
			t.Annotations = append(t.Annotations, annotations...)
			r.simpleContent(child, t)
		case "complexContent":
			r.complexContent(child, t)
		default:
			r.walk(e, child, &t.Declarations)
		}
	}
	return t
}

// contentFor returns the content that the value of a mixed attribute gives.
func contentFor(mixed string) Content {
	if isTrue(mixed) {
		return MixedContent
	}
	return ElementContent
}

func isTrue(value string) bool {
	value = xmlchar.Trim(value)
	return value == "true" || value == "1"
}

// complexContent reads a <complexContent>, whose mixed overrides that of the type.
// An extension that is not mixed and adds no particle has its base's content,
// which may be text. Whether it adds one shows in the reader's count of particles.
func (r *reader) complexContent(e *element, t *ComplexType) {
	r.recordID(e.Attr("id"))
	if mixed := e.Attr("mixed"); mixed != nil {
		t.Content = contentFor(mixed.Value)
	}
	for child := r.nextIgnoringText(e); child != nil; child = r.nextIgnoringText(e) {
		before := r.particles
		r.walk(e, child, &t.Declarations)
		addsParticles := r.particles > before
		if xsdName(child) != "extension" || t.Content == MixedContent || addsParticles {
			continue
		}
		if base := child.Attr("base"); base != nil {
			t.Content = InheritedContent
			t.Base = r.ref(child, base)
		}
	}
}

// simpleContent reads a <simpleContent>, which holds one derivation.
func (r *reader) simpleContent(e *element, t *ComplexType) {
	t.Content = SimpleExtension
	_, child := r.enter(e)
	switch {
	case child == nil:
		r.errorAt(e, diag.ElementMissing, tag(e)+" needs a restriction or an extension")
		t.Invalid = true
	case xsdName(child) == "restriction" || xsdName(child) == "extension":
		r.simpleDerivation(child, t)
		r.rejectRest(e, r.next(e))
	default:
		r.unexpected(e, child, "restriction", "extension")
		t.Invalid = true
	}
}

// attributeElements lists the children that end a derivation of simple content.
var attributeElements = []string{"attribute", "attributeGroup", "anyAttribute", "assert"}

// simpleDerivation reads the <restriction> or <extension> in a <simpleContent>.
func (r *reader) simpleDerivation(e *element, t *ComplexType) {
	_, child := r.enter(e, "base")
	if a := r.require(e, "base"); a != nil {
		t.Base = r.ref(e, a)
	}
	complete := true
	if e.Local == "restriction" {
		t.Content = SimpleRestriction
		if xsdName(child) == "simpleType" {
			t.Inline = r.simpleType(child, localScope)
			child = r.next(e)
		}
		t.Facets, child, complete = r.facets(e, child, attributeElements)
	}
	t.Invalid = t.Base.IsZero() || !complete

	for ; child != nil; child = r.next(e) {
		if slices.Contains(attributeElements, xsdName(child)) {
			r.walk(e, child, &t.Declarations)
		} else {
			r.unexpected(e, child, "attribute", "attributeGroup", "anyAttribute")
		}
	}
}
