package schema

import (
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xmlchar"
)

// This file walks through what Part 1 defines, for the simple types in it.

// walk adds the declarations in e, which may be any part of a content model.
func (r *reader) walk(parent, e *element, into *[]*Declaration) {
	switch kind(e) {
	case "":
	case "annotation":
		r.checkAnnotation(e)
	case "element", "attribute":
		if d := r.declaration(e, false); d != nil {
			*into = append(*into, d)
		}
	case "simpleType", "notation":
		r.errorAt(e, diag.ElementNotAllowed, tag(e)+" is not allowed in "+tag(parent))
	default:
		if r.isNewer(e) {
			d := r.errorAt(e, diag.NeedsXSD11, tag(e)+" is new in XSD 1.1")
			d.Severity, d.Help = diag.Warning, newerHelp
		}
		r.walkChildren(e, into)
	}
}

func (r *reader) walkChildren(e *element, into *[]*Declaration) {
	r.optionalID(e)
	for c := r.first(e); c != nil; c = r.next(c) {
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
	if isReference && defaultValue == nil && fixed == nil && e.Attr("type") == nil && !hasType(e) {
		r.walkChildren(e, new([]*Declaration))
		return nil
	}
	d := &Declaration{Attribute: e.Local == "attribute"}
	code := diag.ElementRepresentation
	if d.Attribute {
		code = diag.AttributeRepresentation
	}
	if isReference {
		d.Ref = r.ref(e, ref)
		d.Pos, d.Invalid = d.Ref.Pos, d.Ref.IsZero()
	} else {
		d.Name, d.Pos = r.name(e)
	}
	r.declaredType(e, d, code)
	if isReference && (!d.Type.IsZero() || d.Complex != nil) {
		r.errorAt(e, code, tag(e)+" has both ref and a type")
	}
	if a := e.Attr("substitutionGroup"); a != nil && !d.Attribute {
		if heads := r.refs(e, a); len(heads) > 0 {
			d.SubstitutionGroup = heads[0]
		}
	}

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

func hasType(e *element) bool {
	for c := range e.Children() {
		if kind(c) == "simpleType" || kind(c) == "complexType" {
			return true
		}
	}
	return false
}

// declaredType reads the type attribute and the children of a declaration or an alternative.
func (r *reader) declaredType(e *element, d *Declaration, code diag.Code) {
	r.optionalID(e)
	named := e.Attr("type")
	if named != nil {
		d.Type = r.ref(e, named)
		d.Invalid = d.Invalid || d.Type.IsZero()
	}
	typed := named != nil
	for c := r.first(e); c != nil; c = r.next(c) {
		switch name := kind(c); {
		case name == "alternative" && !r.isNewer(c):
			alternative := &Declaration{Pos: r.xml.Pos(c)}
			r.declaredType(c, alternative, code)
			d.Alternatives = append(d.Alternatives, alternative)
		case name != "simpleType" && name != "complexType":
			r.walk(e, c, new([]*Declaration))
		case typed && named != nil:
			r.found.Add(r.xml.ValuePos(named), code, tag(e)+" has both a type attribute and a type as its child").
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
	for c := r.first(e); c != nil; c = r.next(c) {
		switch {
		case kind(c) == "annotation" && kind(c.Next) == "simpleContent":
			t.Annotations = r.annotation(c)
		case kind(c) == "simpleContent":
			t.Invalid = !r.simpleContent(c, t)
		case kind(c) == "complexContent":
			r.complexContent(c, t)
			fallthrough
		default:
			r.walk(e, c, &t.Declarations)
		}
	}
	return t
}

// complexContent finds out whether the content can be text (Part 1, §3.4.2).
func (r *reader) complexContent(e *element, t *ComplexType) {
	if mixed := e.Attr("mixed"); mixed != nil {
		if t.Content = ElementContent; isTrue(mixed.Value) {
			t.Content = MixedContent
		}
	}
	for c := r.first(e); c != nil; c = r.next(c) {
		base := c.Attr("base")
		if kind(c) != "extension" || base == nil || t.Content == MixedContent || hasParticles(c) {
			continue
		}
		t.Content, t.Base = InheritedContent, r.ref(c, base)
	}
}

func hasParticles(e *element) bool {
	for c := range e.Children() {
		switch kind(c) {
		case "element", "any", "group":
			return true
		case "sequence", "choice", "all":
			if hasParticles(c) {
				return true
			}
		}
	}
	return false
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
	r.rest(e, r.next(derivation))
	_, c := r.enter(derivation, "base")
	if a := r.required(derivation, "base"); a != nil {
		t.Base = r.ref(derivation, a)
	}
	ok = true
	if derivation.Local == "restriction" {
		if t.Content = SimpleRestriction; kind(c) == "simpleType" {
			t.Inline, c = r.simpleType(c, false), r.next(c)
		}
		t.Facets, c, ok = r.facets(derivation, c, attributeElements)
	}
	for ; c != nil; c = r.next(c) {
		switch kind(c) {
		case "attribute", "attributeGroup", "anyAttribute", "assert":
			r.walk(derivation, c, &t.Declarations)
		default:
			r.unexpected(derivation, c, attributeElements[:3]...)
		}
	}
	return ok && !t.Base.IsZero()
}
