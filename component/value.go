package component

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/builtin"
)

// A Value is the value of a valid string: an atomic value or a list of them.
// The zero Value is no value.
type Value struct {
	typ  *SimpleType
	atom builtin.Value
	list *listValue
}

type listValue struct {
	literal string
	items   []Value
}

// Type returns the type that took the string: for a union, the atomic or list
// member that did.
func (v Value) Type() *SimpleType {
	if v.typ == nil && v.atom.Type() != nil { // a facet of a built-in type
		return Builtin(v.atom.Type().Version(), v.atom.Type().Name())
	}
	return v.typ
}

// Atom returns an atomic value, which converts to Go's types. For a list it
// returns the zero builtin.Value.
func (v Value) Atom() builtin.Value { return v.atom }

// Items returns the items of a list, and otherwise nil.
func (v Value) Items() []Value {
	if v.list == nil {
		return nil
	}
	return slices.Clone(v.list.items)
}

// Literal returns the string that v was parsed from, with its white space normalised.
func (v Value) Literal() string {
	if v.list != nil {
		return v.list.literal
	}
	return v.atom.Literal()
}

// Canonical returns the canonical literal for v, as [builtin.Value.Canonical]
// does. A pattern may reject it, and an earlier member of a union may take it.
func (v Value) Canonical() string {
	if v.list == nil {
		return v.atom.Canonical()
	}
	items := make([]string, len(v.list.items))
	for i, item := range v.list.items {
		items[i] = item.Canonical()
	}
	return strings.Join(items, " ")
}

// String returns the canonical literal.
func (v Value) String() string { return v.Canonical() }

// unwrapped returns the item of a list of one, which is the same value
// (XSD 1.1, §4.3.5.4), and otherwise v.
func (v Value) unwrapped() Value {
	if v.list != nil && len(v.list.items) == 1 {
		return v.list.items[0]
	}
	return v
}

// Compare orders v against w. Lists have no order: they are Equal or Incomparable.
func (v Value) Compare(w Value) builtin.Order {
	if v.list == nil && w.list == nil {
		return v.atom.Compare(w.atom)
	}
	if v.matches(w, func(a, b builtin.Value) bool { return a.Compare(b) == builtin.Equal }) {
		return builtin.Equal
	}
	return builtin.Incomparable
}

// Equal reports whether v and w are the same value to an enumeration, as
// [builtin.Value.Equal] does.
func (v Value) Equal(w Value) bool { return v.matches(w, builtin.Value.Equal) }

func (v Value) matches(w Value, same func(a, b builtin.Value) bool) bool {
	if v, w = v.unwrapped(), w.unwrapped(); v.list == nil || w.list == nil {
		return same(v.atom, w.atom)
	}
	return slices.EqualFunc(v.list.items, w.list.items, func(a, b Value) bool { return same(a.atom, b.atom) })
}

// A Key stands for a value in a map. Two values have the same Key if and only
// if they are [Value.Equal].
type Key struct {
	atom  builtin.Key
	items string
}

// Key returns the key of v.
func (v Value) Key() Key {
	if v = v.unwrapped(); v.list == nil {
		return Key{atom: v.atom.Key()}
	}
	text := []byte{'['}
	for _, item := range v.list.items {
		text = strconv.AppendQuote(append(text, byte(item.typ.Version())), item.atom.Key().String())
	}
	return Key{items: string(text)}
}

func (v Value) atoms() []builtin.Value {
	if v.list == nil {
		return []builtin.Value{v.atom}
	}
	atoms := make([]builtin.Value, len(v.list.items))
	for i, item := range v.list.items {
		atoms[i] = item.atom
	}
	return atoms
}
