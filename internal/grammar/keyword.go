package grammar

import "github.com/xsdc/xsdc/builtin"

// Keywords returns the words that an attribute of a production can have, if it has a set of
// them. Where it takes just one, the default comes first.
func Keywords(p Production, attribute string, version builtin.Version) []string {
	switch attribute {
	case "abstract", "nillable", "mixed", "inheritable", "appliesToEmpty":
		return []string{"false", "true"}
	case "defaultAttributesApply":
		return []string{"true", "false"}
	case "form", "elementFormDefault", "attributeFormDefault":
		return []string{"unqualified", "qualified"}
	case "use":
		return []string{"optional", "required", "prohibited"}
	case "processContents":
		return []string{"strict", "lax", "skip"}
	case "block", "blockDefault", "final", "finalDefault":
		return append(Derivations(p, attribute, version), "#all")
	case "xpathDefaultNamespace":
		return []string{"##local", "##targetNamespace", "##defaultNamespace"}
	case "notNamespace":
		return []string{"##targetNamespace", "##local"}
	}
	switch {
	case attribute == "fixed" && (p == LengthFacet || p == ValueFacet || p == TimezoneFacet):
		return []string{"false", "true"}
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

// Derivations returns the words that a production's final or block, or their defaults, can list.
func Derivations(p Production, attribute string, version builtin.Version) []string {
	switch {
	case p == GlobalSimpleType && version < builtin.XSD11: // where extension is only for complex types
		return []string{"restriction", "list", "union"}
	case p == GlobalSimpleType, attribute == "finalDefault":
		return []string{"restriction", "list", "union", "extension"}
	case attribute == "final", p == GlobalComplexType:
		return []string{"extension", "restriction"}
	}
	return []string{"extension", "restriction", "substitution"}
}
