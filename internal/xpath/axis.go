package xpath

import (
	"cmp"
	"slices"
)

// An axis is a way to go from a node to others (XPath 2.0, §3.2.1.1).
type axis struct {
	walk    walk
	reverse bool // whether it goes against document order
}

// A walk visits the nodes of an axis from n, nearest first, and never leaves the tree under root.
// It stops, and returns false, as soon as visit does.
type walk func(root, n *Node, visit func(*Node) bool) bool

var axes = map[string]axis{
	"self":               {walk: self},
	"attribute":          {walk: attributes},
	"child":              {walk: children},
	"descendant":         {walk: descendants},
	"descendant-or-self": {walk: descendantsOrSelf},
	"following-sibling":  {walk: followingSiblings},
	"following":          {walk: following},
	"parent":             {walk: parent, reverse: true},
	"ancestor":           {walk: ancestors, reverse: true},
	"ancestor-or-self":   {walk: ancestorsOrSelf, reverse: true},
	"preceding-sibling":  {walk: precedingSiblings, reverse: true},
	"preceding":          {walk: preceding, reverse: true},
}

func forward(nodes []*Node, visit func(*Node) bool) bool {
	for _, n := range nodes {
		if !visit(n) {
			return false
		}
	}
	return true
}

func backward(nodes []*Node, visit func(*Node) bool) bool {
	for _, n := range slices.Backward(nodes) {
		if !visit(n) {
			return false
		}
	}
	return true
}

func self(_, n *Node, visit func(*Node) bool) bool       { return visit(n) }
func attributes(_, n *Node, visit func(*Node) bool) bool { return forward(n.Attributes, visit) }
func children(_, n *Node, visit func(*Node) bool) bool   { return forward(n.Children, visit) }
func parent(root, n *Node, visit func(*Node) bool) bool  { return n == root || visit(n.Parent) }

func descendants(root, n *Node, visit func(*Node) bool) bool {
	return forward(n.Children, func(child *Node) bool { return descendantsOrSelf(root, child, visit) })
}

func descendantsOrSelf(root, n *Node, visit func(*Node) bool) bool {
	return visit(n) && descendants(root, n, visit)
}

func ancestors(root, n *Node, visit func(*Node) bool) bool {
	return n == root || ancestorsOrSelf(root, n.Parent, visit)
}

func ancestorsOrSelf(root, n *Node, visit func(*Node) bool) bool {
	return visit(n) && ancestors(root, n, visit)
}

// around returns the children of n's parent that are before and after n. All of them are after an attribute.
func around(root, n *Node) (before, after []*Node) {
	if n == root {
		return nil, nil
	}
	all := n.Parent.Children
	i, found := slices.BinarySearchFunc(all, n, documentOrder)
	if found {
		return all[:i], all[i+1:]
	}
	return nil, all
}

func documentOrder(a, b *Node) int { return cmp.Compare(a.Order, b.Order) }

func followingSiblings(root, n *Node, visit func(*Node) bool) bool {
	_, after := around(root, n)
	return n.Kind == AttributeNode || forward(after, visit)
}

func precedingSiblings(root, n *Node, visit func(*Node) bool) bool {
	before, _ := around(root, n)
	return backward(before, visit)
}

func following(root, n *Node, visit func(*Node) bool) bool {
	return ancestorsOrSelf(root, n, func(ancestor *Node) bool {
		_, after := around(root, ancestor)
		return forward(after, func(sibling *Node) bool { return descendantsOrSelf(root, sibling, visit) })
	})
}

func preceding(root, n *Node, visit func(*Node) bool) bool {
	var lastToFirst func(*Node) bool
	lastToFirst = func(n *Node) bool { return backward(n.Children, lastToFirst) && visit(n) }
	return ancestorsOrSelf(root, n, func(ancestor *Node) bool {
		return precedingSiblings(root, ancestor, lastToFirst)
	})
}
