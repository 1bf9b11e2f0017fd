package analysis

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// This file takes hints for samples from the syntax of patterns, with no automaton.

// patternTree returns the latest patterns that a schema gives t, as alternatives, or nil.
func patternTree(t *simpleType) *pattern.Node {
	first, ok := t.Facet(builtin.Pattern)
	if !ok || first.Owner().IsBuiltin() {
		return nil
	}
	either := &pattern.Node{Op: pattern.Alternate}
	for _, f := range stepOf(first) {
		tree, _, _ := syntaxOf(t.Version(), f.Literal()).Parse(f.Literal())
		either.Subs = append(either.Subs, tree)
	}
	return either
}

// patternLengths returns the lengths that a string type's pattern allows, if they vary within a small range.
func patternLengths(t *simpleType) (least, most int, ok bool) {
	if tree := patternTree(t); tree != nil && primitiveOf(t) == "string" {
		least, most = lengthRange(tree)
	}
	return least, most, least < most && most <= longestBoundary
}

// lengthRange returns the shortest and longest match, each cut down to MaxInt32.
func lengthRange(n *pattern.Node) (least, most int) {
	if n.Op == pattern.Chars {
		return 1, 1
	}
	for i, sub := range n.Subs {
		switch from, to := lengthRange(sub); {
		case n.Op == pattern.Repeat:
			least, most = saturated(from, n.Min, 0), saturated(to, n.Max, 0)
		case n.Op == pattern.Alternate && i > 0:
			least, most = min(least, from), max(most, to)
		default:
			least, most = saturated(from, 1, least), saturated(to, 1, most)
		}
	}
	return least, most
}

// saturated returns a×b+c, or MaxInt32 if that is less.
func saturated(a, b, c int) int { return int(min(float64(a)*float64(b)+float64(c), math.MaxInt32)) }

// pastPattern returns strings one character shorter and longer than a pattern allows.
func (s *sampler) pastPattern(t *simpleType) (texts []string) {
	if least, most, ok := patternLengths(t); ok {
		if longest := []rune(s.ofLength(t, most)); len(longest) > 0 {
			texts = append(texts, string(append(longest, longest[len(longest)-1])))
		}
		if shortest := []rune(s.ofLength(t, least)); len(shortest) > 0 {
			texts = append(texts, string(shortest[:len(shortest)-1]))
		}
	}
	return texts
}

// written yields random matches of t's pattern, for those whose automaton is too large.
func (s *sampler) written(t *simpleType) iter.Seq[string] {
	tree := patternTree(t)
	if tree == nil {
		return nothing
	}
	return forever(func() string {
		var text strings.Builder
		s.write(&text, tree, new(longestBoundary))
		return text.String()
	})
}

func (s *sampler) write(text *strings.Builder, n *pattern.Node, steps *int) {
	*steps--
	switch n.Op {
	case pattern.Chars:
		choices := []charset.Set{n.Set.Intersect(alphanumerics), n.Set.Intersect(charset.XML)}
		if i := slices.IndexFunc(choices, func(set charset.Set) bool { return len(set) > 0 }); i >= 0 {
			text.WriteRune(choices[i].At(s.random.IntN(choices[i].Size())))
		}
	case pattern.Alternate:
		s.write(text, n.Subs[s.random.IntN(len(n.Subs))], steps)
	case pattern.Repeat:
		for left := min(n.Min+s.random.IntN(4), n.Max); left > 0 && *steps > 0; left-- {
			s.write(text, n.Subs[0], steps)
		}
	default:
		for _, sub := range n.Subs {
			s.write(text, sub, steps)
		}
	}
}

var alphanumerics = charset.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}}
