package compile

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// nodesOf returns a node for each top-level definition.
func (u *unit) nodesOf(defs *schema.Definitions) []*node {
	count := len(defs.SimpleTypes) + len(defs.ComplexTypes) + len(defs.Declarations) + len(defs.Groups) + len(defs.Notations)
	nodes, slab, paths := make([]*node, 0, count), make([]node, count), make([]draft.Path, count)
	add := func(c category, name string, pos diag.Pos) *node {
		n, path := &slab[len(nodes)], &paths[len(nodes)]
		path.Name = name
		n.unit, n.symbol, n.pos, n.path = u, symbol{c, builtin.QName{Space: u.namespace, Local: name}}, pos, path
		nodes = append(nodes, n)
		return n
	}
	for _, t := range defs.SimpleTypes {
		add(typeCategory, t.Name, t.Pos).simple = t
	}
	for _, t := range defs.ComplexTypes {
		add(typeCategory, t.Name, t.Pos).complex = t
	}
	for _, d := range defs.Declarations {
		n := add(categoryOf(d), d.Name, d.Pos)
		n.declaration, n.path.Parent, n.path.Attribute = d, draft.Root, d.Attribute
	}
	for _, g := range defs.Groups {
		c := groupCategory
		if g.Attributes {
			c = attributeGroupCategory
		}
		add(c, g.Name, g.Pos).group = g
	}
	for _, n := range defs.Notations {
		add(notationCategory, n.Name, n.Pos)
	}
	return nodes
}

func categoryOf(d *schema.Declaration) category {
	if d.Attribute {
		return attributeCategory
	}
	return elementCategory
}

// replace applies the redefines and overrides (Part 1, §4.2.4 and §4.2.5).
func (b *builder) replace() {
	if len(b.replacements) == 0 {
		return
	}
	bySymbol := map[symbol][]*node{}
	for _, u := range b.units {
		for _, n := range u.nodes {
			bySymbol[n.symbol] = append(bySymbol[n.symbol], n)
		}
	}
	for _, r := range b.replacements {
		reached := r.target.closure()
		for _, n := range r.nodes {
			originals := slices.DeleteFunc(slices.Clone(bySymbol[n.symbol]), func(o *node) bool { return o.unit == r.from || !reached[o.unit] })
			if r.directive.Kind == schema.Override {
				override(n, originals)
			} else {
				b.redefine(r, n, originals)
			}
		}
	}
}

// closure returns u, which may be nil, and all that it includes.
func (u *unit) closure() map[*unit]bool {
	reached := map[*unit]bool{}
	for queue := []*unit{u}; len(queue) > 0; queue = queue[1:] {
		if next := queue[0]; next != nil && !reached[next] {
			reached[next], queue = true, append(queue, next.includes...)
		}
	}
	return reached
}

func override(n *node, originals []*node) {
	if len(originals) == 0 {
		n.standing = dropped // a replacement for nothing has no effect
	}
	for _, o := range originals {
		if n.standing == current {
			o.standing = dropped
		}
	}
}

func (b *builder) redefine(r reference, n *node, originals []*node) {
	for _, o := range originals {
		if n.original == nil || o.standing == current {
			n.original = o
		}
	}
	if n.original != nil {
		n.original.standing = shadowed
	}
	name := phrase.Plain(n.name.Local)
	switch {
	case r.target == nil && b.links[r.directive].Failure != nil && !b.damaged[n.name.Space]:
		b.fail(n, r.directive.Pos, diag.Redefine, "the document to redefine cannot be loaded")
	case n.category != typeCategory || n.name.Local == "":
	case n.original == nil && b.damaged[n.name.Space], r.target == nil:
		n.broken = true
	case n.original == nil:
		b.fail(n, n.pos, diag.Redefine, fmt.Sprintf("cannot redefine %s: %s does not define it", name, phrase.Quote(r.directive.Location)))
	case n.simple != nil && !n.simple.Invalid && n.unit.adopt(n.simple.Base.Name) != n.name:
		b.fail(n, n.pos, diag.Redefine, fmt.Sprintf("a redefinition of %s must be a restriction whose base is %s itself", name, name)).
			AddNote(n.original.pos, "the original is here")
	}
}

// declare fills the table of names.
func (b *builder) declare() {
	count := 0
	for _, u := range b.units {
		count += len(u.nodes)
	}
	b.symbols = make(map[symbol]*node, count)
	for _, u := range b.units {
		warned := false
		for _, n := range u.nodes {
			switch first := b.symbols[n.symbol]; {
			case n.standing != current || n.group != nil:
			case n.name.Local == "":
				n.standing = shadowed
			case n.category == typeCategory && b.isBuiltin(n.name):
				n.standing = dropped // the schema for schemas describes the built-in types
			case first == nil:
				b.symbols[n.symbol] = n
			case first.unit.via == u.via:
				b.duplicate(first, n)
			default:
				// A processor may ignore an import of a namespace that it has (Part 1, §4.2.6.2).
				if n.standing = dropped; !warned {
					b.secondCopy(first, n)
				}
				warned = true
			}
		}
	}
}

func (b *builder) isBuiltin(name builtin.QName) bool {
	return name.Space == builtin.Namespace && (name.Local == "anyType" || builtin.Lookup(b.version, name.Local) != nil)
}

func (b *builder) duplicate(first, second *node) {
	if first.unit == second.unit && second.pos.Compare(first.pos) < 0 {
		first, second = second, first
	}
	b.symbols[first.symbol], second.standing = first, shadowed
	b.found.Add(second.pos, diag.DuplicateName, fmt.Sprintf("the %s %s is defined twice", second.category, phrase.Plain(second.name.Local))).
		AddNote(first.pos, "the first definition is here")
}

func (b *builder) secondCopy(first, second *node) {
	d := b.found.Add(second.unit.via.Pos, diag.DuplicateImport, fmt.Sprintf("%s defines names that %s already has, such as %s; those definitions are ignored",
		phrase.Visible(second.unit.doc.Location), namespaceName(second.name.Space), phrase.Plain(second.name.Local)))
	d.Severity, d.Help = diag.Warning, "import each namespace from one file, or map both locations to one in a catalog"
	d.AddNote(first.pos, "the definition in use is here")
}
