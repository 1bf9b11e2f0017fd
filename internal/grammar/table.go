// Package grammar is the schema for schemas, as one table: which attributes and
// children each element of a schema document takes.
package grammar

// A Production is an element of XML Schema in one of its roles. A global
// <element> and a local one are two, since they take different attributes.
type Production uint8

// The productions.
const (
	Stray Production = iota // an element that has no place where it stands

	Schema
	Annotation
	AnnotationPart
	Include
	Import
	Redefine
	Override
	Notation

	GlobalSimpleType
	LocalSimpleType
	Restriction
	List
	Union
	LengthFacet
	RepeatableFacet
	ValueFacet
	TimezoneFacet
	Assertion

	GlobalComplexType
	LocalComplexType
	SimpleContent
	SimpleRestriction
	SimpleExtension
	ComplexContent
	ComplexDerivation

	GlobalElement
	LocalElement
	GlobalAttribute
	LocalAttribute
	AttributeGroup
	AttributeGroupRef
	AnyAttribute

	Group
	GroupRef
	ChoiceOrSequence
	All
	DefinedChoiceOrSequence // the child of a named group, which has no counts
	DefinedAll
	Any

	Key
	KeyRef
	ConstraintRef // a Key or KeyRef with ref, in XSD 1.1
	Selector
	Field

	Assert
	Alternative
	OpenContent
	DefaultOpenContent
	OpenWildcard
)

// A layer says which part of the specification an element belongs to.
type layer bool

const (
	datatypes  layer = false // it bears on simple types, and is always judged
	structures layer = true
)

// A row describes a production. Its lists are separated by spaces, and an attribute
// that ends in ' is new in XSD 1.1. All but an AnnotationPart also take an id.
type row struct {
	layer      layer
	names      string
	attributes string
	children   []slot
}

// A slot is a place among the children. They must come in the order of their slots.
type slot struct {
	count count
	layer layer // whether only Part 1 cares what stands here
	any   []Production
	newer []Production // those that XSD 1.1 adds
}

type count uint8

const (
	optional  count = iota
	one             // exactly one
	many            // any number
	some            // one or more
	exclusive       // optional, and then no later slot can be used
)

type of = []Production

var (
	annotation    = slot{count: optional, any: of{Annotation}}
	onlyAnnotated = []slot{annotation}
	inlineType    = slot{count: optional, any: of{LocalSimpleType}}
	anonymousType = slot{count: optional, any: of{LocalSimpleType, LocalComplexType}}
	facets        = slot{
		count: many, any: of{LengthFacet, RepeatableFacet, ValueFacet}, newer: of{Assertion, TimezoneFacet},
	}

	openContent   = slot{count: optional, newer: of{OpenContent}}
	contentModel  = slot{count: optional, any: of{ChoiceOrSequence, All, GroupRef}}
	attributeUses = slot{count: many, layer: structures, any: of{LocalAttribute, AttributeGroupRef}}
	anyAttribute  = slot{count: optional, layer: structures, any: of{AnyAttribute}}
	asserts       = slot{count: many, layer: structures, newer: of{Assert}}

	complexTypeChildren = []slot{
		annotation,
		{count: exclusive, any: of{SimpleContent, ComplexContent}},
		openContent, contentModel, attributeUses, anyAttribute, asserts,
	}
	elementChildren = []slot{
		annotation, anonymousType, {count: many, newer: of{Alternative}}, {count: many, any: of{Key, KeyRef}},
	}
	groupChildren = []slot{annotation, {count: many, any: of{LocalElement, GroupRef, ChoiceOrSequence, Any}}}
	allChildren   = []slot{annotation, {count: many, any: of{LocalElement}, newer: of{Any, GroupRef}}}
	keyChildren   = []slot{annotation, {count: one, any: of{Selector}}, {count: some, any: of{Field}}}

	redefinitions = of{Annotation, GlobalSimpleType, GlobalComplexType, Group, AttributeGroup}
	definitions   = slot{count: many, any: append(redefinitions[:5:5], GlobalElement, GlobalAttribute, Notation)}
)

const (
	occurs   = " minOccurs maxOccurs"
	wildcard = "namespace processContents notNamespace'"
)

// table follows the XML representation summaries of Part 1, §3, and Part 2, §4.
var table = [...]row{
	Schema: {
		datatypes, "schema",
		"targetNamespace version finalDefault blockDefault attributeFormDefault elementFormDefault " +
			"defaultAttributes' xpathDefaultNamespace'",
		[]slot{
			{count: many, any: of{Annotation, Include, Import, Redefine}, newer: of{Override}},
			{count: optional, layer: structures, newer: of{DefaultOpenContent}},
			definitions,
		},
	},
	Annotation:     {datatypes, "annotation", "", []slot{{count: many, any: of{AnnotationPart}}}},
	AnnotationPart: {datatypes, "documentation appinfo", "source", nil}, // its content is free
	Include:        {datatypes, "include", "schemaLocation", onlyAnnotated},
	Import:         {datatypes, "import", "namespace schemaLocation", onlyAnnotated},
	Redefine:       {datatypes, "redefine", "schemaLocation", []slot{{count: many, any: redefinitions}}},
	Override:       {datatypes, "override", "schemaLocation", []slot{definitions}},
	Notation:       {datatypes, "notation", "name public system", onlyAnnotated},

	GlobalSimpleType: {datatypes, "simpleType", "name final", []slot{annotation, simpleDerivation}},
	LocalSimpleType:  {datatypes, "simpleType", "", []slot{annotation, simpleDerivation}},
	Restriction:      {datatypes, "restriction", "base", []slot{annotation, inlineType, facets}},
	List:             {datatypes, "list", "itemType", []slot{annotation, inlineType}},
	Union:            {datatypes, "union", "memberTypes", []slot{annotation, {count: many, any: of{LocalSimpleType}}}},
	LengthFacet:      {datatypes, "length minLength maxLength", "value fixed", onlyAnnotated},
	RepeatableFacet:  {datatypes, "pattern enumeration", "value", onlyAnnotated},
	ValueFacet: {
		datatypes, "whiteSpace minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits",
		"value fixed", onlyAnnotated,
	},
	TimezoneFacet: {datatypes, "explicitTimezone", "value fixed", onlyAnnotated},
	Assertion:     {datatypes, "assertion", "test xpathDefaultNamespace", onlyAnnotated},

	GlobalComplexType: {
		structures, "complexType", "name mixed abstract block final defaultAttributesApply'", complexTypeChildren,
	},
	LocalComplexType: {structures, "complexType", "mixed defaultAttributesApply'", complexTypeChildren},
	SimpleContent: {
		datatypes, "simpleContent", "",
		[]slot{annotation, {count: one, any: of{SimpleRestriction, SimpleExtension}}},
	},
	SimpleRestriction: {
		datatypes, "restriction", "base",
		[]slot{annotation, inlineType, facets, attributeUses, anyAttribute, asserts},
	},
	SimpleExtension: {datatypes, "extension", "base", []slot{annotation, attributeUses, anyAttribute, asserts}},
	ComplexContent: {
		structures, "complexContent", "mixed", []slot{annotation, {count: one, any: of{ComplexDerivation}}},
	},
	ComplexDerivation: {
		structures, "restriction extension", "base",
		[]slot{annotation, openContent, contentModel, attributeUses, anyAttribute, asserts},
	},

	GlobalElement: {
		structures, "element", "name type default fixed nillable abstract substitutionGroup block final",
		elementChildren,
	},
	LocalElement: {
		structures, "element", "name ref type" + occurs + " default fixed nillable block form targetNamespace'",
		elementChildren,
	},
	GlobalAttribute: {structures, "attribute", "name type default fixed inheritable'", []slot{annotation, inlineType}},
	LocalAttribute: {
		structures, "attribute", "name ref type use default fixed form targetNamespace' inheritable'",
		[]slot{annotation, inlineType},
	},
	AttributeGroup:    {structures, "attributeGroup", "name", []slot{annotation, attributeUses, anyAttribute}},
	AttributeGroupRef: {structures, "attributeGroup", "ref", onlyAnnotated},
	AnyAttribute:      {structures, "anyAttribute", wildcard + " notQName'", onlyAnnotated},

	Group: {
		structures, "group", "name", []slot{annotation, {count: one, any: of{DefinedChoiceOrSequence, DefinedAll}}},
	},
	GroupRef:                {structures, "group", "ref" + occurs, onlyAnnotated},
	ChoiceOrSequence:        {structures, "sequence choice", occurs, groupChildren},
	All:                     {structures, "all", occurs, allChildren},
	DefinedChoiceOrSequence: {structures, "sequence choice", "", groupChildren},
	DefinedAll:              {structures, "all", "", allChildren},
	Any:                     {structures, "any", wildcard + " notQName'" + occurs, onlyAnnotated},

	Key:           {structures, "unique key", "name ref'", keyChildren},
	KeyRef:        {structures, "keyref", "name refer ref'", keyChildren},
	ConstraintRef: {structures, "unique key keyref", "ref'", onlyAnnotated},
	Selector:      {structures, "selector", "xpath xpathDefaultNamespace'", onlyAnnotated},
	Field:         {structures, "field", "xpath xpathDefaultNamespace'", onlyAnnotated},

	Assert:      {structures, "assert", "test xpathDefaultNamespace", onlyAnnotated},
	Alternative: {structures, "alternative", "test type xpathDefaultNamespace", []slot{annotation, anonymousType}},
	OpenContent: {structures, "openContent", "mode", []slot{annotation, {count: optional, any: of{OpenWildcard}}}},
	DefaultOpenContent: {
		structures, "defaultOpenContent", "mode appliesToEmpty",
		[]slot{annotation, {count: one, any: of{OpenWildcard}}},
	},
	OpenWildcard: {structures, "any", wildcard + " notQName", onlyAnnotated},
}

var simpleDerivation = slot{count: one, any: of{Restriction, List, Union}}
