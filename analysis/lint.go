package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/charset"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/strset"
)

// Lint returns warnings, in file order, about what is legal but surely a
// mistake. Their codes start with "lint-". What it cannot prove, it leaves out.
func Lint(s *component.Schema) diag.List {
	l := &linter{empty: map[*simpleType]bool{}}
	for t := range s.Types() {
		l.world, l.t = newWorld(t), t
		l.emptiness()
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
	return l.isEmpty(l.And(l.unlisted(t), l.satisfying(t, []component.Facet{value})))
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
		taken = l.Or(taken, accepted)
	}
}

func (l *linter) pattern(f component.Facet) {
	source := f.Literal()
	syntax := syntaxOf(l.version, source)
	syntax.OnRange = func(start, end int, r charset.Range) {
		if from, to := runOf(r.Lo), runOf(r.Hi); from != to && from != "" && to != "" {
			between := charset.Set{r}.Minus(charset.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}})
			var punctuation strings.Builder
			for i := range between.Size() {
				punctuation.WriteRune(between.At(i))
			}
			l.warn(f.Pos().Slice(start, end), diag.LintMixedRange, fmt.Sprintf("the range %s also takes in %s", source[start:end], &punctuation)).
				Help = "write a range for each run, as in " + from + to
		}
	}
	tree, _, _ := syntax.Parse(source)
	branches := branchesOf(tree)
	if strings.HasPrefix(source[branches[0].Start:], "^") && strings.HasSuffix(source[:branches[len(branches)-1].End], "$") {
		l.warn(f.Pos(), diag.LintAnchoredPattern, "^ and $ are ordinary characters, so a value must start with ^ and end with $").
			Help = "a pattern always matches the whole value; remove them"
	}
	if l.t.Variety() != component.Union {
		l.branches(f, branches)
	}
}

func runOf(r rune) string {
	for _, run := range []string{"0-9", "A-Z", "a-z"} {
		if rune(run[0]) <= r && r <= rune(run[2]) {
			return run
		}
	}
	return ""
}

// branchesOf returns the alternatives of a whole pattern, inside any parentheses around it.
func branchesOf(n *pattern.Node) []*pattern.Node {
	switch {
	case n.Op == pattern.Alternate:
		return n.Subs
	case n.Op == pattern.Group, n.Op == pattern.Concat && len(n.Subs) == 1 && n.Subs[0].Op == pattern.Group:
		return branchesOf(n.Subs[0])
	}
	return []*pattern.Node{n}
}

func (l *linter) branches(f component.Facet, branches []*pattern.Node) {
	t, lengths := l.t, l.All
	for _, facets := range constraintsOf(t) {
		if facets[0].Kind() <= builtin.MaxLength {
			lengths = l.And(lengths, l.literalsSatisfying(t, facets))
		}
	}
	if lengths == l.All && t.WhiteSpace() == builtin.Preserve {
		return
	}
	for _, branch := range branches {
		matches, what := l.matching(f.Literal()[branch.Start:branch.End]), "this pattern"
		if len(branches) > 1 {
			what = "this branch"
		}
		pos := f.Pos().Slice(branch.Start, branch.End)
		switch {
		case !l.isEmpty(l.normalized(t, l.And(matches, lengths))) || l.isEmpty(matches):
		case l.isEmpty(l.normalized(t, matches)):
			l.warn(pos, diag.LintImpossiblePattern, fmt.Sprintf("%s can never match: %s has whiteSpace %s, which applies first", what, t, t.WhiteSpace()))
		default:
			d := l.warn(pos, diag.LintImpossiblePattern, fmt.Sprintf("%s matches nothing of a length that %s allows", what, t))
			for kind := builtin.Length; kind <= builtin.MaxLength; kind++ {
				if limit, ok := t.Facet(kind); ok {
					d.AddNote(limit.Pos(), fmt.Sprintf("%s is %s", kind, phrase.Plain(limit.Literal())))
				}
			}
		}
	}
}
