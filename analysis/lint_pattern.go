package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
)

func (l *linter) pattern(f component.Facet) {
	source := f.Literal()
	syntax := syntaxOf(l.version, source)
	syntax.OnRange = func(start, end int, r charset.Range) {
		if from, to := runOf(r.Lo), runOf(r.Hi); from != to && from != "" && to != "" {
			between := charset.Set{r}.Minus(alphanumerics)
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
	anchored := func(branches []*pattern.Node) bool {
		return strings.HasPrefix(source[branches[0].Start:], "^") && strings.HasSuffix(source[:branches[len(branches)-1].End], "$")
	}
	if anchored(branches) || !slices.ContainsFunc(branches, func(b *pattern.Node) bool { return !anchored(branchesOf(b)) }) {
		l.warn(f.Pos(), diag.LintAnchoredPattern, "^ and $ are ordinary characters, so a value must start with ^ and end with $").
			Help = "a pattern always matches the whole value; remove them"
	}
	if l.t.Variety() != component.Union {
		l.branches(f, tree)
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

func (l *linter) branches(f component.Facet, tree *pattern.Node) {
	t, lengths := l.t, l.All
	for _, facets := range constraintsOf(t) {
		if facets[0].Kind() <= builtin.MaxLength {
			lengths = l.And(lengths, l.literalsSatisfying(t, facets))
		}
	}
	if lengths == l.All && t.WhiteSpace() == builtin.Preserve {
		return
	}
	// possible is given a part of the pattern, and the whole with no way around that part.
	possible := func(part *pattern.Node, whole string) bool {
		matches, what, pos := l.matching(whole), "this branch", f.Pos().Slice(part.Start, part.End)
		if part == tree {
			what = "this pattern"
		}
		switch {
		case !l.isEmpty(l.normalized(t, l.And(matches, lengths))) || l.isEmpty(matches):
			return true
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
		return false
	}
	if possible(tree, f.Literal()) {
		eachBranch(f.Literal(), tree, "", "", possible)
	}
}

// eachBranch visits the alternatives in n that are outside any repeat, and then
// those within each for which visit returns true.
func eachBranch(source string, n *pattern.Node, before, after string, visit func(branch *pattern.Node, whole string) bool) {
	const longestContext = 1000 // it is compiled again for each branch
	for _, sub := range n.Subs {
		switch {
		case len(before)+len(after) > longestContext:
		case n.Op == pattern.Alternate:
			if visit(sub, before+source[sub.Start:sub.End]+after) {
				eachBranch(source, sub, before, after, visit)
			}
		case n.Op != pattern.Repeat && len(sub.Subs) > 0 && n.End-n.Start-(sub.End-sub.Start) <= longestContext:
			eachBranch(source, sub, before+source[n.Start:sub.Start], source[sub.End:n.End]+after, visit)
		}
	}
}
