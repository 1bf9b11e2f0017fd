package pattern

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
)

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
		if ranges = append(ranges, p.classPart(p.at == first)...); len(ranges) > 1<<12 && 2*len(ranges) > cap(ranges) {
			// Merging now and then keeps repeated categories from piling up.
			ranges = charset.New(ranges...)
			ranges = slices.Grow(ranges, 3*len(ranges))
		}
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

// classPart reads a character, a range or an escape in a class.
func (p *parser) classPart(first bool) charset.Set {
	start := p.at
	hyphen := p.sees("-")
	set, single := p.classCharacter()
	endsGroup := func(offset int) bool {
		rest := p.text[min(p.at+offset, len(p.text)):]
		return rest == "" || rest[0] == ']' || strings.HasPrefix(rest, "-[")
	}
	if hyphen && !p.XSD11 && !first && !endsGroup(0) {
		p.fail(start, "in XSD 1.0 a hyphen must be first or last in a class, or part of a range", `write \- for a hyphen`)
	}
	if !single || !p.sees("-") || p.sees("-[") || endsGroup(1) {
		return set
	}

	p.at++
	hyphen = hyphen || p.sees("-")
	last, single := p.classCharacter()
	switch {
	case hyphen:
		p.fail(start, "a range cannot start or end with a bare hyphen", `write \- for a hyphen`)
	case !single:
		p.fail(start, "a range must end with a single character", `write \- for a hyphen`)
	case last[0].Lo < set[0].Lo:
		p.fail(start, "the range "+phrase.Plain(p.text[start:p.at])+" runs backwards", `swap its ends, or write \- for a hyphen`)
	}
	r := charset.Range{Lo: set[0].Lo, Hi: last[0].Lo}
	if p.OnRange != nil {
		p.OnRange(start, p.at, r)
	}
	return charset.Set{r}
}

func (p *parser) classCharacter() (set charset.Set, single bool) {
	start := p.at
	r := p.next()
	switch {
	case r == '\\':
		return p.escape()
	case r == '[' && p.sees(":"):
		p.fail(start, "XSD has no POSIX classes such as [:alpha:]", `use a category such as \p{L}, or \[ for a bracket`)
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
	if strings.ContainsRune(`\|.?*+(){}-[]^`, r) || r == '$' && p.XPath {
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
	names := &charset.SecondEdition
	if p.XSD11 {
		names = &charset.FifthEdition
	}
	switch r | 0x20 {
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
	if r < 'a' {
		set = set.Complement()
	}
	return set, false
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
	block, isBlock := strings.CutPrefix(name, "Is")
	fault := &Error{Start: start, End: p.at, Message: "there is no Unicode category " + phrase.Quote(name)}
	if isBlock {
		fault.Message = "there is no Unicode block " + phrase.Quote(block)
	}
	if _, ok := charset.Block(strings.TrimPrefix(name, "In"), false); ok {
		fault.Help = fmt.Sprintf(`a block is written \p{Is%s}`, strings.TrimPrefix(name, "In"))
	} else if near, ok := phrase.Nearest(block, charset.CategoryNames()); ok {
		fault.Help = fmt.Sprintf(`did you mean \p{%s}?`, near)
	} else if near, ok := phrase.Nearest(block, charset.BlockNames); ok {
		fault.Help = fmt.Sprintf(`did you mean \p{Is%s}?`, near)
	}
	const blockCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"
	if !p.XSD11 || !isBlock || block == "" || strings.Trim(block, blockCharacters) != "" {
		panic(fault)
	}
	p.warnings = append(p.warnings, fault)
	return charset.All
}
