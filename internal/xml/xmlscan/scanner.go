// Package xmlscan reads XML 1.0 and 1.1 strictly, with namespaces, and gives
// every element and attribute a position.
//
// It builds no tree: the caller walks the document once, in order, and memory
// goes only to the open elements. It applies the internal subset of a DOCTYPE,
// and reads nothing outside the bytes that it is given.
//
// The whole document is first decoded to one UTF-8 string, so most names and
// values are slices of it. To expand an entity, the scanner puts its input aside
// and reads the entity's text in its place. The first fault ends the scan, by a
// panic that [Scan] recovers.
package xmlscan

import (
	"context"
	"iter"
	"math"
	"strings"

	"github.com/xsdc/xsdc/diag"
)

// Options bounds the work of scanning.
type Options struct {
	Depth       int  // of elements, and of entities within entities
	Expansion   int  // bytes that entities and attribute defaults add to the document
	NoPositions bool // for text that no person has seen
}

// maxSize is the largest offset that a span holds.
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
	i int    // the offset in s of the next byte

	xml11, standalone bool
	doctype
	inputs    []input // put aside for the entities being read, outermost first
	reference span    // to the outermost entity being read
	expanded  int     // bytes counted against options.Expansion

	elements    []*Element // by depth; those below p.depth are open
	depth       int
	tags        int // how many have been read
	lastBinding binding
	text        string // the character data before the latest tag, if it came in one piece
	pieces      []byte // and if it came in several
}

// Scan calls read with the root element, and then checks whatever read has left
// of the document. It takes over data. On an error, which is a
// [*diag.Diagnostic] or the context's, it abandons read.
func Scan(
	ctx context.Context, file string, data []byte, options Options, read func(*Scanner, *Element),
) (p *Scanner, err error) {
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
	p.skipMisc()
	if p.accept("<!DOCTYPE") {
		p.doctypeDeclaration()
		p.skipMisc()
	}
	switch {
	case p.i == len(p.s):
		p.fail(p.span(p.i, p.i), "the file has no root element", "")
	case !p.accept("<"):
		p.failHere("there is text before the root element")
	}
	p.Root = p.startTag()
	read(p, p.Root)
	for p.depth > 0 {
		p.nextTag()
	}
	p.skipMisc()
	if p.i < len(p.s) {
		p.failHere("only comments can follow the root element")
	}
	return p, nil
}

// skipMisc skips white space, comments and processing instructions (XML 1.0, §2.8).
func (p *Scanner) skipMisc() {
	p.skipSpace()
	for p.acceptCommentOrPI() {
		p.skipSpace()
	}
}

// Next returns the next child of parent, or nil at its end. It skips what is
// left of the child before.
func (p *Scanner) Next(parent *Element) *Element {
	if parent.closed {
		p.resetText()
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
		for {
			child := p.Next(parent)
			if child == nil || !yield(child) {
				return
			}
		}
	}
}

// Text returns the character data before the child, or the end, that Next last found.
func (p *Scanner) Text() string {
	if len(p.pieces) > 0 {
		p.text = string(p.pieces)
		p.pieces = p.pieces[:0]
	}
	return p.text
}

// AllText reads the rest of e, and returns the text in it at any depth.
func (p *Scanner) AllText(e *Element) string {
	if p.Next(e) == nil {
		return p.Text()
	}
	var b strings.Builder
	b.WriteString(p.Text())
	for !e.closed {
		p.nextTag()
		b.WriteString(p.Text())
	}
	return b.String()
}

// Estimate guesses, without reading them, how many children are left in an open
// element of which c is one, counting c, if they are named alike.
func (p *Scanner) Estimate(parent, c *Element) int {
	rest, _, _ := strings.Cut(p.s[p.i:], "</"+parent.Written)
	return 1 + strings.Count(rest, "<"+c.Written)
}
