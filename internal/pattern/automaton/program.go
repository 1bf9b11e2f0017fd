// Package automaton runs patterns without backtracking and without unrolling
// their repeat counts.
//
// A [Machine] keeps marks on the leaves of the pattern's tree, and moves all of
// them at once for each character. A mark inside counted repeats records, for
// each repeat, the range of further rounds that it may still make. So a count
// of a million costs no more than a count of two. An [Explorer] turns the
// machine's states into a table.
package automaton

import (
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

type op uint8

const (
	opEmpty op = iota
	opChars
	opConcat
	opAlternate
	opOptional // at most one round
	opLoop     // any number of rounds
	opCount    // from min to max rounds
)

type node struct {
	op          op
	nullable    bool
	left, right int32 // a repeat has only left
	min, max    int
	set         charset.Set
}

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
	left, right := p.balance(op, subs[:len(subs)/2]), p.balance(op, subs[len(subs)/2:])
	a, b := p.nodes[left].nullable, p.nodes[right].nullable
	return p.add(node{op: op, left: left, right: right, nullable: a && b || op == opAlternate && (a || b)})
}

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
	case inner.op >= opOptional && (least == most || inner.min <= times(least, inner.max-inner.min)+1):
		// (x{a,b}){c,d} is x{ac,bd} if c = d, or the totals for c and c+1 rounds leave no gap.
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

func times(a, b int) int {
	if b != 0 && a > pattern.Unbounded/b {
		return pattern.Unbounded
	}
	return a * b
}

// NestedRounds measures how far nested repeats can multiply a machine's marks:
// it is the greatest product of their minimum counts, leaving out the largest.
func (p *Program) NestedRounds() int {
	var measure func(id int32, others, largest int) int
	measure = func(id int32, others, largest int) int {
		switch n := p.nodes[id]; n.op {
		case opEmpty, opChars:
			return others
		case opConcat, opAlternate:
			return max(measure(n.left, others, largest), measure(n.right, others, largest))
		default:
			rounds := max(n.min, 1)
			return measure(n.left, times(others, min(rounds, largest)), max(rounds, largest))
		}
	}
	return measure(p.root, 1, 1)
}

// largestCount returns the most rounds that any repeat has to count.
func (p *Program) largestCount() (largest int) {
	for _, n := range p.nodes {
		if largest = max(largest, n.min); n.max != pattern.Unbounded {
			largest = max(largest, n.max)
		}
	}
	return largest
}
