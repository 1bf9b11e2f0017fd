package graph

import (
	"math"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
)

// Unbounded is the greatest count of a particle that has none. A count too large
// for an int is one less, since no document is long enough to tell.
const Unbounded = math.MaxInt

// A Particle is a term with its counts (§3.9.1). It has one of Element, Wildcard and Group.
type Particle struct {
	Handle Handle[Particle]
	Source

	Min, Max int
	Element  *Element
	Wildcard *Wildcard
	Group    *ModelGroup
}

// NewParticle returns a particle that has no term yet.
func NewParticle(least, most int, source Source) *Particle {
	p := &Particle{Min: least, Max: most, Source: source}
	p.Handle.node = p
	return p
}

// SequenceOf returns a sequence that is written nowhere.
func SequenceOf(particles ...*Particle) *Particle {
	p := NewParticle(1, 1, Source{})
	p.Group = NewModelGroup(Sequence, particles, Source{})
	return p
}

// Emptiable is Particle Emptiable (§3.9.6).
func (p *Particle) Emptiable() bool { return p.Min == 0 || p.Group != nil && p.Group.emptiable }

// Size returns the number of particles in p, itself included, with a named group
// counted each time that it is used.
func (p *Particle) Size() int {
	if p.Group == nil {
		return 1
	}
	return AddCounts(p.Group.size, 1)
}

// Depth returns how deep model groups are nested in p.
func (p *Particle) Depth() int {
	if p.Group == nil {
		return 0
	}
	return p.Group.depth + 1
}

// Leaves yields the element and wildcard particles in p, in order.
func (p *Particle) Leaves(yield func(*Particle) bool) { p.eachLeaf(yield) }

func (p *Particle) eachLeaf(yield func(*Particle) bool) (more bool) {
	if p.Group == nil {
		return yield(p)
	}
	for _, child := range p.Group.Particles {
		if !child.eachLeaf(yield) {
			return false
		}
	}
	return true
}

// String returns what messages call p: "<qty>", "any element" or "the choice".
func (p *Particle) String() string {
	switch {
	case p.Element != nil:
		return Tag(p.Element.Name)
	case p.Wildcard != nil:
		return "any element" + p.Wildcard.Clause()
	case p.Group.Name.Local != "":
		return "the group " + phrase.Plain(p.Group.Name.Local)
	}
	return "the " + p.Group.Compositor.String()
}

// Tag returns how messages name an element.
func Tag(name builtin.QName) string { return "<" + phrase.Plain(name.Local) + ">" }

// A Compositor is how a model group combines its particles.
type Compositor uint8

// The compositors.
const (
	Sequence Compositor = iota
	Choice
	All
)

// String returns the name of the compositor's element.
func (c Compositor) String() string { return [...]string{"sequence", "choice", "all"}[min(c, All)] }

// A ModelGroup is a sequence, choice or all group (§3.8.1). The references to a
// named group share one.
type ModelGroup struct {
	Handle Handle[ModelGroup]
	Source

	Name       builtin.QName // of the definition, if it is one
	Compositor Compositor
	Particles  []*Particle

	// Sharing can make the expanded tree exponentially large, so these are worked out once.
	size, depth int
	emptiable   bool
}

// NewModelGroup returns a group of particles that are complete.
func NewModelGroup(c Compositor, particles []*Particle, source Source) *ModelGroup {
	g := &ModelGroup{Compositor: c, Particles: particles, Source: source}
	g.Handle.node = g
	emptiable := 0
	for _, p := range particles {
		g.size = AddCounts(g.size, p.Size())
		g.depth = max(g.depth, p.Depth())
		if p.Emptiable() {
			emptiable++
		}
	}
	g.emptiable = emptiable == len(particles) || c == Choice && emptiable > 0
	return g
}

// AddCounts returns a+b. It is Unbounded only if one of them is.
func AddCounts(a, b int) int {
	switch {
	case a == Unbounded || b == Unbounded:
		return Unbounded
	case a > Unbounded-1-b:
		return Unbounded - 1
	}
	return a + b
}

// MultiplyCounts returns a×b. It is Unbounded only if one of them is, and the other is not 0.
func MultiplyCounts(a, b int) int {
	switch {
	case a == 0 || b == 0:
		return 0
	case a == Unbounded || b == Unbounded:
		return Unbounded
	case a > (Unbounded-1)/b:
		return Unbounded - 1
	}
	return a * b
}
