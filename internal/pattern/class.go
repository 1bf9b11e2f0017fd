package pattern

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
)

const hyphenHelp = `write \- for a hyphen`

// class reads a character class expression after its "[" (§F.1).
func (p *parser) class() charset.Set {
	start := p.at - 1
	p.nest()
	negated := p.accept("^")
	first := p.at
	var ranges []charset.Range
	for !p.sees("]") && !p.sees("-[") {
		if p.at == len(p.text) {
			p.at = start + 1
			p.fail(start, "this [ is never closed", `write \[ for a bracket`)
		}
		ranges = appendRanges(ranges, p.classPart(p.at == first))
	}
	if p.at == first {
		p.at++
		p.fail(start, "a character class cannot be empty", `write \] for a bracket and \- for a hyphen`)
	}
	set := charset.New(ranges...)
	if negated {
		set = set.Complement()
	}
	if p.accept("-[") {
		set = set.Minus(p.class())
	}
	if !p.accept("]") {
		p.fail(p.at, "a subtraction must end its character class", "add ] here")
	}
	p.depth--
	return set
}

// appendRanges adds a set to the ranges of a class. A category has hundreds of
// ranges, and a class may name it many times over, so a long list is merged when
// its storage is half full. Making room afterwards keeps the merges far apart.
func appendRanges(ranges []charset.Range, set charset.Set) []charset.Range {
	const long = 1 << 12
	ranges = append(ranges, set...)
	if len(ranges) > long && 2*len(ranges) > cap(ranges) {
		ranges = charset.New(ranges...)
		ranges = slices.Grow(ranges, 3*len(ranges))
	}
	return ranges
}

// endsGroup reports whether rest is what follows the last member of a class.
func endsGroup(rest string) bool {
	return rest == "" || rest[0] == ']' || strings.HasPrefix(rest, "-[")
}

// seesRangeHyphen reports whether the next character is a hyphen that makes a
// range, and not one that starts a subtraction or is a class's last member.
func (p *parser) seesRangeHyphen() bool {
	return p.sees("-") && !p.sees("-[") && !endsGroup(p.text[p.at+1:])
}

// classPart reads a character, a range or an escape in a class.
func (p *parser) classPart(first bool) charset.Set {
	start := p.at
	bareHyphen := p.sees("-")
	set, single := p.classCharacter()
	if bareHyphen && !p.XSD11 && !first && !endsGroup(p.text[p.at:]) {
		p.failSpelled(start, "in XSD 1.0 a hyphen must be first or last in a class, or part of a range",
			hyphenHelp, p.spell(start, `\-`))
	}
	if !single {
		return set
	}
	if !p.seesRangeHyphen() {
		return p.characters(set[0])
	}

	p.at++
	bareHyphen = bareHyphen || p.sees("-")
	last, single := p.classCharacter()
	switch {
	case bareHyphen:
		p.fail(start, "a range cannot start or end with a bare hyphen", hyphenHelp)
	case !single:
		p.fail(start, "a range must end with a single character", hyphenHelp)
	case last[0].Lo < set[0].Lo:
		p.fail(start, "the range "+phrase.Plain(p.text[start:p.at])+" runs backwards", "swap its ends, or "+hyphenHelp)
	}
	r := charset.Range{Lo: set[0].Lo, Hi: last[0].Lo}
	if p.OnRange != nil {
		p.OnRange(start, p.at, r)
	}
	return p.characters(r)
}

// classCharacter reads a character or an escape. Only a single character can be
// an end of a range.
func (p *parser) classCharacter() (set charset.Set, single bool) {
	start := p.at
	r := p.next()
	switch {
	case r == '\\':
		return p.escape()
	case r == '[' && p.sees(":"):
		p.failSpelled(start, "XSD has no POSIX classes such as [:alpha:]",
			`use a category such as \p{L}, or \[ for a bracket`, p.spellPOSIX(start))
	case r == '[':
		p.fail(start, "a [ inside a class must be escaped", `write \[ for a bracket, or -[…] to subtract a class`)
	}
	return charset.Set{{Lo: r, Hi: r}}, true
}

// escape reads what follows a backslash (§F.1.1).
func (p *parser) escape() (set charset.Set, single bool) {
	start := p.at - 1
	if p.at == len(p.text) {
		p.fail(start, "the pattern ends with a backslash", `write \\ for a backslash`)
	}
	r := p.next()
	if i := strings.IndexRune("nrt", r); i >= 0 {
		return charset.Of("\n\r\t"[i : i+1]), true
	}
	if strings.ContainsRune(metacharacters, r) || r == '$' && p.XPath {
		return charset.Set{{Lo: r, Hi: r}}, true
	}
	if r == 'p' || r == 'P' {
		return p.property(start, r == 'P'), false
	}
	if !strings.ContainsRune("sSiIcCdDwW", r) {
		p.failPerlEscape(start, r)
	}
	if p.SkipSets {
		return nil, false
	}
	return p.multiCharacterEscape(r), false
}

// multiCharacterEscape returns the set of \s, \i, \c, \d or \w. A capital letter
// stands for the complement.
func (p *parser) multiCharacterEscape(letter rune) (set charset.Set) {
	names := &charset.SecondEdition
	if p.XSD11 {
		names = &charset.FifthEdition
	}
	switch unicode.ToLower(letter) {
	case 's':
		set = charset.Space
	case 'i':
		set = names.Start
	case 'c':
		set = names.Rest
	case 'd':
		set, _ = charset.Category("Nd")
	case 'w':
		set = charset.Word()
	}
	if unicode.IsUpper(letter) {
		return set.Complement()
	}
	return set
}

// property reads the {name} of a category or block escape.
func (p *parser) property(start int, negated bool) charset.Set {
	braced := p.accept("{")
	name, _, closed := strings.Cut(p.text[p.at:], "}")
	if !braced || !closed {
		p.fail(start, `\p and \P need a name in braces`, `for example \p{L} or \p{IsBasicLatin}`)
	}
	p.at += len(name) + 1

	var set charset.Set
	block, isBlock := strings.CutPrefix(name, "Is")
	known := charset.IsCategory(name)
	if isBlock {
		set, known = charset.Block(block, !p.XSD11)
	}
	switch {
	case !known:
		return p.unknownProperty(start, name)
	case p.SkipSets:
		return nil
	case !isBlock:
		set, _ = charset.Category(name)
	}
	if negated {
		return set.Complement()
	}
	return set
}

// unknownProperty fails, except for an unknown block under XSD 1.1, which
// stands for every character, negated or not (§G.4.2.4).
func (p *parser) unknownProperty(start int, name string) charset.Set {
	meant, help := meantProperty(name)
	fault := &Error{Start: start, End: p.at, Help: help}
	if _, known := charset.Block(strings.TrimPrefix(meant, "Is"), !p.XSD11); known || charset.IsCategory(meant) {
		fault.Spelling = p.spell(start, p.text[start:start+len(`\p{`)]+meant+"}")
	}
	block, isBlock := strings.CutPrefix(name, "Is")
	if isBlock {
		fault.Message = "there is no Unicode block " + phrase.Quote(block)
	} else {
		fault.Message = "there is no Unicode category " + phrase.Quote(name)
	}
	if !p.XSD11 || !isBlock || !isBlockName(block) {
		panic(fault)
	}
	p.warnings = append(p.warnings, fault)
	return charset.All
}

// isBlockName reports whether the grammar allows name after "Is".
func isBlockName(name string) bool {
	const allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"
	return name != "" && strings.Trim(name, allowed) == ""
}

// meantProperty guesses what an unknown name in \p{…} was meant to be.
func meantProperty(name string) (meant, help string) {
	block := strings.TrimPrefix(name, "In") // as Java and Perl write blocks
	if _, ok := charset.Block(block, false); ok {
		return "Is" + block, fmt.Sprintf(`a block is written \p{Is%s}`, block)
	}
	name = strings.TrimPrefix(name, "Is")
	if near, ok := phrase.Nearest(name, charset.CategoryNames()); ok {
		return near, fmt.Sprintf(`did you mean \p{%s}?`, near)
	}
	if near, ok := phrase.Nearest(name, charset.BlockNames); ok {
		return "Is" + near, fmt.Sprintf(`did you mean \p{Is%s}?`, near)
	}
	return "", ""
}
