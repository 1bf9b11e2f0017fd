package upgrade

import (
	"cmp"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xsdout"
)

// declarationKinds gives XSD 1.0's name for each declaration of the drafts.
var declarationKinds = table{{"element", "element"}, {"elementType", "element"}, {"attribute", "attribute"}, {"attrDecl", "attribute"}}

type declarationKey struct{ kind, name string }

// declaration writes an element or attribute that has a datatype as a global one.
func (u *upgrader) declaration(e *etree.Element, name, owner string) {
	key := declarationKey{declarationKinds.of(e.Tag), name}
	source, hasModel := e, false // the source has the datatype
	for child := range e.ChildElementsSeq() {
		switch {
		case isModel(child):
			u.structure(child, name, hasModel)
			source, hasModel = cmp.Or(u.textOf(child), source), true
		case source == e && (isDatatype(child) || child.Tag == "datatypeRef"):
			source = child
		case !isAnnotation(child) && !isQualifier(child):
			u.structure(child, name, false)
		}
	}
	var t *datatype
	switch base, what := baseName(source), key.kind+" "+phrase.Plain(name); {
	case isDatatype(source) || hasFacets(source):
		if u.taken[name] > 0 && owner != "" {
			name = owner + "." + name
		}
		if t = u.define(source, name); t != nil {
			t.setName(u.claim(name))
			u.out.AddChild(t.definition)
		}
	case base == "" && key.kind == "attribute":
		t = builtinType("string")
	case base == "" && hasModel:
	case base == "" || u.isComplex(base):
		u.leftOut(e, "%s is left out: it has no datatype", what)
	default:
		t = u.resolve(source, base, what)
	}
	if t != nil {
		u.declare(e, source, key, t)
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
	if how, value := u.valueConstraint(e, source); how != "" {
		value = u.literal(t, value)
		if err := (component.Context{Namespaces: u.in.Namespaces(e)}).Validate(t.compiled, value); err != nil {
			u.leftOut(e, "the %s value is left out: %s", how, err.(*component.ValueError).Message())
		} else if t.compiled.IDKind() == component.ID {
			u.leftOut(e, "the %s value is left out: an ID cannot have one", how)
		} else {
			out.CreateAttr(how, value)
			t.bindPrefixes(out, value, u.in.Namespaces(e))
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
func (u *upgrader) valueConstraint(declaration, source *etree.Element) (how, value string) {
	for _, how := range [...]string{"fixed", "default"} {
		if value, ok := rawAttr(declaration, how); ok {
			return how, value
		}
		if e := cmp.Or(source.SelectElement(how), declaration.SelectElement(how)); e != nil {
			u.handled[e] = true
			return how, text(e)
		}
	}
	value, ok := rawAttr(declaration, "value")
	switch use := attr(declaration, "use"); {
	case !ok:
		return "", ""
	case use == "fixed" || use == "required":
		return "fixed", value
	default:
		return "default", value
	}
}
