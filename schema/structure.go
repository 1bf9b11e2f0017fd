package schema

import (
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file walks through what Part 1 defines, for the simple types in it. It
// judges only what bears on them.

// walk adds the declarations in e, which may be any part of a content model.
func (r *reader) walk(parent, e *element, into *[]*Declaration) {
	name := xsdName(e)
	if name == "element" || name == "any" || name == "group" {
		r.particles++
	}
	switch name {
	case "": // an element of another namespace
	case "annotation":
		r.checkAnnotation(e)
	case "element", "attribute":
		if d := r.declaration(e, localScope); d != nil {
			*into = append(*into, d)
		}
	case "simpleType", "notation":
		r.errorAt(e, diag.ElementNotAllowed, tag(e)+" is not allowed in "+tag(parent))
	default:
		if r.needsXSD11(e) {
			r.reportNeedsXSD11(e).Severity = diag.Warning // no simple type depends on it
		}
		r.walkChildren(e, into)
	}
}

func (r *reader) walkChildren(e *element, into *[]*Declaration) {
	r.recordID(e.Attr("id"))
	for child := r.nextIgnoringText(e); child != nil; child = r.nextIgnoringText(e) {
		r.walk(e, child, into)
	}
}

// skim is walk for a place where no declaration belongs: it finds only the faults.
func (r *reader) skim(parent, e *element) {
	var misplaced []*Declaration
	r.walk(parent, e, &misplaced)
}

// group reads a named <group> or <attributeGroup>.
func (r *reader) group(e *element) *Group {
	g := &Group{Attributes: e.Local == "attributeGroup", Name: xmlchar.Trim(e.Value("name")), Pos: r.xml.Pos(e)}
	r.walkChildren(e, &g.Declarations)
	return g
}

// declaration reads an <element> or <attribute> (Part 1, §3.3.2, §3.2.2). It
// returns nil for a plain reference, which adds nothing to what it refers to.
func (r *reader) declaration(e *element, where scope) *Declaration {
	ref := e.Attr("ref")
	isReference := ref != nil && where == localScope
	if isReference && e.Attr("default") == nil && e.Attr("fixed") == nil && e.Attr("type") == nil {
		var plain Declaration
		r.referenceContent(e, &plain)
		return nil
	}

	d := &Declaration{Attribute: e.Local == "attribute"}
	if isReference {
		target := r.ref(e, ref)
		d.Ref = &target
		d.Pos = target.Pos
		d.Invalid = target.IsZero()
		r.referenceContent(e, d)
	} else {
		d.Name, d.Pos = r.name(e)
		d.Nillable = !d.Attribute && isTrue(e.Value("nillable"))
		r.noteSlips(e)
		r.declaredType(e, d)
	}
	if a := e.Attr("substitutionGroup"); a != nil && !d.Attribute {
		// XSD 1.1 allows several heads. The first gives the type.
		if heads := r.refs(e, a); len(heads) > 0 {
			d.SubstitutionGroup = &heads[0]
		}
	}
	d.Value = r.valueConstraint(e)
	return d
}

// valueConstraint reads the default or fixed value of a declaration, or returns nil.
func (r *reader) valueConstraint(e *element) *ValueConstraint {
	defaultValue := e.Attr("default")
	fixed := e.Attr("fixed")
	switch {
	case defaultValue != nil && fixed != nil:
		r.faults.Add(r.xml.NamePos(fixed), representationCode(e), tag(e)+" has both default and fixed")
	case defaultValue != nil && e.Local == "attribute" && !isOptional(e):
		const message = `an attribute with a default must have use="optional"`
		r.faults.Add(r.xml.NamePos(defaultValue), diag.AttributeRepresentation, message)
	case defaultValue != nil:
		return &ValueConstraint{Value: defaultValue.Value, Pos: r.xml.ValuePos(defaultValue), Namespaces: e.Scope}
	case fixed != nil:
		return &ValueConstraint{Fixed: true, Value: fixed.Value, Pos: r.xml.ValuePos(fixed), Namespaces: e.Scope}
	}
	return nil
}

// isOptional reports whether the use of an <attribute> is optional, as it is by default.
func isOptional(e *element) bool {
	use := xmlchar.Trim(e.Value("use"))
	return use == "" || use == "optional"
}

// representationCode returns the code for a fault in how a declaration is written.
func representationCode(e *element) diag.Code {
	if e.Local == "attribute" {
		return diag.AttributeRepresentation
	}
	return diag.ElementRepresentation
}

// referenceContent is declaredType for a reference, which cannot have a type.
func (r *reader) referenceContent(e *element, d *Declaration) {
	r.declaredType(e, d)
	if !d.Type.IsZero() || d.Complex != nil {
		r.errorAt(e, representationCode(e), tag(e)+" has both ref and a type")
	}
}

// declaredType reads the type attribute and the children of a declaration or an alternative.
func (r *reader) declaredType(e *element, d *Declaration) {
	r.recordID(e.Attr("id"))
	if a := e.Attr("type"); a != nil {
		d.Type = r.ref(e, a)
		if d.Type.IsZero() {
			d.Invalid = true
		}
	}
	for child := r.nextIgnoringText(e); child != nil; child = r.nextIgnoringText(e) {
		name := xsdName(child)
		switch {
		case name == "simpleType" || name == "complexType":
			r.anonymousType(e, child, d)
		case name == "alternative" && !r.needsXSD11(child):
			alternative := &Declaration{Pos: r.xml.Pos(child)}
			r.declaredType(child, alternative)
			d.Alternatives = append(d.Alternatives, alternative)
		default:
			r.skim(e, child)
		}
	}
}

// anonymousType reads a <simpleType> or <complexType> child of the declaration
// e, which can have only one type.
func (r *reader) anonymousType(e, child *element, d *Declaration) {
	if a := e.Attr("type"); a != nil {
		r.reportBoth(a, child, representationCode(e), tag(e)+" has both a type attribute and a type as its child")
		d.Invalid = true
		return
	}
	isSecond := d.Type.Inline != nil || d.Complex != nil
	isComplex := child.Local == "complexType"
	switch {
	case isSecond, isComplex && d.Attribute:
		r.unexpected(e, child)
		d.Invalid = true
	case isComplex:
		d.Complex = r.complexType(child, localScope)
	default:
		d.Type = r.inline(child)
	}
}
