package main

import "slices"

// A model is an element hedge model: a regular expression over labels. Equal
// models are one pointer, so that matching can remember what it has worked out.
type model struct {
	shape
	optional bool     // whether it matches the empty sequence
	first    []string // the labels that may come next
}

type shape struct {
	op          operator
	label       string
	left, right *model
}

type operator uint8

const (
	opNone operator = iota
	opEmpty
	opLabel
	opChoice
	opSequence
	opOneOrMore
)

var (
	none  = &model{shape: shape{op: opNone}}
	empty = &model{shape: shape{op: opEmpty}, optional: true}
)

// models makes models, and matches them by Brzozowski derivatives.
type models struct {
	made  map[shape]*model
	steps map[step]*model
}

type step struct {
	from  *model
	label string
}

func (ms models) make(s shape, optional bool, first ...[]string) *model {
	if ms.made[s] == nil {
		ms.made[s] = &model{s, optional, slices.Compact(slices.Sorted(slices.Values(slices.Concat(first...))))}
	}
	return ms.made[s]
}

func (ms models) label(name string) *model {
	return ms.make(shape{op: opLabel, label: name}, false, []string{name})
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
	return ms.make(shape{op: opChoice, left: a, right: b}, a.optional || b.optional, a.first, b.first)
}

func (ms models) sequence(a, b *model) *model {
	switch s := (shape{op: opSequence, left: a, right: b}); {
	case a == none || b == empty:
		return a
	case b == none || a == empty:
		return b
	case a.optional:
		return ms.make(s, b.optional, a.first, b.first)
	default:
		return ms.make(s, false, a.first)
	}
}

// repeat applies an occurs attribute.
func (ms models) repeat(m *model, occurs string) *model {
	if occurs == "+" || occurs == "*" {
		m = ms.make(shape{op: opOneOrMore, left: m}, m.optional, m.first)
	}
	if occurs == "?" || occurs == "*" {
		m = ms.choice(m, empty)
	}
	return m
}

// after returns what remains of m after an element with the label.
func (ms models) after(m *model, label string) *model {
	if _, allowed := slices.BinarySearch(m.first, label); !allowed {
		return none
	}
	rest := ms.steps[step{m, label}]
	if rest != nil {
		return rest
	}
	switch m.op {
	case opLabel:
		rest = empty
	case opChoice:
		rest = ms.choice(ms.after(m.left, label), ms.after(m.right, label))
	case opSequence:
		if rest = ms.sequence(ms.after(m.left, label), m.right); m.left.optional {
			rest = ms.choice(rest, ms.after(m.right, label))
		}
	case opOneOrMore:
		rest = ms.sequence(ms.after(m.left, label), ms.choice(m, empty))
	}
	ms.steps[step{m, label}] = rest
	return rest
}
