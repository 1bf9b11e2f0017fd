package upgrade

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xsdout"
)

// declarationKinds gives XSD 1.0's name for each declaration of the drafts.
var declarationKinds = map[string]string{"element": "element", "elementType": "element", "attribute": "attribute", "attrDecl": "attribute"}

// modelTags are the elements of the drafts that make up a content model.
var modelTags = []string{"archetype", "type", "complexType", "archetypeRef", "refines",
	"group", "modelGroup", "modelGroupRef", "sequence", "choice", "all", "mixed", "empty", "any", "elementTypeRef",
	"attrGroup", "attrGroupRef", "attributeGroup"}

type declarationKey struct{ kind, name string }

// structure walks what is not a datatype, for the datatypes in it. The owner is
// the nearest name around e. Inside a content model that was reported, its parts are not.
func (u *upgrader) structure(e *etree.Element, owner string, inModel bool) {
	name := attr(e, "name")
	switch {
	case declarationKinds[e.Tag] != "" && name != "":
		u.declaration(e, name, owner)
		return
	case isDatatype(e):
		u.local(e, cmp.Or(name, owner))
		return
	case !inModel && !slices.Contains(modelTags, e.Tag):
		u.leftOut(e, "<%s> is left out: it does not define a datatype", phrase.Plain(e.Tag))
		return
	case !inModel:
		u.leftOut(e, "the content model of %s is left out; the datatypes in it are kept", phrase.Plain(cmp.Or(name, owner, "this definition")))
	}
	if e.Tag == "datatypeRef" || hasFacets(e) { // the text of an element that also has attributes
		u.local(e, owner)
		return
	}
	for child := range e.ChildElementsSeq() {
		u.structure(child, cmp.Or(name, owner), true)
	}
}

// local writes an anonymous datatype, or a qualified reference, as a named type.
func (u *upgrader) local(e *etree.Element, name string) *datatype {
	t := u.define(e, name)
	if t != nil {
		t.setName(u.claim(name))
		u.out.AddChild(t.definition)
	}
	return t
}

// declaration writes an element or attribute that has a datatype as a global one.
func (u *upgrader) declaration(e *etree.Element, name, owner string) {
	kind := declarationKinds[e.Tag]
	source, inModel := e, false
	for child := range e.ChildElementsSeq() {
		switch {
		case source == e && (isDatatype(child) || child.Tag == "datatypeRef"):
			source = child
		case !isAnnotation(child) && !isQualifier(child):
			u.structure(child, name, inModel && slices.Contains(modelTags, child.Tag))
			inModel = inModel || slices.Contains(modelTags, child.Tag)
		}
	}
	if source == e && baseName(e) == "" && !hasFacets(e) {
		if !inModel && owner == "" {
			u.leftOut(e, "%s %s is left out: it has no datatype", kind, phrase.Plain(name))
		}
		return
	}
	var t *datatype
	switch {
	case isDatatype(source) || hasFacets(source):
		if u.taken[name] > 0 && owner != "" {
			t = u.local(source, owner+"."+name)
		} else {
			t = u.local(source, name)
		}
	case source == e && u.isComplex(baseName(e)):
		u.leftOut(e, "%s %s is left out: its type has a content model", kind, phrase.Plain(name))
	default:
		t = u.resolve(source, baseName(source), kind+" "+phrase.Plain(name))
	}
	if t != nil {
		u.declare(e, source, declarationKey{kind, name}, t)
	}
}

func (u *upgrader) declare(e, source *etree.Element, key declarationKey, t *datatype) {
	_, listed := t.compiled.Facet(builtin.Enumeration)
	switch {
	case !isNCName(key.name) || key.name == "xmlns":
		u.leftOut(e, "%s %s is left out: XSD 1.0 does not allow the name", key.kind, phrase.Quote(key.name))
		return
	case t.primitive() == "NOTATION" && !listed:
		u.leftOut(e, "%s %s is left out: NOTATION needs an enumeration", key.kind, phrase.Plain(key.name))
		return
	}
	out := xsdout.New(key.kind, "name", key.name, "type", t.name)
	annotateFrom(out, e)
	says := t.name
	if how, value := valueConstraint(e, source); how != "" {
		value = u.literal(t, value)
		if err := t.compiled.Validate(value); err != nil {
			u.leftOut(e, "the %s value is left out: %v", how, err)
		} else if t.compiled.IDKind() == component.ID {
			u.leftOut(e, "the %s value is left out: an ID cannot have one", how)
		} else {
			out.CreateAttr(how, value)
			says += " " + how + " " + value
		}
	}
	switch earlier, ok := u.declared[key]; {
	case !ok:
		u.declared[key] = says
		u.out.AddChild(out)
	case earlier != says:
		u.leftOut(e, "this %s %s, of type %s, is left out: an earlier one has the name", key.kind, phrase.Plain(key.name), phrase.Plain(t.name))
	}
}

// valueConstraint returns "default" or "fixed" and the value, which each draft writes differently.
func valueConstraint(declaration, source *etree.Element) (how, value string) {
	for _, how := range [...]string{"fixed", "default"} {
		if a := declaration.SelectAttr(how); a != nil {
			return how, a.Value
		}
		if e := cmp.Or(source.SelectElement(how), declaration.SelectElement(how)); e != nil {
			return how, text(e)
		}
	}
	switch a, use := declaration.SelectAttr("value"), attr(declaration, "use"); {
	case a == nil:
		return "", ""
	case use == "fixed" || use == "required":
		return "fixed", a.Value
	default:
		return "default", a.Value
	}
}
