package structure

import (
	"iter"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
)

// A ConstraintKind is what an identity constraint asks of the elements that it selects.
type ConstraintKind uint8

// The kinds of identity constraint.
const (
	Unique = ConstraintKind(graph.Unique)        // those that have all the fields differ in them
	Key    = ConstraintKind(graph.KeyConstraint) // each has all the fields, and they differ in them
	KeyRef = ConstraintKind(graph.KeyRef)        // their fields are those of some key
)

// String returns "unique", "key" or "keyref".
func (k ConstraintKind) String() string { return graph.ConstraintKind(k).String() }

// An IdentityConstraint is a unique, key or keyref (§3.11.1).
type IdentityConstraint graph.Handle[graph.IdentityConstraint]

func (c *IdentityConstraint) node() *graph.IdentityConstraint {
	return (*graph.Handle[graph.IdentityConstraint])(c).Node()
}

func wrapConstraint(c *graph.IdentityConstraint) *IdentityConstraint {
	if c == nil {
		return nil
	}
	return (*IdentityConstraint)(&c.Handle)
}

// Name returns the name of c.
func (c *IdentityConstraint) Name() builtin.QName { return c.node().Name }

// Kind returns whether c is a unique, a key or a keyref.
func (c *IdentityConstraint) Kind() ConstraintKind { return ConstraintKind(c.node().Kind) }

// Selector returns the expression for the elements that c is about.
func (c *IdentityConstraint) Selector() Expression { return expressionOf(c.node().Selector) }

// Fields yields the expressions for the values by which the selected elements are compared.
func (c *IdentityConstraint) Fields() iter.Seq[Expression] {
	return func(yield func(Expression) bool) {
		for _, field := range c.node().Fields {
			if !yield(expressionOf(field)) {
				return
			}
		}
	}
}

// Refer returns the key or unique that a keyref refers to, and otherwise nil.
func (c *IdentityConstraint) Refer() *IdentityConstraint { return wrapConstraint(c.node().Refer) }

// Pos returns the position of c's name.
func (c *IdentityConstraint) Pos() diag.Pos { return c.node().Pos }

// Annotations returns the annotations of c.
func (c *IdentityConstraint) Annotations() []component.Annotation {
	return annotationsOf(&c.node().Source)
}

// An Expression is an XPath expression, as it is written.
type Expression struct {
	Text       string
	Namespaces builtin.Namespaces // the prefix "" gives the namespace of elements without one
}

func expressionOf(s graph.Selection) Expression {
	return Expression{Text: s.Text, Namespaces: s.Namespaces}
}
