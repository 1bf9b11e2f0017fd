package graph

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/xpath"
)

// This file has the components that XSD 1.1 adds. Section numbers are those of its Part 1.

// An OpenContent admits elements that a content model has no place for (§3.4.1).
type OpenContent struct {
	Source

	Suffix   bool // whether they can come only at the end
	Wildcard *Wildcard
}

// A Test is an XPath expression that is true or false of an element (§3.13.1).
type Test struct {
	Text       string
	Namespaces builtin.Namespaces // the prefix "" gives xpathDefaultNamespace
	Compiled   *xpath.Assertion   // nil if it has an error
}

// An Assert is a test that each element of a complex type must pass (§3.13).
type Assert struct {
	Handle Handle[Assert]
	Source
	Test
}

// NewAssert returns an assertion.
func NewAssert(test Test, source Source) *Assert {
	a := &Assert{Test: test, Source: source}
	a.Handle.node = a
	return a
}

// An Alternative gives an element a type, if a test of its attributes holds (§3.12).
type Alternative struct {
	Handle Handle[Alternative]
	Source

	Test *Test // nil in the last one, if that is the default
	Type Type
}

// NewAlternative returns an alternative that has no type yet.
func NewAlternative(test *Test, source Source) *Alternative {
	a := &Alternative{Test: test, Source: source}
	a.Handle.node = a
	return a
}

// EquivalentAlternatives reports whether two type tables are surely the same (§3.8.6.3).
func EquivalentAlternatives(a, b []*Alternative) bool {
	return slices.EqualFunc(a, b, func(x, y *Alternative) bool {
		if x.Test == nil || y.Test == nil {
			return x.Test == y.Test && x.Type == y.Type
		}
		return x.Test.Text == y.Test.Text && x.Type == y.Type
	})
}
