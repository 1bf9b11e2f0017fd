package graph

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
)

// Processing is how strictly what a wildcard admits is validated. Each is stronger than the one before.
type Processing uint8

// The values of processContents.
const (
	Skip Processing = iota
	Lax
	Strict
)

// String returns "skip", "lax" or "strict".
func (p Processing) String() string { return [...]string{"skip", "lax", "strict"}[min(p, Strict)] }

// A Wildcard admits elements or attributes by their namespace (§3.10.1).
type Wildcard struct {
	Handle Handle[Wildcard]
	Source

	Namespaces NamespaceSet
	Processing Processing

	// These are what notQName leaves out, in XSD 1.1.
	Excluded   []builtin.QName
	IsDefined  func(builtin.QName) bool // for ##defined, whether the schema has a top-level declaration; or nil
	NoSiblings bool                     // for ##definedSibling, which only a content model can apply
}

// NewWildcard returns a wildcard.
func NewWildcard(namespaces NamespaceSet, processing Processing, source Source) *Wildcard {
	w := &Wildcard{Namespaces: namespaces, Processing: processing, Source: source}
	w.Handle.node = w
	return w
}

// Allows reports whether w admits a name.
func (w *Wildcard) Allows(name builtin.QName) bool {
	return w.Covers(name) && (w.IsDefined == nil || !w.IsDefined(name))
}

// Covers is Allows without regard to ##defined, as unions and subsets need it (XSD 1.1, §3.10.4.2).
func (w *Wildcard) Covers(name builtin.QName) bool {
	return w.Namespaces.Contains(name.Space) && !slices.Contains(w.Excluded, name)
}

// ExcludesNames reports whether w leaves out some names of its namespaces.
func (w *Wildcard) ExcludesNames() bool {
	return len(w.Excluded) > 0 || w.IsDefined != nil || w.NoSiblings
}

// Intersect returns a wildcard like w that admits only what other does too (XSD 1.1, §3.10.6.4).
func (w *Wildcard) Intersect(other *Wildcard) *Wildcard {
	both := NewWildcard(w.Namespaces.Intersect(other.Namespaces), w.Processing, w.Source)
	both.exclude(w, other, func(name builtin.QName) bool { return both.Namespaces.Contains(name.Space) })
	both.IsDefined = w.IsDefined
	if both.IsDefined == nil {
		both.IsDefined = other.IsDefined
	}
	both.NoSiblings = w.NoSiblings || other.NoSiblings
	return both
}

// Union returns a wildcard like w that also admits what other does (XSD 1.1, §3.10.6.3).
func (w *Wildcard) Union(other *Wildcard) *Wildcard {
	either := NewWildcard(w.Namespaces.Union(other.Namespaces), w.Processing, w.Source)
	either.exclude(w, other, func(name builtin.QName) bool { return !w.Covers(name) && !other.Covers(name) })
	if other.IsDefined != nil {
		either.IsDefined = w.IsDefined
	}
	either.NoSiblings = w.NoSiblings && other.NoSiblings
	return either
}

// exclude gives w those of the names excluded by a or b that are to be kept, each once.
func (w *Wildcard) exclude(a, b *Wildcard, keep func(builtin.QName) bool) {
	seen := map[builtin.QName]bool{}
	for _, name := range slices.Concat(a.Excluded, b.Excluded) {
		if !seen[name] && keep(name) {
			w.Excluded = append(w.Excluded, name)
		}
		seen[name] = true
	}
}

// Clause returns the words that narrow "any element" down to what w admits, starting with a space.
func (w *Wildcard) Clause() string {
	if w.ExcludesNames() {
		return w.Namespaces.Clause() + " that notQName allows"
	}
	return w.Namespaces.Clause()
}

// A NamespaceSet is some namespaces, or all but some. "" stands for no namespace.
//
// The tables of §3.10.6 spell out plain set algebra, case by case. Here it is done
// on sets, and [NamespaceSet.FitsXSD10] says whether the result can be expressed.
type NamespaceSet struct {
	Not   bool
	Names []string // sorted, each once
}

// AnyNamespace is the set of all.
var AnyNamespace = NamespaceSet{Not: true}

// NamespacesOf returns the set of the given names.
func NamespacesOf(names ...string) NamespaceSet {
	return NamespaceSet{Names: slices.Compact(slices.Sorted(slices.Values(names)))}
}

// Contains reports whether a namespace is in s.
func (s NamespaceSet) Contains(namespace string) bool {
	_, listed := slices.BinarySearch(s.Names, namespace)
	return listed != s.Not
}

// IsEmpty reports whether s has no namespace.
func (s NamespaceSet) IsEmpty() bool { return !s.Not && len(s.Names) == 0 }

// Complement returns the namespaces that are not in s.
func (s NamespaceSet) Complement() NamespaceSet { return NamespaceSet{Not: !s.Not, Names: s.Names} }

// Intersect returns the namespaces that are in both s and t.
func (s NamespaceSet) Intersect(t NamespaceSet) NamespaceSet {
	if s.Not && t.Not {
		return NamespacesOf(slices.Concat(s.Names, t.Names)...).Complement()
	}
	if s.Not {
		s, t = t, s
	}
	var both NamespaceSet
	for _, name := range s.Names {
		if t.Contains(name) {
			both.Names = append(both.Names, name)
		}
	}
	return both
}

// Union returns the namespaces that are in s or t.
func (s NamespaceSet) Union(t NamespaceSet) NamespaceSet {
	return s.Complement().Intersect(t.Complement()).Complement()
}

// Minus returns the namespaces that are in s and not in t.
func (s NamespaceSet) Minus(t NamespaceSet) NamespaceSet { return s.Intersect(t.Complement()) }

// FitsXSD10 reports whether s is a list, ##any, or ##other of some target namespace.
func (s NamespaceSet) FitsXSD10() bool {
	return !s.Not || len(s.Names) == 0 || s.Names[0] == "" && len(s.Names) <= 2
}

// Clause returns the words that narrow "any element" down to s, starting with a space.
func (s NamespaceSet) Clause() string {
	names, hasNone := s.Names, slices.Contains(s.Names, "")
	if hasNone {
		names = names[1:]
	}
	listed := phrase.Some(len(names), "or", func(i int) string { return phrase.QuoteNamespace(names[i]) })
	switch {
	case s.IsEmpty():
		return " from an empty list of namespaces"
	case s.Not && hasNone && listed == "":
		return " in a namespace"
	case s.Not && hasNone:
		return " in a namespace other than " + listed
	case s.Not && listed == "":
		return ""
	case s.Not:
		return " outside namespace " + listed
	case listed == "":
		return " in no namespace"
	case hasNone:
		return " in namespace " + listed + " or in none"
	}
	return " in namespace " + listed
}
