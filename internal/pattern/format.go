package pattern

import (
	"errors"
	"fmt"
	"strings"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A Dialect is another language of regular expressions.
type Dialect struct {
	Begin, End     string // the anchors
	codePoint      string // the format of an escape
	shortCodePoint string // one that more engines know, for the first plane
	categories     categoryChoice
	Captures       bool // whether groups keep their numbers, which rules out splitting repeats
	MaxCount       int  // the largest repeat count
	multiplies     bool // whether MaxCount applies to the product of nested counts
}

// A categoryChoice says which of Unicode's general categories a dialect can name.
type categoryChoice uint8

// The choices of categories.
const (
	allCategories      categoryChoice = iota
	assignedCategories                // all but Cn and C, which have the unassigned code points
	noCategories
)

// The dialects.
var (
	// Go is also RE2. That has no Cn, and leaves it out of C, as Go did before 1.25.
	Go = Dialect{
		Begin: "^", End: "$", codePoint: `\x{%X}`, categories: assignedCategories, MaxCount: 1000, multiplies: true,
	}
	ECMAScript = Dialect{Begin: "^", End: "$", codePoint: `\u{%X}`, shortCodePoint: `\u%04X`, MaxCount: 1<<31 - 2}
	PCRE       = Dialect{Begin: `\A`, End: `\z`, codePoint: `\x{%X}`, MaxCount: 1<<16 - 1}

	// Portable means the same to ECMAScript and to Python's re. They share no escape
	// beyond the first plane, and Python's $ also matches before a final line feed.
	Portable = Dialect{
		Begin: "^", End: `$(?!\n)`, codePoint: "%c", shortCodePoint: `\u%04X`, categories: noCategories,
		MaxCount: 1<<31 - 2,
	}
)

// longestTranslation limits the bytes that splitting repeats may grow a pattern to.
const longestTranslation = 1 << 22

// ErrTooLong is the error of Format.
var ErrTooLong = errors.New("its repeat counts are beyond the dialect's, and writing them out would be too long")

// Format returns a pattern that means what n does, without anchors around it.
func (d Dialect) Format(n *Node) (string, error) {
	f := formatter{Dialect: d, sets: map[*charset.Range]string{}}
	text, _ := f.format(n)
	if f.tooLong {
		return "", ErrTooLong
	}
	return text, nil
}

// Anchored is Format for a pattern that matches only whole strings.
func (d Dialect) Anchored(n *Node) (string, error) {
	text, err := d.Format(n)
	if err != nil {
		return "", err
	}
	if n.Op == Alternate {
		text = "(?:" + text + ")"
	}
	return d.Begin + text + d.End, nil
}

type formatter struct {
	Dialect
	sets    map[*charset.Range]string // the spelling of each set, by its address
	tooLong bool
}

// format also returns the greatest product of nested counts in the text.
func (f *formatter) format(n *Node) (text string, product int) {
	switch n.Op {
	case Chars:
		return f.set(n.Set), 1
	case Begin:
		return "(?:" + f.Begin + ")", 1
	case End:
		return "(?:" + f.End + ")", 1
	case Repeat:
		return f.repeat(n)
	}
	var b strings.Builder
	product = 1
	for i, sub := range n.Subs {
		if i > 0 && n.Op == Alternate {
			b.WriteByte('|')
		}
		text, inner := f.format(sub)
		if f.tooLong || b.Len()+len(text) > longestTranslation {
			f.tooLong = true
			return "", 1
		}
		b.WriteString(text)
		product = max(product, inner)
	}
	switch {
	case n.Op != Group:
		return b.String(), product
	case f.Captures && !n.NoCapture:
		return "(" + b.String() + ")", product
	}
	return "(?:" + b.String() + ")", product
}

// repeat splits a count that is too large for the dialect into chunks:
// x{0,1500} is x{0,1000}x{0,500}.
func (f *formatter) repeat(n *Node) (text string, product int) {
	atom, product := f.format(n.Subs[0])
	chunk := f.MaxCount
	if f.multiplies {
		chunk = max(chunk/product, 1)
	}
	count := n.LargestCount()
	mostChunks := longestTranslation / max(len(atom), 1)
	if count > chunk && (f.Captures || count/chunk > mostChunks) {
		f.tooLong = true
		return "", 1
	}
	var b strings.Builder
	least, most := n.Min, n.Max
	for left := count; left > chunk; left -= chunk {
		b.WriteString(atom + quantifier(min(least, chunk), chunk))
		least = max(least-chunk, 0)
		if most != Unbounded {
			most -= chunk
		}
	}
	b.WriteString(atom + quantifier(least, most))
	if n.Lazy && least != most {
		b.WriteByte('?')
	}
	return b.String(), product * max(min(count, chunk), 1)
}

// quantifier returns the shortest spelling of {least,most}.
func quantifier(least, most int) string {
	switch {
	case least == 0 && most == Unbounded:
		return "*"
	case least == 1 && most == Unbounded:
		return "+"
	case most == Unbounded:
		return fmt.Sprintf("{%d,}", least)
	case least == 0 && most == 1:
		return "?"
	case least == 1 && most == 1:
		return ""
	case least == most:
		return fmt.Sprintf("{%d}", least)
	}
	return fmt.Sprintf("{%d,%d}", least, most)
}
