package component

import (
	"sync"

	"github.com/xsdc/xsdc/builtin"
)

// An enumeration is the set of values that one step lists.
type enumeration struct {
	owner *SimpleType
	size  int
	once  sync.Once
	keys  map[Key]struct{}
}

// fewValues is how many values are compared one by one, which needs no keys
// and so no memory.
const fewValues = 16

func (e *enumeration) contains(v Value) bool {
	facets := e.owner.def.Facets
	if len(facets) <= fewValues {
		for i := range facets {
			if facets[i].Kind == builtin.Enumeration && v.Equal(facets[i].Value) {
				return true
			}
		}
		return false
	}
	e.once.Do(e.index)
	_, ok := e.keys[v.Key()]
	return ok
}

func (e *enumeration) index() {
	e.keys = make(map[Key]struct{}, e.size)
	for f := range e.owner.latest[builtin.Enumeration].siblings {
		e.keys[f.Value().Key()] = struct{}{}
	}
}
