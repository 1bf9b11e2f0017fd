package compile

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// linkDeclaration returns the node that an element or attribute has its type from.
func (b *builder) linkDeclaration(n *node) *node {
	switch d := n.declaration; {
	case d.Ref != nil:
		return b.resolve(n, n.category, *d.Ref)
	case d.Type.Inline != nil:
		return b.inline(n, d.Type.Inline, "the type of "+n.outermost())
	case !d.Type.IsZero():
		return b.resolve(n, typeCategory, d.Type)
	case d.Complex != nil:
		return &node{unit: n.unit, pos: d.Complex.Pos, path: n.path, complex: d.Complex, standing: shadowed}
	case d.Attribute:
		return b.find(n, typeCategory, builtin.QName{Space: builtin.Namespace, Local: "anySimpleType"})
	case d.SubstitutionGroup != nil:
		if head := b.find(n, elementCategory, d.SubstitutionGroup.Name); head != nil {
			return head
		}
	}
	return b.find(n, typeCategory, builtin.QName{Space: builtin.Namespace, Local: "anyType"})
}

func (b *builder) declaration(n *node) {
	d, source := n.declaration, n.used(0)
	switch n.broken = n.broken || d.Invalid; {
	case n.broken:
		return
	case d.Attribute && d.Ref == nil:
		n.typ = b.operand(n, 0, d.Type.Pos)
	default:
		n.typ, n.anyText = source.typ, source.anyText
	}
	if n.typ != nil && source.declaration == nil {
		b.checkNotation(n, n.typ, cmp.Or(d.Type.Pos, d.Pos))
	}
	if d.Value != nil && !n.broken {
		b.valueConstraint(n, source)
	}
}

func (n *node) isFixed() bool { return n.value != nil && n.declaration.Value.Fixed }

// valueConstraint checks a default or fixed value (Part 1, §3.2.6 and §3.3.6).
// An error in it leaves the declaration's type usable.
func (b *builder) valueConstraint(n, source *node) {
	c := n.declaration.Value
	code, what := diag.ElementDefault, "default"
	if n.category == attributeCategory {
		code = diag.AttributeDefault
	}
	if c.Fixed {
		what = "fixed"
	}
	if n.typ == nil {
		if !n.anyText {
			b.found.Add(c.Pos, code, fmt.Sprintf("an element with a %s value needs simple or mixed content", what))
		}
		return
	}
	if n.typ.IDKind() == component.ID && !b.rules.idValues {
		b.found.Add(c.Pos, code, fmt.Sprintf("in XSD 1.0 an %s whose type is an ID cannot have a %s value", n.category, what))
		return
	}
	if !b.affords(n.typ, c.Pos) {
		return
	}
	v, err := component.Context{Namespaces: c.Namespaces}.Parse(n.typ, c.Value)
	if rejection, ok := errors.AsType[*component.ValueError](err); ok {
		b.explain(b.found.Add(c.Pos, code, fmt.Sprintf("the %s value is not valid: %s", what, rejection.Message())), rejection)
		return
	}
	n.value = &v
	if n.category == attributeCategory && source.isFixed() && !(c.Fixed && v.Equal(*source.value)) {
		b.found.Add(c.Pos, diag.AttributeUse, fmt.Sprintf("%s is fixed at %s, so a reference can only repeat that as fixed", source, phrase.Quote(source.value.Literal()))).
			AddNote(source.declaration.Value.Pos, "it is fixed here")
	}
}
