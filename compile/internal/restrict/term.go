package restrict

import (
	"fmt"
	"iter"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/graph"
)

// A shape is a row or a column of the table of §3.9.6.
type shape uint8

const (
	element shape = iota
	wildcard
	all
	choice
	sequence
)

var groupShapes = [...]shape{graph.All: all, graph.Choice: choice, graph.Sequence: sequence}

// A term is a particle as the rules see it: without pointless groups, and with the
// head of a substitution group turned into a choice (clauses 2.1 and 2.2).
type term struct {
	shape
	occurs
	particle  *graph.Particle // where it comes from
	element   *graph.Element
	children  []*term
	emptiable bool

	// substitutes counts the earlier siblings from the same substitution group.
	// Those have no order among themselves.
	substitutes int
	head        *term // the choice that it is a member of by substitution, even once that is merged into another

	index *childIndex // made on first use
}

// A childIndex lists the positions of a group's children, in order.
type childIndex struct {
	elements map[builtin.QName][]int
	others   []int
}

func newChildIndex(children []*term) *childIndex {
	index := &childIndex{elements: map[builtin.QName][]int{}}
	for i, child := range children {
		if child.shape == element {
			index.elements[child.element.Name] = append(index.elements[child.element.Name], i)
		} else {
			index.others = append(index.others, i)
		}
	}
	return index
}

// candidates yields in order the positions, starting at from, of the children of t
// that r may restrict. An element is restricted only by one of the same name.
func (t *term) candidates(r *term, from int) iter.Seq[int] {
	if t.index == nil {
		t.index = newChildIndex(t.children)
	}
	var namesakes []int
	if r.shape == element {
		namesakes = t.index.elements[r.element.Name]
	}
	return func(yield func(int) bool) {
		a, b := startingAt(namesakes, from), startingAt(t.index.others, from)
		for len(a)+len(b) > 0 {
			if len(a) == 0 || len(b) > 0 && b[0] < a[0] {
				a, b = b, a
			}
			if !yield(a[0]) {
				return
			}
			a = a[1:]
		}
	}
}

func startingAt(sorted []int, least int) []int {
	i, _ := slices.BinarySearch(sorted, least)
	return sorted[i:]
}

// occurs is an occurrence range.
type occurs struct{ min, max int }

var (
	once      = occurs{1, 1}
	anyNumber = occurs{0, graph.Unbounded}
)

// within is Occurrence Range OK.
func (o occurs) within(base occurs) bool { return o.min >= base.min && o.max <= base.max }

func (o occurs) times(p occurs) occurs {
	return occurs{graph.MultiplyCounts(o.min, p.min), graph.MultiplyCounts(o.max, p.max)}
}

// String returns such words as "once" and "0 to 5 times".
func (o occurs) String() string {
	switch {
	case o == once:
		return "exactly once"
	case o == occurs{0, 1}:
		return "at most once"
	case o.min == o.max:
		return fmt.Sprintf("exactly %d times", o.min)
	case o.max == graph.Unbounded:
		return fmt.Sprintf("%d or more times", o.min)
	}
	return fmt.Sprintf("%d to %d times", o.min, o.max)
}

// simplify returns the term of p, or nil if there is nothing in it.
func simplify(p *graph.Particle) *term {
	t := &term{occurs: occurs{p.Min, p.Max}, particle: p, emptiable: p.Emptiable()}
	switch {
	case p.Wildcard != nil:
		t.shape = wildcard
	case p.Element != nil && len(p.Element.Substitutes) == 0:
		t.element = p.Element
	case p.Element != nil:
		t.shape = choice
		for i, e := range substitutionGroup(p.Element) {
			t.children = append(t.children, &term{occurs: once, particle: p, element: e, substitutes: i, head: t})
		}
	default:
		t.shape = groupShapes[p.Group.Compositor]
		t.addChildren(p.Group)
		if len(t.children) == 0 && (t.shape != choice || t.min == 0) {
			return nil
		}
	}
	if len(t.children) == 1 && t.occurs == once {
		return t.children[0]
	}
	return t
}

// substitutionGroup returns the elements that may occur where head is referred to (§3.3.6).
func substitutionGroup(head *graph.Element) []*graph.Element {
	if head.Abstract {
		return head.Substitutes
	}
	return append([]*graph.Element{head}, head.Substitutes...)
}

func (t *term) addChildren(g *graph.ModelGroup) {
	for _, p := range g.Particles {
		if p.Group != nil && p.Group.Compositor == g.Compositor && p.Min == 1 && p.Max == 1 {
			t.addChildren(p.Group) // with no copy at each level of a long chain of extensions
			continue
		}
		switch child := simplify(p); {
		case child == nil:
		case child.shape == t.shape && child.occurs == once:
			t.children = append(t.children, child.children...)
		default:
			t.children = append(t.children, child)
		}
	}
}

// totalRange is the Effective Total Range (§3.8.6).
func (t *term) totalRange() occurs {
	if t.shape == element || t.shape == wildcard {
		return t.occurs
	}
	var total occurs
	for i, child := range t.children {
		r := child.totalRange()
		if t.shape != choice {
			total = occurs{graph.AddCounts(total.min, r.min), graph.AddCounts(total.max, r.max)}
		} else if i == 0 {
			total = r
		} else {
			total = occurs{min(total.min, r.min), max(total.max, r.max)}
		}
	}
	return total.times(t.occurs)
}

// String returns what messages call t.
func (t *term) String() string {
	if t.element != nil {
		return graph.Tag(t.element.Name)
	}
	if t.shape == all && t.particle.Group.Name.Local == "" {
		return "the all group"
	}
	return t.particle.String()
}

// isFromHead reports whether t is the choice that a reference to a head is read as, or a member of that.
func (t *term) isFromHead() bool {
	return t.particle.Element != nil && len(t.particle.Element.Substitutes) > 0
}

// A nameSet is some local names of elements.
type nameSet map[string]bool

// names returns those of the elements in t, at any depth.
func (t *term) names() nameSet {
	names := nameSet{}
	t.eachElement(func(e *graph.Element) { names[e.Name.Local] = true })
	return names
}

// meets reports whether t has an element with one of the names, at any depth.
func (s nameSet) meets(t *term) bool {
	return t.element != nil && s[t.element.Name.Local] || slices.ContainsFunc(t.children, s.meets)
}

func (t *term) eachElement(visit func(*graph.Element)) {
	if t.element != nil {
		visit(t.element)
	}
	for _, child := range t.children {
		child.eachElement(visit)
	}
}
