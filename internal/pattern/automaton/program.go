package automaton

import (
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

type op uint8

const (
	opEmpty     op = iota // the empty string
	opChars               // one character of set
	opConcat              // left, then right
	opAlternate           // left or right
	opOptional            // at most one round
	opLoop                // any number of rounds
	opCount               // from min to max rounds
)

type node struct {
	op          op
	nullable    bool  // whether it matches the empty string
	left, right int32 // a repeat has only left
	min, max    int
	set         charset.Set
}

func (n *node) isRepeat() bool { return n.op == opOptional || n.op == opLoop || n.op == opCount }

// A Program is a simplified pattern: a binary tree, children before parents.
type Program struct {
	nodes []node
	root  int32
}

// Compile returns the program of a tree that has no XPath anchors.
func Compile(tree *pattern.Node) *Program {
	p := new(Program)
	p.root = p.compile(tree)
	return p
}

func (p *Program) add(n node) int32 {
	p.nodes = append(p.nodes, n)
	return int32(len(p.nodes) - 1)
}

func (p *Program) compile(n *pattern.Node) int32 {
	switch n.Op {
	case pattern.Chars:
		return p.add(node{op: opChars, set: n.Set})
	case pattern.Alternate:
		return p.balance(opAlternate, n.Subs)
	case pattern.Repeat:
		return p.repeat(p.compile(n.Subs[0]), n.Min, n.Max)
	}
	return p.balance(opConcat, n.Subs)
}

// balance joins subs in a balanced tree, so that a step skips the parts that
// hold no mark in logarithmic time.
func (p *Program) balance(op op, subs []*pattern.Node) int32 {
	switch len(subs) {
	case 0:
		return p.add(node{op: opEmpty, nullable: true})
	case 1:
		return p.compile(subs[0])
	}
	half := len(subs) / 2
	left := p.balance(op, subs[:half])
	right := p.balance(op, subs[half:])
	nullable := p.nodes[left].nullable && p.nodes[right].nullable
	if op == opAlternate {
		nullable = p.nodes[left].nullable || p.nodes[right].nullable
	}
	return p.add(node{op: op, left: left, right: right, nullable: nullable})
}

// repeat returns the simplest node for body{least,most}.
func (p *Program) repeat(body int32, least, most int) int32 {
	inner := p.nodes[body]
	if inner.nullable {
		least = 0 // empty rounds make up any shortfall
	}
	switch {
	case most == 0:
		return p.add(node{op: opEmpty, nullable: true})
	case most == 1 && (least == 1 || inner.nullable):
		return body
	case inner.isRepeat() && flattens(inner.min, inner.max, least, most):
		return p.repeat(inner.left, times(inner.min, least), times(inner.max, most))
	}
	n := node{op: opCount, left: body, min: least, max: most, nullable: least == 0}
	if most == 1 {
		n.op = opOptional
	} else if most == pattern.Unbounded && least <= 1 {
		n.op = opLoop
	}
	return p.add(n)
}

// flattens reports whether (x{a,b}){c,d} is x{ac,bd}. In k rounds it matches
// from ka to kb of x, so it is if those ranges leave no gap. The widest gap is
// the first, between cb and (c+1)a.
func flattens(a, b, c, d int) bool {
	return c == d || a <= times(c, b-a)+1
}

// times multiplies counts, up to pattern.Unbounded.
func times(a, b int) int {
	if b != 0 && a > pattern.Unbounded/b {
		return pattern.Unbounded
	}
	return a * b
}

// NestedRounds measures how far nested repeats can multiply a machine's marks:
// it is the greatest product of their minimum counts, leaving out the largest.
func (p *Program) NestedRounds() int { return p.nestedRounds(p.root, 1, 1) }

// nestedRounds is NestedRounds for the leaves below a node. Of the repeats around
// the node, largest is the largest minimum, and others is the product of the rest.
func (p *Program) nestedRounds(id int32, others, largest int) int {
	n := &p.nodes[id]
	switch n.op {
	case opEmpty, opChars:
		return others
	case opConcat, opAlternate:
		return max(p.nestedRounds(n.left, others, largest), p.nestedRounds(n.right, others, largest))
	}
	rounds := max(n.min, 1)
	return p.nestedRounds(n.left, times(others, min(rounds, largest)), max(rounds, largest))
}

// largestCount returns the most rounds that any repeat has to count.
func (p *Program) largestCount() (largest int) {
	for _, n := range p.nodes {
		largest = max(largest, n.min)
		if n.max != pattern.Unbounded {
			largest = max(largest, n.max)
		}
	}
	return largest
}
