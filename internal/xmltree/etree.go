package xmltree

import (
	"fmt"
	"maps"
	"slices"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/diag"
)

// FromEtree copies an element, with the prefixes that it inherits. The copy has
// no positions.
func FromEtree(file string, e *etree.Element, limits Limits) (*Document, *diag.Diagnostic) {
	var ancestors []*etree.Element
	for a := e.Parent(); a != nil; a = a.Parent() {
		ancestors = append(ancestors, a)
	}
	var scope *Scope
	for _, a := range slices.Backward(ancestors) {
		scope = scope.extend(a)
	}
	doc := &Document{File: file}
	if doc.Root = copyElement(e, scope, limits.Depth); doc.Root == nil {
		return doc, &diag.Diagnostic{Pos: diag.At(file, 0, 0), Code: diag.LimitExceeded,
			Message: fmt.Sprintf("elements are nested deeper than the depth limit of %d", limits.Depth)}
	}
	return doc, nil
}

func (s *Scope) extend(e *etree.Element) *Scope {
	inner := s
	for _, a := range e.Attr {
		if prefix, ok := declaredPrefix(a.FullKey()); ok {
			if inner == s {
				inner = &Scope{s, map[string]string{}}
			}
			inner.bindings[prefix] = a.Value
		}
	}
	return inner
}

// copyElement returns nil if the tree is too deep.
func copyElement(from *etree.Element, outer *Scope, depth int) *Element {
	if depth == 0 {
		return nil
	}
	e := &Element{Scope: outer.extend(from)}
	space, _ := e.Scope.space(from.Space, false)
	e.Name = &Name{Space: space, Prefix: from.Space, Local: from.Tag, Written: from.FullTag()}
	for _, a := range from.Attr {
		if _, ok := declaredPrefix(a.FullKey()); !ok {
			space, _ := e.Scope.space(a.Space, true)
			e.Attrs = append(e.Attrs, Attr{Name: &Name{Space: space, Prefix: a.Space, Local: a.Key, Written: a.FullKey()}, Value: a.Value})
		}
	}
	text, link := &e.Text, &e.First
	for _, child := range from.Child {
		switch child := child.(type) {
		case *etree.CharData:
			*text += child.Data
		case *etree.Element:
			if *link = copyElement(child, e.Scope, depth-1); *link == nil {
				return nil
			}
			text, link = &(*link).Tail, &(*link).Next
		}
	}
	return e
}

// ToEtree copies the document, and calls link with each element and its copy.
func (d *Document) ToEtree(link func(*Element, *etree.Element)) *etree.Element {
	var build func(e *Element, outer *Scope) *etree.Element
	build = func(e *Element, outer *Scope) *etree.Element {
		to := etree.NewElement(e.Written)
		link(e, to)
		for _, a := range e.Attrs {
			to.CreateAttr(a.Written, a.Value)
		}
		if e.Scope != outer {
			for _, prefix := range slices.Sorted(maps.Keys(e.Scope.bindings)) {
				name := "xmlns"
				if prefix != "" {
					name += ":" + prefix
				}
				to.CreateAttr(name, e.Scope.bindings[prefix])
			}
		}
		addText := func(text string) {
			if text != "" {
				to.CreateText(text)
			}
		}
		addText(e.Text)
		for c := range e.Children() {
			to.AddChild(build(c, e.Scope))
			addText(c.Tail)
		}
		return to
	}
	return build(d.Root, nil)
}
