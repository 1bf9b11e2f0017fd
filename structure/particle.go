package structure

import (
	"iter"
	"math"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
)

// Unbounded is the MaxOccurs of a particle that has no greatest count. It is above
// every other count: one that is too large for an int becomes Unbounded-1.
const Unbounded = math.MaxInt

// A Particle is a term with its counts (§3.9.1).
type Particle graph.Handle[graph.Particle]

func (p *Particle) node() *graph.Particle { return (*graph.Handle[graph.Particle])(p).Node() }

func wrapParticle(p *graph.Particle) *Particle {
	if p == nil {
		return nil
	}
	return (*Particle)(&p.Handle)
}

// MinOccurs returns how often the term must occur.
func (p *Particle) MinOccurs() int { return p.node().Min }

// MaxOccurs returns how often the term may occur, which is at least once, or [Unbounded].
func (p *Particle) MaxOccurs() int { return p.node().Max }

// Emptiable reports whether p can match no element at all.
func (p *Particle) Emptiable() bool { return p.node().Emptiable() }

// Pos returns where p is written: for a reference, that is not where its term is defined.
func (p *Particle) Pos() diag.Pos { return p.node().Pos }

// Annotations returns the annotations at that position, unless they are a local element's.
func (p *Particle) Annotations() []component.Annotation { return annotationsOf(&p.node().Source) }

// Term returns what occurs.
func (p *Particle) Term() Term {
	switch n := p.node(); {
	case n.Element != nil:
		return wrapElement(n.Element)
	case n.Wildcard != nil:
		return wrapWildcard(n.Wildcard)
	default:
		return wrapGroup(n.Group)
	}
}

// A Term is an *[Element], a *[Wildcard] or a *[ModelGroup].
type Term interface {
	Pos() diag.Pos
	Annotations() []component.Annotation
	term()
}

func (*Element) term()    {}
func (*Wildcard) term()   {}
func (*ModelGroup) term() {}

// A Compositor is how a model group combines its particles.
type Compositor uint8

// The compositors.
const (
	Sequence = Compositor(graph.Sequence) // each, in order
	Choice   = Compositor(graph.Choice)   // one of them
	All      = Compositor(graph.All)      // each, in any order
)

// String returns "sequence", "choice" or "all".
func (c Compositor) String() string { return graph.Compositor(c).String() }

// A ModelGroup is a sequence, choice or all group (§3.8.1). All references to a
// named group lead to the same one, so a walk may meet it many times.
type ModelGroup graph.Handle[graph.ModelGroup]

func (g *ModelGroup) node() *graph.ModelGroup { return (*graph.Handle[graph.ModelGroup])(g).Node() }

func wrapGroup(g *graph.ModelGroup) *ModelGroup { return (*ModelGroup)(&g.Handle) }

// Name returns the name of a named group, and otherwise the zero name.
func (g *ModelGroup) Name() builtin.QName { return g.node().Name }

// Compositor returns how the particles are combined.
func (g *ModelGroup) Compositor() Compositor { return Compositor(g.node().Compositor) }

// Particles yields the members of g, in order.
func (g *ModelGroup) Particles() iter.Seq[*Particle] {
	return wrapEach(g.node().Particles, wrapParticle)
}

// Pos returns where g is defined.
func (g *ModelGroup) Pos() diag.Pos { return g.node().Pos }

// Annotations returns the annotations of g.
func (g *ModelGroup) Annotations() []component.Annotation { return annotationsOf(&g.node().Source) }

// Processing is how strictly what a wildcard admits is validated.
type Processing uint8

// The values of processContents. They are numbered as in package schema, with the default first.
const (
	Strict Processing = iota // by a top-level declaration, which must exist
	Lax                      // if there is a top-level declaration for it
	Skip                     // not at all
)

var processings = []graph.Processing{Strict: graph.Strict, Lax: graph.Lax, Skip: graph.Skip}

// String returns "strict", "lax" or "skip".
func (p Processing) String() string { return processings[min(p, Skip)].String() }

// A Wildcard admits elements or attributes by their namespace (§3.10.1).
type Wildcard graph.Handle[graph.Wildcard]

func (w *Wildcard) node() *graph.Wildcard { return (*graph.Handle[graph.Wildcard])(w).Node() }

func wrapWildcard(w *graph.Wildcard) *Wildcard {
	if w == nil {
		return nil
	}
	return (*Wildcard)(&w.Handle)
}

// Allows reports whether w admits a name. It cannot know the siblings of [Wildcard.Excluded].
func (w *Wildcard) Allows(name builtin.QName) bool { return w.node().Allows(name) }

// Namespaces returns the namespaces that w admits, or with not, those that it does
// not. "" is no namespace.
func (w *Wildcard) Namespaces() (namespaces []string, not bool) {
	return slices.Clone(w.node().Namespaces.Names), w.node().Namespaces.Not
}

// Excluded returns what notQName leaves out of those namespaces, in XSD 1.1: some names,
// with defined all that are declared at the top level, and with siblings all that are
// declared in the same content model.
func (w *Wildcard) Excluded() (names []builtin.QName, defined, siblings bool) {
	n := w.node()
	return slices.Clone(n.Excluded), n.IsDefined != nil, n.NoSiblings
}

// Processing returns how strictly what w admits is validated.
func (w *Wildcard) Processing() Processing {
	return Processing(slices.Index(processings, w.node().Processing))
}

// Pos returns where w is written. For a union or an intersection, that is where the first part is.
func (w *Wildcard) Pos() diag.Pos { return w.node().Pos }

// Annotations returns the annotations of w.
func (w *Wildcard) Annotations() []component.Annotation { return annotationsOf(&w.node().Source) }
