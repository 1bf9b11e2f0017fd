package compose

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/schema"
)

// AnyType is the name of the root of all types.
var AnyType = builtin.QName{Space: builtin.Namespace, Local: "anyType"}

func (s *Schema) isBuiltin(symbol Symbol) bool {
	if symbol.Category != Type || symbol.Name.Space != builtin.Namespace {
		return false
	}
	return symbol.Name == AnyType || builtin.Lookup(s.version, symbol.Name.Local) != nil
}

// addPredefined declares what needs no document. It returns nil if there is
// nothing of that name.
func (s *Schema) addPredefined(symbol Symbol) *Definition {
	d := &Definition{Symbol: symbol}
	if !s.isBuiltin(symbol) {
		space := symbol.Name.Space
		if space == location.SOAPEncoding && !s.hasUnitIn(space) {
			defineSOAPEncoding(d)
		} else if t := predefinedType(symbol.Name); symbol.Category == Attribute && !t.IsZero() {
			d.Declaration = &schema.Declaration{Attribute: true, Name: symbol.Name.Local, Type: t}
		}
		if d.Simple == nil && d.Complex == nil && d.Declaration == nil && d.Group == nil {
			return nil
		}
		d.Unit = &Unit{Document: &schema.Document{TargetNamespace: space}, Namespace: space, Predefined: true}
	}
	s.symbols[symbol] = s.number(d)
	return d
}

// predefinedType returns the type of an xml: or xsi: attribute, or the zero Ref.
func predefinedType(name builtin.QName) schema.Ref {
	xml := func(local string) builtin.QName { return builtin.QName{Space: xmlchar.Namespace, Local: local} }
	xsi := func(local string) builtin.QName { return builtin.QName{Space: xmlchar.InstanceNamespace, Local: local} }
	switch name {
	case xml("lang"):
		members := []schema.Ref{builtinRef(kind.Language), enumerationOf(kind.String, "")}
		return schema.Ref{Inline: &schema.SimpleType{Members: members}}
	case xml("space"):
		return enumerationOf(kind.NCName, "default", "preserve")
	case xml("id"):
		return builtinRef(kind.ID)
	case xml("base"), xsi("noNamespaceSchemaLocation"):
		return builtinRef(kind.AnyURI)
	case xsi("schemaLocation"):
		return schema.Ref{Inline: &schema.SimpleType{Item: builtinRef(kind.AnyURI)}}
	case xsi("type"):
		return builtinRef(kind.QName)
	case xsi("nil"):
		return builtinRef(kind.Boolean)
	}
	return schema.Ref{}
}

func builtinRef(k kind.Kind) schema.Ref { return schema.Builtin(k.String()) }

func enumerationOf(base kind.Kind, values ...string) schema.Ref {
	t := &schema.SimpleType{Base: builtinRef(base)}
	for _, v := range values {
		t.Facets = append(t.Facets, schema.Facet{Kind: builtin.Enumeration, Value: v})
	}
	return schema.Ref{Inline: t}
}

// XMLAttributes returns the xml: attributes of a schema that imports their
// namespace, less those that one of its documents declares.
func (s *Schema) XMLAttributes() (attributes []*Definition) {
	i := slices.IndexFunc(s.Units, func(u *Unit) bool { return u.imports[xmlchar.Namespace] != nil })
	if i < 0 {
		return nil
	}
	for _, local := range []string{"lang", "space", "base", "id"} {
		d := s.Find(Scope{Unit: s.Units[i]}, Attribute, builtin.QName{Space: xmlchar.Namespace, Local: local})
		if d.Unit.Predefined {
			attributes = append(attributes, d)
		}
	}
	return attributes
}
