package schema

import (
	"context"
	"errors"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xmltree"
)

// A File is what was read from one file.
type File struct {
	Name string

	// Documents has one document for a schema, and any number for a WSDL file.
	// It has none if the file is malformed or is neither.
	Documents   []*Document
	Diagnostics diag.List
	WSDL        bool
}

// Element reads a <schema> element, or the root of a WSDL document, from a tree
// that the caller holds. Prefixes declared on its ancestors apply. The location
// names it in diagnostics, which have no lines, and anchors its includes.
func (l *Loader) Element(location string, e *etree.Element) *File {
	xml, fault := xmltree.FromEtree(location, e, l.Limits.xml())
	if fault != nil {
		return &File{Name: location, Diagnostics: diag.List{fault}}
	}
	return l.fileOf(xml)
}

// parse reads a file's bytes. The only error is the context's.
func (l *Loader) parse(ctx context.Context, location string, data []byte) (*File, error) {
	xml, err := xmltree.Parse(ctx, location, data, l.Limits.xml())
	if err == nil {
		return l.fileOf(xml), nil
	}
	fault, ok := errors.AsType[*diag.Diagnostic](err)
	if !ok {
		return nil, err
	}
	if !meantAsSchema(xml) {
		fault = withoutContent(fault)
	}
	return &File{Name: location, Diagnostics: diag.List{fault}}, nil
}

// withoutContent returns a diagnostic that shows nothing of a file, which an
// include may have reached although it is private.
func withoutContent(d *diag.Diagnostic) *diag.Diagnostic {
	bare := &diag.Diagnostic{Pos: diag.At(d.Pos.File(), d.Pos.Line(), d.Pos.Column()), Code: d.Code, Message: d.Message, Help: d.Help}
	if d.Code != diag.LimitExceeded && d.Code != diag.NotASchema {
		bare.Code, bare.Message, bare.Help = diag.NotASchema, "the file is not an XML Schema, nor well-formed XML", ""
	}
	return bare
}

// meantAsSchema reports whether a malformed file is plainly a schema or WSDL file.
func meantAsSchema(xml *xmltree.Document) bool {
	isRootName := func(local string) bool {
		return local == "schema" || local == "definitions" || local == "description"
	}
	if xml.Root != nil {
		return xml.Root.Local == "schema" || isWSDL(xml.Root)
	}
	// The fault comes before the end of the first tag, so look for its name.
	for _, after, found := strings.Cut(xml.Text, "<"); found; _, after, found = strings.Cut(after, "<") {
		name := after[:max(strings.IndexAny(after, " \t\n/<>"), 0)]
		if isRootName(name[strings.IndexByte(name, ':')+1:]) {
			return name != "description" || strings.Contains(xml.Text, wsdl20Namespace)
		}
	}
	return strings.TrimSpace(xml.Text) == ""
}

const (
	wsdl11Namespace = "http://schemas.xmlsoap.org/wsdl/"
	wsdl20Namespace = "http://www.w3.org/ns/wsdl"
)

func isWSDL(root *element) bool {
	return root.Space == wsdl11Namespace && root.Local == "definitions" || root.Space == wsdl20Namespace && root.Local == "description"
}

func (l *Loader) fileOf(xml *xmltree.Document) *File {
	f := &File{Name: xml.File, Diagnostics: xml.Warnings, WSDL: isWSDL(xml.Root)}
	add := func(e *element) {
		if kind(e) == "schema" {
			f.Documents = append(f.Documents, readDocument(l.Version, xml, e, &f.Diagnostics))
		} else {
			f.Diagnostics = append(f.Diagnostics, notASchema(xml, e))
		}
	}
	if !f.WSDL {
		if xml.Root.Local != "schema" {
			f.Diagnostics = nil // they would show the file
		}
		add(xml.Root)
		return f
	}
	for types := range xml.Root.Children() {
		for e := range types.Children() {
			if types.Local == "types" && e.Local == "schema" {
				add(e)
			}
		}
	}
	return f
}

func notASchema(xml *xmltree.Document, root *element) *diag.Diagnostic {
	d := &diag.Diagnostic{Pos: xml.Pos(root), Code: diag.NotASchema}
	switch {
	case root.Local != "schema":
		d.Message = "the file is not an XML Schema: its root element is not <schema>"
		return withoutContent(d)
	case isDraft(xml, root):
		d.Message = "the schema is in the syntax of a draft from before XML Schema 1.0 (2001)"
		d.Help = "xsdc upgrade prints its datatypes as XSD 1.0, whose namespace is " + builtin.Namespace
	default:
		d.Message = "the root element is not in the namespace of XML Schema"
		d.Help = "the namespace is exactly " + builtin.Namespace
		if root.Space != "" && !strings.Contains(strings.ToLower(root.Space), "xmlschema") {
			return withoutContent(d)
		}
	}
	return d
}

// isDraft reports whether a <schema> element belongs to one of the working drafts.
func isDraft(xml *xmltree.Document, root *element) bool {
	for _, year := range [...]string{"/1999/", "/2000/", "xmlschema-1"} {
		if strings.Contains(root.Space, "w3.org") && strings.Contains(root.Space, year) {
			return true
		}
	}
	for _, marker := range [...]string{"<datatype", "<elementType", "<archetype", "<type", "structures.dtd"} {
		if root.Space == "" && strings.Contains(xml.Text, marker) {
			return true
		}
	}
	return false
}
