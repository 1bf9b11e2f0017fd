package schema

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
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
	values map[string]diag.Pos
	scope  *xmlscan.Scope
}

// OpenXML reads the named file. The error is an [*fs.PathError] if it cannot be
// read, a [*diag.Diagnostic] if it is malformed or too large, or the context's.
func (l *Loader) OpenXML(ctx context.Context, name string) (*XML, error) {
	x := &XML{origins: map[*etree.Element]origin{}}
	s, err := l.scan(ctx, location.FromPath(name), func(s *xmlscan.Scanner, root *element) { x.Root = x.build(s, root, nil) })
	if err != nil {
		return nil, err
	}
	x.Warnings, x.UnparsedEntities, x.Notations = s.Warnings, s.UnparsedEntities, s.Notations
	return x, nil
}

func (x *XML) build(s *xmlscan.Scanner, e *element, outer *xmlscan.Scope) *etree.Element {
	to, from := etree.NewElement(e.Written), origin{pos: s.Pos(e), scope: e.Scope}
	if len(e.Attrs) > 0 {
		from.values = make(map[string]diag.Pos, len(e.Attrs))
	}
	for i, a := range e.Attrs {
		to.CreateAttr(a.Written, a.Value)
		from.values[a.Written] = s.ValuePos(&e.Attrs[i])
	}
	declared := e.Scope.Declared(outer)
	for _, prefix := range slices.Sorted(maps.Keys(declared)) {
		to.CreateAttr(strings.TrimSuffix("xmlns:"+prefix, ":"), declared[prefix])
	}
	x.origins[to] = from
	for {
		c := s.Next(e)
		if s.Text() != "" {
			to.CreateText(s.Text())
		}
		if c == nil {
			return to
		}
		to.AddChild(x.build(s, c, e.Scope))
	}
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
