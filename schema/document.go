package schema

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

func newReader(version builtin.Version, xml *xmlscan.Scanner, root *element, found *diag.List) *reader {
	r := &reader{version: version, names: &charset.SecondEdition, xml: xml, found: found, schema: root, ids: map[string]diag.Pos{}}
	if version >= builtin.XSD11 {
		r.names = &charset.FifthEdition
	}
	return r
}

// readImport reads an <import> that stands in the types of WSDL 2.0, as a document of its own.
func readImport(version builtin.Version, xml *xmlscan.Scanner, e *element, found *diag.List) *Document {
	return &Document{Location: xml.File, TargetNamespace: wsdl20Namespace, Pos: xml.Pos(e),
		Directives: []*Directive{newReader(version, xml, e, found).directive(e, Import)}}
}

// readDocument reads the <schema> element e of xml, and adds its faults to found.
func readDocument(version builtin.Version, xml *xmlscan.Scanner, e *element, found *diag.List) *Document {
	r := newReader(version, xml, e, found)
	attributes := []string{"targetNamespace", "version", "finalDefault", "blockDefault", "attributeFormDefault", "elementFormDefault"}
	if version >= builtin.XSD11 {
		attributes = append(attributes, "defaultAttributes", "xpathDefaultNamespace")
	}
	doc := &Document{Location: xml.File, Pos: xml.Pos(e)}
	if a := e.Attr("targetNamespace"); a != nil {
		if doc.TargetNamespace, doc.Pos = r.uri(a), xml.ValuePos(a); doc.TargetNamespace == "" {
			r.found.Add(doc.Pos, diag.AttributeValue, "targetNamespace cannot be empty").Help = "for no namespace, leave the attribute out"
		}
	}
	if !r.keeps(e) {
		return doc
	}
	r.checkAttributes(e, attributes...)
	if a := e.Attr("finalDefault"); a != nil {
		r.finalDefault = r.final(a, true)
	}

	var firstDefinition diag.Pos
	for c := r.next(e); c != nil; c = r.next(e) {
		switch directive := slices.Index(directiveNames[:], kind(c)); {
		case kind(c) == "annotation":
			r.checkAnnotation(c, nil)
		case kind(c) == "defaultOpenContent":
			r.walk(e, c, new([]*Declaration))
		case directive >= 0 && !r.isNewer(c):
			if firstDefinition.IsValid() {
				r.errorAt(c, diag.ElementNotAllowed, tag(c)+" must come before all definitions").
					AddNote(firstDefinition, "the first definition is here")
			}
			doc.Directives = append(doc.Directives, r.directive(c, DirectiveKind(directive)))
		case r.definition(e, c, &doc.Definitions, definitionElements) && !firstDefinition.IsValid():
			firstDefinition = xml.Pos(c)
		}
	}
	return doc
}

// definitionElements lists the top-level definitions; the first four can be redefined.
var definitionElements = []string{"simpleType", "complexType", "group", "attributeGroup", "element", "attribute", "notation"}

func (r *reader) definition(parent, e *element, into *Definitions, allowed []string) (ok bool) {
	if !slices.Contains(allowed, kind(e)) {
		r.unexpected(parent, e, allowed...)
		return false
	}
	switch e.Local {
	case "simpleType":
		into.SimpleTypes = append(into.SimpleTypes, r.simpleType(e, true))
	case "complexType":
		into.ComplexTypes = append(into.ComplexTypes, r.complexType(e, true))
	case "group", "attributeGroup":
		into.Groups = append(into.Groups, r.group(e))
	case "element", "attribute":
		into.Declarations = append(into.Declarations, r.declaration(e, true))
	case "notation":
		into.Notations = append(into.Notations, r.notation(e))
	}
	return true
}

func (r *reader) directive(e *element, k DirectiveKind) *Directive {
	d := &Directive{Kind: k, Pos: r.xml.Pos(e)}
	location := e.Attr("schemaLocation")
	if k != Import {
		r.required(e, "schemaLocation")
	}
	if location != nil {
		d.Location, d.Pos = xmlchar.Trim(location.Value), r.xml.ValuePos(location)
	}
	switch k {
	case Include:
		_, c := r.enter(e, "schemaLocation")
		r.rest(e, c)
	case Import:
		_, c := r.enter(e, "namespace", "schemaLocation")
		r.rest(e, c)
		a := e.Attr("namespace")
		if d.Namespace = r.uri(a); a != nil && d.Namespace == "" {
			r.found.Add(r.xml.ValuePos(a), diag.AttributeValue, "namespace cannot be empty").Help = "to import no namespace, leave the attribute out"
		}
	default:
		allowed := definitionElements
		if k == Redefine {
			allowed = allowed[:4]
		}
		for _, c := r.enter(e, "schemaLocation"); c != nil; c = r.next(e) {
			if kind(c) == "annotation" {
				r.checkAnnotation(c, nil)
			} else {
				r.definition(e, c, &d.Definitions, allowed)
			}
		}
	}
	return d
}

func (r *reader) notation(e *element) *Notation {
	_, c := r.enter(e, "name", "public", "system")
	r.rest(e, c)
	n := &Notation{Public: xmlchar.Collapse(e.Value("public")), System: r.uri(e.Attr("system"))}
	n.Name, n.Pos = r.name(e)
	if e.Attr("public") == nil && e.Attr("system") == nil {
		r.errorAt(e, diag.AttributeMissing, tag(e)+" needs the attribute public or system")
	}
	return n
}
