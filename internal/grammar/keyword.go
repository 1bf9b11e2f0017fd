package grammar

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
)

// The values of form, use and processContents, each with its default first.
var (
	Forms       = []string{"unqualified", "qualified"}
	Uses        = []string{"optional", "required", "prohibited"}
	Processings = []string{"strict", "lax", "skip"}
)

// The words that final and block can list.
var (
	SimpleFinal  = []string{"restriction", "list", "union"} // in XSD 1.0
	AnyFinal     = []string{"restriction", "list", "union", "extension"}
	TypeBlock    = []string{"extension", "restriction"} // also the final of a complex type or an element
	ElementBlock = []string{"extension", "restriction", "substitution"}
)

// Keywords returns the words that an attribute of a production can have, if it has a set of them.
// That of mode has its default first.
func Keywords(p Production, attribute string, version builtin.Version) []string {
	switch attribute {
	case "abstract", "nillable", "mixed", "inheritable", "appliesToEmpty", "defaultAttributesApply":
		return []string{"true", "false"}
	case "form", "elementFormDefault", "attributeFormDefault":
		return Forms
	case "use":
		return Uses
	case "processContents":
		return Processings
	case "block", "blockDefault", "final", "finalDefault":
		return append(slices.Clone(derivations(p, attribute, version)), "#all")
	case "xpathDefaultNamespace":
		return []string{"##local", "##targetNamespace", "##defaultNamespace"}
	case "notNamespace":
		return []string{"##targetNamespace", "##local"}
	}
	switch {
	case attribute == "fixed" && (p == LengthFacet || p == ValueFacet || p == TimezoneFacet):
		return []string{"true", "false"}
	case attribute == "namespace" && p != Import:
		return []string{"##any", "##other", "##targetNamespace", "##local"}
	case attribute == "notQName" && p == AnyAttribute:
		return []string{"##defined"}
	case attribute == "notQName":
		return []string{"##defined", "##definedSibling"}
	case attribute == "mode" && p == DefaultOpenContent:
		return []string{"interleave", "suffix"}
	case attribute == "mode":
		return []string{"interleave", "suffix", "none"}
	}
	return nil
}

// derivations returns the words that a production's final or block, or their defaults, can list.
func derivations(p Production, attribute string, version builtin.Version) []string {
	switch {
	case p == GlobalSimpleType && version < builtin.XSD11: // where extension is only for complex types
		return SimpleFinal
	case p == GlobalSimpleType, attribute == "finalDefault":
		return AnyFinal
	case attribute == "final", p == GlobalComplexType:
		return TypeBlock
	}
	return ElementBlock
}
