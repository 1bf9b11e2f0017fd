package schema

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// simpleType reads a <simpleType> (§4.1.2).
func (r *reader) simpleType(e *element, topLevel bool) *SimpleType {
	t := &SimpleType{Pos: r.xml.Pos(e), Final: r.finalDefault}
	var c *element
	if topLevel {
		t.Annotations, c = r.enter(e, "name", "final")
		t.Name, t.Pos = r.name(e)
		if a := e.Attr("final"); a != nil {
			t.Final = r.final(a, r.version >= builtin.XSD11)
		}
	} else {
		t.Annotations, c = r.enter(e)
	}
	if c == nil {
		r.errorAt(e, diag.ElementMissing, tag(e)+" needs a restriction, list or union")
	}
	t.Invalid = true
	for ; c != nil; c = r.next(e) {
		switch kind(c) {
		case "restriction":
			t.Invalid = !r.restriction(c, t)
		case "list":
			t.Invalid = !r.list(c, t)
		case "union":
			t.Invalid = !r.union(c, t)
		default:
			r.unexpected(e, c, "restriction", "list", "union")
			continue
		}
		r.rest(e, r.next(e))
		break
	}
	return t
}

func (r *reader) final(a *attribute, extension bool) (f Final) {
	if xmlchar.Trim(a.Value) == "#all" {
		return Final{true, true, true, r.version >= builtin.XSD11}
	}
	words := []string{"restriction", "list", "union"}
	if extension {
		words = append(words, "extension")
	}
	given := xmlchar.Fields(a.Value)
	if slices.ContainsFunc(given, func(word string) bool { return !slices.Contains(words, word) }) {
		r.badValue(a, "#all, or any of "+phrase.Join(words, "and"))
		return Final{}
	}
	has := func(word string) bool { return slices.Contains(given, word) }
	return Final{has("restriction"), has("list"), has("union"), has("extension") && r.version >= builtin.XSD11}
}

// derivation enters a restriction, list or union, whose annotation belongs to the type.
func (r *reader) derivation(e *element, t *SimpleType, attribute string) *element {
	annotations, c := r.enter(e, attribute)
	t.Annotations = append(t.Annotations, annotations...)
	return c
}

func (r *reader) restriction(e *element, t *SimpleType) (ok bool) {
	c := r.derivation(e, t, "base")
	t.Base, c = r.attributeOrChild(e, c, "base", diag.BaseOrSimpleType)
	t.Facets, _, ok = r.facets(e, c, nil)
	return ok && !t.Base.IsZero()
}

func (r *reader) list(e *element, t *SimpleType) (ok bool) {
	c := r.derivation(e, t, "itemType")
	t.Item, c = r.attributeOrChild(e, c, "itemType", diag.ItemTypeOrSimpleType)
	return r.rest(e, c) && !t.Item.IsZero()
}

func (r *reader) union(e *element, t *SimpleType) (ok bool) {
	c := r.derivation(e, t, "memberTypes")
	if a := e.Attr("memberTypes"); a != nil {
		t.Members = r.refs(e, a)
	}
	ok = true
	for ; c != nil; c = r.next(e) {
		if kind(c) == "simpleType" {
			t.Members = append(t.Members, r.inline(c))
		} else {
			r.unexpected(e, c, "simpleType")
			ok = false
		}
	}
	if len(t.Members) == 0 && !r.hasMisspelled(e, "memberTypes") {
		r.errorAt(e, diag.MemberTypesOrSimpleTypes, tag(e)+" needs a member: a name in memberTypes, or a simpleType child")
	}
	return ok && len(t.Members) > 0 && !slices.ContainsFunc(t.Members, Ref.IsZero)
}

func (r *reader) inline(e *element) Ref {
	return Ref{Inline: r.simpleType(e, false), Pos: r.xml.Pos(e)}
}

// attributeOrChild reads a type that is given by the named attribute or by the
// child c, but not both. It returns the next child.
func (r *reader) attributeOrChild(e, c *element, name string, code diag.Code) (Ref, *element) {
	a := e.Attr(name)
	switch hasChild := kind(c) == "simpleType"; {
	case hasChild && a != nil:
		r.found.Add(r.xml.ValuePos(a), code, tag(e)+" has both "+name+" and a simpleType child").
			AddNote(r.inline(c).Pos, "the child is here").Help = "keep one of the two"
		return Ref{}, r.next(e)
	case hasChild:
		return r.inline(c), r.next(e)
	case a != nil:
		return r.ref(e, a), c
	case !r.hasMisspelled(e, name):
		r.errorAt(e, code, tag(e)+" needs the attribute "+name+", or a simpleType as its first child")
	}
	return Ref{}, c
}

// facets reads c and its later siblings, up to the first whose name is in
// followers, which it returns.
func (r *reader) facets(parent, c *element, followers []string) (facets []Facet, follower *element, ok bool) {
	var estimated bool
	for ok = true; c != nil && !slices.Contains(followers, kind(c)); c = r.next(parent) {
		if c.Local == "enumeration" && !estimated { // a code list is too long to grow by copying
			facets, estimated = slices.Grow(facets, r.xml.Estimate(parent, c)), true
		}
		k, isFacet := builtin.LookupFacet(r.version, kind(c))
		if !isFacet {
			r.notAFacet(parent, c, followers)
			ok = false
		} else if f, valid := r.facet(c, k); valid {
			facets = append(facets, f)
		} else {
			ok = false
		}
	}
	return facets, c, ok
}

func (r *reader) notAFacet(parent, c *element, followers []string) {
	var names []string
	for k := range builtin.FacetKinds(r.version) {
		names = append(names, k.String())
	}
	r.unexpected(parent, c, append(names, followers...)...)
}

func (r *reader) facet(e *element, k builtin.FacetKind) (f Facet, ok bool) {
	f = Facet{Kind: k, Namespaces: e.Scope}
	value := "value"
	var c *element
	switch {
	case k == builtin.Assertion:
		value = "test"
		f.Annotations, c = r.enter(e, "test", "xpathDefaultNamespace")
		f.Namespaces = xpathNamespaces{e.Scope, r.xpathDefault(e)}
	case k.Repeatable():
		f.Annotations, c = r.enter(e, "value")
	default:
		f.Annotations, c = r.enter(e, "value", "fixed")
		f.Fixed = r.boolean(e.Attr("fixed"))
	}
	r.rest(e, c)
	a := r.required(e, value)
	if a == nil {
		return Facet{}, false
	}
	f.Value, f.Pos = a.Value, r.xml.ValuePos(a)
	return f, true
}

// xpathNamespaces gives an assertion its own default namespace.
type xpathNamespaces struct {
	prefixes     builtin.Namespaces
	defaultSpace string
}

func (n xpathNamespaces) Namespace(prefix string) (string, bool) {
	if prefix == "" {
		return n.defaultSpace, n.defaultSpace != ""
	}
	return n.prefixes.Namespace(prefix)
}

func (r *reader) xpathDefault(e *element) string {
	a := e.Attr("xpathDefaultNamespace")
	if a == nil {
		a = r.schema.Attr("xpathDefaultNamespace")
	}
	switch value := r.uri(a); value {
	case "##local":
		return ""
	case "##targetNamespace":
		return r.uri(r.schema.Attr("targetNamespace"))
	case "##defaultNamespace":
		uri, _ := e.Scope.Namespace("")
		return uri
	default:
		return value
	}
}
