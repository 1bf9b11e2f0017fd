package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// A frame is a node whose uses are being built, and how many of them are begun.
type frame struct {
	node *node
	next int
}

// build builds root after all that it uses, by a depth-first search. A node that
// is met while it is still being built closes a cycle. The search keeps its own
// stack, since a chain of derivations can be very long.
func (b *builder) build(root *node) {
	if root.progress == waiting {
		b.begin(root)
	}
	for len(b.stack) > 0 && b.ctx.Err() == nil {
		top := &b.stack[len(b.stack)-1]
		n := top.node
		if top.next == len(n.uses) {
			b.finish(n)
			b.stack = b.stack[:len(b.stack)-1]
			continue
		}
		used := n.uses[top.next]
		top.next++
		switch {
		case used == nil:
		case used.progress == waiting:
			b.begin(used)
		case used.progress == building && !used.broken && !n.broken:
			reportCycle(b.log, b.stack[used.stackIndex:])
			used.broken = true
			n.broken = true
		}
	}
}

// begin resolves a node's references, and puts it on the stack.
func (b *builder) begin(n *node) {
	n.progress = building
	n.stackIndex = int32(len(b.stack))
	b.stack = append(b.stack, frame{node: n})
	switch t := n.def.Complex; {
	case n.def.Declaration != nil:
		n.uses = append(n.uses, b.typeSource(n))
	case t != nil && (t.Content == schema.ElementContent || t.Content == schema.MixedContent):
	case t != nil && t.Content == schema.InheritedContent:
		// Whether the base of complex content exists is a matter of structure.
		n.uses = append(n.uses, b.find(n, compose.Type, t.Base.Name))
	default:
		for _, ref := range n.refs() {
			n.uses = append(n.uses, b.resolveType(n, ref, "an anonymous type in "))
		}
	}
}

// finish works out the type of a node whose uses are built.
func (b *builder) finish(n *node) {
	switch {
	case n.def.Simple != nil:
		b.finishSimpleType(n)
	case n.def.Complex != nil:
		b.finishComplexType(n)
	case n.def.Declaration != nil:
		b.finishDeclaration(n)
	}
	if n.broken {
		n.typ = nil
	}
	n.progress = built
	if b.records != nil {
		record(b.records, n)
	}
}

// find returns what a name means within n, or nil.
func (b *builder) find(n *node, c compose.Category, name builtin.QName) *node {
	return b.global(b.names.Find(n.scope(), c, name))
}

// resolveType returns the node of a named or anonymous type within n, or reports
// why there is none. An anonymous one is called by the label and n's owner.
func (b *builder) resolveType(n *node, ref schema.Ref, label string) *node {
	if ref.Inline == nil {
		return b.global(b.names.Resolve(n.scope(), compose.Type, ref))
	}
	inline := new(localNode).reset(n, compose.Definition{Pos: ref.Inline.Pos, Simple: ref.Inline})
	inline.label = label + n.owner()
	if !b.nest(n, inline) {
		return nil
	}
	return inline
}

// reportCycle reports definitions that each use the next, with a note at each step.
func reportCycle(log *fault.Log, cycle []frame) {
	const mostNotes = 16
	first := cycle[0].node
	d := log.Addf(first.def.Pos, diag.SimpleTypeProperties, "%s derives from itself", first)
	for i, f := range cycle[:min(len(cycle), mostNotes)] {
		def, verb := f.node.def, "derives from"
		switch {
		case def.Declaration != nil:
			verb = "stands in for"
			d.Code = diag.ElementDefault
			d.Message = first.String() + " is in its own substitution group"
		case def.Complex != nil:
			d.Code = diag.ComplexTypeProperties
		case len(def.Simple.Members) > 0:
			verb = "has the member"
			d.Code = diag.CircularUnion
			d.Message = first.String() + " is defined in terms of itself, through a union"
		case !def.Simple.Item.IsZero():
			verb = "is a list of"
		}
		step := fmt.Sprintf("%s %s %s", f.node, verb, f.node.uses[f.next-1])
		if i == mostNotes-1 && len(cycle) > mostNotes {
			step += ", and so on for " + phrase.Count(len(cycle)-mostNotes, "more step")
		}
		pos := def.Pos
		if refs := f.node.refs(); refs != nil {
			pos = refs[f.next-1].Pos
		}
		d.AddNote(pos, step)
	}
}
