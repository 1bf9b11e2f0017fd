package main

import "slices"

// A model is an element hedge model: a regular expression over labels. Equal
// models are one pointer, so that matching can remember what it has worked out.
type model struct {
	shape
	optional bool     // whether it matches the empty sequence
	first    []string // the labels that may come next, sorted
}

// A shape is what makes two models equal.
type shape struct {
	op          operator
	label       string
	left, right *model
}

type operator uint8

const (
	opNone      operator = iota // matches nothing
	opEmpty                     // matches the empty sequence
	opLabel                     // matches one element with the label
	opChoice                    // left or right, where right is no choice itself
	opSequence                  // left and then right
	opOneOrMore                 // of left
)

var (
	none  = &model{shape: shape{op: opNone}}
	empty = &model{shape: shape{op: opEmpty}, optional: true}
)

// models makes models, and matches them by Brzozowski derivatives. The derivative
// of a model by a label is the model for what may follow an element with that
// label. A sequence of elements matches if taking the derivative by each in turn
// leaves an optional model.
type models struct {
	interned    map[shape]*model
	derivatives map[step]*model
}

type step struct {
	from  *model
	label string
}

func newModels() models {
	return models{interned: map[shape]*model{}, derivatives: map[step]*model{}}
}

// intern returns the one model of a shape. Its first labels are those of all the lists.
func (ms models) intern(s shape, optional bool, firsts ...[]string) *model {
	if ms.interned[s] == nil {
		first := slices.Concat(firsts...)
		slices.Sort(first)
		ms.interned[s] = &model{shape: s, optional: optional, first: slices.Compact(first)}
	}
	return ms.interned[s]
}

func (ms models) label(name string) *model {
	return ms.intern(shape{op: opLabel, label: name}, false, []string{name})
}

// choice keeps each alternative once, which keeps the number of derivatives finite.
func (ms models) choice(a, b *model) *model {
	switch {
	case a == none:
		return b
	case b == none || a == b:
		return a
	case b.op == opChoice:
		return ms.choice(ms.choice(a, b.left), b.right)
	}
	for rest := a; rest.op == opChoice; rest = rest.left {
		if rest.right == b || rest.left == b {
			return a
		}
	}
	return ms.intern(shape{op: opChoice, left: a, right: b}, a.optional || b.optional, a.first, b.first)
}

func (ms models) sequence(a, b *model) *model {
	s := shape{op: opSequence, left: a, right: b}
	switch {
	case a == none || b == empty:
		return a
	case b == none || a == empty:
		return b
	case a.optional:
		return ms.intern(s, b.optional, a.first, b.first)
	default:
		return ms.intern(s, false, a.first)
	}
}

// repeat applies an occurs attribute.
func (ms models) repeat(m *model, occurs string) *model {
	if occurs == "+" || occurs == "*" {
		m = ms.intern(shape{op: opOneOrMore, left: m}, m.optional, m.first)
	}
	if occurs == "?" || occurs == "*" {
		m = ms.choice(m, empty)
	}
	return m
}

// after returns the derivative: what remains of m after an element with the label.
func (ms models) after(m *model, label string) *model {
	if _, allowed := slices.BinarySearch(m.first, label); !allowed {
		return none
	}
	rest := ms.derivatives[step{m, label}]
	if rest != nil {
		return rest
	}
	switch m.op {
	case opLabel:
		rest = empty
	case opChoice:
		rest = ms.choice(ms.after(m.left, label), ms.after(m.right, label))
	case opSequence:
		rest = ms.sequence(ms.after(m.left, label), m.right)
		if m.left.optional {
			rest = ms.choice(rest, ms.after(m.right, label))
		}
	case opOneOrMore:
		rest = ms.sequence(ms.after(m.left, label), ms.choice(m, empty))
	}
	ms.derivatives[step{m, label}] = rest
	return rest
}
