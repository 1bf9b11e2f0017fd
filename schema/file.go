package schema

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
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
// names it in diagnostics, which have no lines, and anchors its includes. The
// only error is the context's.
func (l *Loader) Element(ctx context.Context, location string, e *etree.Element) (*File, error) {
	root := e.Copy()
	for outer := e.Parent(); outer != nil; outer = outer.Parent() {
		for _, a := range outer.Attr {
			declares := a.Space == "xmlns" || a.FullKey() == "xmlns"
			if declares && !slices.ContainsFunc(root.Attr, func(b etree.Attr) bool { return b.FullKey() == a.FullKey() }) {
				root.CreateAttr(a.FullKey(), a.Value)
			}
		}
	}
	var text bytes.Buffer
	root.WriteTo(&text, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
	options := l.Limits.xml()
	options.NoPositions = true
	return l.parse(ctx, location, text.Bytes(), options)
}

// parse reads a file's bytes. The only error is the context's.
func (l *Loader) parse(ctx context.Context, location string, data []byte, options xmlscan.Options) (*File, error) {
	f := &File{Name: location}
	xml, err := xmlscan.Scan(ctx, location, data, options, func(xml *xmlscan.Scanner, root *element) { l.readRoot(f, xml, root) })
	if err == nil {
		if len(f.Documents) > 0 { // warnings would show a file that is not a schema
			f.Diagnostics = append(f.Diagnostics, xml.Warnings...)
		}
		return f, nil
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
func meantAsSchema(xml *xmlscan.Scanner) bool {
	isRootName := func(local string) bool {
		return local == "schema" || local == "definitions" || local == "description"
	}
	if xml.Root != nil {
		return xml.Root.Local == "schema" || isWSDL(xml.Root)
	}
	// The fault comes before the end of the first tag, so look for its name.
	for _, after, found := strings.Cut(xml.Decoded, "<"); found; _, after, found = strings.Cut(after, "<") {
		name := after[:max(strings.IndexAny(after, " \t\n/<>"), 0)]
		if isRootName(name[strings.IndexByte(name, ':')+1:]) {
			return name != "description" || strings.Contains(xml.Decoded, wsdl20Namespace)
		}
	}
	return strings.TrimSpace(xml.Decoded) == ""
}

const (
	wsdl11Namespace = "http://schemas.xmlsoap.org/wsdl/"
	wsdl20Namespace = "http://www.w3.org/ns/wsdl"
)

func isWSDL(root *element) bool {
	return root.Space == wsdl11Namespace && root.Local == "definitions" || root.Space == wsdl20Namespace && root.Local == "description"
}

func (l *Loader) readRoot(f *File, xml *xmlscan.Scanner, root *element) {
	add := func(e *element) {
		if kind(e) == "schema" {
			f.Documents = append(f.Documents, readDocument(l.Version, xml, e, &f.Diagnostics))
		} else {
			f.Diagnostics = append(f.Diagnostics, notASchema(xml, e))
		}
	}
	if f.WSDL = isWSDL(root); !f.WSDL {
		add(root)
		return
	}
	for types := range xml.Children(root) {
		for e := range xml.Children(types) {
			if types.Local == "types" && e.Local == "schema" {
				add(e)
			} else if types.Local == "types" && kind(e) == "import" && root.Space == wsdl20Namespace {
				f.Documents = append(f.Documents, readImport(l.Version, xml, e, &f.Diagnostics))
			}
		}
	}
}

func notASchema(xml *xmlscan.Scanner, root *element) *diag.Diagnostic {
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
func isDraft(xml *xmlscan.Scanner, root *element) bool {
	for _, year := range [...]string{"/1999/", "/2000/", "xmlschema-1"} {
		if strings.Contains(root.Space, "w3.org") && strings.Contains(root.Space, year) {
			return true
		}
	}
	for _, marker := range [...]string{"<datatype", "<elementType", "<archetype", "<type", "structures.dtd"} {
		if root.Space == "" && strings.Contains(xml.Decoded, marker) {
			return true
		}
	}
	return false
}
