package schema

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
)

// This file reads the facets of a restriction (Part 2, §4.3).

// facets reads child and its later siblings, up to the first whose name is among
// the followers, which it returns. The list is complete if no fault cost it a facet.
func (r *reader) facets(parent, child *element, followers []string) (list []Facet, follower *element, complete bool) {
	complete = true
	reserved := false
	for ; child != nil; child = r.next(parent) {
		name := xsdName(child)
		if slices.Contains(followers, name) {
			break
		}
		k, isFacet := builtin.LookupFacet(r.version, name)
		if !isFacet {
			r.notAFacet(parent, child, followers)
			complete = false
			continue
		}
		if k == builtin.Enumeration && !reserved { // a code list is too long to grow by copying
			list = slices.Grow(list, r.xml.Estimate(parent, child))
			reserved = true
		}
		if f, ok := r.facet(child, k); ok {
			list = append(list, f)
		} else {
			complete = false
		}
	}
	return list, child, complete
}

func (r *reader) notAFacet(parent, child *element, followers []string) {
	var expected []string
	for k := range builtin.FacetKinds(r.version) {
		expected = append(expected, k.String())
	}
	r.unexpected(parent, child, append(expected, followers...)...)
}

// facet reads one facet element. It fails only if that has no value.
func (r *reader) facet(e *element, k builtin.FacetKind) (f Facet, ok bool) {
	f = Facet{Kind: k, Namespaces: e.Scope}
	valueName := "value"
	var child *element
	switch {
	case k == builtin.Assertion:
		valueName = "test"
		f.Annotations, child = r.enter(e, "test", "xpathDefaultNamespace")
		f.Namespaces = xpathNamespaces{prefixes: e.Scope, defaultSpace: r.xpathDefault(e)}
	case k.Repeatable(): // and so never fixed
		f.Annotations, child = r.enter(e, "value")
	default:
		f.Annotations, child = r.enter(e, "value", "fixed")
		f.Fixed = r.boolean(e.Attr("fixed"))
	}
	r.rejectRest(e, child)

	a := r.require(e, valueName)
	if a == nil {
		return Facet{}, false
	}
	f.Value = a.Value
	f.Pos = r.xml.ValuePos(a)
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

// xpathDefault returns the namespace of the names without a prefix in the test
// of the assertion e, or "" for none (XSD 1.1 Part 1, §3.13.2).
func (r *reader) xpathDefault(e *element) string {
	a := e.Attr("xpathDefaultNamespace")
	if a == nil {
		a = r.schema.Attr("xpathDefaultNamespace")
	}
	value := r.uri(a)
	switch value {
	case "##local":
		return ""
	case "##targetNamespace":
		return r.targetNamespace
	case "##defaultNamespace":
		uri, _ := e.Scope.Namespace("")
		return uri
	}
	return value
}
