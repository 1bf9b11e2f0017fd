// Package component is the graph of compiled simple types, and validates
// strings against them.
//
// Everything here is immutable and safe for concurrent use. Package compile
// makes it.
package component

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A Variety is the kind of a type's values (§2.5.1).
type Variety uint8

// The varieties. Only anySimpleType has none.
const (
	NoVariety Variety = iota
	Atomic
	List
	Union
)

// String returns "absent", "atomic", "list" or "union".
func (v Variety) String() string {
	return [...]string{"absent", "atomic", "list", "union"}[min(v, Union)]
}

// A SimpleType is a Simple Type Definition (§4.1.1).
type SimpleType struct {
	accept atomic.Pointer[acceptor]

	def     draft.Type[SimpleType, Value]
	variety Variety
	builtin *builtin.Type // the nearest built-in ancestor, or the type itself
	base    *SimpleType
	item    *SimpleType
	union   *membership
	effective
	fundamental Fundamental
}

func newType(def draft.Type[SimpleType, Value]) *SimpleType {
	t := &SimpleType{def: def, base: def.Base}
	switch {
	case def.Base != nil:
		t.variety, t.builtin, t.item, t.union, t.effective = t.base.variety, t.base.builtin, t.base.item, t.base.union, t.base.effective
	case def.Item != nil:
		t.variety, t.item, t.base = List, def.Item, Builtin(def.Item.Version(), "anySimpleType")
		t.builtin, t.def.Facets = t.base.builtin, []facetDraft{whiteSpaceFacet(builtin.Collapse, true)}
	default:
		t.variety, t.union, t.base = Union, newMembership(def.Members), Builtin(def.Members[0].Version(), "anySimpleType")
		t.builtin = t.base.builtin
	}
	t.overlay()
	t.fundamental = t.deriveFundamental()
	return t
}

// Name returns the name of t. Its Local is empty if t is anonymous.
func (t *SimpleType) Name() builtin.QName { return t.def.Name }

// String returns what messages call t: "xs:int", "Sku", or for an anonymous
// type a phrase such as "the type of element qty".
func (t *SimpleType) String() string {
	if t.IsBuiltin() {
		return t.builtin.String()
	}
	return cmp.Or(phrase.Plain(t.def.Name.Local), t.def.Label, "an anonymous type")
}

// Pos returns where t is defined.
func (t *SimpleType) Pos() diag.Pos { return t.def.Pos }

// Version returns the version of XML Schema that t follows.
func (t *SimpleType) Version() builtin.Version { return t.builtin.Version() }

// Variety returns whether t is atomic, a list or a union.
func (t *SimpleType) Variety() Variety { return t.variety }

// Base returns the type that t restricts. It is anySimpleType for a type made
// by <list> or <union>, and nil for anySimpleType.
func (t *SimpleType) Base() *SimpleType { return t.base }

// IsRestriction reports whether t is made by restricting its base, and not by
// <list> or <union>.
func (t *SimpleType) IsRestriction() bool { return t.def.Base != nil }

// Item returns the item type of a list, and otherwise nil.
func (t *SimpleType) Item() *SimpleType { return t.item }

// Primitive returns the primitive type of an atomic type, and otherwise nil.
func (t *SimpleType) Primitive() *SimpleType {
	if p := t.builtin.Primitive(); p != nil {
		return Builtin(t.Version(), p.Name())
	}
	return nil
}

// Builtin returns the nearest built-in type that t is or derives from.
func (t *SimpleType) Builtin() *builtin.Type { return t.builtin }

// IsBuiltin reports whether t is itself built in.
func (t *SimpleType) IsBuiltin() bool {
	return t.def.Name.Local == t.builtin.Name() && t.def.Name.Space == builtin.Namespace
}

// DerivesFrom reports whether base is t or is reached from t through [SimpleType.Base].
func (t *SimpleType) DerivesFrom(base *SimpleType) bool {
	for ; t != nil; t = t.base {
		if t == base {
			return true
		}
	}
	return false
}

// An IDKind is the part that a type plays in cross-references.
type IDKind uint8

// The kinds.
const (
	NotID IDKind = iota
	ID
	IDREF
	IDREFS
)

// String returns "ID", "IDREF", "IDREFS" or "none".
func (k IDKind) String() string { return [...]string{"none", "ID", "IDREF", "IDREFS"}[min(k, IDREFS)] }

// IDKind reports whether t is or restricts ID, IDREF or a list of IDREF. For a
// union, ask the [Value.Type] of each value.
func (t *SimpleType) IDKind() IDKind {
	switch {
	case t.builtin.Name() == "ID":
		return ID
	case t.builtin.Name() == "IDREF":
		return IDREF
	case t.item != nil && t.item.IDKind() == IDREF:
		return IDREFS
	}
	return NotID
}

// Final says which derivations from a type are forbidden.
type Final struct{ Restriction, List, Union, Extension bool }

// Final returns the derivations that t forbids.
func (t *SimpleType) Final() Final { return Final(t.def.Final) }

// An Annotation is one <documentation> or <appinfo>.
type Annotation struct {
	AppInfo      bool
	Lang, Source string
	Text         string // without markup
}

// Annotations returns the annotations of t and of its restriction, list or union.
func (t *SimpleType) Annotations() []Annotation { return annotations(t.def.Annotations) }

func annotations(drafts []draft.Annotation) (list []Annotation) {
	list = slices.Grow(list, len(drafts))
	for _, a := range drafts {
		list = append(list, Annotation(a))
	}
	return list
}
