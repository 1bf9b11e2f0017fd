package structure

import (
	"iter"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
)

// A Default is the default or fixed value of an element or an attribute.
type Default struct {
	Fixed   bool
	Literal string          // as it is written
	Value   component.Value // the zero Value for mixed content
	Pos     diag.Pos
}

func defaultOf(c *graph.ValueConstraint) (Default, bool) {
	if c == nil {
		return Default{}, false
	}
	return Default{Fixed: c.Fixed, Literal: c.Literal, Value: component.Value(graph.Seal(c.Value)), Pos: c.Pos}, true
}

// An Element is an element declaration (§3.3.1).
type Element graph.Handle[graph.Element]

func (e *Element) node() *graph.Element { return (*graph.Handle[graph.Element])(e).Node() }

func wrapElement(e *graph.Element) *Element {
	if e == nil {
		return nil
	}
	return (*Element)(&e.Handle)
}

// Name returns the name that e has in a document.
func (e *Element) Name() builtin.QName { return e.node().Name }

// Pos returns the position of e's name.
func (e *Element) Pos() diag.Pos { return e.node().Pos }

// Annotations returns the annotations of e.
func (e *Element) Annotations() []component.Annotation { return annotationsOf(&e.node().Source) }

// Global reports whether e is declared at the top level.
func (e *Element) Global() bool { return e.node().Global }

// Type returns the type of e, which is anyType if it has no other.
func (e *Element) Type() Type { return wrapType(e.node().Type) }

// Default returns the default or fixed value of e.
func (e *Element) Default() (d Default, ok bool) { return defaultOf(e.node().Value) }

// Nillable reports whether a document may mark e with xsi:nil.
func (e *Element) Nillable() bool { return e.node().Nillable }

// Abstract reports whether only a substitute can stand where e does.
func (e *Element) Abstract() bool { return e.node().Abstract }

// Block returns the ways in which nothing may stand in for e or its type.
func (e *Element) Block() Derivations { return Derivations(e.node().Block) }

// Final returns the ways in which the type of a member of e's substitution group may not derive from e's.
func (e *Element) Final() Derivations { return Derivations(e.node().Final) }

// Heads yields the elements that e names in its substitutionGroup.
func (e *Element) Heads() iter.Seq[*Element] { return wrapEach(e.node().Heads, wrapElement) }

// Substitutes yields the other elements that a document may use in place of e: the
// members of its substitution group at any depth, less the abstract and the blocked.
func (e *Element) Substitutes() iter.Seq[*Element] {
	return wrapEach(e.node().Substitutes, wrapElement)
}

// Constraints yields the identity constraints of e.
func (e *Element) Constraints() iter.Seq[*IdentityConstraint] {
	return wrapEach(e.node().Constraints, wrapConstraint)
}

// An Attribute is an attribute declaration (§3.2.1).
type Attribute graph.Handle[graph.Attribute]

func (a *Attribute) node() *graph.Attribute { return (*graph.Handle[graph.Attribute])(a).Node() }

func wrapAttribute(a *graph.Attribute) *Attribute {
	if a == nil {
		return nil
	}
	return (*Attribute)(&a.Handle)
}

// Name returns the name that a has in a document.
func (a *Attribute) Name() builtin.QName { return a.node().Name }

// Pos returns the position of a's name.
func (a *Attribute) Pos() diag.Pos { return a.node().Pos }

// Annotations returns the annotations of a.
func (a *Attribute) Annotations() []component.Annotation { return annotationsOf(&a.node().Source) }

// Global reports whether a is declared at the top level.
func (a *Attribute) Global() bool { return a.node().Global }

// Type returns the type of a, which is anySimpleType if it has no other.
func (a *Attribute) Type() *component.SimpleType { return wrapSimpleType(a.node().Type) }

// Default returns the default or fixed value of a global attribute. That of a local one is its use's.
func (a *Attribute) Default() (d Default, ok bool) { return defaultOf(a.node().Value) }

// An AttributeUse is an attribute as a complex type has it (§3.5.1).
type AttributeUse graph.Handle[graph.AttributeUse]

func (u *AttributeUse) node() *graph.AttributeUse {
	return (*graph.Handle[graph.AttributeUse])(u).Node()
}

func wrapUse(u *graph.AttributeUse) *AttributeUse { return (*AttributeUse)(&u.Handle) }

// Attribute returns the declaration.
func (u *AttributeUse) Attribute() *Attribute { return wrapAttribute(u.node().Attribute) }

// Required reports whether the attribute must be present.
func (u *AttributeUse) Required() bool { return u.node().Required }

// Inheritable reports whether the alternatives of descendants see the attribute, in XSD 1.1.
func (u *AttributeUse) Inheritable() bool { return u.node().Inheritable }

// Default returns the default or fixed value in force: that of u, or else of its declaration.
func (u *AttributeUse) Default() (d Default, ok bool) { return defaultOf(u.node().Value) }

// Pos returns the position of the local declaration, or of the reference to a global one.
func (u *AttributeUse) Pos() diag.Pos { return u.node().Pos }

// Annotations returns the annotations at that position.
func (u *AttributeUse) Annotations() []component.Annotation { return annotationsOf(&u.node().Source) }
