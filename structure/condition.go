package structure

import (
	"iter"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
)

// This file has the components of XSD 1.1 that test an element. Section numbers are those of its Part 1.

// An Assert is a test that each element of a complex type must pass (§3.13).
type Assert graph.Handle[graph.Assert]

func (a *Assert) node() *graph.Assert { return (*graph.Handle[graph.Assert])(a).Node() }

// Asserts yields the assertions of t. Those of its base come first, and are the very same.
func (t *ComplexType) Asserts() iter.Seq[*Assert] {
	return wrapEach(t.node().Asserts, func(a *graph.Assert) *Assert { return (*Assert)(&a.Handle) })
}

// Test returns the XPath 2.0 expression that must be true.
func (a *Assert) Test() Expression { return testOf(&a.node().Test) }

// Pos returns the position of the test.
func (a *Assert) Pos() diag.Pos { return a.node().Pos }

// Annotations returns the annotations of a.
func (a *Assert) Annotations() []component.Annotation { return annotationsOf(&a.node().Source) }

// An Alternative gives an element another type, by a test of its attributes (§3.12).
type Alternative graph.Handle[graph.Alternative]

func (a *Alternative) node() *graph.Alternative { return (*graph.Handle[graph.Alternative])(a).Node() }

// Alternatives yields the alternatives of e. The first that applies gives an element
// its type. If none does, that is [Element.Type].
func (e *Element) Alternatives() iter.Seq[*Alternative] {
	return wrapEach(e.node().Alternatives, func(a *graph.Alternative) *Alternative { return (*Alternative)(&a.Handle) })
}

// Test returns the XPath 2.0 expression that says whether a applies. The last
// alternative may have none, and then always applies.
func (a *Alternative) Test() (test Expression, ok bool) {
	if a.node().Test == nil {
		return Expression{}, false
	}
	return testOf(a.node().Test), true
}

// Type returns the type that a gives. With xs:error, the element is invalid.
func (a *Alternative) Type() Type { return wrapType(a.node().Type) }

// Pos returns where a is written.
func (a *Alternative) Pos() diag.Pos { return a.node().Pos }

// Annotations returns the annotations of a.
func (a *Alternative) Annotations() []component.Annotation { return annotationsOf(&a.node().Source) }

func testOf(t *graph.Test) Expression { return Expression{Text: t.Text, Namespaces: t.Namespaces} }
