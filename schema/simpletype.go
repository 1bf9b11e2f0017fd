package schema

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file reads <simpleType> and its three derivations (Part 2, §4.1.2). A
// method that leaves out a part after a fault marks the type as Invalid.

func (r *reader) simpleType(e *element, where scope) *SimpleType {
	t := &SimpleType{Pos: r.xml.Pos(e), Final: r.finalDefault}
	var child *element
	if where == globalScope {
		t.Annotations, child = r.enter(e, "name", "final")
		t.Name, t.Pos = r.name(e)
		if a := e.Attr("final"); a != nil {
			t.Final = r.final(a, r.simpleFinalWords())
		}
	} else {
		t.Annotations, child = r.enter(e)
	}
	if child == nil {
		r.errorAt(e, diag.ElementMissing, tag(e)+" needs a restriction, list or union")
	}

	// The first derivation counts, whatever stands before or after it.
	for ; child != nil; child = r.next(e) {
		switch xsdName(child) {
		case "restriction":
			r.restriction(child, t)
		case "list":
			r.list(child, t)
		case "union":
			r.union(child, t)
		default:
			r.unexpected(e, child, "restriction", "list", "union")
			continue
		}
		r.rejectRest(e, r.next(e))
		return t
	}
	t.Invalid = true
	return t
}

// inline reads an anonymous <simpleType> that stands in place of a name.
func (r *reader) inline(e *element) Ref {
	return Ref{Inline: r.simpleType(e, localScope), Pos: r.xml.Pos(e)}
}

// The words that final and finalDefault can list.
var (
	finalWords              = []string{"restriction", "list", "union"}
	finalWordsWithExtension = []string{"restriction", "list", "union", "extension"}
)

// simpleFinalWords returns the words for the final of a simple type.
func (r *reader) simpleFinalWords() []string {
	if r.version >= builtin.XSD11 {
		return finalWordsWithExtension
	}
	return finalWords
}

// final reads a final or finalDefault attribute: #all, or a list of the allowed words.
func (r *reader) final(a *attribute, allowed []string) Final {
	words := xmlchar.Fields(a.Value)
	if xmlchar.Trim(a.Value) == "#all" {
		words = allowed
	}
	for _, word := range words {
		if !slices.Contains(allowed, word) {
			r.badValue(a, "#all, or any of "+phrase.Join(allowed, "and"))
			return Final{}
		}
	}
	return Final{
		Restriction: slices.Contains(words, "restriction"),
		List:        slices.Contains(words, "list"),
		Union:       slices.Contains(words, "union"),
		// In XSD 1.0, this word of finalDefault is only for complex types.
		Extension: slices.Contains(words, "extension") && r.version >= builtin.XSD11,
	}
}

// enterDerivation is enter for a restriction, list or union, whose annotation belongs to the type.
func (r *reader) enterDerivation(e *element, t *SimpleType, attribute string) *element {
	annotations, child := r.enter(e, attribute)
	t.Annotations = append(t.Annotations, annotations...)
	return child
}

func (r *reader) restriction(e *element, t *SimpleType) {
	child := r.enterDerivation(e, t, "base")
	t.Base, child = r.attributeOrChild(e, child, "base", diag.BaseOrSimpleType)
	facets, _, complete := r.facets(e, child, nil)
	t.Facets = facets
	t.Invalid = t.Base.IsZero() || !complete
}

func (r *reader) list(e *element, t *SimpleType) {
	child := r.enterDerivation(e, t, "itemType")
	t.Item, child = r.attributeOrChild(e, child, "itemType", diag.ItemTypeOrSimpleType)
	t.Invalid = t.Item.IsZero() || child != nil
	r.rejectRest(e, child)
}

func (r *reader) union(e *element, t *SimpleType) {
	child := r.enterDerivation(e, t, "memberTypes")
	if a := e.Attr("memberTypes"); a != nil {
		t.Members = r.refs(e, a)
		t.Invalid = slices.ContainsFunc(t.Members, Ref.IsZero)
	}
	for ; child != nil; child = r.next(e) {
		if xsdName(child) == "simpleType" {
			t.Members = append(t.Members, r.inline(child))
		} else {
			r.unexpected(e, child, "simpleType")
			t.Invalid = true
		}
	}
	if len(t.Members) > 0 {
		return
	}
	t.Invalid = true
	if !hasMisspelled(e, "memberTypes") {
		message := tag(e) + " needs a member: a name in memberTypes, or a simpleType child"
		r.errorAt(e, diag.MemberTypesOrSimpleTypes, message)
	}
}

// attributeOrChild reads a type that is given by the named attribute of e or by
// its child, but not both. It also returns the first child that it has not read.
func (r *reader) attributeOrChild(e, child *element, name string, code diag.Code) (Ref, *element) {
	a := e.Attr(name)
	if xsdName(child) != "simpleType" {
		if a != nil {
			return r.ref(e, a), child
		}
		if !hasMisspelled(e, name) {
			r.errorAt(e, code, tag(e)+" needs the attribute "+name+", or a simpleType as its first child")
		}
		return Ref{}, child
	}
	if a != nil {
		r.reportBoth(a, child, code, tag(e)+" has both "+name+" and a simpleType child")
		r.inline(child) // for its own faults
		return Ref{}, r.next(e)
	}
	inline := r.inline(child)
	return inline, r.next(e)
}

// reportBoth reports a type that is given by an attribute and also by a child.
func (r *reader) reportBoth(a *attribute, child *element, code diag.Code, message string) {
	d := r.faults.Add(r.xml.ValuePos(a), code, message)
	d.AddNote(r.xml.Pos(child), "the child is here")
	d.Help = "keep one of the two"
}
