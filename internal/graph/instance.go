package graph

import (
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// InstanceAttribute returns the built-in declaration of xsi:type, xsi:nil,
// xsi:schemaLocation or xsi:noNamespaceSchemaLocation (§3.2.7), or else nil.
func InstanceAttribute(version builtin.Version, name builtin.QName) *Attribute {
	if name.Space != xmlchar.InstanceNamespace {
		return nil
	}
	return instanceAttributes[version]()[name.Local]
}

var instanceAttributes = [...]func() map[string]*Attribute{
	builtin.XSD10: sync.OnceValue(func() map[string]*Attribute { return newInstanceAttributes(builtin.XSD10) }),
	builtin.XSD11: sync.OnceValue(func() map[string]*Attribute { return newInstanceAttributes(builtin.XSD11) }),
}

func newInstanceAttributes(version builtin.Version) map[string]*Attribute {
	uri := Builtin(version, kind.AnyURI)
	attributes := map[string]*Attribute{}
	for local, t := range map[string]*SimpleType{
		"type":                      Builtin(version, kind.QName),
		"nil":                       Builtin(version, kind.Boolean),
		"schemaLocation":            NewList(Definition{Label: "a list of URIs"}, uri),
		"noNamespaceSchemaLocation": uri,
	} {
		a := NewAttribute(builtin.QName{Space: xmlchar.InstanceNamespace, Local: local}, Source{})
		a.Type, a.Global = t, true
		attributes[local] = a
	}
	return attributes
}
