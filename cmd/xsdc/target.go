package main

import (
	"cmp"
	"slices"

	"github.com/xsdc/xsdc/component"
)

// A target is what a type name on the command line stands for: a type, and the
// elements or attributes that have it under that name. A string is valid if one
// of those takes it.
type target struct {
	typ      *component.SimpleType
	bindings []component.Binding // none for a built-in type
}

func lookupTarget(s *component.Schema, spelling string) (target, error) {
	typ, err := s.Lookup(spelling)
	if err != nil {
		return target{}, err
	}
	bindings, err := s.LookupBindings(spelling)
	return target{typ, bindings}, err
}

// parse returns the value of s, or the first declaration's reason to reject it.
func (t target) parse(c component.Context, s string) (component.Value, error) {
	if len(t.bindings) == 0 {
		return c.Parse(t.typ, s)
	}
	var first error
	for _, b := range t.bindings {
		v, err := c.ParseBinding(b, s)
		if err == nil {
			return v, nil
		}
		first = cmp.Or(first, err)
	}
	return component.Value{}, first
}

// hasFixedValue reports whether the type alone may accept more than the target does.
func (t target) hasFixedValue() bool {
	return slices.ContainsFunc(t.bindings, func(b component.Binding) bool {
		_, fixed, _ := b.Default()
		return fixed
	})
}

func (t target) isElement() bool {
	return slices.ContainsFunc(t.bindings, func(b component.Binding) bool {
		return b.Kind() == component.ElementBinding
	})
}

func (t target) nillable() bool { return slices.ContainsFunc(t.bindings, component.Binding.Nillable) }
