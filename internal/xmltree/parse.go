package xmltree

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// Limits bounds the work of parsing.
type Limits struct {
	Depth     int // of elements, and of entities within entities
	Expansion int // bytes that entities and attribute defaults add to the document
}

const maxSize = math.MaxInt32

type parser struct {
	ctx    context.Context
	limits Limits
	doc    *Document

	s string // the document, or the text of the entity being read
	i int

	xml11, standalone bool
	doctype
	entityDepth int
	reference   span // to the outermost entity being read
	expanded    int

	open     []frame
	text     string // character data since the last tag, when it came in one piece
	pieces   []byte // and when it came in several
	elements []Element
	attrs    []Attr
	written  []writtenAttr
	recent   [2][256]*Name // of elements and of attributes, by a hash
}

// A frame is an open element.
type frame struct{ element, lastChild *Element }

// Parse reads a document, and takes over data. The error is a [*diag.Diagnostic]
// or the context's. After one, the document holds what was read until then.
func Parse(ctx context.Context, file string, data []byte, limits Limits) (doc *Document, err error) {
	doc = &Document{File: file}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			err = r.err
		default:
			panic(r)
		}
	}()
	p := &parser{ctx: ctx, limits: limits, doc: doc}
	p.decode(data)
	p.document()
	return doc, nil
}

func (p *parser) document() {
	p.skipAsides()
	if p.accept("<!DOCTYPE") {
		p.doctypeDeclaration()
		p.skipAsides()
	}
	switch {
	case p.i == len(p.s):
		p.fail(p.span(p.i, p.i), "the file has no root element", "")
	case !p.accept("<"):
		p.failHere("there is text before the root element")
	}
	p.startTag()
	p.content(0)
	if p.skipAsides(); p.i < len(p.s) {
		p.failHere("only comments can follow the root element")
	}
}

func (p *parser) skipAsides() {
	for p.space() || p.aside() {
	}
}

// content reads until the root closes, or to the end of an entity that began
// with the given number of elements open.
func (p *parser) content(base int) {
	for len(p.open) > 0 {
		if p.characters(); p.i == len(p.s) {
			if len(p.open) > base {
				e := p.open[len(p.open)-1].element
				p.fail(e.name, "<"+phrase.Plain(e.Written)+"> is never closed", "")
			}
			return
		}
		start := p.i
		p.i++
		switch p.peek() {
		case '/':
			if len(p.open) == base {
				p.failHere("an entity cannot close an element that it did not open")
			}
			p.endTag()
		case '!', '?':
			if p.i = start; p.accept("<![CDATA[") {
				p.addText(p.until("]]>", start, "CDATA section"))
			} else if !p.aside() {
				p.failHere("expected a comment or a CDATA section")
			}
		default:
			p.startTag()
		}
	}
}

// characters reads text and references up to the next "<".
func (p *parser) characters() {
	start := p.i
	if p.space(); p.peek() == '<' {
		p.addText(p.s[start:p.i])
		return
	}
	end := len(p.s)
	if n := strings.IndexByte(p.s[start:], '<'); n >= 0 {
		end = start + n
	}
	if n := strings.Index(p.s[start:end], "]]>"); n >= 0 {
		p.fail(p.span(start+n, start+n+3), "]]> cannot be in text", "write ]]&gt;")
	}
	for p.i = start; p.i < end; {
		text, _, isReference := strings.Cut(p.s[p.i:end], "&")
		p.addText(text)
		if p.i += len(text); isReference {
			p.contentReference()
		}
	}
}

func (p *parser) addText(s string) {
	switch {
	case len(p.pieces) > 0:
		p.pieces = append(p.pieces, s...)
	case p.text == "":
		p.text = s
	default:
		p.pieces = append(append(p.pieces, p.text...), s...)
	}
}

// flushText gives the pending text to the element that it follows.
func (p *parser) flushText(f *frame) {
	if len(p.pieces) > 0 {
		p.text, p.pieces = string(p.pieces), p.pieces[:0]
	}
	if f.lastChild == nil {
		f.element.Text = p.text
	} else {
		f.lastChild.Tail = p.text
	}
	p.text = ""
}

// chunk returns how many nodes to allocate at once: about what the rest of the
// input needs, up to a bound.
func (p *parser) chunk() int {
	if err := p.ctx.Err(); err != nil {
		panic(abort{err})
	}
	return min((len(p.s)-p.i)/128+8, 512)
}

func (p *parser) startTag() {
	if len(p.elements) == 0 {
		p.elements = make([]Element, p.chunk())
	}
	e, start := &p.elements[0], p.i
	p.elements = p.elements[1:]
	name := p.token()
	if e.name = p.span(start, p.i); name == "" {
		p.fail(p.span(start-1, start), "this < starts no tag", "write &lt; for the character itself")
	}
	if len(p.open) >= p.limits.Depth {
		p.failAs(diag.LimitExceeded, e.name, fmt.Sprintf("elements are nested deeper than the depth limit of %d", p.limits.Depth), "")
	}
	var parent *frame
	if len(p.open) > 0 {
		parent = &p.open[len(p.open)-1]
		e.Scope = parent.element.Scope
	}
	p.attributes(e, name)

	if parent == nil {
		p.doc.Root = e
	} else {
		if p.flushText(parent); parent.lastChild == nil {
			parent.element.First = e
		} else {
			parent.lastChild.Next = e
		}
		parent.lastChild = e
	}
	if !p.accept("/>") {
		p.expect(">")
		p.open = append(p.open, frame{element: e})
	}
}

func (p *parser) endTag() {
	f := &p.open[len(p.open)-1]
	p.i++
	start := p.i
	if !p.accept(f.element.Written) || !p.accept(">") {
		p.i = start
		if name := p.token(); name != f.element.Written {
			d := &diag.Diagnostic{Pos: p.doc.pos(p.span(start, p.i)), Code: diag.XMLSyntax,
				Message: fmt.Sprintf("expected </%s>, found </%s>", phrase.Plain(f.element.Written), phrase.Plain(name))}
			panic(abort{d.AddNote(p.doc.Pos(f.element), "the open element starts here")})
		}
		p.space()
		p.expect(">")
	}
	p.flushText(f)
	p.open = p.open[:len(p.open)-1]
}
