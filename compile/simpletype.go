package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
)

// simpleType checks Derivation Valid (Part 1, §3.16.6.2), and builds the type.
func (b *builder) simpleType(n *node) {
	t := n.simple
	def := typeDraft{Name: n.name, Label: n.label, Pos: t.Pos, Final: draft.Final(t.Final), Annotations: annotationDrafts(t.Annotations)}
	isList, isUnion := !t.Item.IsZero(), len(t.Members) > 0
	switch {
	case t.Invalid:
		n.broken = true
	case isList && isUnion, (isList || isUnion) == !t.Base.IsZero(), t.Base.IsZero() && len(t.Facets) > 0:
		b.fail(n, t.Pos, diag.ElementMissing, n.String()+" needs just one of a base with its facets, an item type, and member types")
		return
	}
	switch {
	case isList:
		def.Item = b.operand(n, 0, t.Item.Pos)
		b.checkItem(n, def.Item, t.Item.Pos)
	case isUnion:
		for i, ref := range t.Members {
			if ref.IsZero() && !t.Invalid {
				b.fail(n, t.Pos, diag.MemberTypesOrSimpleTypes, fmt.Sprintf("member %d of %s has neither a name nor a type", i+1, n))
			}
			def.Members = append(def.Members, b.operand(n, i, ref.Pos))
			b.checkMember(n, def.Members[i], ref.Pos)
		}
	default:
		def.Base = b.operand(n, 0, t.Base.Pos)
		b.checkBase(n, def.Base, t.Base.Pos)
		b.restrict(n, &def, t.Facets)
	}
	b.define(n, def)
}

// define makes n's type, unless it is broken.
func (b *builder) define(n *node, def typeDraft) {
	if n.broken {
		return
	}
	n.typ = construct.Type(def)
	if b.shapeOf(n.typ).unions > b.limits.Depth {
		b.fail(n, n.pos, diag.LimitExceeded, fmt.Sprintf("restricted unions are nested deeper than the depth limit of %d", b.limits.Depth))
		return
	}
	b.schema.Types = append(b.schema.Types, n.typ)
}

// operand returns the i'th type that n is made from, or nil if it cannot serve.
func (b *builder) operand(n *node, i int, pos diag.Pos) *component.SimpleType {
	used := n.used(i)
	if used == nil {
		return nil
	}
	if used.complex != nil || used.typ == nil {
		b.fail(n, pos, diag.Unresolved, fmt.Sprintf("%s is a complex type, but a simple type is needed here", used)).
			AddNote(used.pos, used.String()+" is defined here")
		return nil
	}
	return used.typ
}

// isSpecial reports whether t is anySimpleType or anyAtomicType.
func isSpecial(t *component.SimpleType) bool {
	return t.Variety() != component.List && t.Variety() != component.Union && t.Builtin().Primitive() == nil
}

func (b *builder) isFinal(n *node, t *component.SimpleType, pos diag.Pos, code diag.Code, derivation string) {
	b.fail(n, pos, code, fmt.Sprintf("%s is final for %s", t, derivation)).
		AddNote(t.Pos(), "it forbids that by its final attribute, or its schema's finalDefault")
}

func (b *builder) checkBase(n *node, base *component.SimpleType, pos diag.Pos) {
	switch {
	case base == nil:
	case isSpecial(base):
		b.fail(n, pos, diag.Derivation, base.String()+" cannot be restricted").Help = "restrict xs:string or another primitive type"
	case base.Final().Restriction:
		b.isFinal(n, base, pos, diag.SimpleTypeProperties, "restriction")
	}
}

func (b *builder) checkItem(n *node, item *component.SimpleType, pos diag.Pos) {
	switch {
	case item == nil:
	case isSpecial(item):
		b.fail(n, pos, diag.ListOfAtomic, item.String()+" cannot be the item type of a list").Help = "use xs:token for items of any form"
	case item.Variety() == component.List:
		b.fail(n, pos, diag.ListOfAtomic, fmt.Sprintf("the items of a list must be atomic, but %s is a list", item)).
			AddNote(item.Pos(), item.String()+" is defined here")
	case b.shapeOf(item).list != nil:
		list := b.shapeOf(item).list
		b.fail(n, pos, diag.ListOfAtomic, fmt.Sprintf("the items of a list must be atomic, but %s has a member that is a list: %s", item, list)).
			AddNote(list.Pos(), list.String()+" is defined here")
	case item.Final().List:
		b.isFinal(n, item, pos, diag.Derivation, "list")
	default:
		b.checkNotation(n, item, pos)
	}
}

func (b *builder) checkMember(n *node, member *component.SimpleType, pos diag.Pos) {
	switch {
	case member == nil:
	case isSpecial(member) && !b.rules.specialMembers:
		b.fail(n, pos, diag.Derivation, member.String()+" cannot be a member of a union").Help = "use xs:string for a member that takes anything"
	case member.Final().Union:
		b.isFinal(n, member, pos, diag.Derivation, "union")
	}
}

// checkNotation reports a use of NOTATION without an enumeration (§3.2.19).
func (b *builder) checkNotation(n *node, t *component.SimpleType, pos diag.Pos) {
	if _, enumerated := t.Facet(builtin.Enumeration); t.Builtin().Name() == "NOTATION" && !enumerated {
		b.fail(n, pos, diag.NotationEnumeration, t.String()+" cannot be used without an enumeration").
			AddNote(t.Pos(), t.String()+" is defined here").Help = "restrict it with an enumeration of declared notations"
	}
}
