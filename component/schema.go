package component

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
)

// A Schema is the simple types of some documents, and the names that lead to
// them. The zero Schema has only the built-in types of XSD 1.0.
type Schema struct {
	def draft.Schema[SimpleType, Value]

	once    sync.Once
	byLocal map[string][]Binding
	repeats map[int]int     // for a binding whose path an earlier one has, how many do
	shared  map[string]bool // whether a path is in several namespaces
}

func init() {
	draft.Register(draft.Constructors[SimpleType, Value, Schema]{
		Type:   newType,
		Schema: func(def draft.Schema[SimpleType, Value]) *Schema { return &Schema{def: def} },
	})
}

// Version returns the version of XML Schema that s follows.
func (s *Schema) Version() builtin.Version { return s.def.Version }

// Types yields every type that the documents define, anonymous ones too, each
// after the types that it is made from. Types with errors are left out.
func (s *Schema) Types() iter.Seq[*SimpleType] { return slices.Values(s.def.Types) }

// Notations yields the names of the declared notations.
func (s *Schema) Notations() iter.Seq[builtin.QName] { return slices.Values(s.def.Notations) }

// Bindings yields the names that lead to a simple type, document by document.
func (s *Schema) Bindings() iter.Seq[Binding] {
	return func(yield func(Binding) bool) {
		for i := range s.def.Bindings {
			if s.def.Bindings[i].Type != nil && !yield(Binding{s, i}) {
				return
			}
		}
	}
}

// A BindingKind is what bears a name.
type BindingKind uint8

// The kinds of binding.
const (
	SimpleTypeBinding  = BindingKind(draft.SimpleType)
	ComplexTypeBinding = BindingKind(draft.ComplexType) // one with simple content
	ElementBinding     = BindingKind(draft.Element)
	AttributeBinding   = BindingKind(draft.Attribute)
)

// String returns the name of the element that makes such a binding.
func (k BindingKind) String() string {
	return [...]string{"simpleType", "complexType", "element", "attribute"}[min(k, AttributeBinding)]
}

// A Binding is a named type, or an element or attribute at any depth, together
// with its simple type. Bindings come only from [Schema.Bindings]: the zero
// Binding is none, and can only be compared.
type Binding struct {
	schema *Schema
	index  int
}

func (b Binding) def() *draft.Binding[SimpleType, Value] { return &b.schema.def.Bindings[b.index] }

// Kind returns what bears the name.
func (b Binding) Kind() BindingKind { return BindingKind(b.def().Kind) }

// Name returns the name, in the target namespace of its document.
func (b Binding) Name() builtin.QName {
	return builtin.QName{Space: b.def().Space, Local: b.def().Path.Name}
}

// Pos returns the position of the name.
func (b Binding) Pos() diag.Pos { return b.def().Pos }

// Type returns the simple type.
func (b Binding) Type() *SimpleType { return b.def().Type }

// Defines reports whether b is a named type, or a declaration that has its own
// anonymous type. The others refer to a type that is defined elsewhere.
func (b Binding) Defines() bool { return b.Kind() <= ComplexTypeBinding || b.def().Inline }

// Default returns the default or fixed value of an element or attribute.
func (b Binding) Default() (v Value, fixed, ok bool) {
	if d := b.def(); d.Value != nil {
		return *d.Value, d.Fixed, true
	}
	return Value{}, false, false
}

// Path returns a spelling for [Schema.Lookup] that is unique in b's namespace:
// "Sku" for a type, "/order/item/@unit" below a global element, and "Item/qty"
// below a named type or group. A path that repeats ends in "[2]", "[3]" and so on.
func (b Binding) Path() string {
	b.schema.once.Do(b.schema.index)
	if n := b.schema.repeats[b.index]; n > 0 {
		return fmt.Sprintf("%s[%d]", b.steps(), n+1)
	}
	return b.steps()
}

// Spelling returns Path, after "{namespace}" if another namespace has the same path.
func (b Binding) Spelling() string {
	path := b.Path()
	if b.schema.shared[b.steps()] {
		return "{" + b.Name().Space + "}" + path
	}
	return path
}

func (b Binding) steps() string {
	var steps []string
	for p := b.def().Path; p != nil; p = p.Parent {
		if p.Attribute {
			steps = append(steps, "@"+p.Name)
		} else {
			steps = append(steps, p.Name)
		}
	}
	slices.Reverse(steps)
	return strings.Join(steps, "/")
}

func (s *Schema) index() {
	s.byLocal, s.repeats = make(map[string][]Binding, len(s.def.Bindings)), map[int]int{}
	s.shared = map[string]bool{}
	seen := map[builtin.QName]int{}
	for i := range s.def.Bindings {
		b := Binding{s, i}
		s.byLocal[b.Name().Local] = append(s.byLocal[b.Name().Local], b)
		path := builtin.QName{Space: b.def().Space, Local: b.steps()}
		if seen[path]++; seen[path] > 1 {
			s.repeats[i] = seen[path] - 1
		} else {
			_, elsewhere := s.shared[path.Local]
			s.shared[path.Local] = elsewhere
		}
	}
}
