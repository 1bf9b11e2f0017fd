package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// canWait reports whether it is enough to validate the enumeration now, and
// parse it when it is used. That needs a base whose verdicts are cheap and
// cannot change, and definitions that no caller holds.
func (r *restriction) canWait() bool {
	return r.ownsDefinitions && r.base.Variety() == component.Atomic && r.base.Builtin().Name() != "NOTATION" && r.shapeOf(r.base).steps == 0
}

// addValue checks an enumeration value.
func (r *restriction) addValue(f *schema.Facet) bool {
	if r.def.EnumerationSize++; r.def.EnumerationSize == 1 {
		r.waits = r.canWait()
	}
	if r.waits && (component.Context{Namespaces: f.Namespaces}).Validate(r.base, f.Value) == nil {
		return true
	}
	d := draftOf(f)
	if !r.parse(&d, f.Namespaces, diag.EnumerationRestriction) {
		return false
	}
	r.values = append(r.values, d)
	atom := d.Value.Atom()
	return r.standalone || atom.Type() == nil || atom.Type().Name() != "NOTATION" || r.isNotation(f, atom)
}

func (r *restriction) isNotation(f *schema.Facet, atom builtin.Value) bool {
	name, _ := atom.QName()
	s := symbol{notationCategory, r.node.unit.adopt(name)}
	if r.symbols[s] == nil && !r.damaged[s.name.Space] {
		d := r.found.Add(f.Pos, diag.EnumerationRestriction, fmt.Sprintf("there is no notation %s in %s", phrase.Plain(name.Local), namespaceName(s.name.Space)))
		if meant, ok := r.meant(s); ok {
			d.Help = suggest(meant, schema.Ref{Namespaces: f.Namespaces})
		}
	}
	return r.symbols[s] != nil
}

func (r *restriction) setEnumeration(facets []schema.Facet) {
	base, size, values := r.base, r.def.EnumerationSize, r.values
	if size == 0 {
		return
	}
	if !r.waits {
		r.def.Enumeration = func() []facetDraft { return values }
		return
	}
	r.def.Enumeration = func() []facetDraft {
		values := make([]facetDraft, 0, size)
		for i := range facets {
			if f := &facets[i]; f.Kind == builtin.Enumeration {
				d := draftOf(f)
				d.Value, _ = component.Context{Namespaces: f.Namespaces}.Parse(base, f.Value) // addValue saw that it is valid
				values = append(values, d)
			}
		}
		return values
	}
}
