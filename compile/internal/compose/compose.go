// Package compose puts the documents of a schema together (Part 1, §4.2). It
// gives each document its namespace, applies redefine and override, and then
// says which definition a name means.
package compose

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// A Unit is a document within a namespace. A chameleon, which has none of its
// own, makes a unit in each namespace that includes it.
type Unit struct {
	Document    *schema.Document
	Namespace   string
	Definitions []*Definition

	// Predefined says that it holds only an xml: or xsi: attribute, and has no file.
	Predefined bool

	includes []*Unit // by include, redefine or override
	imports  map[string]*schema.Directive
	via      *schema.Directive // the import that led here, or nil within the caller's own files
}

// A Schema is the documents of a schema, put together.
type Schema struct {
	Units []*Unit
	Files []string // those that were read

	version builtin.Version
	log     *fault.Log
	symbols map[Symbol]*Definition
	count   int // of the definitions made so far

	// These say why a namespace may lack names.
	unloaded map[string]*diag.Diagnostic // a document could not be loaded
	damaged  map[string]bool             // a document has an error that is already reported
}

// Input is what [Compose] works on.
type Input struct {
	Version      builtin.Version
	Roots        []*schema.File
	Links        map[*schema.Directive]schema.Link
	MaxDocuments int
}

// Compose puts the roots together with all that they refer to. It reports its own
// faults to log, and those of each file.
func Compose(in Input, log *fault.Log) *Schema {
	s := &Schema{version: in.Version, log: log, unloaded: map[string]*diag.Diagnostic{}, damaged: map[string]bool{}}
	c := composer{Schema: s, Input: in, entered: map[unitKey]*Unit{}, read: map[*schema.File]bool{}}
	for _, f := range in.Roots {
		c.addFile(f)
	}
	for _, f := range in.Roots {
		for _, doc := range f.Documents {
			c.enter(doc, doc.TargetNamespace, nil)
		}
	}
	// Imports wait, so that a document that is also included counts as included.
	for len(c.imports) > 0 {
		next := c.imports[0]
		c.imports = c.imports[1:]
		if doc := c.follow(next.from, next.directive); doc != nil {
			c.enter(doc, doc.TargetNamespace, next.directive)
		}
	}
	c.replace()
	s.declare()
	return s
}

// A composer is the state of following the directives.
type composer struct {
	*Schema
	Input

	entered      map[unitKey]*Unit
	read         map[*schema.File]bool
	imports      []reference // still to follow
	replacements []reference // redefines and overrides, innermost first
	overLimit    bool
}

type unitKey struct {
	doc       *schema.Document
	namespace string
}

// A reference is a directive as used from one unit.
type reference struct {
	from        *Unit
	directive   *schema.Directive
	target      *Unit         // nil if it cannot be loaded
	definitions []*Definition // of a redefine or override
}

// addFile takes in a file's own diagnostics, once.
func (c *composer) addFile(f *schema.File) {
	if c.read[f] {
		return
	}
	c.read[f] = true
	c.log.List = append(c.log.List, f.Diagnostics...)
	if f.Name != "" {
		c.Files = append(c.Files, f.Name)
	}
}

// enter returns the unit of a document in a namespace, and enters those that it includes.
func (c *composer) enter(doc *schema.Document, namespace string, via *schema.Directive) *Unit {
	key := unitKey{doc, namespace}
	if u := c.entered[key]; u != nil {
		return u
	}
	u := &Unit{Document: doc, Namespace: namespace, via: via, imports: map[string]*schema.Directive{}}
	c.entered[key] = u
	c.Units = append(c.Units, u)
	u.Definitions = c.definitionsOf(u, &doc.Definitions)
	for _, d := range doc.Directives {
		if d.Kind == schema.Import {
			c.addImport(u, d)
		} else {
			c.include(u, d)
		}
	}
	return u
}

// include follows an include, a redefine or an override.
func (c *composer) include(u *Unit, d *schema.Directive) {
	r := reference{from: u, directive: d, definitions: c.definitionsOf(u, &d.Definitions)}
	if included := c.follow(u, d); included != nil {
		r.target = c.enter(included, u.Namespace, u.via)
		u.includes = append(u.includes, r.target)
	}
	if len(r.definitions) > 0 {
		u.Definitions = append(u.Definitions, r.definitions...)
		c.replacements = append(c.replacements, r)
	}
}

func (c *composer) addImport(u *Unit, d *schema.Directive) {
	u.imports[d.Namespace] = d
	if d.Namespace != u.Document.TargetNamespace {
		c.imports = append(c.imports, reference{from: u, directive: d})
		return
	}
	message := "a document cannot import its own target namespace"
	if d.Namespace == "" {
		message = "a document without a target namespace must name the namespace that it imports"
	}
	c.log.Add(d.Pos, diag.Import, message).Help = "for a document of the same namespace, use include"
	c.damaged[d.Namespace] = true
}

// Fits reports whether a file is what a directive in the given namespace needs.
func Fits(d *schema.Directive, namespace string, f *schema.File) bool {
	if f.WSDL || len(f.Documents) == 0 {
		return false
	}
	target := f.Documents[0].TargetNamespace
	if d.Kind == schema.Import {
		return target == d.Namespace
	}
	return target == namespace || target == ""
}

func codeOf(d *schema.Directive) diag.Code {
	switch d.Kind {
	case schema.Include:
		return diag.Include
	case schema.Import:
		return diag.Import
	case schema.Redefine:
		return diag.Redefine
	}
	return diag.Override
}

// follow returns the document that a directive leads to, or reports why not.
func (c *composer) follow(u *Unit, d *schema.Directive) *schema.Document {
	namespace := u.Namespace
	if d.Kind == schema.Import {
		namespace = d.Namespace
	}
	switch link := c.Links[d]; {
	case link.Failure != nil && link.Failure.Severity == diag.Warning:
		c.log.List = append(c.log.List, link.Failure)
		if c.unloaded[namespace] == nil {
			c.unloaded[namespace] = link.Failure
		}
		return nil
	case link.Failure != nil:
		c.log.List = append(c.log.List, link.Failure)
	case link.File == nil: // an import without a location
		return nil
	case link.File.WSDL && link.File.Name == u.Document.Location: // its schemas are all in already
		return nil
	case link.File.WSDL:
		c.log.Addf(d.Pos, codeOf(d), "cannot %s %s: it is a WSDL file, not a schema", d.Kind, phrase.Quote(d.Location))
	case len(link.File.Documents) == 0:
		c.addUnreadableFile(link.File, d)
	case !Fits(d, u.Namespace, link.File):
		c.reportWrongNamespace(d, namespace, link.File.Documents[0])
	case len(c.Units) >= c.MaxDocuments && c.entered[unitKey{link.File.Documents[0], namespace}] == nil:
		if !c.overLimit {
			c.log.Addf(d.Pos, diag.LimitExceeded, "the schema has more than the documents limit of %d", c.MaxDocuments)
		}
		c.overLimit = true
	default:
		c.addFile(link.File)
		return link.File.Documents[0]
	}
	c.damaged[namespace] = true
	return nil
}

// addUnreadableFile reports why a file is no schema, and which directive led to it.
func (c *composer) addUnreadableFile(f *schema.File, d *schema.Directive) {
	start := len(c.log.List)
	c.addFile(f)
	for i := start; i < len(c.log.List); i++ {
		copied := *c.log.List[i] // other schemas may share the file
		copied.Notes = slices.Clone(copied.Notes)
		c.log.List[i] = copied.AddNote(d.Pos, fmt.Sprintf("this %s refers to the file", d.Kind))
	}
}

func (c *composer) reportWrongNamespace(d *schema.Directive, want string, doc *schema.Document) {
	found := c.log.Addf(d.Pos, codeOf(d), "this %s needs a document with %s, but %s has %s",
		d.Kind, fault.Namespace(want), phrase.Visible(doc.Location), fault.Namespace(doc.TargetNamespace))
	found.AddNote(doc.Pos, "its target namespace is set here")
	switch {
	case d.Kind == schema.Include:
		found.Help = "for a document of another namespace, use import"
	case d.Kind == schema.Import && doc.TargetNamespace == "":
		found.Help = "include it, or import it without a namespace attribute"
	case d.Kind == schema.Import:
		found.Help = "write namespace=" + fault.QuoteNamespace(doc.TargetNamespace)
	}
}
