package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A Dialect is another language of regular expressions.
type Dialect string

// The dialects.
const (
	Go         Dialect = "go"         // package regexp, and RE2
	ECMAScript Dialect = "ecmascript" // to be compiled with the u flag
	PCRE       Dialect = "pcre"       // it sets UTF mode itself, where that matters
)

// Translate returns an anchored pattern that matches the same strings in a
// dialect, or says why there is none. Categories such as \p{L} stay categories,
// and so follow the other engine's version of Unicode.
func (re *Regexp) Translate(to Dialect) (string, error) {
	dialect, ok := map[Dialect]pattern.Dialect{Go: pattern.Go, ECMAScript: pattern.ECMAScript, PCRE: pattern.PCRE}[to]
	if !ok {
		return "", fmt.Errorf("there is no dialect %q", string(to))
	}
	tree := re.tree()
	text, err := dialect.Format(tree)
	if tree.Op == pattern.Alternate {
		text = "(?:" + text + ")"
	}
	switch text = dialect.Begin + text + dialect.End; {
	case err != nil:
	case to == Go:
		if _, refusal := syntax.Parse(text, syntax.Perl); refusal != nil {
			err = errors.New("with its repeat counts written out, it is larger or deeper than Go's regexp allows")
		}
	case to == PCRE:
		err = fitsPCRE(tree)
		if slices.ContainsFunc(tree.Sets(), func(set charset.Set) bool { return set[len(set)-1].Hi > 0x7F }) {
			text = "(*UTF)" + text
		}
	}
	if err != nil {
		return "", fmt.Errorf("the pattern cannot be translated to %s: %w", to, err)
	}
	return text, nil
}

// fitsPCRE estimates the compiled pattern, in which a repeated group is copied
// for each count, against the limits of PCRE's usual build.
func fitsPCRE(tree *pattern.Node) error {
	const mostUnits, deepest = 65535, 250
	depth := 0
	var units func(n *pattern.Node, level int) int
	units = func(n *pattern.Node, level int) (total int) {
		switch n.Op {
		case pattern.Chars:
			if _, single := n.Set.Single(); single {
				return 3
			}
			text, _ := pattern.PCRE.Format(n)
			return 37 + len(text)/2
		case pattern.Group:
			level, total = level+1, 6
		}
		depth = max(depth, level)
		for _, sub := range n.Subs {
			total = min(total+units(sub, level)+3, mostUnits+1)
		}
		copies := n.Max
		if copies == pattern.Unbounded {
			copies = n.Min
		}
		if n.Op == pattern.Repeat && n.Subs[0].Op == pattern.Chars {
			copies = copies/pattern.PCRE.MaxCount + 1
		}
		return total * min(max(copies, 1), mostUnits)
	}
	if units(tree, 1) > mostUnits || depth > deepest {
		return errors.New("compiled, it would be larger or deeper than PCRE allows")
	}
	return nil
}
