package lint

import (
	"fmt"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/facet"
	"github.com/xsdc/xsdc/analysis/internal/lexical"
	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
)

// checkPatterns checks each pattern that the type itself gives.
func (c checker) checkPatterns() {
	for f := range c.typ.Facets() {
		if f.Kind() != builtin.Pattern {
			continue
		}
		tree, ranges := lexical.Parse(c.model.Version, f.Literal())
		for _, r := range ranges {
			c.checkRange(f, r)
		}
		c.checkAnchors(f, tree)
		if c.typ.Variety() != component.Union { // whose members each normalise in their own way
			c.checkBranches(f, tree)
		}
	}
}

// checkRange reports a range such as A-z, which takes in the punctuation between two runs.
func (c checker) checkRange(f component.Facet, r lexical.Range) {
	from, to := runOf(r.Lo), runOf(r.Hi)
	if from == "" || to == "" || from == to {
		return
	}
	between := charset.Set{r.Range}.Minus(lexical.Alphanumerics)
	var punctuation strings.Builder
	for i := range between.Size() {
		punctuation.WriteRune(between.At(i))
	}
	message := fmt.Sprintf("the range %s also takes in %s", f.Literal()[r.Start:r.End], &punctuation)
	d := c.warn(f.Pos().Slice(r.Start, r.End), diag.LintMixedRange, message)
	d.Help = "write a range for each run, as in " + from + to
}

// runOf returns the run of ASCII digits or letters that has r, such as "a-z", or else "".
func runOf(r rune) string {
	for _, run := range lexical.Alphanumerics {
		if run.Lo <= r && r <= run.Hi {
			return fmt.Sprintf("%c-%c", run.Lo, run.Hi)
		}
	}
	return ""
}

// checkAnchors reports ^ and $ around a whole pattern, or around each of its branches.
func (c checker) checkAnchors(f component.Facet, tree *pattern.Node) {
	isAnchored := func(n *pattern.Node) bool {
		branches := branchesOf(n)
		text := f.Literal()[branches[0].Start:branches[len(branches)-1].End]
		return strings.HasPrefix(text, "^") && strings.HasSuffix(text, "$")
	}
	eachIsAnchored := true
	for _, branch := range branchesOf(tree) {
		eachIsAnchored = eachIsAnchored && isAnchored(branch)
	}
	if isAnchored(tree) || eachIsAnchored {
		const message = "^ and $ are ordinary characters, so a value must start with ^ and end with $"
		d := c.warn(f.Pos(), diag.LintAnchoredPattern, message)
		d.Help = "a pattern always matches the whole value; remove them"
	}
}

// branchesOf returns the alternatives of a whole pattern, inside any parentheses around it.
func branchesOf(n *pattern.Node) []*pattern.Node {
	switch {
	case n.Op == pattern.Alternate:
		return n.Subs
	case n.Op == pattern.Group:
		return branchesOf(n.Subs[0])
	case n.Op == pattern.Concat && len(n.Subs) == 1 && n.Subs[0].Op == pattern.Group:
		return branchesOf(n.Subs[0])
	}
	return []*pattern.Node{n}
}

// checkBranches reports a pattern, or else its branches, that the type's white
// space or length facets never let match.
func (c checker) checkBranches(f component.Facet, tree *pattern.Node) {
	m := c.model
	lengths := m.All
	for _, constraint := range facet.Constraints(c.typ) {
		if facet.IsLength(constraint.Kind()) {
			lengths = m.And(lengths, m.LiteralsSatisfying(c.typ, constraint))
		}
	}
	if lengths == m.All && c.typ.WhiteSpace() == builtin.Preserve {
		return
	}
	b := branchChecker{checker: c, facet: f, lengths: lengths}
	if reported := b.check(tree, "this pattern", f.Literal()); !reported {
		b.checkWithin(tree, "", "")
	}
}

// A branchChecker checks the alternatives of one pattern. To check one, it writes
// the pattern again with no way around it: for the c of a(b|c)d, that is a(c)d.
type branchChecker struct {
	checker
	facet   component.Facet
	lengths *strset.Set // the literals whose length the type allows
}

// maxContext is the most text around a branch, which is compiled again for each.
const maxContext = 1000

// checkWithin checks the alternatives in n that are outside any repeat, and not
// within one that is reported. Before and after are the text around n.
func (b branchChecker) checkWithin(n *pattern.Node, before, after string) {
	if n.Op == pattern.Repeat || len(before)+len(after) > maxContext || b.model.Cancelled() {
		return
	}
	source := b.facet.Literal()
	for _, sub := range n.Subs {
		if n.Op == pattern.Alternate {
			if reported := b.check(sub, "this branch", before+source[sub.Start:sub.End]+after); !reported {
				b.checkWithin(sub, before, after)
			}
			continue
		}
		left, right := source[n.Start:sub.Start], source[sub.End:n.End]
		if len(left)+len(right) <= maxContext {
			b.checkWithin(sub, before+left, right+after)
		}
	}
}

// check reports a part of the pattern if the type lets nothing match the source that forces it.
func (b branchChecker) check(part *pattern.Node, subject, source string) (reported bool) {
	t, m := b.typ, b.model
	matches := m.Matching(source)
	if !m.ProveEmpty(m.Normalized(t, m.And(matches, b.lengths))) {
		return false
	}
	if m.ProveEmpty(matches) {
		return false // the facets are not to blame
	}
	pos := b.facet.Pos().Slice(part.Start, part.End)
	if m.ProveEmpty(m.Normalized(t, matches)) {
		const format = "%s can never match: %s has whiteSpace %s, which applies first"
		b.warn(pos, diag.LintImpossiblePattern, fmt.Sprintf(format, subject, t, t.WhiteSpace()))
		return true
	}
	message := fmt.Sprintf("%s matches nothing of a length that %s allows", subject, t)
	d := b.warn(pos, diag.LintImpossiblePattern, message)
	for _, k := range facet.LengthKinds {
		if limit, ok := t.Facet(k); ok {
			d.AddNote(limit.Pos(), fmt.Sprintf("%s is %s", k, phrase.Plain(limit.Literal())))
		}
	}
	return true
}
