package xpath

import "slices"

// This file is fn:deep-equal (Functions and Operators, §15.3.1).

func deepEqual(e *env, args []sequence) sequence { return boolean(e.sameItems(args[0], args[1])) }

func (e *env) sameItems(s, t sequence) bool {
	return slices.EqualFunc(s, t, func(a, b item) bool {
		e.spendOnPair(a, b)
		if isNode(a) || isNode(b) {
			return isNode(a) && isNode(b) && e.sameNodes(a.node, b.node)
		}
		return e.relate(a, b).isSame()
	})
}

func (e *env) sameNodes(a, b *Node) bool {
	e.spend(1)
	switch {
	case a.Kind != b.Kind || a.Name != b.Name || !e.sameAttributes(a, b):
		return false
	case a.Kind != ElementNode || a.Content == Typed && b.Content == Typed:
		return e.sameItems(e.atomize(sequence{{node: a}}), e.atomize(sequence{{node: b}}))
	case hasSimpleValue(a) || hasSimpleValue(b):
		return false
	}
	return slices.EqualFunc(a.Children, b.Children, e.sameNodes)
}

func hasSimpleValue(n *Node) bool { return n.Content == Typed && len(n.Value) > 0 }

// sameAttributes compares those of two nodes, in any order.
func (e *env) sameAttributes(a, b *Node) bool {
	if len(a.Attributes) != len(b.Attributes) {
		return false
	}
	return forward(a.Attributes, func(own *Node) bool {
		return slices.ContainsFunc(b.Attributes, func(other *Node) bool { return e.sameNodes(own, other) })
	})
}
