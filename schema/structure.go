package schema

import (
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file walks through what Part 1 defines, for the simple types in it.

// walk adds the declarations in e, which may be any part of a content model.
func (r *reader) walk(parent, e *element, into *[]*Declaration) {
	name := kind(e)
	if name == "element" || name == "any" || name == "group" {
		r.particles++
	}
	switch name {
	case "":
	case "annotation":
		r.checkAnnotation(e, nil)
	case "element", "attribute":
		if d := r.declaration(e, false); d != nil {
			*into = append(*into, d)
		}
	case "simpleType", "notation":
		r.errorAt(e, diag.ElementNotAllowed, tag(e)+" is not allowed in "+tag(parent))
	default:
		if r.isNewer(e) {
			d := r.errorAt(e, diag.NeedsXSD11, tag(e)+" is new in XSD 1.1")
			d.Severity, d.Help = diag.Warning, advice.ReadAsXSD11
		}
		r.walkChildren(e, into)
	}
}

func (r *reader) walkChildren(e *element, into *[]*Declaration) {
	r.optionalID(e)
	for c := r.child(e); c != nil; c = r.child(e) {
		r.walk(e, c, into)
	}
}

func (r *reader) optionalID(e *element) {
	if a := e.Attr("id"); a != nil {
		r.noteID(a)
	}
}

func (r *reader) group(e *element) *Group {
	g := &Group{Attributes: e.Local == "attributeGroup", Name: xmlchar.Trim(e.Value("name")), Pos: r.xml.Pos(e)}
	r.walkChildren(e, &g.Declarations)
	return g
}

// declaration reads an <element> or <attribute>. It returns nil for a plain reference.
func (r *reader) declaration(e *element, topLevel bool) *Declaration {
	ref, defaultValue, fixed := e.Attr("ref"), e.Attr("default"), e.Attr("fixed")
	isReference := ref != nil && !topLevel
	if isReference && defaultValue == nil && fixed == nil && e.Attr("type") == nil {
		var plain Declaration
		r.declaredType(e, &plain)
		r.checkUntyped(e, &plain)
		return nil
	}
	d := &Declaration{Attribute: e.Local == "attribute"}
	if isReference {
		d.Ref = new(r.ref(e, ref))
		d.Pos, d.Invalid = d.Ref.Pos, d.Ref.IsZero()
	} else {
		d.Name, d.Pos = r.name(e)
	}
	if r.declaredType(e, d); isReference {
		r.checkUntyped(e, d)
	}
	if a := e.Attr("substitutionGroup"); a != nil && !d.Attribute {
		if heads := r.refs(e, a); len(heads) > 0 {
			d.SubstitutionGroup = &heads[0]
		}
	}

	code := representationCode(e)
	switch use := xmlchar.Trim(e.Value("use")); {
	case defaultValue != nil && fixed != nil:
		r.found.Add(r.xml.NamePos(fixed), code, tag(e)+" has both default and fixed")
	case defaultValue != nil && d.Attribute && use != "" && use != "optional":
		r.found.Add(r.xml.NamePos(defaultValue), code, `an attribute with a default must have use="optional"`)
	case defaultValue != nil:
		d.Value = &ValueConstraint{false, defaultValue.Value, r.xml.ValuePos(defaultValue), e.Scope}
	case fixed != nil:
		d.Value = &ValueConstraint{true, fixed.Value, r.xml.ValuePos(fixed), e.Scope}
	}
	return d
}

func representationCode(e *element) diag.Code {
	if e.Local == "attribute" {
		return diag.AttributeRepresentation
	}
	return diag.ElementRepresentation
}

func (r *reader) checkUntyped(e *element, reference *Declaration) {
	if !reference.Type.IsZero() || reference.Complex != nil {
		r.errorAt(e, representationCode(e), tag(e)+" has both ref and a type")
	}
}

// declaredType reads the type attribute and the children of a declaration or an alternative.
func (r *reader) declaredType(e *element, d *Declaration) {
	r.optionalID(e)
	named := e.Attr("type")
	if named != nil {
		d.Type = r.ref(e, named)
		d.Invalid = d.Invalid || d.Type.IsZero()
	}
	typed := named != nil
	for c := r.child(e); c != nil; c = r.child(e) {
		switch name := kind(c); {
		case name == "alternative" && !r.isNewer(c):
			alternative := &Declaration{Pos: r.xml.Pos(c)}
			r.declaredType(c, alternative)
			d.Alternatives = append(d.Alternatives, alternative)
		case name != "simpleType" && name != "complexType":
			var misplaced []*Declaration
			r.walk(e, c, &misplaced)
		case typed && named != nil:
			r.found.Add(r.xml.ValuePos(named), representationCode(e), tag(e)+" has both a type attribute and a type as its child").
				AddNote(r.xml.Pos(c), "the child is here").Help = "keep one of the two"
			d.Invalid = true
		case typed || name == "complexType" && d.Attribute:
			r.unexpected(e, c)
			d.Invalid = true
		case name == "simpleType":
			d.Type, typed = r.inline(c), true
		default:
			d.Complex, typed = r.complexType(c, false), true
		}
	}
}

func isTrue(value string) bool {
	value = xmlchar.Trim(value)
	return value == "true" || value == "1"
}

func (r *reader) complexType(e *element, topLevel bool) *ComplexType {
	t := &ComplexType{Pos: r.xml.Pos(e)}
	if topLevel {
		t.Name, t.Pos = r.name(e)
	}
	if isTrue(e.Value("mixed")) {
		t.Content = MixedContent
	}
	r.optionalID(e)
	annotations := r.scratch[:0] // they are kept only for simple content
	for c := r.child(e); c != nil; c = r.child(e) {
		switch kind(c) {
		case "annotation":
			annotations = r.annotation(c, annotations)
			r.scratch = annotations
		case "simpleContent":
			t.Annotations = append(t.Annotations, annotations...)
			t.Invalid = !r.simpleContent(c, t)
		case "complexContent":
			r.complexContent(c, t)
		default:
			r.walk(e, c, &t.Declarations)
		}
	}
	return t
}

// complexContent also finds out whether the content can be text (Part 1, §3.4.2).
func (r *reader) complexContent(e *element, t *ComplexType) {
	r.optionalID(e)
	if mixed := e.Attr("mixed"); mixed != nil {
		if t.Content = ElementContent; isTrue(mixed.Value) {
			t.Content = MixedContent
		}
	}
	for c := r.child(e); c != nil; c = r.child(e) {
		particles := r.particles
		r.walk(e, c, &t.Declarations)
		if base := c.Attr("base"); kind(c) == "extension" && base != nil && t.Content != MixedContent && r.particles == particles {
			t.Content, t.Base = InheritedContent, r.ref(c, base)
		}
	}
}

var attributeElements = []string{"attribute", "attributeGroup", "anyAttribute", "assert"}

func (r *reader) simpleContent(e *element, t *ComplexType) (ok bool) {
	t.Content = SimpleExtension
	_, derivation := r.enter(e)
	if derivation == nil {
		r.errorAt(e, diag.ElementMissing, tag(e)+" needs a restriction or an extension")
		return false
	}
	if kind(derivation) != "restriction" && kind(derivation) != "extension" {
		r.unexpected(e, derivation, "restriction", "extension")
		return false
	}
	defer func() { r.rest(e, r.next(e)) }()
	_, c := r.enter(derivation, "base")
	if a := r.required(derivation, "base"); a != nil {
		t.Base = r.ref(derivation, a)
	}
	ok = true
	if derivation.Local == "restriction" {
		if t.Content = SimpleRestriction; kind(c) == "simpleType" {
			t.Inline, c = r.simpleType(c, false), r.next(derivation)
		}
		t.Facets, c, ok = r.facets(derivation, c, attributeElements)
	}
	for ; c != nil; c = r.next(derivation) {
		switch kind(c) {
		case "attribute", "attributeGroup", "anyAttribute", "assert":
			r.walk(derivation, c, &t.Declarations)
		default:
			r.unexpected(derivation, c, attributeElements[:3]...)
		}
	}
	return ok && !t.Base.IsZero()
}
