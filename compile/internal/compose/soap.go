package compose

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/schema"
)

// defineSOAPEncoding fills in d, if the SOAP 1.1 encoding (§5) has something of its
// name. Only text is described: the attributes of its complex types are left out.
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
	}
}

// soapComplexType returns Array, Struct, or the extension that each datatype of
// XSD 1.0 has under its own name. For any other name it returns nil.
func soapComplexType(local string) *schema.ComplexType {
	if local == "Array" || local == "Struct" {
		return &schema.ComplexType{Name: local, Content: schema.ElementContent}
	}
	base := kind.Named(local)
	if builtin.Lookup(builtin.XSD10, local) == nil || base == kind.AnySimpleType {
		return nil
	}
	if base == kind.Notation { // which cannot be used as it stands
		base = kind.QName
	}
	return &schema.ComplexType{Name: local, Content: schema.SimpleExtension, Base: builtinRef(base)}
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
