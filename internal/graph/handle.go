// Package graph has the real fields of a compiled schema. Package compile fills
// them in, once it has checked the constraints, and packages component and structure
// wrap them for other programs. Since this package is internal, no other program can
// change a component, or make one that skips the checks.
//
// # Wrapping
//
// A public type is defined as a [Handle] or a [Sealed]:
//
//	type SimpleType graph.Handle[graph.SimpleType]
//
// It has the same layout, but none of the methods and no field that can be
// reached. Only code that can name the types here can convert between the two,
// and the conversion costs nothing.
package graph

// A Handle is the public face of a node. Each node holds its own, so that two
// pointers to handles are equal just if their nodes are the same.
type Handle[T any] struct {
	_    [0]func() // compare pointers to handles, and not handles
	node *T
}

// Node returns the node that holds h, or nil for the zero Handle.
func (h *Handle[T]) Node() *T { return h.node }

// A Sealed is the public face of a value that is passed by copying.
type Sealed[T comparable] struct{ content T }

// Seal hides v from other programs.
func Seal[T comparable](v T) Sealed[T] { return Sealed[T]{v} }

// Open returns what was sealed.
func (s Sealed[T]) Open() T { return s.content }
