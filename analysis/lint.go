package analysis

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// Lint returns warnings, in file order, about what is legal but surely a
// mistake. Their codes start with "lint-". What it cannot prove, it leaves out.
func Lint(s *component.Schema) diag.List {
	l := &linter{empty: map[*simpleType]bool{}}
	for t := range s.Types() {
		l.world, l.t = newWorld(t), t
		if !isQName(t) || !has(t, builtin.Pattern) { // a pattern may want a prefix that only the document binds
			l.emptiness()
		}
		l.enumeration()
		l.members()
		for f := range t.Facets() {
			if f.Kind() == builtin.Pattern {
				l.pattern(f)
			}
		}
	}
	return l.found.Sorted()
}

type linter struct {
	*world
	t     *simpleType
	empty map[*simpleType]bool
	found diag.List
}

func (l *linter) warn(pos diag.Pos, code diag.Code, message string) *diag.Diagnostic {
	d := l.found.Add(pos, code, message)
	d.Severity = diag.Warning
	return d
}

// isEmpty reports whether a set is proved to be empty. A string that may be a member ends the search.
func (l *linter) isEmpty(s *set) bool {
	_, answer := l.find(s, func(string) bool { return true })
	return answer == strset.Empty
}

func (l *linter) emptiness() {
	t := l.t
	if slices.ContainsFunc(enumerationOf(t), func(f component.Facet) bool { return l.valid(t, f.Literal()) }) {
		return
	}
	if l.empty[t] = l.empty[t.Base()] || l.isEmpty(l.accepted(t)); !l.empty[t] || l.empty[t.Base()] || !t.IsRestriction() {
		return
	}
	d := l.warn(t.Pos(), diag.LintEmptyType, t.String()+" accepts no value")
	// Drop each constraint that the conflict does not need.
	constraints := constraintsOf(t)
	const mostExplained = 16
	for i := len(constraints) - 1; i >= 0 && len(constraints) <= mostExplained; i-- {
		if rest := slices.Delete(slices.Clone(constraints), i, i+1); l.isEmpty(l.constrained(t, rest)) {
			constraints = rest
		}
	}
	for _, facets := range constraints[:min(len(constraints), mostExplained)] {
		d.AddNote(facets[0].Pos(), fmt.Sprintf("the %s of %s takes part in the conflict", facets[0].Kind(), facets[0].Owner()))
	}
}

func (l *linter) enumeration() {
	t := l.t
	if first, _ := t.Facet(builtin.Enumeration); first.Owner() != t {
		return
	}
	seen := map[component.Key]component.Facet{}
	for _, f := range enumerationOf(t) {
		key, quoted := f.Value().Key(), phrase.Quote(f.Literal())
		if earlier, repeated := seen[key]; repeated {
			message := "the enumeration lists " + quoted + " twice"
			if earlier.Literal() != f.Literal() {
				message = quoted + " is the same value as " + phrase.Quote(earlier.Literal())
			}
			l.warn(f.Pos(), diag.LintRepeatedValue, message).AddNote(earlier.Pos(), "it is first listed here")
			continue
		}
		seen[key] = f
		v, err := component.Context{Namespaces: f.Namespaces()}.Parse(t, f.Literal())
		if err == nil && v.Equal(f.Value()) || !l.hasNoLiteral(f) {
			continue
		}
		d := l.warn(f.Pos(), diag.LintRejectedValue, fmt.Sprintf("%s can never be used, since %s normalises its white space", quoted, t))
		if e, ok := err.(*component.ValueError); ok && e.Facet.Kind() != builtin.Enumeration {
			d.Message = "this enumeration value can never be used: " + e.Message()
			d.AddNote(e.Pos, fmt.Sprintf("the %s of %s is here", e.Facet.Kind(), e.Type))
		}
	}
}

// hasNoLiteral reports whether an enumeration value, whose own literal fails,
// has no other that passes, as 01 might for 1.
func (l *linter) hasNoLiteral(value component.Facet) bool {
	t := l.t
	if name := primitiveOf(t); name == "string" || name == "anyURI" {
		return true
	}
	return !isQName(t) && l.isEmpty(l.And(l.unlisted(t), l.satisfying(t, []component.Facet{value})))
}

func (l *linter) members() {
	if l.t.IsRestriction() {
		return
	}
	taken := l.None
	for i, member := range l.t.Members() {
		accepted := l.accepted(member)
		if l.version < builtin.XSD11 && member.Variety() == component.Union {
			accepted = l.unrestricted(member)
		}
		if i > 0 && l.isEmpty(l.Minus(accepted, taken)) && !l.isEmpty(accepted) {
			pos, what := l.t.Pos(), fmt.Sprintf("%s, member %d of %s,", member, i+1, l.t)
			if member.Name().Local == "" {
				pos, what = member.Pos(), fmt.Sprintf("member %d of %s", i+1, l.t)
			}
			l.warn(pos, diag.LintUnreachableMember, what+" is never chosen: earlier members take all that it accepts").
				Help = "put the narrower member first, or remove it"
		}
		switch {
		case !needsContext(member):
			taken = l.Or(taken, accepted)
		case isQName(member) && !has(member, builtin.Enumeration):
			taken = l.Or(taken, l.And(accepted, l.fixed(`[^:]*`)))
		}
	}
}

// needsContext reports whether the document around a string may make t reject it.
func needsContext(t *simpleType) bool {
	atomic := func(t *simpleType) bool { return isQName(t) || t.Builtin().DerivesFrom("ENTITY") }
	return slices.ContainsFunc(append(t.EffectiveMembers(), t), func(t *simpleType) bool {
		return atomic(t) || t.Item() != nil && slices.ContainsFunc(append(t.Item().EffectiveMembers(), t.Item()), atomic)
	})
}
