package schema

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/grammar"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

const (
	wsdl11Namespace = "http://schemas.xmlsoap.org/wsdl/"
	wsdl20Namespace = "http://www.w3.org/ns/wsdl"
)

// isWSDL reports whether an element is the root of a WSDL 1.1 or 2.0 file.
func isWSDL(root *element) bool {
	switch root.Space {
	case wsdl11Namespace:
		return root.Local == "definitions"
	case wsdl20Namespace:
		return root.Local == "description"
	}
	return false
}

// readWSDL adds the documents in the <types> of a WSDL file, and one for each of
// its imports and includes.
func (f *File) readWSDL(d dialect, xml *xmlscan.Scanner, root *element) {
	f.WSDL = true
	rootBase := withXMLBase(xml, "", root)
	for section := range xml.Children(root) {
		base := withXMLBase(xml, rootBase, section)
		switch {
		case section.Local == "types":
			f.readTypes(d, xml, root, section, base)
		case section.Space == root.Space && (section.Local == "import" || section.Local == "include"):
			f.addDirective(xml, root, wsdlImport(xml, section, base))
		case section.Space == builtin.Namespace:
			f.skip(xml, section, "it is outside <types>")
		}
	}
}

func (f *File) readTypes(d dialect, xml *xmlscan.Scanner, root, types *element, base string) {
	for e := range xml.Children(types) {
		switch {
		case e.Local == "schema":
			f.readSchema(d, xml, e, base)
		case xsdName(e) == "import" && root.Space == wsdl20Namespace:
			r := newReader(d, xml, e, &f.Diagnostics)
			r.base = base
			f.addDirective(xml, root, r.directive(e, grammar.Import, Import))
		case e.Local == "documentation":
		case e.Space == builtin.Namespace:
			f.skip(xml, e, "it is outside any <schema>")
		default:
			f.skip(xml, e, "it is not an XML Schema")
		}
	}
}

// wsdlImport reads WSDL's own <import> or <include> (WSDL 1.1, §2.1.1; WSDL 2.0, §4).
func wsdlImport(xml *xmlscan.Scanner, e *element, base string) *Directive {
	namespace := xmlchar.Trim(e.Value("namespace"))
	d := &Directive{Kind: Import, WSDL: true, Namespace: namespace, XMLBase: base, Pos: xml.Pos(e)}
	if a := e.Attr("location"); a != nil {
		d.Location = xmlchar.Trim(a.Value)
		d.Pos = xml.ValuePos(a)
	}
	return d
}

// addDirective adds an import that stands outside any <schema>. It becomes a
// document of its own, in WSDL's namespace, from which it may import any other.
func (f *File) addDirective(xml *xmlscan.Scanner, root *element, d *Directive) {
	f.Documents = append(f.Documents, &Document{
		Location:        xml.File,
		TargetNamespace: root.Space,
		Pos:             d.Pos,
		Directives:      []*Directive{d},
	})
}

// skip warns of an element that may define types, but is not read.
func (f *File) skip(xml *xmlscan.Scanner, e *element, reason string) {
	f.Diagnostics.Add(xml.Pos(e), diag.Skipped, tag(e)+" is skipped: "+reason).Severity = diag.Warning
}
