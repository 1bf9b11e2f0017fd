// Package catalog maps identifiers to local files by OASIS XML Catalogs 1.1.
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

// Namespace is the namespace of catalog files.
const Namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"

// The two kinds of identifier, which have separate entries.
type kind uint8

const (
	system kind = iota
	uri
)

// An action is what an entry does. They are in order of precedence (§7.1.2).
type action uint8

const (
	exact action = iota
	rewrite
	suffix
	delegate
	next
)

// entryForms lists the entries that concern schemas, and their two attributes.
var entryForms = []struct {
	element       string
	kind          kind
	action        action
	match, target string
}{
	{"system", system, exact, "systemId", "uri"},
	{"rewriteSystem", system, rewrite, "systemIdStartString", "rewritePrefix"},
	{"systemSuffix", system, suffix, "systemIdSuffix", "uri"},
	{"delegateSystem", system, delegate, "systemIdStartString", "catalog"},
	{"uri", uri, exact, "name", "uri"},
	{"rewriteURI", uri, rewrite, "uriStartString", "rewritePrefix"},
	{"uriSuffix", uri, suffix, "uriSuffix", "uri"},
	{"delegateURI", uri, delegate, "uriStartString", "catalog"},
	{"nextCatalog", system, next, "", "catalog"},
	{"nextCatalog", uri, next, "", "catalog"},
}

type entry struct {
	kind                kind
	action              action
	match, base, target string
	pos                 diag.Pos
}

// A File is the entries of one catalog file, best first.
type File []entry

// New returns the entries of the catalog whose root the scanner has read, and a
// warning for each that cannot be used.
func New(doc *xmlscan.Scanner) (f File, warnings diag.List) {
	var walk func(e *xmlscan.Element, base string)
	walk = func(e *xmlscan.Element, base string) {
		if e.Space != Namespace {
			return
		}
		if a := e.AttrIn(xmlchar.Namespace, "base"); a != nil {
			base = location.Resolve(base, a.Value)
		}
		for _, form := range entryForms {
			if form.element != e.Local {
				continue
			}
			if e.Attr(form.target) == nil || form.match != "" && e.Attr(form.match) == nil {
				needs := strings.TrimPrefix(form.match+" and "+form.target, " and ")
				warnings.Add(doc.Pos(e), diag.BadCatalog, fmt.Sprintf("the entry is ignored: <%s> needs %s", e.Local, needs)).Severity = diag.Warning
				continue
			}
			f = append(f, entry{form.kind, form.action, normalize(e.Value(form.match)), base, e.Value(form.target), doc.Pos(e)})
		}
		for c := range doc.Children(e) {
			walk(c, base)
		}
	}
	walk(doc.Root, doc.File)
	slices.SortStableFunc(f, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.action, b.action), cmp.Compare(len(b.match), len(a.match)))
	})
	return f, warnings
}

// normalize escapes what a URI cannot hold (§6.3).
func normalize(id string) string {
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

// A Resolver looks identifiers up in a list of catalogs.
type Resolver struct {
	Catalogs []string

	// Open returns the catalog at a location, which the entry at pos refers to.
	// A catalog that cannot be read is empty (§8).
	Open func(location string, pos diag.Pos) File
}

// Resolve returns the location that the catalogs give for an identifier, taken
// first as a system identifier and then as a URI.
func (r Resolver) Resolve(id string) (string, bool) {
	for _, kind := range [...]kind{system, uri} {
		s := search{r, kind, normalize(id), map[string]bool{}}
		for _, at := range r.Catalogs {
			if result, done := s.in(at, diag.Pos{}); result != "" {
				return result, true
			} else if done {
				break
			}
		}
	}
	return "", false
}

type search struct {
	Resolver
	kind kind
	id   string
	seen map[string]bool
}

// in searches one catalog. A delegation ends the search even if it finds nothing.
func (s search) in(at string, pos diag.Pos) (result string, done bool) {
	if s.seen[at] {
		return "", false
	}
	s.seen[at] = true
	delegated := false
	for _, e := range s.Open(at, pos) {
		rest, isPrefix := strings.CutPrefix(s.id, e.match)
		switch {
		case e.kind != s.kind:
		case e.action == exact && s.id == e.match, e.action == suffix && strings.HasSuffix(s.id, e.match):
			return location.Resolve(e.base, e.target), true
		case e.action == rewrite && isPrefix:
			return location.Resolve(e.base, cmp.Or(e.target, "./")+rest), true
		case e.action == delegate && isPrefix:
			if result, _ := s.in(location.Resolve(e.base, e.target), e.pos); result != "" {
				return result, true
			}
			delegated = true
		case e.action == next && !delegated:
			if result, done := s.in(location.Resolve(e.base, e.target), e.pos); done {
				return result, true
			}
		}
	}
	return "", delegated
}
