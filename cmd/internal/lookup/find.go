package lookup

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/structure"
)

// A StartError says that nothing has the name with which a path starts.
type StartError struct {
	Nearest string // the path that was probably meant, or ""
	IsAlone bool   // whether the path has no further step
	message string
}

// Error returns the reason, with the nearest name.
func (e *StartError) Error() string { return e.message + didYouMean(e.Nearest) }

// Find returns all that a spelling may mean, which is at least one thing.
func (x *Index) Find(spelling string) ([]Match, error) {
	p := parse(spelling)
	found := x.start(p)
	if len(found) == 0 {
		return nil, x.wrongStart(p)
	}
	for i := 1; i < len(p.steps); i++ {
		below := membersOf(found)
		next := slices.DeleteFunc(slices.Clone(below), func(m Match) bool {
			return m.step() != p.steps[i].name || !p.steps[i].allows(m.name().Space)
		})
		if len(next) == 0 {
			return nil, wrongStep(p, i, below)
		}
		found = next
	}
	return found, nil
}

// start returns what the first step of p matches.
func (x *Index) start(p path) (found []Match) {
	first := p.steps[0]
	candidates := x.globals
	if p.anchor == anywhere {
		candidates = slices.Concat(x.globals, x.locals)
	}
	for _, e := range candidates {
		isDeclaration := e.Element != nil || e.attribute != nil
		switch {
		case e.step() != first.name || !first.allows(e.space):
		case isDeclaration == (p.anchor == atName):
		case e.group != nil && len(p.steps) == 1:
		default:
			found = append(found, e.Match)
		}
	}
	return found
}

// membersOf returns, each once, the attributes and children that any of the parents
// may have, and the substitutes for those children.
func membersOf(parents []Match) (members []Match) {
	walked := map[*structure.ModelGroup]bool{}
	seen := map[Match]bool{}
	add := func(m Match) {
		if !seen[m] {
			seen[m] = true
			members = append(members, m)
		}
	}
	for _, parent := range parents {
		for _, m := range parent.members(walked) {
			add(m)
		}
	}
	for _, m := range members {
		if m.Element != nil {
			for substitute := range m.Element.Substitutes() {
				add(elementMatch(substitute))
			}
		}
	}
	return members
}

// Ambiguous returns the error for a spelling whose matches differ.
func (x *Index) Ambiguous(spelling string, matches []Match) error {
	return fmt.Errorf("%s is ambiguous: it may be %s", phrase.Quote(spelling), x.Either(matches))
}

// Either lists spellings that tell the matches apart.
func (x *Index) Either(matches []Match) string {
	names := make([]string, len(matches))
	for i, m := range matches {
		names[i] = x.Spelling(m)
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(names))); len(distinct) < len(names) {
		for i, m := range matches { // siblings can differ in their namespace alone
			if m.name().Space != x.entries[m].space && strings.HasSuffix(names[i], "/"+m.step()) {
				names[i] = strings.TrimSuffix(names[i], m.step()) + "{" + m.name().Space + "}" + m.step()
			}
		}
	}
	return phrase.Some(len(names), "or", func(i int) string { return phrase.Visible(names[i]) })
}

func (x *Index) wrongStart(p path) error {
	first := p.steps[0]
	kind := "element"
	switch {
	case p.anchor == atName:
		kind = "type"
	case strings.HasPrefix(first.name, "@"):
		kind = "attribute"
	}
	if p.anchor == atRoot {
		kind = "top-level " + kind
	}
	e := &StartError{
		IsAlone: len(p.steps) == 1,
		message: fmt.Sprintf("there is no %s %s", kind, phrase.Quote(first.namespace()+first.name)),
	}
	starts := x.starts(p)
	name, ok := nearest(first, starts)
	if name != first.bareName() { // for a slip of the pen, keep the anchor if that is possible
		alike := maps.Clone(starts)
		maps.DeleteFunc(alike, func(_ string, other path) bool { return other.anchor != p.anchor })
		if near, found := nearest(first, alike); found {
			name = near
		}
	}
	if ok {
		meant := starts[name]
		meant.steps = append(meant.steps, p.steps[1:]...)
		e.Nearest = meant.String()
	}
	return e
}

// starts returns, by name, a path of one step to each thing that p might have meant to start at.
func (x *Index) starts(p path) map[string]path {
	starts := map[string]path{}
	add := func(a anchor, name, space string) {
		key := strings.TrimPrefix(name, "@")
		if other, ok := starts[key]; !ok || other.anchor != p.anchor && a == p.anchor {
			s := step{name: name, qualified: p.steps[0].qualified, space: space}
			starts[key] = path{anchor: a, steps: []step{s}}
		}
	}
	for _, e := range x.globals {
		switch {
		case e.Element != nil || e.attribute != nil:
			add(atRoot, e.step(), e.space)
			add(anywhere, e.step(), e.space)
		case e.group == nil || len(p.steps) > 1:
			add(atName, e.step(), e.space)
		}
	}
	for b := range x.schema.SimpleTypes().Bindings() {
		if b.Kind() == component.SimpleTypeBinding && len(p.steps) == 1 {
			add(atName, b.Name().Local, b.Name().Space)
		}
	}
	for _, e := range x.locals {
		add(anywhere, e.step(), e.space)
	}
	return starts
}

// wrongStep explains that step i of p is none of the members of what comes before it.
func wrongStep(p path, i int, members []Match) error {
	wrong := p.steps[i]
	wantsAttribute := strings.HasPrefix(wrong.name, "@")
	kind := "child"
	if wantsAttribute {
		kind = "attribute"
	}
	parent := path{anchor: p.anchor, steps: p.steps[:i]}
	message := fmt.Sprintf("%s has no %s %s",
		phrase.Visible(parent.String()), kind, phrase.Quote(wrong.namespace()+strings.TrimPrefix(wrong.name, "@")))

	byName := map[string]Match{}
	var ofKind []string
	for _, m := range members {
		_, taken := byName[m.name().Local]
		isOfKind := (m.attribute != nil) == wantsAttribute
		if !taken || isOfKind {
			byName[m.name().Local] = m
		}
		if isOfKind {
			ofKind = append(ofKind, m.step())
		}
	}
	if name, ok := nearest(wrong, byName); ok {
		meant := path{anchor: p.anchor, steps: slices.Clone(p.steps)}
		meant.steps[i] = step{name: byName[name].step(), qualified: wrong.qualified, space: byName[name].name().Space}
		return errors.New(message + didYouMean(meant.String()))
	}
	if len(ofKind) == 0 {
		return errors.New(message + ", and declares none")
	}
	return errors.New(message + "; it has " + phrase.Some(len(ofKind), "and", func(i int) string { return ofKind[i] }))
}

// nearest returns the key that s is most likely a slip for.
func nearest[T any](s step, byName map[string]T) (name string, ok bool) {
	if _, ok := byName[s.bareName()]; ok {
		return s.bareName(), true
	}
	return phrase.Nearest(s.bareName(), maps.Keys(byName))
}

func didYouMean(spelling string) string {
	if spelling == "" {
		return ""
	}
	return "; " + phrase.DidYouMean(phrase.Visible(spelling))
}
