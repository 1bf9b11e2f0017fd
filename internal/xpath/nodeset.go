package xpath

import "slices"

// This file has sets of nodes, and the operators on nodes (XPath 2.0, §3.3.3 and §3.5.3).

// A nodeSet gathers nodes without duplicates. While they come in document order, as most do, it is only a list.
type nodeSet struct {
	items sequence
	seen  map[*Node]bool // nil until one comes out of order
}

func (s *nodeSet) add(n *Node) {
	if s.seen == nil && len(s.items) > 0 {
		last := s.items[len(s.items)-1].node
		if n == last {
			return
		}
		if n.Order < last.Order {
			s.seen = members(s.items)
		}
	}
	if s.seen[n] {
		return
	}
	if s.seen != nil {
		s.seen[n] = true
	}
	s.items = append(s.items, item{node: n})
}

func (s *nodeSet) inOrder() sequence {
	if s.seen != nil {
		slices.SortFunc(s.items, func(a, b item) int { return documentOrder(a.node, b.node) })
	}
	return s.items
}

func members(nodes sequence) map[*Node]bool {
	set := make(map[*Node]bool, len(nodes))
	for _, v := range nodes {
		set[nodeOf(v)] = true
	}
	return set
}

func (x *setOperation) compile(c *compiler) expr {
	result := c.compile(x.first)
	for _, o := range x.rest {
		c.needNodes(o.span, "the operator "+string(o.op))
		op := o.op
		left, right := result, c.compile(o.right)
		result = func(e *env) sequence { return combine(op, e.eval(left), e.eval(right)) }
	}
	return result
}

func combine(op operator, left, right sequence) sequence {
	var result nodeSet
	if op == opUnion || op == opBar {
		for _, v := range slices.Concat(left, right) {
			result.add(nodeOf(v))
		}
		return result.inOrder()
	}
	inRight := members(right)
	for _, v := range left {
		if n := nodeOf(v); inRight[n] == (op == opIntersect) {
			result.add(n)
		}
	}
	return result.inOrder()
}

func (x *nodeComparison) compile(c *compiler) expr {
	c.needNodes(x.span, "comparing nodes")
	wanted := 0 // what documentOrder gives if it holds
	switch x.op {
	case opPrecedes:
		wanted = -1
	case opFollows:
		wanted = +1
	}
	return binaryExpr(c.compile(x.left), c.compile(x.right), func(_ *env, a, b item) sequence {
		return boolean(documentOrder(nodeOf(a), nodeOf(b)) == wanted)
	})
}
