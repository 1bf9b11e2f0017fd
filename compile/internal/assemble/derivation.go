package assemble

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/compile/internal/restrict"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/phrase"
)

// checkDerivation checks the rest of Derivation Valid, for extension and for restriction (§3.4.6).
func (a *assembler) checkDerivation(t *typeEntry) {
	if t.base == nil { // anything restricts anyType, and the simple types have judged a simple base
		return
	}
	base := t.base
	code := diag.Extension
	if t.Method == graph.ByRestriction {
		code = diag.ContentRestriction
	}
	if base.Final&t.Method != 0 {
		a.log.Addf(t.def.Base.Pos, code, "%s is final for %s", base, t.Method).
			AddNote(base.Pos, "it forbids that by its final attribute, or its schema's finalDefault")
	}
	if t.Method == graph.ByExtension {
		a.checkRestoredAttributes(t)
		return
	}
	r := attributeRestriction{log: a.log, code: code, base: base.Attributes, baseName: base}
	r.check(t.written, t.Attributes.Wildcard)
	if !t.Attributes.Broken {
		r.checkRequired(t.Attributes.Uses, t.prohibited, t.Pos)
	}
	if !t.BrokenContent && !base.BrokenContent {
		a.checkContentRestriction(t, base)
	}
}

// checkRestoredAttributes checks that an extension does not bring back, with
// another type, an attribute that a restriction took away (clause 1.5).
func (a *assembler) checkRestoredAttributes(t *typeEntry) {
	if len(t.written) == 0 {
		return
	}
	for ancestor := t.base; ancestor.restricted && a.spend(1, t.Pos); ancestor = ancestor.base {
		if len(ancestor.prohibited) == 0 || ancestor.Method != graph.ByRestriction {
			continue
		}
		removed := usesByName(ancestor.base.Attributes.Uses)
		for _, use := range t.written {
			if was := removed[use.Attribute.Name]; was != nil && !narrowsType(use, was) {
				a.log.Addf(use.Pos, diag.Extension, "the attribute %s cannot come back with a type that does not derive from %s",
					phrase.Plain(use.Attribute.Name.Local), was.Attribute.Type).
					AddNote(was.Pos, fmt.Sprintf("%s has it here, and %s prohibits it", ancestor.base, ancestor))
			}
		}
	}
}

func usesByName(uses []*graph.AttributeUse) map[builtin.QName]*graph.AttributeUse {
	byName := make(map[builtin.QName]*graph.AttributeUse, len(uses))
	for _, use := range uses {
		byName[use.Attribute.Name] = use
	}
	return byName
}

// narrowsType reports whether the type of use derives from that of base, or may have been meant to.
func narrowsType(use, base *graph.AttributeUse) bool {
	_, ok := graph.Type{Simple: use.Attribute.Type}.DerivationFrom(graph.Type{Simple: base.Attribute.Type})
	return ok || use.Attribute.Broken || base.Attribute.Broken
}

// An attributeRestriction checks attributes against those that they restrict (clauses 2 to 4).
type attributeRestriction struct {
	log      *fault.Log
	code     diag.Code
	base     graph.Attributes
	baseName fmt.Stringer
}

func (r *attributeRestriction) check(written []*graph.AttributeUse, wildcard *graph.Wildcard) {
	if len(written) > 0 {
		inBase := usesByName(r.base.Uses)
		for _, use := range written {
			if was := inBase[use.Attribute.Name]; was != nil {
				r.checkUse(use, was)
			} else {
				r.checkAdded(use)
			}
		}
	}
	if wildcard != nil && !r.base.Broken {
		r.checkWildcard(wildcard)
	}
}

func (r *attributeRestriction) checkUse(use, was *graph.AttributeUse) {
	var d *diag.Diagnostic
	switch name := phrase.Plain(use.Attribute.Name.Local); {
	case was.Required && !use.Required:
		d = r.log.Addf(use.Pos, r.code, "the attribute %s is required in %s, so it cannot be optional here", name, r.baseName)
		d.Help = `add use="required"`
	case !narrowsType(use, was):
		d = r.log.Addf(use.Pos, r.code, "the type of the attribute %s must derive from %s, as it has in %s",
			name, simpleTypeName(was.Attribute.Type), r.baseName)
		if was.Attribute.Type.Name.Local == "" {
			d.Help = "nothing can derive from an anonymous type; give the base's a name"
		}
	case !use.Value.Keeps(was.Value):
		d = r.log.Addf(use.Pos, r.code, "the attribute %s must be fixed at %s, as it is in %s",
			name, phrase.Quote(was.Value.Literal), r.baseName)
	default:
		return
	}
	d.AddNote(was.Pos, r.baseName.String()+" has it here")
}

func simpleTypeName(t *graph.SimpleType) string {
	if t.Name.Local == "" {
		return "the anonymous type"
	}
	return t.String()
}

func (r *attributeRestriction) checkAdded(use *graph.AttributeUse) {
	name, wildcard := use.Attribute.Name, r.base.Wildcard
	if r.base.Broken || wildcard != nil && wildcard.Allows(name) {
		return
	}
	d := r.log.Addf(use.Pos, r.code, "a restriction cannot add the attribute %s, which %s does not allow",
		phrase.Plain(name.Local), r.baseName)
	d.Help = "to add attributes, use extension"
	var names []string
	for _, was := range r.base.Uses {
		names = append(names, was.Attribute.Name.Local)
		if was.Attribute.Name.Local == name.Local {
			d.AddNote(was.Pos, fmt.Sprintf("this one is in %s, and the new one in %s",
				phrase.Namespace(was.Attribute.Name.Space), phrase.Namespace(name.Space)))
		}
	}
	if nearest, ok := phrase.Nearest(name.Local, slices.Values(names)); ok {
		d.Help = "did you mean " + phrase.Plain(nearest) + "?"
	}
	if wildcard != nil {
		d.AddNote(wildcard.Pos, "its wildcard admits only any attribute"+wildcard.Namespaces.Clause())
	}
}

func (r *attributeRestriction) checkWildcard(w *graph.Wildcard) {
	base := r.base.Wildcard
	if base == nil {
		r.log.Addf(w.Pos, r.code, "a restriction cannot add an attribute wildcard, and %s has none", r.baseName)
		return
	}
	var d *diag.Diagnostic
	switch beyond := w.Namespaces.Minus(base.Namespaces); {
	case !beyond.IsEmpty():
		d = r.log.Addf(w.Pos, r.code, "this wildcard admits any attribute%s, and that of %s does not", beyond.Clause(), r.baseName)
	case w.Processing < base.Processing:
		d = r.log.Addf(w.Pos, r.code, "this wildcard is %s, which is weaker than %s in %s", w.Processing, base.Processing, r.baseName)
	default:
		return
	}
	d.AddNote(base.Pos, "its wildcard is here")
}

// checkRequired checks that the uses have each attribute that the base requires.
func (r *attributeRestriction) checkRequired(uses []*graph.AttributeUse, prohibited []prohibition, pos diag.Pos) {
	if !slices.ContainsFunc(r.base.Uses, func(use *graph.AttributeUse) bool { return use.Required }) {
		return
	}
	kept := usesByName(uses)
	for _, was := range r.base.Uses {
		name := was.Attribute.Name
		if !was.Required || kept[name] != nil {
			continue
		}
		at := pos
		if i := slices.IndexFunc(prohibited, func(p prohibition) bool { return p.name == name }); i >= 0 {
			at = prohibited[i].pos
		}
		r.log.Addf(at, r.code, "the attribute %s is required in %s, so it cannot be taken away", phrase.Plain(name.Local), r.baseName).
			AddNote(was.Pos, r.baseName.String()+" has it here")
	}
}

// checkContentRestriction is clause 5.
func (a *assembler) checkContentRestriction(t, base *typeEntry) {
	var d *diag.Diagnostic
	switch pos := t.def.Base.Pos; {
	case t.Content == graph.SimpleContent && (base.Particle == nil || base.Particle.Emptiable()):
		return // the simple types have judged the rest
	case t.Content == graph.SimpleContent:
		d = a.log.Addf(pos, diag.SimpleContentBase, "%s needs child elements, so it cannot be restricted to text", base)
	case base.Content == graph.SimpleContent:
		d = a.log.Addf(pos, diag.ContentRestriction, "%s has simple content, so a restriction of it must too", base)
		d.Help = "use simpleContent in place of complexContent"
	case t.Content == graph.MixedContent && base.Content != graph.MixedContent:
		d = a.log.Addf(pos, diag.ContentRestriction, "%s has no mixed content, so a restriction cannot be mixed", base)
	default:
		a.checkParticles(t.Particle, base.Particle, pos, diag.ParticleRestriction, t, base)
		return
	}
	fault.DefinedHere(d, base.Pos, base)
}

// checkParticles checks that one content model restricts another. A fault with no place of its own is put at pos.
func (a *assembler) checkParticles(derived, base *graph.Particle, pos diag.Pos, code diag.Code, name, baseName fmt.Stringer) {
	if !a.spend(graph.MultiplyCounts(graph.AddCounts(weight(derived), weight(base)), lookupCost), pos) {
		return
	}
	m := restrict.Check(derived, base, a.spender(pos, 1))
	if m == nil || a.exhausted {
		return
	}
	if m.Pos.IsValid() {
		pos = m.Pos
	}
	d := a.log.Addf(pos, code, "%s does not restrict %s: %s", name, baseName, m.Message)
	d.AddNote(m.Note.Pos, m.Note.Message).Help = m.Help
}

// weight returns the size of a content model, which may be nil, with its substitution groups.
func weight(p *graph.Particle) (total int) {
	if p == nil {
		return 0
	}
	for leaf := range p.Leaves {
		if leaf.Element != nil {
			total += len(leaf.Element.Substitutes)
		}
	}
	return total + p.Size()
}
