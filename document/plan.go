package document

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/contentmodel"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A plan is what validation needs of a complex type, beyond the graph. Most types
// of a large schema are never met, so it is made on first use.
type plan struct {
	model   *contentmodel.Model // nil unless the content can have elements
	asserts []*graph.Assert

	uses     []*graph.AttributeUse
	byName   map[builtin.QName]*graph.AttributeUse // if there are too many to search
	required int
	presets  []*graph.AttributeUse // the optional ones with a default or fixed value
	id       *graph.AttributeUse   // the one whose type is an ID

	isPlain bool // whether it has no assertions, and its defaults need no look at the document
}

// planOf takes no lock: goroutines that race make equal plans.
func planOf(t *graph.ComplexType, version builtin.Version) *plan {
	if p, ok := t.Plan.Load().(*plan); ok {
		return p
	}
	p := newPlan(t, version)
	t.Plan.Store(p)
	return p
}

func newPlan(t *graph.ComplexType, version builtin.Version) *plan {
	const fewUses = 16
	p := &plan{uses: t.Attributes.Uses, asserts: t.Asserts}
	if t.Particle != nil {
		p.model = contentmodel.CompileFor(version, t.Particle, t.Open) // anyType, which both share, is the same in each
	}
	if len(p.uses) > fewUses {
		p.byName = make(map[builtin.QName]*graph.AttributeUse, len(p.uses))
	}
	for _, use := range p.uses {
		if p.byName != nil {
			p.byName[use.Attribute.Name] = use
		}
		if use.Required {
			p.required++
		} else if use.Value != nil && use.Attribute.Name.Space != xmlchar.InstanceNamespace {
			p.presets = append(p.presets, use)
		}
		if use.Attribute.Type.Kind == kind.ID {
			p.id = use
		}
	}
	p.isPlain = len(p.asserts) == 0 && !slices.ContainsFunc(p.presets, dependsOnDocument)
	return p
}

// dependsOnDocument reports whether the default of an attribute bears on the rest of a document, or the reverse.
func dependsOnDocument(use *graph.AttributeUse) bool {
	t := use.Attribute.Type
	return use.Inheritable || t.HasIDs || t.Kind == kind.Entity || t.Variety != graph.Atomic
}

// simplePlan is that of a simple type, which allows no attributes.
var simplePlan = &plan{isPlain: true}

// use returns the use of the attribute with a name, or nil.
func (p *plan) use(name builtin.QName) *graph.AttributeUse {
	if p.byName != nil {
		return p.byName[name]
	}
	for _, use := range p.uses {
		if n := &use.Attribute.Name; n.Local == name.Local && n.Space == name.Space {
			return use
		}
	}
	return nil
}
