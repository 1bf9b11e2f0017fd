// Package xmlscan reads XML 1.0 and 1.1 strictly, with namespaces, and gives
// every element and attribute a position.
//
// It builds no tree: the caller walks the document once, in order, and memory
// goes only to the open elements. It applies the internal subset of a DOCTYPE,
// and reads nothing outside the bytes that it is given.
package xmlscan

import (
	"context"
	"fmt"
	"iter"
	"math"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// Options bounds the work of scanning.
type Options struct {
	Depth       int  // of elements, and of entities within entities
	Expansion   int  // bytes that entities and attribute defaults add to the document
	NoPositions bool // for text that no person has seen
}

const maxSize = math.MaxInt32

// A Scanner reads one document.
type Scanner struct {
	File     string
	Decoded  string // the document as UTF-8
	Source   *diag.Source
	Root     *Element // nil until its start tag is read
	Warnings diag.List

	// The names that the DOCTYPE declares.
	UnparsedEntities, Notations []string

	ctx     context.Context
	options Options

	s string // the document, or the text of the entity being read
	i int

	xml11, standalone bool
	doctype
	inputs    []input
	reference span // to the outermost entity being read
	expanded  int

	elements    []*Element // by depth; those below p.depth are open
	depth       int
	tags        int
	lastBinding binding
	text        string // the character data before the latest tag, if it came in one piece
	pieces      []byte // and if it came in several
}

// Scan calls read with the root element, and then checks whatever read has left
// of the document. It takes over data. On an error, which is a
// [*diag.Diagnostic] or the context's, it abandons read.
func Scan(ctx context.Context, file string, data []byte, options Options, read func(*Scanner, *Element)) (p *Scanner, err error) {
	p = &Scanner{File: file, ctx: ctx, options: options}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			err = r.err
		default:
			panic(r)
		}
	}()
	p.decode(data)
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
	p.Root = p.startTag()
	for read(p, p.Root); p.depth > 0; {
		p.nextTag()
	}
	if p.skipAsides(); p.i < len(p.s) {
		p.failHere("only comments can follow the root element")
	}
	return p, nil
}

func (p *Scanner) skipAsides() {
	for p.space() || p.aside() {
	}
}

// Next returns the next child of parent, or nil at its end. It skips what is
// left of the child before.
func (p *Scanner) Next(parent *Element) *Element {
	if parent.closed {
		p.text, p.pieces = "", p.pieces[:0]
		return nil
	}
	for p.depth > parent.depth+1 {
		p.nextTag()
	}
	return p.nextTag()
}

// Children yields the remaining children of parent.
func (p *Scanner) Children(parent *Element) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for c := p.Next(parent); c != nil && yield(c); c = p.Next(parent) {
		}
	}
}

// Text returns the character data before the child, or the end, that Next last found.
func (p *Scanner) Text() string {
	if len(p.pieces) > 0 {
		p.text, p.pieces = string(p.pieces), p.pieces[:0]
	}
	return p.text
}

// AllText reads the rest of e, and returns the text in it at any depth.
func (p *Scanner) AllText(e *Element) string {
	if p.Next(e) == nil {
		return p.Text()
	}
	var b strings.Builder
	for b.WriteString(p.Text()); !e.closed; b.WriteString(p.Text()) {
		p.nextTag()
	}
	return b.String()
}

// Estimate guesses, without reading them, how many children are left in an open
// element of which c is one, counting c, if they are named alike.
func (p *Scanner) Estimate(parent, c *Element) int {
	rest, _, _ := strings.Cut(p.s[p.i:], "</"+parent.Written)
	return 1 + strings.Count(rest, "<"+c.Written)
}

// nextTag reads through the next tag. It returns a start tag's element, and nil for an end tag.
func (p *Scanner) nextTag() *Element {
	if p.tags++; p.tags%1024 == 0 && p.ctx.Err() != nil {
		panic(abort{p.ctx.Err()})
	}
	for p.text, p.pieces = "", p.pieces[:0]; ; {
		start := p.i
		if p.space(); p.peek() != '<' {
			p.i = start
			p.characters()
			continue
		}
		p.addText(p.s[start:p.i])
		start = p.i
		switch p.i++; p.peek() {
		case '/':
			p.endTag()
			return nil
		case '!', '?':
			if p.i = start; p.accept("<![CDATA[") {
				p.addText(p.until("]]>", start, "CDATA section"))
			} else if !p.aside() {
				p.failHere("expected a comment or a CDATA section")
			}
		default:
			return p.startTag()
		}
	}
}

// characters reads text up to the next tag or through the next reference, or
// ends the entity that it has come to the end of.
func (p *Scanner) characters() {
	text := p.s[p.i:]
	if text == "" {
		if len(p.inputs) == 0 || p.inputs[len(p.inputs)-1].depth < p.depth {
			e := p.elements[p.depth-1]
			p.fail(e.at, "<"+phrase.Plain(e.Written)+"> is never closed", "")
		}
		p.leaveEntity()
		return
	}
	// Searching in stretches keeps text with many references from being quadratic.
	const stretch = 1024
	n := min(len(text), stretch)
	for _, stop := range [...]byte{'<', '&'} {
		if i := strings.IndexByte(text[:n], stop); i >= 0 {
			n = i
		}
	}
	if i := strings.Index(text[:min(n+2, len(text))], "]]>"); i >= 0 {
		p.fail(p.span(p.i+i, p.i+i+3), "]]> cannot be in text", "write ]]&gt;")
	}
	p.addText(text[:n])
	if p.i += n; p.peek() == '&' {
		p.contentReference()
	}
}

func (p *Scanner) addText(s string) {
	switch {
	case s == "":
	case len(p.pieces) > 0:
		p.pieces = append(p.pieces, s...)
	case p.text == "":
		p.text = s
	default:
		p.pieces = append(append(p.pieces, p.text...), s...)
	}
}

func (p *Scanner) startTag() *Element {
	if p.depth == len(p.elements) {
		p.elements = append(p.elements, &Element{depth: p.depth})
	}
	e, start := p.elements[p.depth], p.i
	e.Written = p.token()
	if e.at = p.span(start, p.i); !xmlchar.StartsName(e.Written, names) {
		p.fail(p.span(start-1, start), "this < starts no tag", "write &lt; for the character itself")
	}
	if p.depth >= p.options.Depth {
		p.failAs(diag.LimitExceeded, e.at, fmt.Sprintf("elements are nested deeper than the depth limit of %d", p.options.Depth), "")
	}
	if p.depth > 0 {
		e.Scope = p.elements[p.depth-1].Scope
	}
	p.attributes(e)
	if e.closed = p.peek() == '/'; e.closed {
		p.i++
	} else {
		p.depth++
	}
	p.closeTag()
	return e
}

func (p *Scanner) closeTag() {
	if p.peek() != '>' {
		p.failHere("expected >")
	}
	p.i++
}

func (p *Scanner) endTag() {
	if len(p.inputs) > 0 && p.inputs[len(p.inputs)-1].depth == p.depth {
		p.failHere("an entity cannot close an element that it did not open")
	}
	e := p.elements[p.depth-1]
	p.i++
	if start := p.i; !p.accept(e.Written) || p.peek() != '>' {
		p.i = start
		if name := p.token(); name != e.Written {
			d := &diag.Diagnostic{Pos: p.pos(p.span(start, p.i)), Code: diag.XMLSyntax,
				Message: fmt.Sprintf("expected </%s>, found </%s>", phrase.Plain(e.Written), phrase.Plain(name))}
			panic(abort{d.AddNote(p.Pos(e), "the open element starts here")})
		}
		p.space()
	}
	p.closeTag()
	e.closed, p.depth = true, p.depth-1
}
