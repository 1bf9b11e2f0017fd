package compose

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/schema"
)

// defineSOAPEncoding fills in d, if the SOAP 1.1 encoding (§5) has something of its
// name.
func defineSOAPEncoding(d *Definition) {
	local := d.Name.Local
	switch {
	case d.Category == Attribute:
		if t := soapAttributeType(local); !t.IsZero() {
			d.Declaration = &schema.Declaration{Attribute: true, Name: local, Type: t}
		}
	case d.Category == Element && local == AnyType.Local:
		d.Declaration = &schema.Declaration{Name: local}
	case d.Category == Element && soapComplexType(local) != nil:
		d.Declaration = &schema.Declaration{Name: local, Type: schema.Ref{Name: d.Name}}
	case d.Category == Type && local == "base64":
		d.Simple = &schema.SimpleType{Name: local, Base: builtinRef(kind.Base64Binary)}
	case d.Category == Type && local == "arrayCoordinate":
		d.Simple = &schema.SimpleType{Name: local, Base: builtinRef(kind.String)}
	case d.Category == Type:
		d.Complex = soapComplexType(local)
	case d.Category == Group && (local == "Array" || local == "Struct"):
		d.Group = &schema.Group{Name: local, Model: anyElements()}
	case d.Category == AttributeGroup && soapAttributeGroups[local] != nil:
		d.Group = &schema.Group{Attributes: true, Name: local, Uses: soapAttributeGroups[local]()}
	}
}

// soapComplexType returns Array, Struct, or the extension that each datatype of
// XSD 1.0 has under its own name. For any other name it returns nil.
func soapComplexType(local string) *schema.ComplexType {
	if local == "Array" || local == "Struct" {
		t := &schema.ComplexType{Name: local, Model: anyElements(), Attributes: soapCommonAttributes()}
		if local == "Array" {
			t.Attributes.Uses = append(t.Attributes.Uses, soapAttributes("arrayType", "offset").Uses...)
		}
		return t
	}
	base := kind.Named(local)
	if builtin.Lookup(builtin.XSD10, local) == nil || base == kind.AnySimpleType {
		return nil
	}
	if base == kind.Notation { // which cannot be used as it stands
		base = kind.QName
	}
	return &schema.ComplexType{
		Name:       local,
		Content:    schema.SimpleExtension,
		Derivation: schema.Extension,
		Base:       builtinRef(base),
		Attributes: soapCommonAttributes(),
	}
}

// anyElements returns the content of an array or a struct.
func anyElements() *schema.Particle {
	wildcard := &schema.Wildcard{Not: true, Processing: schema.Lax}
	member := schema.Particle{Kind: schema.WildcardParticle, Max: schema.Unbounded, Wildcard: wildcard}
	return &schema.Particle{Kind: schema.SequenceParticle, Min: 1, Max: 1, Particles: []schema.Particle{member}}
}

var soapAttributeGroups = map[string]func() schema.Attributes{
	"commonAttributes":      soapCommonAttributes,
	"arrayAttributes":       func() schema.Attributes { return soapAttributes("arrayType", "offset") },
	"arrayMemberAttributes": func() schema.Attributes { return soapAttributes("position") },
}

// soapCommonAttributes returns those that every value can have, to be referred to or to refer.
func soapCommonAttributes() schema.Attributes {
	local := func(name string, k kind.Kind) schema.AttributeUse {
		return schema.AttributeUse{Declaration: &schema.Declaration{Attribute: true, Name: name, Type: builtinRef(k)}}
	}
	return schema.Attributes{
		Uses:     []schema.AttributeUse{local("id", kind.ID), local("href", kind.AnyURI)},
		Wildcard: &schema.Wildcard{Not: true, Namespaces: []string{"", location.SOAPEncoding}, Processing: schema.Lax},
	}
}

// soapAttributes returns references to attributes of the encoding.
func soapAttributes(locals ...string) (attributes schema.Attributes) {
	for _, local := range locals {
		ref := schema.Ref{Name: builtin.QName{Space: location.SOAPEncoding, Local: local}}
		attributes.Uses = append(attributes.Uses, schema.AttributeUse{Ref: ref})
	}
	return attributes
}

// soapAttributeType returns the type of an attribute, or the zero Ref.
func soapAttributeType(local string) schema.Ref {
	switch local {
	case "arrayType", "offset", "position":
		return builtinRef(kind.String)
	case "root":
		digit := schema.Facet{Kind: builtin.Pattern, Value: "0|1"}
		return schema.Ref{Inline: &schema.SimpleType{Base: builtinRef(kind.Boolean), Facets: []schema.Facet{digit}}}
	}
	return schema.Ref{}
}
