package contentmodel

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/graph"
)

// StandIn is the local name, or the namespace, that stands for all those that no model mentions.
const StandIn = " "

// distinctNames returns one name of each kind that the models can tell apart: those that
// they mention, and for each namespace an undeclared name and a declared one.
func distinctNames(globals []*graph.Element, models ...*Model) (names []builtin.QName) {
	seen := map[builtin.QName]bool{}
	add := func(name builtin.QName) {
		if !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	}
	var wildcards []*graph.Wildcard
	for _, m := range models {
		for e := range m.Elements {
			add(e.Name)
		}
		for _, leaf := range m.wildcards {
			wildcards = append(wildcards, leaf.particle.Wildcard)
		}
		if m.open != nil {
			wildcards = append(wildcards, m.open.Wildcard)
		}
	}
	for _, w := range wildcards {
		for _, namespace := range append(slices.Clip(w.Namespaces.Names), StandIn) {
			add(builtin.QName{Space: namespace, Local: StandIn})
		}
		for _, name := range w.Excluded {
			add(name)
		}
	}
	if slices.ContainsFunc(wildcards, func(w *graph.Wildcard) bool { return w.IsDefined != nil }) {
		covered := map[string]bool{}
		for _, e := range globals {
			if !seen[e.Name] && !covered[e.Name.Space] {
				covered[e.Name.Space] = true
				add(e.Name)
			}
		}
	}
	return names
}

// leavesFor returns the leaves that can take a name, somewhere.
func (m *Model) leavesFor(name builtin.QName) []*node {
	return append(m.elementLeaves(name), m.wildcardLeaves(name)...)
}

// namesByLeaf returns those of the names that each leaf takes. Nil stands for the open content.
func (m *Model) namesByLeaf(names []builtin.QName) map[*node][]builtin.QName {
	namesOf := map[*node][]builtin.QName{}
	for _, name := range names {
		for _, leaf := range m.leavesFor(name) {
			namesOf[leaf] = append(namesOf[leaf], name)
		}
		if m.open != nil && m.admits(m.open.Wildcard, name) {
			namesOf[nil] = append(namesOf[nil], name)
		}
	}
	return namesOf
}

// A part is some names, and all the leaves that take them.
type part struct {
	names  []builtin.QName
	leaves []*node
}

// partition splits the names into the smallest parts that share no leaf. A leaf
// that counts nothing, such as a wildcard for any number, ties no names together.
func (q *Inclusion) partition(names []builtin.QName) (parts []*part) {
	partOf := map[*node]*part{}
	for _, name := range names {
		p := &part{names: []builtin.QName{name}}
		translated, _ := q.translate(name)
		for _, leaf := range append(q.Narrow.leavesFor(name), q.Wide.leavesFor(translated)...) {
			switch other := partOf[leaf]; {
			case leaf.min == 0 && leaf.max == graph.Unbounded, other == p:
				continue
			case other == nil:
				p.leaves = append(p.leaves, leaf)
			default:
				p.names, p.leaves = append(other.names, p.names...), append(other.leaves, p.leaves...)
				other.names = nil
			}
			for _, joined := range p.leaves {
				partOf[joined] = p
			}
		}
		parts = append(parts, p)
	}
	return slices.DeleteFunc(parts, func(p *part) bool { return p.names == nil })
}
