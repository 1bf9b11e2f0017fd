package schema

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

// XML is any XML document, read as strictly as a schema is, for a processor
// that validates documents or reads another schema language. Unlike etree's own
// reading, it has positions, normalised attribute values, and the entities and
// attribute defaults of the DOCTYPE. Comments and processing instructions are dropped.
type XML struct {
	Root     *etree.Element
	Warnings diag.List

	// The names that the internal subset of the DOCTYPE declares.
	UnparsedEntities, Notations []string

	origins map[*etree.Element]origin
}

// An origin is what etree does not keep of an element.
type origin struct {
	pos    diag.Pos
	values map[string]diag.Pos // of the attributes, by their names as written
	scope  *xmlscan.Scope
}

// OpenXML reads the named file. The error is an [*fs.PathError] if it cannot be
// read, a [*diag.Diagnostic] if it is malformed or too large, or the context's.
func (l *Loader) OpenXML(ctx context.Context, name string) (*XML, error) {
	if err := l.begin(ctx); err != nil {
		return nil, err
	}
	name = l.store.FromPath(name)
	source, err := l.store.LookupNamed(ctx, name)
	if err != nil {
		return nil, err
	}
	data, err := l.store.Read(source)
	if err != nil {
		return nil, err
	}
	x := &XML{origins: map[*etree.Element]origin{}}
	s, err := xmlscan.Scan(ctx, name, data, l.Limits.xml(), func(s *xmlscan.Scanner, root *element) {
		x.Root = x.build(s, root, nil)
	})
	if err != nil {
		return nil, err
	}
	x.Warnings = s.Warnings
	x.UnparsedEntities = s.UnparsedEntities
	x.Notations = s.Notations
	return x, nil
}

// build reads e and all that it holds into a tree. The outer scope is its parent's.
func (x *XML) build(s *xmlscan.Scanner, e *element, outer *xmlscan.Scope) *etree.Element {
	node := etree.NewElement(e.Written)
	x.origins[node] = originOf(s, e)
	for _, a := range e.Attrs {
		node.CreateAttr(a.Written, a.Value)
	}

	// To etree, a namespace declaration is one more attribute.
	declared := e.Scope.Declared(outer)
	for _, prefix := range slices.Sorted(maps.Keys(declared)) {
		name := "xmlns"
		if prefix != "" {
			name += ":" + prefix
		}
		node.CreateAttr(name, declared[prefix])
	}

	for {
		child := s.Next(e)
		if text := s.Text(); text != "" {
			node.CreateText(text)
		}
		if child == nil {
			return node
		}
		node.AddChild(x.build(s, child, e.Scope))
	}
}

func originOf(s *xmlscan.Scanner, e *element) origin {
	o := origin{pos: s.Pos(e), scope: e.Scope}
	if len(e.Attrs) == 0 {
		return o
	}
	o.values = make(map[string]diag.Pos, len(e.Attrs))
	for i := range e.Attrs {
		a := &e.Attrs[i]
		o.values[a.Written] = s.ValuePos(a)
	}
	return o
}

// Pos returns the position of an element's name, or the zero Pos for an element
// that was not read with x.
func (x *XML) Pos(e *etree.Element) diag.Pos { return x.origins[e].pos }

// AttrPos returns the position of the value of an attribute, named as it is
// written, or else that of its element.
func (x *XML) AttrPos(e *etree.Element, name string) diag.Pos {
	return cmp.Or(x.origins[e].values[name], x.Pos(e))
}

// Namespaces returns the prefixes in scope at an element.
func (x *XML) Namespaces(e *etree.Element) builtin.Namespaces { return x.origins[e].scope }
