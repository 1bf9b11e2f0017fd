package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xsdout"
)

// ExportXSD writes the simple types of s as one schema document that needs no
// other, and that [Diff] finds the same. Elements and attributes are kept only
// to give anonymous types their paths; content models are not.
//
// A document has one namespace, so all types move into that of the first. There
// is a warning for each that must be renamed for that.
func ExportXSD(s *component.Schema) (text []byte, warnings diag.List) {
	x := &xsdWriter{names: map[*simpleType]string{}, tops: map[top]*pathNode{}}
	bindings := slices.Collect(s.Bindings())
	if len(bindings) > 0 {
		x.namespace = bindings[0].Name().Space
	}
	x.root = xsdout.Schema()
	if x.namespace == xmlchar.Namespace {
		x.prefix = "xml:"
	} else if x.namespace != "" {
		x.prefix = "tns:"
		x.root.CreateAttr("xmlns:tns", x.namespace)
	}
	if x.namespace != "" {
		x.root.CreateAttr("targetNamespace", x.namespace)
	}
	notations := map[string]bool{}
	for name := range s.Notations() {
		if !notations[name.Local] {
			notations[name.Local] = true
			xsdout.Add(x.root, "notation", "name", name.Local, "public", name.Local)
		}
	}
	flat := flatNames(bindings)
	for _, b := range bindings {
		if b.Defines() {
			x.place(b, flat)
		}
	}
	for _, n := range x.order {
		x.writeNode(x.root, n)
	}
	return xsdout.Text(x.root), x.warnings.Sorted()
}

type xsdWriter struct {
	namespace, prefix string
	root              *etree.Element
	names             map[*simpleType]string // of the types that are written at the top level
	tops              map[top]*pathNode
	order             []*pathNode
	warnings          diag.List
}

// A pathNode is a step of the bindings' paths.
type pathNode struct {
	tag, name string
	typ       *simpleType
	children  []*pathNode
	byStep    map[string]*pathNode
}

func newPathNode(step string, declares bool) *pathNode {
	step, _, _ = strings.Cut(step, "[")
	n := &pathNode{tag: "complexType", name: step, byStep: map[string]*pathNode{}}
	if name, isAttribute := strings.CutPrefix(step, "@"); isAttribute {
		n.tag, n.name = "attribute", name
	} else if declares {
		n.tag = "element"
	}
	return n
}

func (x *xsdWriter) place(b component.Binding, flat map[top]string) {
	key, steps := topOf(b)
	if x.tops[key] == nil {
		n := newPathNode(flat[key], key.global)
		if b.Kind() == component.SimpleTypeBinding {
			n.tag = "simpleType"
		}
		x.tops[key], x.order = n, append(x.order, n)
		if flat[key] != key.step {
			x.warnings.Add(b.Pos(), diag.NotExported, fmt.Sprintf("%s is written as %s, since another definition has its name",
				phrase.Plain(key.step), phrase.Plain(flat[key]))).Severity = diag.Warning
		}
	}
	n := x.tops[key]
	for _, step := range steps {
		if n.byStep[step] == nil {
			n.byStep[step] = newPathNode(step, true)
			n.children = append(n.children, n.byStep[step])
		}
		n = n.byStep[step]
	}
	if n.typ = b.Type(); n.tag == "simpleType" {
		x.names[n.typ] = n.name
	}
}

// A top is the first step of a binding's path.
type top struct {
	space, step    string
	global, simple bool // whether it is an element or attribute, and whether a simple type
}

func topOf(b component.Binding) (first top, rest []string) {
	path, global := strings.CutPrefix(b.Path(), "/")
	steps := strings.Split(path, "/")
	return top{b.Name().Space, steps[0], global, b.Kind() == component.SimpleTypeBinding}, steps[1:]
}

// flatNames gives the tops of the defining bindings steps that are unique in one namespace.
func flatNames(bindings []component.Binding) map[top]string {
	flat, used := map[top]string{}, map[top]bool{}
	for _, b := range bindings {
		if key, _ := topOf(b); b.Defines() && flat[key] == "" {
			name := top{step: key.step, global: key.global}
			for i := 2; used[name]; i++ {
				name.step = fmt.Sprint(key.step, "-", i)
			}
			flat[key], used[name] = name.step, true
		}
	}
	return flat
}

func (x *xsdWriter) writeNode(parent *etree.Element, n *pathNode) {
	e := xsdout.Add(parent, n.tag, "name", n.name)
	switch {
	case n.tag == "simpleType":
		x.writeType(e, n.typ)
		return
	case n.tag == "complexType":
	case len(n.children) == 0:
		x.refer(e, "type", n.typ)
		return
	default:
		e = xsdout.Add(e, "complexType")
	}
	var choice *etree.Element
	if name, named := x.nameOf(n.typ); named {
		e = xsdout.Add(xsdout.Add(e, "simpleContent"), "extension", "base", name)
	} else if n.typ != nil {
		e = xsdout.Add(xsdout.Add(e, "simpleContent"), "restriction", "base", "xs:anyType")
		x.refer(e, "", n.typ)
	} else {
		choice = xsdout.Add(e, "choice", "minOccurs", "0", "maxOccurs", "unbounded")
	}
	for _, c := range n.children {
		if c.tag == "attribute" {
			x.writeNode(e, c)
		} else if choice != nil {
			x.writeNode(choice, c)
		} else { // a group with the name of this type
			x.writeNode(xsdout.Add(xsdout.Add(x.root, "group", "name", n.name), "sequence"), c)
		}
	}
	if choice != nil && len(choice.Child) == 0 {
		e.RemoveChild(choice)
	}
}

func (x *xsdWriter) nameOf(t *simpleType) (string, bool) {
	if t != nil && t.IsBuiltin() {
		return t.String(), true
	}
	return x.prefix + x.names[t], x.names[t] != ""
}

// refer names a type in an attribute, or writes it inside the element.
func (x *xsdWriter) refer(e *etree.Element, attribute string, t *simpleType) {
	if name, named := x.nameOf(t); named {
		e.CreateAttr(attribute, name)
	} else {
		x.writeType(xsdout.Add(e, "simpleType"), t)
	}
}

func (x *xsdWriter) writeType(e *etree.Element, t *simpleType) {
	writeAnnotations(e, t.Annotations())
	switch {
	case t.IsRestriction():
		restriction := xsdout.Add(e, "restriction")
		x.refer(restriction, "base", t.Base())
		for f := range t.Facets() {
			x.writeFacet(restriction, f)
		}
	case t.Variety() == component.List:
		x.refer(xsdout.Add(e, "list"), "itemType", t.Item())
	default:
		x.writeMembers(xsdout.Add(e, "union"), t.Members())
	}
}

// writeMembers wraps a named member that follows an anonymous one, to keep the order.
func (x *xsdWriter) writeMembers(union *etree.Element, members []*simpleType) {
	var names []string
	for _, member := range members {
		if name, named := x.nameOf(member); named && len(union.Child) == 0 {
			names = append(names, name)
		} else if named {
			xsdout.Add(xsdout.Add(union, "simpleType"), "union", "memberTypes", name)
		} else {
			x.writeType(xsdout.Add(union, "simpleType"), member)
		}
	}
	if len(names) > 0 {
		union.CreateAttr("memberTypes", strings.Join(names, " "))
	}
}

func (x *xsdWriter) writeFacet(restriction *etree.Element, f component.Facet) {
	e := xsdout.Add(restriction, f.Kind().String())
	if f.Kind() == builtin.Assertion {
		e.CreateAttr("test", f.Literal())
	} else {
		e.CreateAttr("value", f.Literal())
	}
	if f.Fixed() {
		e.CreateAttr("fixed", "true")
	}
	bind := func(prefix, uri string) {
		if prefix != "xml" && (prefix != "xs" || uri != builtin.Namespace) && uri != "" {
			e.CreateAttr(strings.TrimSuffix("xmlns:"+prefix, ":"), uri)
		}
	}
	for _, binding := range prefixesIn(f) {
		if binding.Local == "" {
			e.CreateAttr("xpathDefaultNamespace", binding.Space)
		} else {
			bind(binding.Local, binding.Space)
		}
	}
	for _, v := range append(f.Value().Items(), f.Value()) {
		if name, err := v.Atom().QName(); err == nil {
			if v.Atom().Type().Name() == "NOTATION" && name.Space != x.namespace {
				x.warnings.Add(f.Pos(), diag.NotExported, "the notation "+phrase.Plain(name.Local)+" moves to another namespace, so this value changes").Severity = diag.Warning
				name.Space = x.namespace
			}
			bind(xmlchar.Prefix(v.Literal()), name.Space)
		}
	}
	if e.SelectAttr("xmlns:xs") != nil { // the value needs the prefix for something else
		e.Space = "xsdc"
		e.CreateAttr("xmlns:xsdc", builtin.Namespace)
		return
	}
	writeAnnotations(e, f.Annotations())
}

// prefixesIn returns the bindings that an assertion may use, with each prefix as Local.
func prefixesIn(f component.Facet) (bindings []builtin.QName) {
	if f.Kind() != builtin.Assertion || f.Namespaces() == nil {
		return nil
	}
	words := strings.FieldsFunc(f.Literal(), func(r rune) bool { return !charset.FifthEdition.Rest.Contains(r) })
	for _, word := range append(words, "") {
		prefix := strings.TrimLeft(xmlchar.Prefix(word), "-.0123456789")
		if uri, ok := f.Namespaces().Namespace(prefix); ok && !slices.Contains(bindings, builtin.QName{Space: uri, Local: prefix}) && (prefix != "xs" || uri != builtin.Namespace) {
			bindings = append(bindings, builtin.QName{Space: uri, Local: prefix})
		}
	}
	return bindings
}

func writeAnnotations(e *etree.Element, annotations []component.Annotation) {
	var annotation *etree.Element
	for _, a := range annotations {
		if text := xmlchar.Trim(a.Text); !a.AppInfo && text != "" {
			if annotation == nil {
				annotation = xsdout.Add(e, "annotation")
			}
			documentation := xsdout.Add(annotation, "documentation")
			if documentation.SetText(text); a.Lang != "" {
				documentation.CreateAttr("xml:lang", a.Lang)
			}
		}
	}
}
