package document

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/graph"
)

// This file tells, by names alone, what identity constraints can do without. That is most of a document.

// mayConcern reports whether the constraints in force may need to see the child that
// an edge takes, even if it has none of the attributes that they want.
func (ids *identities) mayConcern(e *edge) bool {
	if e.generation != ids.generation {
		concerns := func(s scope) bool { return mayNeed(s.IdentityConstraint, e.name) }
		isWanted := func(use *graph.AttributeUse) bool { return ids.wantsAttribute(use.Attribute.Name) }
		e.generation = ids.generation
		e.concern = slices.ContainsFunc(ids.scopes, concerns) || slices.ContainsFunc(e.plan.presets, isWanted)
	}
	return e.concern
}

// wantsAttribute reports whether a field of a constraint in force can select attributes of a name.
func (ids *identities) wantsAttribute(name builtin.QName) bool {
	for i := range ids.scopes {
		for _, field := range ids.scopes[i].Fields {
			for j := range field.Paths {
				if test := field.Paths[j].Attribute; test != nil && test.Matches(name) {
					return true
				}
			}
		}
	}
	return false
}

// mayNeed reports whether a constraint may need an element for more than its attributes.
func mayNeed(c *graph.IdentityConstraint, name builtin.QName) bool {
	// mayEndAt says whether a path can lead below where it starts, to an element with the name.
	mayEndAt := func(path graph.SelectionPath) bool {
		if len(path.Steps) == 0 {
			return path.AnyDepth
		}
		return path.Steps[len(path.Steps)-1].Matches(name)
	}
	isSelected := slices.ContainsFunc(c.Selector.Paths, mayEndAt)
	if isSelected && c.Kind == graph.KeyConstraint {
		return true // it must have all the fields
	}
	for _, field := range c.Fields {
		for _, path := range field.Paths {
			isOwnAttribute := path.Attribute != nil && len(path.Steps) == 0 && !path.AnyDepth
			if isSelected && !isOwnAttribute || path.Attribute == nil && mayEndAt(path) {
				return true
			}
		}
	}
	return false
}
