// Package draft is what package compile hands to package component, once the
// constraints are checked. Since it is internal, no other program can make a
// component that skips them.
//
// The type parameters are always component's SimpleType and Value, which this
// package cannot import.
package draft

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/regex"
)

// Constructors make components. T, V and S are SimpleType, Value and Schema.
type Constructors[T, V, S any] struct {
	Type   func(Type[T, V]) *T
	Schema func(Schema[T, V]) *S
}

var registered any // its type cannot be named here

// Register is how package component offers its constructors without exporting them.
func Register[T, V, S any](c Constructors[T, V, S]) { registered = c }

// Registered returns them.
func Registered[T, V, S any]() Constructors[T, V, S] { return registered.(Constructors[T, V, S]) }

// A Type has one of Base, Item and Members.
type Type[T, V any] struct {
	Name        builtin.QName
	Label       string // for messages, if it is anonymous
	Pos         diag.Pos
	Base, Item  *T
	Members     []*T
	Final       Final
	Annotations []Annotation

	Facets     []Facet[V]      // all but the enumeration
	Patterns   []*regex.Regexp // one for each pattern among Facets
	Assertions []Assertion     // likewise

	// Code lists are long and seldom all used, so their values wait until they are.
	Enumeration     func() []Facet[V]
	EnumerationSize int
}

// A Facet has a Value unless it is a pattern or an assertion.
type Facet[V any] struct {
	Kind        builtin.FacetKind
	Fixed       bool
	Literal     string
	Value       V
	Namespaces  builtin.Namespaces
	Pos         diag.Pos
	Annotations []Annotation
}

// An Assertion evaluates a test on the items of a value.
type Assertion func(value []builtin.Value) (holds bool, err error)

// Final mirrors the public types of that name.
type Final struct{ Restriction, List, Union, Extension bool }

// Annotation mirrors the public types of that name.
type Annotation struct {
	AppInfo      bool
	Lang, Source string
	Text         string
}

// A Schema is all that compiled.
type Schema[T, V any] struct {
	Version   builtin.Version
	Types     []*T
	Bindings  []Binding[T, V]
	Notations []builtin.QName
}

// A Binding is a name in a schema, and the simple type that it leads to.
type Binding[T, V any] struct {
	Kind   BindingKind
	Fixed  bool
	Inline bool // whether a declaration has its type within it
	Space  string
	Path   *Path
	Pos    diag.Pos
	Type   *T // nil after an error
	Value  *V
}

// A BindingKind mirrors the public type of that name.
type BindingKind uint8

// The kinds of binding.
const (
	SimpleType BindingKind = iota
	ComplexType
	Element
	Attribute
)

// A Path leads from a top-level definition to a declaration. A global element
// or attribute has the parent [Root].
type Path struct {
	Parent    *Path
	Name      string
	Attribute bool
}

// Root is the schema itself.
var Root = &Path{}
