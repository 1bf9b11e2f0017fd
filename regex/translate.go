package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"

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
	var translate func(*pattern.Node) (string, error)
	switch to {
	case Go:
		translate = toGo
	case ECMAScript:
		translate = pattern.ECMAScript.Anchored
	case PCRE:
		translate = toPCRE
	default:
		return "", fmt.Errorf("there is no dialect %q", string(to))
	}
	text, err := translate(re.tree())
	if err != nil {
		return "", fmt.Errorf("the pattern cannot be translated to %s: %w", to, err)
	}
	return text, nil
}

func toGo(tree *pattern.Node) (string, error) {
	text, err := pattern.Go.Anchored(tree)
	if err != nil {
		return "", err
	}
	if _, err := syntax.Parse(text, syntax.Perl); err != nil {
		return "", errors.New("with its repeat counts written out, it is larger or deeper than Go's regexp allows")
	}
	return text, nil
}

// The limits of PCRE's usual build.
const (
	pcreMaxSize  = 65535 // code units of the compiled pattern
	pcreMaxDepth = 250   // of parentheses
)

func toPCRE(tree *pattern.Node) (string, error) {
	text, err := pattern.PCRE.Anchored(tree)
	if err != nil {
		return "", err
	}
	// The group that Anchored may add counts as one level.
	if pcreSize(tree) > pcreMaxSize || groupDepth(tree)+1 > pcreMaxDepth {
		return "", errors.New("compiled, it would be larger or deeper than PCRE allows")
	}
	if slices.ContainsFunc(tree.Sets(), goesBeyondASCII) {
		text = "(*UTF)" + text
	}
	return text, nil
}

func goesBeyondASCII(set charset.Set) bool { return set[len(set)-1].Hi > unicode.MaxASCII }

// groupDepth returns how deeply the groups in n are nested.
func groupDepth(n *pattern.Node) int {
	depth := 0
	for _, sub := range n.Subs {
		depth = max(depth, groupDepth(sub))
	}
	if n.Op == pattern.Group {
		depth++
	}
	return depth
}

// pcreSize estimates the code units that PCRE compiles n to. Beyond pcreMaxSize
// it stops counting exactly, so that nothing overflows.
func pcreSize(n *pattern.Node) int {
	const (
		characterSize = 3
		classSize     = 37 // with its bitmap, but without the members that are listed
		groupSize     = 6
		linkSize      = 3 // for each part of a sequence, choice or repeat
	)
	size := 0
	switch n.Op {
	case pattern.Chars:
		if _, single := n.Set.Single(); single {
			return characterSize
		}
		text, _ := pattern.PCRE.Format(n) // one set is never too long
		return classSize + len(text)/2
	case pattern.Group:
		size = groupSize
	}
	for _, sub := range n.Subs {
		size = min(size+pcreSize(sub)+linkSize, pcreMaxSize+1)
	}
	if n.Op != pattern.Repeat {
		return size
	}
	// PCRE copies a repeated group for each round. It counts the rounds of a set,
	// which is copied only where Format splits the count.
	copies := n.LargestCount()
	if n.Subs[0].Op == pattern.Chars {
		copies = copies/pattern.PCRE.MaxCount + 1
	}
	return size * min(max(copies, 1), pcreMaxSize)
}
