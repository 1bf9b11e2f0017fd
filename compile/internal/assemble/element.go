package assemble

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// An elementEntry is a top-level element while it is built.
type elementEntry struct {
	*graph.Element
	def      *compose.Definition
	head     *elementEntry
	progress progress
}

// fillWithHeads fills in a top-level element after the heads of its substitution
// group, since it may have its type from them. The chain can be very long.
func (a *assembler) fillWithHeads(e *elementEntry) {
	var chain []*elementEntry
	for ; e != nil && e.progress == waiting; e = e.head {
		e.progress = building
		chain = append(chain, e)
		if ref := e.def.Declaration.SubstitutionGroup; ref != nil {
			e.head = a.elements[a.resolve(compose.Scope{Unit: e.def.Unit}, compose.Element, *ref)]
		}
	}
	if e != nil && e.progress == building {
		a.reportSubstitutionCycle(chain[slices.Index(chain, e):])
		chain[len(chain)-1].head = nil
	}
	for _, e := range slices.Backward(chain) {
		if e.head != nil {
			e.Heads = []*graph.Element{e.head.Element}
		} else if e.def.Declaration.SubstitutionGroup != nil {
			a.headless[e.Element] = true
		}
		a.fillElement(e.Element, e.def.Unit, e.def.Declaration)
		e.progress = built
	}
}

func (a *assembler) reportSubstitutionCycle(cycle []*elementEntry) {
	hasOwnType := func(e *elementEntry) bool { return hasOwnType(e.def.Declaration) }
	if !slices.ContainsFunc(cycle, hasOwnType) {
		return // it was met in the search for their simple type
	}
	d := a.log.Addf(cycle[0].Pos, diag.ElementDefault,
		"element %s is in its own substitution group", phrase.Plain(cycle[0].Name.Local))
	noteCycle(d, len(cycle), func(i int) (diag.Pos, string) {
		e := cycle[i]
		member, head := phrase.Plain(e.Name.Local), phrase.Plain(e.head.Name.Local)
		step := fmt.Sprintf("element %s stands in for element %s", member, head)
		return e.def.Declaration.SubstitutionGroup.Pos, step
	})
}

// noteCycle adds a note for each of the first steps of a cycle.
func noteCycle(d *diag.Diagnostic, length int, step func(i int) (diag.Pos, string)) {
	const mostNotes = 16
	for i := range min(length, mostNotes) {
		d.AddNote(step(i))
	}
}

func hasOwnType(d *schema.Declaration) bool { return !d.Type.IsZero() || d.Complex != nil }

func (a *assembler) localElement(u *compose.Unit, d *schema.Declaration) *graph.Element {
	e := graph.NewElement(localName(u, d), sourceOf(d.Pos, d.Annotations))
	a.fillElement(e, u, d)
	return e
}

func localName(u *compose.Unit, d *schema.Declaration) builtin.QName {
	if d.Qualified {
		return builtin.QName{Space: u.Namespace, Local: d.Name}
	}
	return builtin.QName{Local: d.Name}
}

// fillElement gives an element its properties (§3.3.2). Its complex type is filled in later.
func (a *assembler) fillElement(e *graph.Element, u *compose.Unit, d *schema.Declaration) {
	e.Nillable = d.Nillable
	e.Abstract = d.Abstract
	e.Block = blockOf(d.Block)
	e.Final = finalOf(d.Final)
	switch {
	case d.Complex != nil:
		e.Type.Complex = a.anonymousType(u, d)
	case !d.Type.IsZero():
		e.Type = a.referredType(u, d.Type)
	case len(e.Heads) > 0:
		e.Type, e.Broken = e.Heads[0].Type, e.Heads[0].Broken
	case d.SubstitutionGroup == nil:
		e.Type.Complex = graph.AnyType()
	}
	if e.Type.IsZero() || d.Invalid {
		e.Type, e.Broken = graph.Type{Complex: graph.AnyType()}, true
		a.lost = &e.Pos
	}
	e.Value = a.valueConstraint(u, d.Value)
	if e.Value != nil && e.Value.Value.Type == nil {
		a.presets = append(a.presets, e)
	}
	for _, c := range d.Constraints {
		if c == nil {
			a.lost = &e.Pos
		} else if constraint := a.identityConstraint(u, c); constraint != nil {
			e.Constraints = append(e.Constraints, constraint)
		}
	}
}

// anonymousType returns the complex type within a declaration. It makes each only
// once, since definitions that a program fills in can contain themselves.
func (a *assembler) anonymousType(u *compose.Unit, d *schema.Declaration) *graph.ComplexType {
	key := KeyOf(u, d.Complex)
	if a.anonymous[key] == nil {
		a.anonymous[key] = a.newType(compose.Scope{Unit: u}, d.Complex)
		a.anonymous[key].Owner = d.Name
	}
	return a.anonymous[key].ComplexType
}

// referredType returns the named or anonymous simple type of a declaration, or
// its named complex type. It returns the zero Type after an error.
func (a *assembler) referredType(u *compose.Unit, ref schema.Ref) graph.Type {
	if ref.Inline != nil {
		return graph.Type{Simple: a.simple.Types[KeyOf(u, ref.Inline)]}
	}
	return a.typeOf(a.find(compose.Scope{Unit: u}, compose.Type, ref.Name))
}

func (a *assembler) valueConstraint(u *compose.Unit, c *schema.ValueConstraint) *graph.ValueConstraint {
	if c == nil {
		return nil
	}
	return &graph.ValueConstraint{
		Fixed:      c.Fixed,
		Literal:    c.Value,
		Value:      a.simple.Values[KeyOf(u, c)],
		Namespaces: c.Namespaces,
		Pos:        c.Pos,
	}
}

// checkMixedPresets checks what Element Default Valid asks of mixed content (§3.3.6).
func (a *assembler) checkMixedPresets() {
	for _, e := range a.presets {
		t := e.Type.Complex
		if t == nil || t.BrokenContent || t.Content != graph.MixedContent || t.Particle.Emptiable() {
			continue
		}
		d := a.log.Addf(e.Value.Pos, diag.ElementDefault,
			"%s cannot have a default or fixed value, since its content needs child elements", graph.Tag(e.Name))
		fault.DefinedHere(d, t.Pos, t)
	}
}

// formSubstitutionGroups checks each member against its head, and adds it to the
// groups in which it may be used (§3.3.6).
func (a *assembler) formSubstitutionGroups() {
	for _, e := range a.result.Elements {
		if len(e.Heads) == 0 {
			continue
		}
		a.checkAffiliation(e, e.Heads[0])
		if e.Abstract {
			continue
		}
		for heads := e.Heads; len(heads) > 0; heads = heads[0].Heads {
			head := heads[0]
			d, _ := a.derivation(e.Type, head.Type, e.Pos)
			if !a.spend(keepCost, e.Pos) {
				return
			}
			if head.Block&graph.BySubstitution == 0 && d.Methods&(head.Block|d.Blocked) == 0 {
				head.Substitutes = append(head.Substitutes, e)
			}
		}
	}
}

func (a *assembler) checkAffiliation(e, head *graph.Element) {
	if e.Broken || head.Broken || e.Type.Complex != nil && e.Type.Complex.BrokenBase {
		return
	}
	member, headName := graph.Tag(e.Name), graph.Tag(head.Name)
	switch d, derives := a.derivation(e.Type, head.Type, e.Pos); {
	case !derives:
		a.log.Addf(e.Pos, diag.ElementDefault, "%s cannot stand in for %s, since %s does not derive from %s",
			member, headName, e.Type, head.Type).
			AddNote(head.Pos, headName+" is declared here").Help = anonymousBaseHelp(head.Type)
	case d.Methods&head.Final != 0:
		a.log.Addf(e.Pos, diag.ElementDefault, "%s cannot stand in for %s, since its type derives by %s",
			member, headName, d.Methods&head.Final).
			AddNote(head.Pos, headName+" forbids that by its final attribute, or its schema's finalDefault")
	}
}
