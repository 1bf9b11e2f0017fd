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
	CodePoint      string // the format of an escape
	ShortCodePoint string // one that more engines know, for the first plane
	Captures       bool   // whether groups keep their numbers, which rules out splitting repeats
	MaxCount       int    // the largest repeat count
	Multiplies     bool   // whether MaxCount applies to the product of nested counts
}

// The dialects.
var (
	Go         = Dialect{Begin: "^", End: "$", CodePoint: `\x{%X}`, MaxCount: 1000, Multiplies: true}
	ECMAScript = Dialect{Begin: "^", End: "$", CodePoint: `\u{%X}`, ShortCodePoint: `\u%04X`, MaxCount: 1<<31 - 2}
	PCRE       = Dialect{Begin: `\A`, End: `\z`, CodePoint: `\x{%X}`, MaxCount: 1<<16 - 1}
)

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

type formatter struct {
	Dialect
	sets    map[*charset.Range]string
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
		if f.tooLong = f.tooLong || b.Len()+len(text) > longestTranslation; f.tooLong {
			return "", 1
		}
		b.WriteString(text)
		product = max(product, inner)
	}
	switch {
	case n.Op != Group:
		return b.String(), product
	case f.Captures:
		return "(" + b.String() + ")", product
	}
	return "(?:" + b.String() + ")", product
}

// repeat splits a count that is too large: x{0,1500} is x{0,1000}x{0,500}.
func (f *formatter) repeat(n *Node) (text string, product int) {
	atom, product := f.format(n.Subs[0])
	chunk, count := f.MaxCount, n.Max
	if f.Multiplies {
		chunk = max(chunk/product, 1)
	}
	if count == Unbounded {
		count = n.Min
	}
	if count > chunk && (f.Captures || count/chunk > longestTranslation/max(len(atom), 1)) {
		f.tooLong = true
		return "", 1
	}
	var b strings.Builder
	least, most := n.Min, n.Max
	for left := count; left > chunk; left -= chunk {
		b.WriteString(atom + quantifier(min(least, chunk), chunk))
		if least = max(least-chunk, 0); most != Unbounded {
			most -= chunk
		}
	}
	if b.WriteString(atom + quantifier(least, most)); n.Lazy && least != most {
		b.WriteByte('?')
	}
	return b.String(), product * max(min(count, chunk), 1)
}

func quantifier(least, most int) string {
	switch {
	case most == Unbounded && least <= 1:
		return "*+"[least : least+1]
	case most == Unbounded:
		return fmt.Sprintf("{%d,}", least)
	case most == 1:
		return "?"[least:]
	case least == most:
		return fmt.Sprintf("{%d}", least)
	}
	return fmt.Sprintf("{%d,%d}", least, most)
}

// scalars is what a string can hold: all but the surrogates.
var scalars = charset.Set{{Lo: 0, Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0x10FFFF}}

func (f *formatter) set(set charset.Set) string {
	if len(set) == 0 {
		return `[^\s\S]`
	}
	if f.sets[&set[0]] == "" {
		f.sets[&set[0]] = f.class(set)
	}
	return f.sets[&set[0]]
}

// class returns the shorter of a set's two spellings, plain and negated.
func (f *formatter) class(set charset.Set) string {
	in, out := scalars.Intersect(set), scalars.Minus(set)
	if r, ok := in.Single(); ok {
		return f.character(r, `\.+*?()|[]{}^$/`)
	}
	switch {
	case len(in) == 0:
		return `[^\s\S]`
	case len(out) == 0:
		return `[\s\S]`
	}
	plain, negated := f.members(in), f.members(out)
	switch {
	// Go before 1.25 has no unassigned characters in C, so avoid that category.
	case len(negated) < len(plain) && (!strings.Contains(negated, "{C") || len(plain) > 2*len(negated)):
		return "[^" + negated + "]"
	case strings.HasPrefix(strings.ToLower(plain), `\p{`) && strings.IndexByte(plain, '}') == len(plain)-1:
		return plain
	}
	return "[" + plain + "]"
}

// members spells a set as the categories that it holds, and then ranges.
func (f *formatter) members(set charset.Set) string {
	const manyRanges = 12
	var b strings.Builder
	rest := set
	for _, escape := range []string{"P", "p"} {
		for name := range charset.CategoryNames() {
			if len(rest) < manyRanges && b.Len() == 0 {
				break
			}
			category, _ := charset.Category(name)
			if category = scalars.Intersect(category); escape == "P" {
				category = scalars.Minus(category)
			}
			if fewer := rest.Minus(category); len(category.Minus(set)) == 0 && fewer.Size() < rest.Size() && (len(fewer) < len(rest) || len(name) == 1 || escape == "P") {
				rest = fewer
				fmt.Fprintf(&b, `\%s{%s}`, escape, name)
			}
		}
	}
	if b.Len() == 0 || len(rest) >= len(set) {
		b.Reset()
		rest = set
	}
	for _, r := range rest {
		const special = `\]^-[`
		if b.WriteString(f.character(r.Lo, special)); r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(f.character(r.Hi, special))
		}
	}
	return b.String()
}

func (f *formatter) character(r rune, special string) string {
	switch i := strings.IndexRune("\t\n\r", r); {
	case i >= 0:
		return `\` + "tnr"[i:i+1]
	case (r < ' ' || r > '~') && r <= 0xFFFF && f.ShortCodePoint != "":
		return fmt.Sprintf(f.ShortCodePoint, r)
	case r < ' ' || r > '~':
		return fmt.Sprintf(f.CodePoint, r)
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	}
	return string(r)
}
