package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

const namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"

// An idKind is a kind of identifier. Each has entries of its own.
type idKind uint8

const (
	system idKind = iota
	uri
	public
)

// An action is what an entry does. They are in order of precedence (§7.1.2).
type action uint8

const (
	exact    action = iota // maps one identifier
	rewrite                // replaces the start of an identifier
	suffix                 // maps the identifiers with some ending
	delegate               // leaves the identifiers with some start to another catalog
	next                   // names a catalog to search after this one
)

// A form is an element that makes an entry, and the names of its attributes.
type form struct {
	element string
	kind    idKind
	action  action
	match   string // the attribute that identifiers are compared with, if any
	target  string // the attribute that says where the entry leads
}

// forms lists the entries that concern schemas.
var forms = []form{
	{element: "system", kind: system, action: exact, match: "systemId", target: "uri"},
	{element: "rewriteSystem", kind: system, action: rewrite, match: "systemIdStartString", target: "rewritePrefix"},
	{element: "systemSuffix", kind: system, action: suffix, match: "systemIdSuffix", target: "uri"},
	{element: "delegateSystem", kind: system, action: delegate, match: "systemIdStartString", target: "catalog"},

	{element: "uri", kind: uri, action: exact, match: "name", target: "uri"},
	{element: "rewriteURI", kind: uri, action: rewrite, match: "uriStartString", target: "rewritePrefix"},
	{element: "uriSuffix", kind: uri, action: suffix, match: "uriSuffix", target: "uri"},
	{element: "delegateURI", kind: uri, action: delegate, match: "uriStartString", target: "catalog"},

	{element: "public", kind: public, action: exact, match: "publicId", target: "uri"},
	{element: "delegatePublic", kind: public, action: delegate, match: "publicIdStartString", target: "catalog"},

	{element: "nextCatalog", action: next, target: "catalog"}, // for every kind
}

// An entry is one rule of a catalog.
type entry struct {
	kind   idKind
	action action
	match  string // normalized
	target string // as written
	pos    diag.Pos
	setting
}

// A setting is what an entry inherits from the elements around it.
type setting struct {
	base         string // what its target is relative to
	preferSystem bool   // whether a public entry is only for references with no location (§4.1.1)
}

// A parser reads the entries of one catalog file.
type parser struct {
	xml       *xmlscan.Scanner
	isCatalog bool      // whether the root is in the namespace of catalogs
	entries   []entry   // best first
	warnings  diag.List // of entries that cannot be used
}

// parse reads a file's root. It sorts the entries by action and then by longest
// match, so that the first that applies is the one that the standard chooses.
func (p *parser) parse(xml *xmlscan.Scanner, root *xmlscan.Element) {
	p.xml = xml
	p.isCatalog = root.Space == namespace
	p.walk(root, setting{base: xml.File})
	slices.SortStableFunc(p.entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.action, b.action), cmp.Compare(len(b.match), len(a.match)))
	})
}

// walk adds the entries in and below e. An element of another namespace is
// ignored with all that it holds.
func (p *parser) walk(e *xmlscan.Element, in setting) {
	if e.Space != namespace {
		return
	}
	if a := e.AttrIn(xmlchar.Namespace, "base"); a != nil {
		in.base = location.Resolve(in.base, a.Value)
	}
	if a := e.Attr("prefer"); a != nil {
		in.preferSystem = xmlchar.Trim(a.Value) == "system"
	}
	for _, f := range forms {
		if f.element == e.Local {
			p.add(f, e, in)
		}
	}
	for child := range p.xml.Children(e) {
		p.walk(child, in)
	}
}

// add makes an entry of an element of the given form, or warns that it cannot.
func (p *parser) add(f form, e *xmlscan.Element, in setting) {
	lacksMatch := f.match != "" && e.Attr(f.match) == nil
	if lacksMatch || e.Attr(f.target) == nil {
		needs := f.target
		if f.match != "" {
			needs = f.match + " and " + f.target
		}
		message := fmt.Sprintf("the entry is ignored: <%s> needs %s", e.Local, needs)
		p.warnings.Add(p.xml.Pos(e), diag.BadCatalog, message).Severity = diag.Warning
		return
	}
	p.entries = append(p.entries, entry{
		kind:    f.kind,
		action:  f.action,
		match:   f.kind.normalize(e.Value(f.match)),
		target:  e.Value(f.target),
		setting: in,
		pos:     p.xml.Pos(e),
	})
}

// normalize collapses the white space of a public identifier (§6.2), and in any
// other escapes what a URI cannot hold (§6.3).
func (k idKind) normalize(id string) string {
	if k == public {
		return xmlchar.Collapse(unwrap(id))
	}
	var b strings.Builder
	for _, c := range []byte(id) {
		if c <= ' ' || c > '~' || strings.IndexByte("\"<>\\^`{|}", c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

// unwrap returns the public identifier that a urn:publicid: URN stands for (§6.4).
// Any other identifier stays as it is.
func unwrap(id string) string {
	wrapped, ok := strings.CutPrefix(id, "urn:publicid:")
	if !ok {
		return id
	}
	return strings.NewReplacer("+", " ", ":", "//", ";", "::",
		"%2B", "+", "%3A", ":", "%2F", "/", "%3B", ";", "%27", "'", "%3F", "?", "%23", "#", "%25", "%").Replace(wrapped)
}
