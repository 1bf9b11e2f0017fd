// Package names finds the names that a schema document defines and refers to. It works
// on the text as it stands, so it needs no schema that compiles.
package names

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A Category is a symbol space (Part 1, §2.5).
type Category uint8

// The categories.
const (
	Type Category = iota + 1
	Element
	Attribute
	Group
	AttributeGroup
	Notation
	Constraint
)

// String returns what messages call a member of the category.
func (c Category) String() string {
	return [...]string{"", "type", "element", "attribute", "group", "attribute group", "notation", "constraint"}[c]
}

// defines gives the category of what each element of XML Schema defines, or refers to with ref.
var defines = map[string]Category{
	"simpleType": Type, "complexType": Type, "element": Element, "attribute": Attribute,
	"group": Group, "attributeGroup": AttributeGroup, "notation": Notation,
	"key": Constraint, "unique": Constraint, "keyref": Constraint,
}

const wsdlNamespace = "http://schemas.xmlsoap.org/wsdl/"

// RefersTo returns what the QNames in an attribute of e refer to, or 0 if it has none.
func RefersTo(e *markup.Element, attribute string) Category {
	name := e.Name()
	switch {
	case name == builtin.QName{Space: wsdlNamespace, Local: "part"}:
		return map[string]Category{"type": Type, "element": Element}[attribute]
	case name.Space != builtin.Namespace:
		return 0
	}
	switch attribute {
	case "type", "base", "itemType", "memberTypes":
		return Type
	case "ref":
		return defines[XSD(e)]
	case "substitutionGroup":
		return Element
	case "refer":
		return Constraint
	case "defaultAttributes":
		return AttributeGroup
	case "notQName":
		return map[string]Category{"any": Element, "anyAttribute": Attribute}[XSD(e)]
	case "value":
		if XSD(e) == "enumeration" && restrictsNotation(e.Parent) {
			return Notation
		}
	}
	return 0
}

func restrictsNotation(e *markup.Element) bool {
	if e == nil {
		return false
	}
	base, _ := e.Resolve(e.Value("base"))
	return base == builtin.QName{Space: builtin.Namespace, Local: kind.Notation.String()}
}

// XSD returns the local name of an element of XML Schema. It returns "" for any other, and for nil.
func XSD(e *markup.Element) string {
	if e == nil {
		return ""
	}
	if name := e.Name(); name.Space == builtin.Namespace {
		return name.Local
	}
	return ""
}

// SchemaOf returns the <schema> that e is or is within, or nil.
func SchemaOf(e *markup.Element) *markup.Element {
	for e != nil && XSD(e) != "schema" {
		e = e.Parent
	}
	return e
}

// A Role is what an occurrence does with its name.
type Role uint8

// The roles.
const (
	Definition Role = iota // at the top level, or of an identity constraint
	Reference
	Local // the declaration of a local element or attribute
	Step  // in the path of a selector or a field
)

// A Symbol is a name within its symbol space.
type Symbol struct {
	Category Category
	Name     builtin.QName
}

// An Occurrence is a name in a file.
type Occurrence struct {
	Role    Role
	Span    markup.Span     // of the name, without its prefix
	Element *markup.Element // in whose start tag it is

	written Symbol
	adopts  bool // whether it takes the namespace of a document that includes its own
}

// Category returns the symbol space of o.
func (o *Occurrence) Category() Category { return o.written.Category }

// Local returns the name without its namespace.
func (o *Occurrence) Local() string { return o.written.Name.Local }

// SymbolIn returns what o means once its file is included into a namespace.
func (o *Occurrence) SymbolIn(namespace string) Symbol {
	s := o.written
	if o.adopts {
		s.Name.Space = namespace
	}
	return s
}

// Adopt returns what a name that is written in e means, once e's document is included into a namespace.
func Adopt(name builtin.QName, e *markup.Element, namespace string) builtin.QName {
	if name.Space == "" && isChameleon(SchemaOf(e)) {
		name.Space = namespace
	}
	return name
}
