package schema

import (
	"context"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/location"
	"github.com/xsdc/xsdc/internal/xmltree"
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

	doc       *xmltree.Document
	originals map[*etree.Element]*element
}

// OpenXML reads the named file. The error is an [*fs.PathError] if it cannot be
// read, a [*diag.Diagnostic] if it is malformed or too large, or the context's.
func (l *Loader) OpenXML(ctx context.Context, name string) (*XML, error) {
	doc, err := l.readXML(ctx, location.FromPath(name))
	if err != nil {
		return nil, err
	}
	x := &XML{Warnings: doc.Warnings, UnparsedEntities: doc.UnparsedEntities, Notations: doc.Notations,
		doc: doc, originals: map[*etree.Element]*element{}}
	x.Root = doc.ToEtree(func(from *element, to *etree.Element) { x.originals[to] = from })
	return x, nil
}

// Pos returns the position of an element's name, or the zero Pos for an element
// that was not read with x.
func (x *XML) Pos(e *etree.Element) diag.Pos {
	if original := x.originals[e]; original != nil {
		return x.doc.Pos(original)
	}
	return diag.Pos{}
}

// AttrPos returns the position of the value of an attribute, named as it is
// written, or else that of its element.
func (x *XML) AttrPos(e *etree.Element, name string) diag.Pos {
	if original := x.originals[e]; original != nil {
		for i := range original.Attrs {
			if original.Attrs[i].Written == name {
				return x.doc.ValuePos(&original.Attrs[i])
			}
		}
	}
	return x.Pos(e)
}

// Namespaces returns the prefixes in scope at an element.
func (x *XML) Namespaces(e *etree.Element) builtin.Namespaces {
	if original := x.originals[e]; original != nil {
		return original.Scope
	}
	return builtin.Prefixes{}
}
