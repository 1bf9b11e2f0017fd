package xmltree

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xmlchar"
)

type entity struct {
	text               string
	external, unparsed bool
	open               bool // while it is being expanded
}

// readReference reads "&…;". It returns the text of a character reference or a
// predefined entity, or else the name of an entity.
func (p *parser) readReference() (text, name string, at span) {
	start := p.i
	p.i++
	numeric := p.accept("#")
	name = p.token()
	if name == "" || !p.accept(";") || !numeric && !xmlchar.StartsName(name, names) {
		p.fail(p.span(start, start+1), "this & starts no reference", "write &amp; for the character itself")
	}
	at = p.span(start, p.i)
	if numeric {
		return p.character(name, at), "", at
	}
	for i, predefined := range [...]string{"lt", "gt", "amp", "apos", "quot"} {
		if name == predefined {
			return `<>&'"`[i : i+1], "", at
		}
	}
	return "", name, at
}

func (p *parser) character(number string, at span) string {
	base := 10
	if digits, ok := strings.CutPrefix(number, "x"); ok {
		number, base = digits, 16
	}
	n, err := strconv.ParseUint(number, base, 31)
	if r := rune(n); err != nil || !xmlchar.IsChar(r) && !(p.xml11 && 0 < r && r < ' ') {
		p.fail(at, "this reference is not to a character that XML allows", "")
	}
	return string(rune(n))
}

// lookup returns an entity whose text is known. Otherwise it returns the
// reason why not, unless the reference is an error wherever it stands.
func (p *parser) lookup(name string, at span) (e *entity, unknown string) {
	e, reference := p.entities[name], "&"+phrase.Plain(name)+";"
	switch {
	case e == nil && p.incomplete && !p.standalone:
		return nil, reference + " is not declared in this file, and external DTDs are never read"
	case e == nil:
		p.fail(at, "the entity "+reference+" is not declared", "XML predefines only &lt; &gt; &amp; &apos; and &quot;")
	case e.unparsed:
		p.fail(at, reference+" is an unparsed entity", "")
	case e.external:
		return nil, reference + " is an external entity, and those are never read"
	}
	return e, ""
}

const inlineHelp = "declare the entity's text in this file's DOCTYPE"

func (p *parser) contentReference() {
	text, name, at := p.readReference()
	if name == "" {
		p.addText(text)
		return
	}
	e, unknown := p.lookup(name, at)
	if e == nil {
		// As text it is harmless in documentation, and an error among facets.
		p.warn(diag.XMLEntity, at, unknown, inlineHelp)
		p.addText("&" + name + ";")
		return
	}
	p.expand(e, at, func() { p.content(len(p.open)) })
	p.noteReference(at, math.MaxInt32)
}

// appendReference reads a reference in an attribute value.
func (p *parser) appendReference(value []byte) []byte {
	before := len(value)
	text, name, at := p.readReference()
	value = append(value, text...)
	if name != "" {
		e, unknown := p.lookup(name, at)
		if e == nil {
			p.failAs(diag.XMLEntity, at, unknown, inlineHelp)
		}
		p.expand(e, at, func() { value = p.appendNormalized(value, len(p.s)) })
	}
	p.noteReference(at, len(value)-before)
	return value
}

func (p *parser) noteReference(at span, length int) {
	if p.entityDepth == 0 {
		p.doc.Source.AddReference(int(at.start), int(at.end), length)
	}
}

// expand calls read with the entity's text as the input.
func (p *parser) expand(e *entity, at span, read func()) {
	switch {
	case e.open:
		p.fail(at, "the entity refers to itself", "")
	case p.entityDepth >= p.limits.Depth:
		p.failAs(diag.LimitExceeded, at, fmt.Sprintf("entities are nested deeper than the depth limit of %d", p.limits.Depth), "")
	}
	p.charge(len(e.text), at)
	s, i := p.s, p.i
	p.s, p.i, p.reference, e.open = e.text, 0, at, true
	p.entityDepth++
	read()
	p.entityDepth--
	p.s, p.i, e.open = s, i, false
}

// charge counts bytes that the document does not spell out.
func (p *parser) charge(n int, at span) {
	if p.expanded += n; p.expanded > p.limits.Expansion {
		p.failAs(diag.LimitExceeded, at,
			fmt.Sprintf("entities and attribute defaults add more than the expansion limit of %d bytes", p.limits.Expansion), "")
	}
}
