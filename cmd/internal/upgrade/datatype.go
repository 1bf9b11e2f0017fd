package upgrade

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xsdout"
)

// A datatype is a converted type.
type datatype struct {
	name       string         // how the output refers to it; empty if it is anonymous
	definition *etree.Element // its <simpleType>; nil if it is built in
	compiled   *component.SimpleType
}

func builtinType(name string) *datatype {
	if t := component.Builtin(builtin.XSD10, name); t != nil {
		return &datatype{name: t.String(), compiled: t}
	}
	return nil
}

func (t *datatype) setName(name string) {
	t.name = name
	t.definition.CreateAttr("name", name)
}

// primitive returns the name of t's primitive type, or "".
func (t *datatype) primitive() string {
	if p := t.compiled.Primitive(); p != nil {
		return p.Name().Local
	}
	return ""
}

// useIn makes t an operand of e: named in an attribute, or else as a child.
func (t *datatype) useIn(e *etree.Element, attribute string) {
	if t.name == "" {
		e.AddChild(t.definition)
	} else {
		e.CreateAttr(attribute, strings.TrimSpace(attr(e, attribute)+" "+t.name))
	}
}

// bindPrefixes declares on e the prefixes that a value of t may use.
func (t *datatype) bindPrefixes(e *etree.Element, value string, namespaces builtin.Namespaces) {
	if primitive := t.primitive(); primitive != "QName" && primitive != "" {
		return
	}
	for item := range strings.FieldsSeq(value) {
		prefix, _, hasPrefix := strings.Cut(item, ":")
		if uri, bound := namespaces.Namespace(prefix); hasPrefix && bound && prefix != "" && prefix != "xs" && prefix != "xml" {
			e.CreateAttr("xmlns:"+prefix, uri)
		}
	}
}

// named converts a top-level datatype once. It returns nil for one that is left out.
func (u *upgrader) named(e *etree.Element) *datatype {
	if t, seen := u.converted[e]; seen {
		return t
	}
	u.converted[e] = nil
	t := u.define(cmp.Or(u.textOf(e), e), attr(e, "name"))
	if t != nil {
		t.setName(u.names[e])
	}
	u.converted[e] = t
	return t
}

// define converts a definition, or a reference with facets, into an anonymous type.
func (u *upgrader) define(e *etree.Element, name string) (t *datatype) {
	defer func() { u.defined[e], u.handled[e] = t != nil, t == nil }()
	what := "datatype " + phrase.Plain(name)
	step := e // the 2000/10 draft has a child for the derivation; the others do not
	if e.Tag == "simpleType" {
		step = cmp.Or(e.SelectElement("restriction"), e.SelectElement("list"), e.SelectElement("union"), e)
	}
	for _, key := range [...]string{"abstract", "export", "final"} {
		if isDatatype(e) && attr(e, key) != "" {
			u.leftOut(e, "the %s attribute of %s is left out", key, what)
		}
	}
	operands := u.operands(step, name, what)
	if len(operands) == 0 || slices.Contains(operands, nil) {
		return nil
	}
	t = operands[0]
	if step.Tag == "union" || step.Tag == "list" || attr(step, "derivedBy") == "list" {
		t = u.combine(step, what, operands)
	}
	if t != nil && (t == operands[0] || hasFacets(step)) {
		t = u.restrict(step, what, t)
	}
	if t != nil && (isDatatype(e) || e.Tag == "datatypeRef") {
		annotateFrom(t.definition, e)
		if step != e {
			annotateFrom(t.definition, step)
		}
	}
	return t
}

// operands returns the base, the item type or the members of a derivation.
func (u *upgrader) operands(step *etree.Element, name, what string) (operands []*datatype) {
	reference := cmp.Or(step.SelectElement("basetype"), step)
	for written := range strings.FieldsSeq(baseName(reference)) {
		operands = append(operands, u.resolve(reference, written, what))
	}
	for _, inline := range step.SelectElements("simpleType") {
		operands = append(operands, u.define(inline, name))
	}
	switch {
	case len(operands) == 0 && !isDatatype(step) && hasFacets(step): // a declaration is a string by default
		return []*datatype{builtinType("string")}
	case len(operands) == 0 || len(operands) > 1 && step.Tag != "union":
		u.leftOut(step, "%s is left out: it needs one base type", what)
		return nil
	}
	return operands
}

// baseName returns the names of the types that e refers to.
func baseName(e *etree.Element) string {
	if e.Tag == "basetype" || e.Tag == "datatypeRef" {
		return attr(e, "name")
	}
	return cmp.Or(attr(e, "base"), attr(e, "source"), attr(e, "type"), attr(e, "itemType"), attr(e, "memberTypes"))
}

// combine makes a union, or else a list.
func (u *upgrader) combine(step *etree.Element, what string, operands []*datatype) *datatype {
	t := &datatype{definition: xsdout.New("simpleType")}
	var err error
	if step.Tag == "union" {
		union := xsdout.Add(t.definition, "union")
		var members []*component.SimpleType
		for _, member := range operands {
			member.useIn(union, "memberTypes")
			members = append(members, member.compiled)
		}
		t.compiled, err = u.compiler.Union(members...)
	} else {
		operands[0].useIn(xsdout.Add(t.definition, "list"), "itemType")
		t.compiled, err = u.compiler.List(operands[0].compiled)
	}
	if refusals, ok := err.(diag.List); ok {
		u.leftOut(step, "%s is left out: %s", what, refusals[0].Message)
		return nil
	}
	return t
}
