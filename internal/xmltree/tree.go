// Package xmltree reads XML 1.0 and 1.1 strictly, with namespaces, into a
// compact tree in which every element and attribute has a position.
//
// It applies the internal subset of a DOCTYPE, and reads nothing outside the
// bytes that it is given.
package xmltree

import (
	"iter"
	"strings"

	"github.com/xsdc/xsdc/diag"
)

// A Document is a parsed file.
type Document struct {
	Root     *Element
	Source   *diag.Source // nil for a tree that was not read from text
	File     string
	Text     string // the decoded text of Source
	Warnings diag.List

	// The names that the DOCTYPE declares.
	UnparsedEntities, Notations []string
}

// A Name is the name of an element or attribute. Equal names are often shared.
type Name struct {
	Space, Prefix, Local string
	Written              string // the prefix and the local name
	scope                *Scope // in which Space was looked up
}

// An Element is an element. Comments and processing instructions are dropped.
type Element struct {
	*Name
	Attrs       []Attr // without the namespace declarations
	First, Next *Element
	Scope       *Scope
	Text, Tail  string // before the first child, and after the end tag
	name        span
}

// An Attr is an attribute, with its value normalised.
type Attr struct {
	*Name
	Value       string
	name, value span
}

type span struct{ start, end int32 }

func (d *Document) pos(s span) diag.Pos {
	if d.Source == nil {
		return diag.At(d.File, 0, 0)
	}
	return d.Source.Span(int(s.start), int(s.end))
}

// Pos returns the position of the name in e's start tag.
func (d *Document) Pos(e *Element) diag.Pos { return d.pos(e.name) }

// NamePos returns the position of a's name.
func (d *Document) NamePos(a *Attr) diag.Pos { return d.pos(a.name) }

// ValuePos returns the position of a's value, inside its quotes.
func (d *Document) ValuePos(a *Attr) diag.Pos { return d.pos(a.value) }

// Attr returns the attribute of e with the given name and no namespace, or nil.
func (e *Element) Attr(local string) *Attr { return e.AttrIn("", local) }

// AttrIn returns the attribute of e with the given name, or nil.
func (e *Element) AttrIn(space, local string) *Attr {
	for i := range e.Attrs {
		if a := &e.Attrs[i]; a.Local == local && a.Space == space {
			return a
		}
	}
	return nil
}

// Value returns the value of an attribute with no namespace, or "".
func (e *Element) Value(local string) string {
	if a := e.Attr(local); a != nil {
		return a.Value
	}
	return ""
}

// Children yields the child elements of e.
func (e *Element) Children() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for c := e.First; c != nil && yield(c); c = c.Next {
		}
	}
}

// AllText returns the text of e and its descendants.
func (e *Element) AllText() string {
	if e.First == nil {
		return e.Text
	}
	var b strings.Builder
	e.writeText(&b)
	return b.String()
}

func (e *Element) writeText(b *strings.Builder) {
	b.WriteString(e.Text)
	for c := range e.Children() {
		c.writeText(b)
		b.WriteString(c.Tail)
	}
}

// A Scope is the namespace declarations in force at an element. Nil is none.
type Scope struct {
	parent   *Scope
	bindings map[string]string
}

// Namespace returns what a prefix is bound to; "" asks for the default namespace.
func (s *Scope) Namespace(prefix string) (uri string, ok bool) {
	for ; s != nil; s = s.parent {
		if uri, ok := s.bindings[prefix]; ok {
			return uri, uri != ""
		}
	}
	return "", false
}

// Prefix returns the first prefix, alphabetically, that is bound to a namespace.
func (s *Scope) Prefix(uri string) (prefix string, ok bool) {
	for outer := s; outer != nil; outer = outer.parent {
		for p, u := range outer.bindings {
			if u == uri && (!ok || p < prefix) {
				if current, _ := s.Namespace(p); current == uri {
					prefix, ok = p, true
				}
			}
		}
	}
	return prefix, ok
}
