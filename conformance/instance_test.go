package conformance

import (
	"errors"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/schema"
)

// A walk validates the text and attributes of an instance document. It has no
// content models, so it finds each declaration by name.
type walk struct {
	schema *component.Schema
	xml    *schema.XML

	checked   int
	undecided bool // whether some name has several declarations
	faults    []error
}

func (w *walk) element(e *etree.Element, parentPath string) {
	path := parentPath + "/" + e.Tag
	context := component.Context{Namespaces: w.xml.Namespaces(e)}
	var given *component.SimpleType
	isNil := false
	for _, a := range e.Attr {
		switch instance := a.NamespaceURI() == "http://www.w3.org/2001/XMLSchema-instance"; {
		case a.Space == "xmlns" || a.FullKey() == "xmlns":
		case !instance:
			w.value(context, w.declaration(path+"/@"+a.Key), nil, a.Value)
		case a.Key == "nil":
			isNil = a.Value == "true"
		case a.Key == "type":
			v, _ := context.Parse(component.Builtin(w.schema.Version(), "QName"), a.Value)
			name, _ := v.Atom().QName()
			given, _ = w.schema.Lookup("{" + name.Space + "}" + name.Local)
		}
	}
	if len(e.ChildElements()) == 0 && !isNil {
		w.value(context, w.declaration(path), given, e.Text())
	}
	for _, c := range e.ChildElements() {
		w.element(c, path)
	}
}

// declaration returns the binding with the given path, or else the only one
// with its last name.
func (w *walk) declaration(path string) *component.Binding {
	last := path[strings.LastIndexByte(path, '/'):]
	var found []component.Binding
	for b := range w.schema.Bindings() {
		if b.Path() == path {
			return &b
		}
		if strings.HasSuffix(b.Path(), last) {
			found = append(found, b)
		}
	}
	if len(found) == 0 {
		return nil
	}
	if slices.ContainsFunc(found, func(b component.Binding) bool { return b.Type() != found[0].Type() }) {
		w.undecided = true
		return nil
	}
	return &found[0]
}

func (w *walk) value(context component.Context, b *component.Binding, t *component.SimpleType, text string) {
	var constraint component.Value
	var fixed, constrained bool
	if b != nil {
		if constraint, fixed, constrained = b.Default(); t == nil {
			t = b.Type()
		}
	}
	if t == nil || text == "" && constrained && b.Kind() == component.ElementBinding {
		return
	}
	w.checked++
	if v, err := context.Parse(t, text); err != nil {
		w.faults = append(w.faults, err)
	} else if fixed && !v.Equal(constraint) {
		w.faults = append(w.faults, errors.New("the value is not the fixed one"))
	}
}
