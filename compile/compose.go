package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// A unit is a document within a namespace. A chameleon, which has none of its
// own, makes a unit in each namespace that includes it.
type unit struct {
	unitKey
	nodes    []*node
	includes []*unit // by include, redefine or override
	imports  map[string]*schema.Directive

	// via is the import that led here, or nil within the caller's own files.
	via *schema.Directive

	predefined bool // whether it holds an xml: or xsi: attribute
}

type unitKey struct {
	doc       *schema.Document
	namespace string
}

// A composition is the documents of a schema, put together (Part 1, §4.2).
type composition struct {
	links   map[*schema.Directive]schema.Link
	units   []*unit
	byKey   map[unitKey]*unit
	read    map[*schema.File]bool
	symbols map[symbol]*node

	imports      []reference // still to follow
	replacements []reference // redefines and overrides, innermost first

	// Why a namespace may lack names: a document that could not be loaded, or
	// one whose error is already reported.
	unloaded map[string]*diag.Diagnostic
	damaged  map[string]bool
	overflow bool
}

// A reference is a directive as used from one unit.
type reference struct {
	from      *unit
	directive *schema.Directive
	target    *unit
	nodes     []*node // its replacements
}

func (b *builder) compose(roots []*schema.File, links map[*schema.Directive]schema.Link) {
	b.composition = composition{links: links, byKey: map[unitKey]*unit{}, read: map[*schema.File]bool{},
		unloaded: map[string]*diag.Diagnostic{}, damaged: map[string]bool{}}
	for _, f := range roots {
		b.note(f)
	}
	for _, doc := range documentsOf(roots) {
		b.enter(doc, doc.TargetNamespace, nil)
	}
	// Imports wait, so that a document that is also included counts as included.
	for ; len(b.imports) > 0; b.imports = b.imports[1:] {
		r := b.imports[0]
		if doc := b.follow(r.from, r.directive); doc != nil {
			b.enter(doc, doc.TargetNamespace, r.directive)
		}
	}
	b.replace()
	b.declare()
}

// note takes in a file's own diagnostics, once.
func (b *builder) note(f *schema.File) {
	if !b.read[f] {
		b.read[f], b.found = true, append(b.found, f.Diagnostics...)
		if f.Name != "" {
			b.files = append(b.files, f.Name)
		}
	}
}

func (b *builder) enter(doc *schema.Document, namespace string, via *schema.Directive) *unit {
	key := unitKey{doc, namespace}
	if u := b.byKey[key]; u != nil {
		return u
	}
	u := &unit{unitKey: key, via: via, imports: map[string]*schema.Directive{}}
	b.byKey[key], b.units = u, append(b.units, u)
	u.nodes = u.nodesOf(&doc.Definitions)
	for _, d := range doc.Directives {
		if d.Kind == schema.Import {
			u.imports[d.Namespace] = d
			if b.checkImport(doc, d) {
				b.imports = append(b.imports, reference{from: u, directive: d})
			}
			continue
		}
		r := reference{from: u, directive: d, nodes: u.nodesOf(&d.Definitions)}
		if included := b.follow(u, d); included != nil {
			r.target = b.enter(included, namespace, via)
			u.includes = append(u.includes, r.target)
		}
		if len(r.nodes) > 0 {
			u.nodes, b.replacements = append(u.nodes, r.nodes...), append(b.replacements, r)
		}
	}
	return u
}

func (b *builder) checkImport(doc *schema.Document, d *schema.Directive) bool {
	if d.Namespace != doc.TargetNamespace {
		return true
	}
	message := "a document cannot import its own target namespace"
	if d.Namespace == "" {
		message = "a document without a target namespace must name the namespace that it imports"
	}
	b.found.Add(d.Pos, diag.Import, message).Help = "for a document of the same namespace, use include"
	b.damaged[d.Namespace] = true
	return false
}

// fits reports whether a file is what a directive in the given namespace needs.
func fits(d *schema.Directive, namespace string, f *schema.File) bool {
	if f.WSDL {
		return false
	}
	if d.Kind == schema.Import {
		return f.Documents[0].TargetNamespace == d.Namespace
	}
	return f.Documents[0].TargetNamespace == namespace || f.Documents[0].TargetNamespace == ""
}

var directiveCodes = [...]diag.Code{schema.Include: diag.Include, schema.Import: diag.Import, schema.Redefine: diag.Redefine, schema.Override: diag.Override}

// follow returns the document that a directive leads to, or reports why not.
func (b *builder) follow(u *unit, d *schema.Directive) *schema.Document {
	namespace := u.namespace
	if d.Kind == schema.Import {
		namespace = d.Namespace
	}
	code := directiveCodes[min(d.Kind, schema.Override)]
	switch link := b.links[d]; {
	case link.Failure != nil && link.Failure.Severity == diag.Warning:
		b.found = append(b.found, link.Failure)
		if b.unloaded[namespace] == nil {
			b.unloaded[namespace] = link.Failure
		}
		return nil
	case link.Failure != nil:
		b.found = append(b.found, link.Failure)
	case link.File == nil:
		return nil
	case link.File.WSDL:
		if link.File.Name == u.doc.Location {
			return nil // its schemas are all in already
		}
		b.found.Add(d.Pos, code, fmt.Sprintf("cannot %s %s: it is a WSDL file, not a schema", d.Kind, phrase.Quote(d.Location)))
	case len(link.File.Documents) == 0:
		start := len(b.found)
		b.note(link.File)
		for i, shared := range b.found[start:] {
			own := *shared
			own.Notes = append([]diag.Note(nil), own.Notes...)
			b.found[start+i] = own.AddNote(d.Pos, fmt.Sprintf("this %s refers to the file", d.Kind))
		}
	case !fits(d, u.namespace, link.File):
		b.wrongNamespace(d, code, namespace, link.File.Documents[0])
	case len(b.units) >= b.limits.Documents && b.byKey[unitKey{link.File.Documents[0], namespace}] == nil:
		if !b.overflow {
			b.found.Add(d.Pos, diag.LimitExceeded, fmt.Sprintf("the schema has more than the documents limit of %d", b.limits.Documents))
		}
		b.overflow = true
	default:
		b.note(link.File)
		return link.File.Documents[0]
	}
	b.damaged[namespace] = true
	return nil
}

func (b *builder) wrongNamespace(d *schema.Directive, code diag.Code, want string, doc *schema.Document) {
	fault := b.found.Add(d.Pos, code, fmt.Sprintf("this %s needs a document with %s, but %s has %s",
		d.Kind, namespaceName(want), phrase.Visible(doc.Location), namespaceName(doc.TargetNamespace)))
	fault.AddNote(doc.Pos, "its target namespace is set here")
	switch {
	case d.Kind == schema.Include:
		fault.Help = "for a document of another namespace, use import"
	case d.Kind == schema.Import && doc.TargetNamespace == "":
		fault.Help = "include it, or import it without a namespace attribute"
	case d.Kind == schema.Import:
		fault.Help = "write namespace=" + quoteWhole(doc.TargetNamespace)
	}
}

func namespaceName(namespace string) string {
	if namespace == "" {
		return "no namespace"
	}
	return "namespace " + quoteWhole(namespace)
}

// quoteWhole quotes a namespace, whose end is often what tells it from another.
func quoteWhole(namespace string) string {
	if len(namespace) > 256 {
		return phrase.Quote(namespace)
	}
	return `"` + phrase.Visible(namespace) + `"`
}
