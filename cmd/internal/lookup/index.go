// Package lookup finds the elements, attributes and complex types that a path
// names. Its paths are those of [component.Schema.Lookup], but they follow what a
// document may hold, through named types, references, groups and bases.
package lookup

import (
	"iter"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/structure"
)

// A Match is an element, an attribute or a named type.
type Match struct {
	Type    structure.Type
	Element *structure.Element // nil unless it is an element

	attribute *structure.Attribute
	use       *structure.AttributeUse // nil for a global attribute on its own
	group     *structure.ModelGroup   // a named group has no Type, and can only start a path
}

func elementMatch(e *structure.Element) Match { return Match{Type: e.Type(), Element: e} }

func useMatch(u *structure.AttributeUse) Match {
	return Match{Type: u.Attribute().Type(), attribute: u.Attribute(), use: u}
}

func (m Match) name() builtin.QName {
	switch {
	case m.Element != nil:
		return m.Element.Name()
	case m.attribute != nil:
		return m.attribute.Name()
	case m.group != nil:
		return m.group.Name()
	}
	return m.Type.Name()
}

// step returns m's name as a step of a path.
func (m Match) step() string {
	if m.attribute != nil {
		return "@" + m.name().Local
	}
	return m.name().Local
}

// Simple returns the type of m's text, or nil if that has no simple type.
func (m Match) Simple() *component.SimpleType {
	if t, ok := m.Type.(*structure.ComplexType); ok {
		return t.SimpleType()
	}
	t, _ := m.Type.(*component.SimpleType)
	return t
}

// An entry is a component, and the path to the place where it is defined.
type entry struct {
	Match
	space string // the namespace of the path's first step
	path  string
}

// An Index holds the components of a schema by the places where they are defined.
type Index struct {
	schema   *structure.Schema
	globals  []entry
	locals   []entry
	entries  map[Match]entry
	spaces   map[string]int // how many globals have each path
	bindings map[bindingKey]component.Binding
	elements map[place]Match
	walked   map[*structure.ModelGroup]bool
}

// A bindingKey ties a declaration to its binding. The position alone will not do,
// since a chameleon document is compiled once for each namespace.
type bindingKey struct {
	pos diag.Pos
	typ *component.SimpleType
}

// A place tells declarations apart, and is the same in every compilation.
type place struct{ space, pos string }

// NewIndex returns the index of s.
func NewIndex(s *structure.Schema) *Index {
	x := &Index{
		schema:   s,
		entries:  map[Match]entry{},
		spaces:   map[string]int{},
		bindings: map[bindingKey]component.Binding{},
		elements: map[place]Match{},
		walked:   map[*structure.ModelGroup]bool{},
	}
	for g := range s.Groups() {
		x.addGlobal("", Match{group: g})
	}
	for t := range s.ComplexTypes() {
		x.addGlobal("", Match{Type: t})
	}
	for e := range s.Elements() {
		x.addGlobal("/", elementMatch(e))
	}
	for a := range s.Attributes() {
		x.addGlobal("/", Match{Type: a.Type(), attribute: a})
	}
	for _, global := range x.globals {
		x.addLocals(global)
	}
	for m, e := range x.entries {
		if m.Element != nil && m.Simple() != nil {
			x.elements[place{e.space, m.Element.Pos().String()}] = m
		}
	}
	for b := range s.SimpleTypes().Bindings() {
		x.bindings[bindingKey{b.Pos(), b.Type()}] = b
	}
	return x
}

func (x *Index) addGlobal(prefix string, m Match) {
	e := entry{Match: m, space: m.name().Space, path: prefix + m.step()}
	x.globals = append(x.globals, e)
	x.entries[m] = e
	x.spaces[e.path]++
}

// addLocals adds the declarations below parent that have no entry yet. It stops at
// named types, which have entries of their own.
func (x *Index) addLocals(parent entry) {
	if parent.Element != nil && parent.Type.Name().Local != "" {
		return
	}
	for _, m := range parent.members(x.walked) {
		if _, ok := x.entries[m]; ok {
			continue
		}
		e := entry{Match: m, space: parent.space, path: parent.path + "/" + m.step()}
		x.locals = append(x.locals, e)
		x.entries[m] = e
		x.addLocals(e)
	}
}

// members returns the child elements and attributes of m, apart from those in the
// groups that are already walked.
func (m Match) members(walked map[*structure.ModelGroup]bool) (members []Match) {
	var elements []*structure.Element
	if m.group != nil {
		elements = appendElements(nil, m.group, walked)
	}
	if t, ok := m.Type.(*structure.ComplexType); ok {
		if p := t.Particle(); p != nil {
			elements = appendElements(nil, p.Term(), walked)
		}
		for u := range t.Attributes() {
			members = append(members, useMatch(u))
		}
	}
	for _, e := range elements {
		members = append(members, elementMatch(e))
	}
	return members
}

// appendElements appends the elements in a term. It walks each group once, since
// groups that share groups can have exponentially many paths.
func appendElements(
	elements []*structure.Element, term structure.Term, walked map[*structure.ModelGroup]bool,
) []*structure.Element {
	switch term := term.(type) {
	case *structure.Element:
		return append(elements, term)
	case *structure.ModelGroup:
		if walked[term] {
			break
		}
		walked[term] = true
		for p := range term.Particles() {
			elements = appendElements(elements, p.Term(), walked)
		}
	}
	return elements
}

// Children returns the elements in t's content model, in order. One may repeat.
func Children(t *structure.ComplexType) []*structure.Element {
	if t.Particle() == nil {
		return nil
	}
	return appendElements(nil, t.Particle().Term(), map[*structure.ModelGroup]bool{})
}

// All yields the named complex types, and the elements at any depth.
func (x *Index) All() iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for _, e := range slices.Concat(x.globals, x.locals) {
			if e.group == nil && e.attribute == nil && !yield(e.Match) {
				return
			}
		}
	}
}

// Spelling returns the path to where m is defined, after "{namespace}" if it would
// otherwise mean something else too.
func (x *Index) Spelling(m Match) string {
	e, ok := x.entries[m]
	if !ok {
		return m.Type.String()
	}
	isLikeBuiltin := component.Builtin(x.schema.SimpleTypes().Version(), e.path) != nil
	if isLikeBuiltin || x.spaces[rootOf(e.path)] > 1 {
		return "{" + e.space + "}" + e.path
	}
	return e.path
}

// Binding returns the binding of an element or attribute whose text has a simple
// type. That is what validates a string with regard to a fixed or default value.
func (x *Index) Binding(m Match) (b component.Binding, ok bool) {
	var places []diag.Pos
	if m.use != nil {
		places = append(places, m.use.Pos()) // a reference has a binding only if it has a value of its own
	}
	if m.attribute != nil {
		places = append(places, m.attribute.Pos())
	}
	if m.Element != nil {
		places = append(places, m.Element.Pos())
	}
	for _, pos := range places {
		if b, ok := x.bindings[bindingKey{pos, m.Simple()}]; ok {
			return b, true
		}
	}
	return component.Binding{}, false
}

// Bound returns the element or complex type that a binding stands for. The binding
// may be from another compilation of the same documents.
func (x *Index) Bound(b component.Binding) (m Match, ok bool) {
	switch b.Kind() {
	case component.ComplexTypeBinding:
		t, ok := x.schema.Type(b.Name()).(*structure.ComplexType)
		return Match{Type: t}, ok
	case component.ElementBinding:
		m, ok = x.elements[place{b.Name().Space, b.Pos().String()}]
		return m, ok
	}
	return Match{}, false
}
