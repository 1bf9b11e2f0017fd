package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// complexType finds the simple type of a complex type's content, if it has one
// (Part 1, §3.4.2.2).
func (b *builder) complexType(n *node) {
	t := n.complex
	n.broken = n.broken || t.Invalid
	switch t.Content {
	case schema.MixedContent:
		n.anyText = true
	case schema.InheritedContent:
		if n.uses[0] == nil {
			n.anyText = true
		} else if base := n.used(0); base != nil {
			n.typ, n.anyText = base.typ, base.anyText
		}
	case schema.SimpleExtension:
		b.extendContent(n)
	case schema.SimpleRestriction:
		b.restrictContent(n)
	}
}

func (b *builder) noSimpleContent(n, base *node) {
	b.fail(n, n.complex.Base.Pos, diag.SimpleContentBase, fmt.Sprintf("the base of simple content must have simple content, but %s does not", base)).
		AddNote(base.pos, base.String()+" is defined here")
}

func (b *builder) extendContent(n *node) {
	switch base := n.used(0); {
	case base == nil:
	case base.typ == nil:
		b.noSimpleContent(n, base)
	case base.complex == nil && base.typ.Final().Extension:
		b.isFinal(n, base.typ, n.complex.Base.Pos, diag.Extension, "extension")
	default:
		n.typ = base.typ
	}
}

func (b *builder) restrictContent(n *node) {
	t := n.complex
	def := typeDraft{Label: "the content of " + n.outermost(), Pos: t.Pos, Annotations: annotationDrafts(t.Annotations)}
	base := n.used(0)
	switch {
	case base == nil:
	case base.complex == nil && base.typ != nil:
		b.fail(n, t.Base.Pos, diag.SimpleContentBase, fmt.Sprintf("simple content can restrict only a complex type, but %s is a simple type", base)).
			Help = "use extension; for facets, extend a simple type that has them"
	case base.typ == nil && (!base.anyText || t.Inline == nil):
		b.noSimpleContent(n, base)
	case t.Inline == nil:
		def.Base = base.typ
	default:
		def.Base = b.operand(n, 1, t.Inline.Pos)
		if def.Base != nil && base.typ != nil && !standsFor(def.Base, base.typ) {
			b.fail(n, t.Inline.Pos, diag.ContentRestriction, fmt.Sprintf("this type must derive from %s, the type of the content of %s", base.typ, base)).
				AddNote(base.pos, base.String()+" is defined here")
		}
	}
	if n.typ = def.Base; len(t.Facets) > 0 || def.Base != nil && isSpecial(def.Base) && !b.rules.specialMembers {
		b.checkBase(n, def.Base, t.Base.Pos)
		b.restrict(n, &def, t.Facets)
		b.define(n, def)
	}
}

// standsFor is Type Derivation OK (Simple) (Part 1, §3.16.6.3).
func standsFor(t, base *component.SimpleType) bool {
	seen := map[*component.SimpleType]bool{}
	for queue := []*component.SimpleType{base}; len(queue) > 0; queue = queue[1:] {
		if next := queue[0]; !seen[next] {
			seen[next], queue = true, append(queue, next.Members()...)
		}
	}
	for ; t != nil && !seen[t]; t = t.Base() {
	}
	return t != nil
}
