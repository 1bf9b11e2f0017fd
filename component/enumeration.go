package component

import (
	"slices"
	"sync"
)

// An enumeration is the set of values that one step lists.
type enumeration struct {
	values func() []facetDraft
	once   sync.Once
	keys   map[Key]struct{}
}

func newEnumeration(values func() []facetDraft) *enumeration {
	return &enumeration{values: sync.OnceValue(values)}
}

// fewValues is how many values are compared one by one, which needs no keys
// and so no memory.
const fewValues = 16

func (e *enumeration) contains(v Value) bool {
	if values := e.values(); len(values) <= fewValues {
		return slices.ContainsFunc(values, func(f facetDraft) bool { return v.Equal(f.Value) })
	}
	e.once.Do(e.index)
	_, ok := e.keys[v.Key()]
	return ok
}

func (e *enumeration) index() {
	e.keys = make(map[Key]struct{}, len(e.values()))
	for _, f := range e.values() {
		e.keys[f.Value.Key()] = struct{}{}
	}
}
