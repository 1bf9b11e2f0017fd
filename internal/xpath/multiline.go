package xpath

import (
	"strings"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// Under the flag m, a final newline ends a line and starts none, so neither ^
// nor $ matches after it (Functions and Operators, §7.6.1.1). Go's anchors both
// do, and it has no lookahead to stop them. So the input's newlines are padded
// with NUL, which no XML string has, until Go's anchors see what they should:
//
//	an inner newline    \n NUL \n        $ matches before it, and ^ after it
//	a final newline     \n NUL NUL NUL    $ matches before it, and no anchor after its third character
//
// The pattern is rewritten to take those three characters wherever it took a
// newline, and never to take a NUL otherwise. A match can then start inside the
// padding only if it is empty and passes just one kind of anchor, and such a
// pattern matches somewhere in every string.

const (
	innerNewline = "\n\x00\n"
	finalNewline = "\n\x00\x00\x00"
)

func padNewlines(s string) string {
	lines, hasFinal := strings.CutSuffix(s, "\n")
	padded := strings.ReplaceAll(lines, "\n", innerNewline)
	if hasFinal {
		return padded + finalNewline
	}
	return padded
}

// unpadNewlines restores a string that is made of parts of a padded one.
func unpadNewlines(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, innerNewline, "\n"), "\x00", "")
}

// expectPadding rewrites a pattern for input from padNewlines.
func expectPadding(n *pattern.Node) {
	for _, sub := range n.Subs {
		expectPadding(sub)
	}
	padding := charset.Of("\n\x00")
	if len(n.Set.Intersect(padding)) == 0 {
		return
	}
	others := chars(n.Set.Minus(padding))
	if !n.Set.Contains('\n') {
		*n = *others
		return
	}
	newline := &pattern.Node{
		Op:   pattern.Concat,
		Subs: []*pattern.Node{chars(charset.Of("\n")), chars(charset.Of("\x00")), chars(padding)},
	}
	either := &pattern.Node{Op: pattern.Alternate, Subs: []*pattern.Node{newline, others}}
	*n = pattern.Node{Op: pattern.Group, NoCapture: true, Subs: []*pattern.Node{either}}
}

func chars(set charset.Set) *pattern.Node { return &pattern.Node{Op: pattern.Chars, Set: set} }
