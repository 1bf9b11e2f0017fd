package compile

import (
	"cmp"
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// This file decides the order of building: each node after those that it uses.

func (b *builder) buildAll() {
	for _, u := range b.units {
		for _, n := range u.nodes {
			if n.standing != dropped {
				b.visit(n)
			}
		}
	}
	b.visitXMLAttributes()
}

// visit builds a node, records its name, and goes on to the declarations in it.
func (b *builder) visit(n *node) {
	if b.ctx.Err() != nil {
		return
	}
	b.build(n)
	b.bind(n)
	switch d := n.declaration; {
	case n.complex != nil:
		b.visitAll(n, n.complex.Declarations)
	case n.group != nil:
		b.visitAll(n, n.group.Declarations)
	case d != nil:
		if d.Complex != nil {
			b.visitAll(n, d.Complex.Declarations)
		}
		b.visitAll(n, d.Alternatives)
	}
}

func (b *builder) visitAll(parent *node, declarations []*schema.Declaration) {
	if len(declarations) == 0 {
		return
	}
	// Nothing refers to a local declaration, so one node serves for each in turn.
	n, uses := b.spareNode(), make([]*node, 0, 1)
	for _, d := range declarations {
		*n = node{unit: parent.unit, pos: d.Pos, declaration: d, path: parent.path, standing: shadowed, uses: uses}
		if n.category, n.name.Local = categoryOf(d), d.Name; d.Name != "" {
			n.path, n.standing = &draft.Path{Parent: parent.path, Name: d.Name, Attribute: d.Attribute}, current
		}
		if b.nest(parent, n) {
			b.visit(n)
		}
	}
	b.spare = append(b.spare, n)
}

func (b *builder) spareNode() (n *node) {
	if last := len(b.spare) - 1; last >= 0 {
		n, b.spare = b.spare[last], b.spare[:last]
		return n
	}
	return new(node)
}

// nest puts n within parent, unless that is too deep: definitions that a
// program fills in can contain themselves.
func (b *builder) nest(parent, n *node) bool {
	if n.nesting = parent.nesting + 1; int(n.nesting) > b.limits.Depth {
		b.fail(parent, parent.pos, diag.LimitExceeded, fmt.Sprintf("definitions are nested deeper than the depth limit of %d", b.limits.Depth))
		return false
	}
	return true
}

func (b *builder) bind(n *node) {
	binding := draft.Binding[component.SimpleType, component.Value]{Space: n.unit.namespace, Path: n.path, Pos: n.pos, Type: n.typ, Value: n.value}
	switch {
	case n.standing != current || n.group != nil, n.typ == nil && !n.broken && n.category != notationCategory:
		return
	case n.category == notationCategory:
		b.schema.Notations = append(b.schema.Notations, n.name)
		return
	case n.complex != nil:
		binding.Kind = draft.ComplexType
	case n.category == elementCategory:
		binding.Kind = draft.Element
	case n.category == attributeCategory:
		binding.Kind = draft.Attribute
	}
	if d := n.declaration; d != nil {
		binding.Fixed, binding.Inline = n.isFixed(), (d.Type.Inline != nil || d.Complex != nil) && !n.unit.predefined
	}
	b.schema.Bindings = append(b.schema.Bindings, binding)
}

// A frame is a node whose uses are being built, and how many of them are begun.
type frame struct {
	node *node
	next int
}

// build keeps its own stack, since a chain of derivations can be very long.
func (b *builder) build(root *node) {
	begin := func(n *node) {
		n.progress, n.depth = building, int32(len(b.stack))
		b.link(n)
		b.stack = append(b.stack, frame{node: n})
	}
	if root.progress == waiting {
		begin(root)
	}
	for len(b.stack) > 0 && b.ctx.Err() == nil {
		top := &b.stack[len(b.stack)-1]
		n := top.node
		if top.next == len(n.uses) {
			b.finish(n)
			n.progress, b.stack = built, b.stack[:len(b.stack)-1]
			continue
		}
		top.next++
		switch used := n.uses[top.next-1]; {
		case used == nil:
		case used.progress == waiting:
			begin(used)
		case used.progress == building && !used.broken && !n.broken:
			b.circular(b.stack[used.depth:])
		}
	}
}

// refs returns the references of a type, in the order of its uses.
func (n *node) refs() []schema.Ref {
	switch t := n.simple; {
	case n.complex != nil:
		return []schema.Ref{n.complex.Base, {Inline: n.complex.Inline, Pos: n.pos}}
	case t == nil:
		return nil
	case !t.Item.IsZero():
		return []schema.Ref{t.Item}
	case len(t.Members) > 0:
		return t.Members
	default:
		return []schema.Ref{t.Base}
	}
}

// link resolves a node's references.
func (b *builder) link(n *node) {
	if n.declaration != nil {
		n.uses = append(n.uses, b.linkDeclaration(n))
		return
	}
	if n.complex != nil && n.complex.Content < schema.InheritedContent {
		return
	}
	for _, ref := range n.refs() {
		switch {
		case ref.Inline != nil:
			n.uses = append(n.uses, b.inline(n, ref.Inline, "an anonymous type in "+n.outermost()))
		case n.complex != nil && n.complex.Content == schema.InheritedContent:
			n.uses = append(n.uses, b.find(n, typeCategory, ref.Name)) // a content model is not judged
		default:
			n.uses = append(n.uses, b.resolve(n, typeCategory, ref))
		}
	}
}

// inline returns the node of an anonymous type within parent.
func (b *builder) inline(parent *node, t *schema.SimpleType, label string) *node {
	n := &node{unit: parent.unit, pos: t.Pos, path: parent.path, label: label, simple: t, standing: shadowed}
	if !b.nest(parent, n) {
		return nil
	}
	return n
}

// outermost names the definition or declaration that n is or is within.
func (n *node) outermost() string {
	switch name := phrase.Plain(n.path.Name); {
	case n.path.Attribute:
		return "attribute " + name
	case n.path.Parent != nil:
		return "element " + name
	default:
		return name
	}
}

func (n *node) String() string {
	if n.name.Space == builtin.Namespace && n.unit == nil {
		return "xs:" + n.name.Local
	}
	return cmp.Or(n.label, n.outermost())
}

func (b *builder) finish(n *node) {
	switch {
	case n.simple != nil:
		b.simpleType(n)
	case n.complex != nil:
		b.complexType(n)
	case n.declaration != nil:
		b.declaration(n)
	}
	if n.broken {
		n.typ = nil
	}
}

// circular reports a cycle, with a note at each step.
func (b *builder) circular(cycle []frame) {
	const mostNotes = 16
	first := cycle[0].node
	d := b.fail(first, first.pos, diag.SimpleTypeProperties, first.String()+" derives from itself")
	cycle[len(cycle)-1].node.broken = true
	for i, f := range cycle[:min(len(cycle), mostNotes)] {
		pos, verb := f.node.pos, "derives from"
		if refs := f.node.refs(); refs != nil {
			pos = refs[f.next-1].Pos
		}
		switch t := f.node.simple; {
		case f.node.declaration != nil:
			d.Code, d.Message, verb = diag.ElementDefault, first.String()+" is in its own substitution group", "stands in for"
		case t == nil:
			d.Code = diag.ComplexTypeProperties
		case len(t.Members) > 0:
			d.Code, d.Message, verb = diag.CircularUnion, first.String()+" is defined in terms of itself, through a union", "has the member"
		case !t.Item.IsZero():
			verb = "is a list of"
		}
		step := fmt.Sprintf("%s %s %s", f.node, verb, f.node.uses[f.next-1])
		if i == mostNotes-1 && len(cycle) > mostNotes {
			step += fmt.Sprintf(", and so on for %s", phrase.Count(len(cycle)-mostNotes, "more step"))
		}
		d.AddNote(pos, step)
	}
}
