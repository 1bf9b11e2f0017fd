package pattern

import (
	"fmt"
	"strings"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// This file spells character sets. A tree does not say how a set was written,
// and other dialects have no subtraction, so each is spelled from its members.

// scalars is what a string can hold: all but the surrogates.
var scalars = charset.Set{{Lo: 0, Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0x10FFFF}}

const (
	anyCharacter = `[\s\S]`
	noCharacter  = `[^\s\S]`
)

// set spells a set, and remembers the spelling, which is slow to find.
func (f *formatter) set(set charset.Set) string {
	if len(set) == 0 {
		return noCharacter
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
		return noCharacter
	case len(out) == 0:
		return anyCharacter
	}
	plain, negated := f.members(in), f.members(out)
	negate := len(negated) < len(plain)
	if strings.Contains(negated, "{C") {
		// Engines differ most on what is in C, so use it only to save much.
		negate = 2*len(negated) < len(plain)
	}
	switch {
	case negate:
		return "[^" + negated + "]"
	case isOneCategory(plain):
		return plain
	}
	return "[" + plain + "]"
}

// isOneCategory reports whether members is a lone \p{…} or \P{…}, which needs no brackets.
func isOneCategory(members string) bool {
	return strings.HasPrefix(strings.ToLower(members), `\p{`) && strings.IndexByte(members, '}') == len(members)-1
}

// members spells a set as the categories that it holds, and then ranges.
func (f *formatter) members(set charset.Set) string {
	const special = `\]^-[`
	escapes, rest := f.categoriesIn(set)
	var b strings.Builder
	b.WriteString(escapes)
	for _, r := range rest {
		b.WriteString(f.character(r.Lo, special))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(f.character(r.Hi, special))
		}
	}
	return b.String()
}

// categoriesIn covers what it can of a set with category escapes, and returns
// the rest. It is greedy, and tries the largest first: complements, and then
// each major category before its parts.
func (f *formatter) categoriesIn(set charset.Set) (escapes string, rest charset.Set) {
	const manyRanges = 12
	if len(set) < manyRanges || f.categories == noCategories {
		return "", set
	}
	rest = set
	for _, letter := range "Pp" {
		for name := range charset.CategoryNames() {
			if f.categories == assignedCategories && (name == "C" || name == "Cn") {
				continue
			}
			category, _ := charset.Category(name)
			if letter == 'P' {
				category = category.Complement()
			}
			category = scalars.Intersect(category)
			if len(category.Minus(set)) > 0 {
				continue // it has characters that the set lacks
			}
			// A minor category must save ranges. A large one need only cover something new.
			isLarge := letter == 'P' || len(name) == 1
			left := rest.Minus(category)
			if left.Size() < rest.Size() && (isLarge || len(left) < len(rest)) {
				escapes += fmt.Sprintf(`\%c{%s}`, letter, name)
				rest = left
			}
		}
	}
	if len(rest) >= len(set) {
		return "", set
	}
	return escapes, rest
}

// character spells r, in printable ASCII if the dialect can, with a backslash if it is one of special.
func (f *formatter) character(r rune, special string) string {
	switch {
	case r == '\t':
		return `\t`
	case r == '\n':
		return `\n`
	case r == '\r':
		return `\r`
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case ' ' <= r && r <= '~':
		return string(r)
	case r <= 0xFFFF && f.shortCodePoint != "":
		return fmt.Sprintf(f.shortCodePoint, r)
	}
	return fmt.Sprintf(f.codePoint, r)
}
