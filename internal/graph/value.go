package graph

import (
	"slices"
	"strconv"

	"github.com/xsdc/xsdc/builtin"
)

// A Value is the value of a valid string: an atomic value, or a list of them.
type Value struct {
	Type *SimpleType // that took the string; nil in a facet of a built-in type
	Atom builtin.Value
	List *ListValue
}

// A ListValue is the value of a list type.
type ListValue struct {
	Literal string
	Items   []Value
}

// Literal returns the string that v was parsed from, with its white space normalised.
func (v Value) Literal() string {
	if v.List != nil {
		return v.List.Literal
	}
	return v.Atom.Literal()
}

// Atoms returns the items of a list, or else the one atomic value.
func (v Value) Atoms() []builtin.Value {
	if v.List == nil {
		return []builtin.Value{v.Atom}
	}
	atoms := make([]builtin.Value, len(v.List.Items))
	for i, item := range v.List.Items {
		atoms[i] = item.Atom
	}
	return atoms
}

// unwrapped returns the item of a list of one, which is the same value
// (XSD 1.1, §4.3.5.4), and otherwise v.
func (v Value) unwrapped() Value {
	if v.List != nil && len(v.List.Items) == 1 {
		return v.List.Items[0]
	}
	return v
}

// Equal reports whether v and w are the same value to an enumeration.
func (v Value) Equal(w Value) bool { return v.EqualFunc(w, builtin.Value.Equal) }

// EqualFunc reports whether v and w are the same, atom by atom.
func (v Value) EqualFunc(w Value, same func(a, b builtin.Value) bool) bool {
	v, w = v.unwrapped(), w.unwrapped()
	if v.List == nil || w.List == nil {
		return same(v.Atom, w.Atom) // a list has the zero atom, which equals nothing
	}
	return slices.EqualFunc(v.List.Items, w.List.Items, func(a, b Value) bool { return same(a.Atom, b.Atom) })
}

// A Key stands for a value in a map. Two values have the same Key if and only
// if they are [Value.Equal].
type Key struct {
	atom  builtin.Key
	items string
}

// Key returns the key of v.
func (v Value) Key() Key {
	v = v.unwrapped()
	if v.List == nil {
		return Key{atom: v.Atom.Key()}
	}
	text := []byte{'['} // so that an empty list differs from no value
	for _, item := range v.List.Items {
		text = append(text, byte(item.Atom.Type().Version()))
		text = strconv.AppendQuote(text, item.Atom.Key().String())
	}
	return Key{items: string(text)}
}
