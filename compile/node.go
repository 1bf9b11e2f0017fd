package compile

import (
	"cmp"

	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// A node is a definition or declaration within one namespace, while its simple
// type is worked out. It is top-level, local or anonymous.
type node struct {
	def    *compose.Definition // of a local or anonymous one too, which has no index
	path   *graph.Path
	label  string // what messages call an anonymous simple type
	global bool

	progress   progress
	stackIndex int32   // while it is being built
	nesting    int32   // how many definitions are around it
	uses       []*node // what its references lead to; nil for one that is absent or failed

	broken  bool // whether it has an error, or needs something that has
	anyText bool // whether its content is mixed, or unknown
	typ     *component.SimpleType
	value   *component.Value // default or fixed
}

type progress uint8

const (
	waiting progress = iota
	building
	built
)

// A localNode holds a node that is not top-level together with its definition,
// so that both take one allocation.
type localNode struct {
	node
	definition compose.Definition
}

// reset makes l the node of def, within parent.
func (l *localNode) reset(parent *node, def compose.Definition) *node {
	l.definition = def
	l.definition.Unit = parent.def.Unit
	l.node = node{def: &l.definition, path: parent.path, nesting: parent.nesting, uses: l.uses[:0]}
	return &l.node
}

// scope returns where n's references are written.
func (n *node) scope() compose.Scope {
	if n.global {
		return compose.Scope{Unit: n.def.Unit, Owner: n.def}
	}
	return compose.Scope{Unit: n.def.Unit}
}

// require returns the i'th node that n refers to. If that is not usable, it
// breaks n and returns nil.
func (n *node) require(i int) *node {
	if used := n.uses[i]; used != nil && !used.broken && used.progress == built {
		return used
	}
	n.broken = true
	return nil
}

// refs returns the references of a type, in the order of its uses.
func (n *node) refs() []schema.Ref {
	if t := n.def.Complex; t != nil {
		return []schema.Ref{t.Base, {Inline: t.Inline, Pos: n.def.Pos}}
	}
	switch t := n.def.Simple; {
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

// isFixed reports whether n is a declaration with a valid fixed value.
func (n *node) isFixed() bool { return n.value != nil && n.def.Declaration.Value.Fixed }

// owner names the nearest definition or declaration with a name that n is or is within.
func (n *node) owner() string {
	name := phrase.Plain(n.path.Name)
	switch {
	case n.path.Attribute:
		return "attribute " + name
	case n.path.Parent != nil:
		return "element " + name
	}
	return name
}

// String returns what messages call n.
func (n *node) String() string {
	if n.def.Unit == nil {
		return "xs:" + n.def.Name.Local
	}
	return cmp.Or(n.label, n.owner())
}
