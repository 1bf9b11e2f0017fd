package compile

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/schema"
)

const instanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// predefinedType returns the type of an xml: or xsi: attribute, or the zero Ref.
func predefinedType(name builtin.QName) schema.Ref {
	oneOf := func(base string, values ...string) schema.Ref {
		t := &schema.SimpleType{Base: schema.Builtin(base)}
		for _, v := range values {
			t.Facets = append(t.Facets, schema.Facet{Kind: builtin.Enumeration, Value: v})
		}
		return schema.Ref{Inline: t}
	}
	xml := func(local string) builtin.QName { return builtin.QName{Space: xmlchar.Namespace, Local: local} }
	xsi := func(local string) builtin.QName { return builtin.QName{Space: instanceNamespace, Local: local} }
	switch name {
	case xml("lang"):
		return schema.Ref{Inline: &schema.SimpleType{Members: []schema.Ref{schema.Builtin("language"), oneOf("string", "")}}}
	case xml("space"):
		return oneOf("NCName", "default", "preserve")
	case xml("id"):
		return schema.Builtin("ID")
	case xml("base"), xsi("noNamespaceSchemaLocation"):
		return schema.Builtin("anyURI")
	case xsi("schemaLocation"):
		return schema.Ref{Inline: &schema.SimpleType{Item: schema.Builtin("anyURI")}}
	case xsi("type"):
		return schema.Builtin("QName")
	case xsi("nil"):
		return schema.Builtin("boolean")
	}
	return schema.Ref{}
}

// predefinedAttribute returns the node of an attribute that needs no document, or nil.
func (b *builder) predefinedAttribute(s symbol) *node {
	t := predefinedType(s.name)
	if t.IsZero() {
		return nil
	}
	u := &unit{unitKey: unitKey{&schema.Document{TargetNamespace: s.name.Space}, s.name.Space}, predefined: true}
	return &node{unit: u, symbol: s, path: &draft.Path{Parent: draft.Root, Name: s.name.Local, Attribute: true},
		declaration: &schema.Declaration{Attribute: true, Name: s.name.Local, Type: t}}
}

// visitXMLAttributes gives a schema that imports the xml: namespace, and has no
// document for it, the four attributes.
func (b *builder) visitXMLAttributes() {
	for _, u := range b.units {
		if u.imports[xmlchar.Namespace] == nil {
			continue
		}
		for _, local := range []string{"lang", "space", "base", "id"} {
			if n := b.find(&node{unit: u}, attributeCategory, builtin.QName{Space: xmlchar.Namespace, Local: local}); n.unit.predefined {
				b.visit(n)
			}
		}
		return
	}
}
