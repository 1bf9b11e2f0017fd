package schema

import (
	"github.com/xsdc/xsdc/builtin"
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

// readWSDL adds the documents in the <types> of a WSDL file.
func (f *File) readWSDL(version builtin.Version, xml *xmlscan.Scanner, root *element) {
	f.WSDL = true
	for section := range xml.Children(root) {
		if section.Local != "types" {
			continue
		}
		for e := range xml.Children(section) {
			switch {
			case e.Local == "schema":
				f.readSchema(version, xml, e)
			case xsdName(e) == "import" && root.Space == wsdl20Namespace:
				f.readBareImport(version, xml, e)
			}
		}
	}
}

// readBareImport adds an <import> that stands outside any <schema>, as WSDL 2.0
// allows. It becomes a document of its own, in WSDL's namespace, from which it
// may import any other.
func (f *File) readBareImport(version builtin.Version, xml *xmlscan.Scanner, e *element) {
	r := newReader(version, xml, e, &f.Diagnostics)
	f.Documents = append(f.Documents, &Document{
		Location:        xml.File,
		TargetNamespace: wsdl20Namespace,
		Pos:             xml.Pos(e),
		Directives:      []*Directive{r.directive(e, Import)},
	})
}
