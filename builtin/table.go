package builtin

import (
	"cmp"
	"sync"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A space is a kind of value.
type space uint8

const (
	anySpace space = iota
	stringSpace
	booleanSpace
	decimalSpace
	integerSpace // part of decimalSpace, with its own canonical form
	floatSpace
	doubleSpace
	durationSpace
	momentSpace
	hexSpace
	base64Space
	uriSpace
	qnameSpace
	notationSpace
	listSpace
)

// definitions has the special types, then the primitives (§3.2), then the
// derived types (§3.3). A row with no base derives from the last special type
// that its version has.
var definitions = [...]definition{
	{name: "anySimpleType", check: checkString},
	{name: "anyAtomicType", since: XSD11},

	{name: "string", space: stringSpace},
	{name: "boolean", space: booleanSpace, check: checkBoolean},
	{name: "decimal", space: decimalSpace, check: checkDecimal},
	{name: "float", space: floatSpace, check: checkFloat},
	{name: "double", space: doubleSpace, check: checkFloat},
	{name: "duration", space: durationSpace, check: checkDuration},
	{name: "dateTime", space: momentSpace, check: checkMoment},
	{name: "time", space: momentSpace, check: checkMoment},
	{name: "date", space: momentSpace, check: checkMoment},
	{name: "gYearMonth", space: momentSpace, check: checkMoment},
	{name: "gYear", space: momentSpace, check: checkMoment},
	{name: "gMonthDay", space: momentSpace, check: checkMoment},
	{name: "gDay", space: momentSpace, check: checkMoment},
	{name: "gMonth", space: momentSpace, check: checkMoment},
	{name: "hexBinary", space: hexSpace, check: checkHex},
	{name: "base64Binary", space: base64Space, check: checkBase64},
	{name: "anyURI", space: uriSpace, check: checkURI},
	{name: "QName", space: qnameSpace, check: checkQName},
	{name: "NOTATION", space: notationSpace, check: checkQName},

	{name: "normalizedString", baseName: "string", whiteSpace: Replace},
	{name: "token", baseName: "normalizedString", whiteSpace: Collapse},
	{name: "language", baseName: "token", check: checkLanguage},
	{name: "NMTOKEN", baseName: "token", check: checkNameToken},
	{name: "Name", baseName: "token", check: checkName},
	{name: "NCName", baseName: "Name", check: checkNCName},
	{name: "ID", baseName: "NCName"},
	{name: "IDREF", baseName: "NCName"},
	{name: "ENTITY", baseName: "NCName"},
	{name: "NMTOKENS", baseName: "anySimpleType", itemName: "NMTOKEN", space: listSpace, whiteSpace: Collapse, check: checkList},
	{name: "IDREFS", baseName: "anySimpleType", itemName: "IDREF", space: listSpace, whiteSpace: Collapse, check: checkList},
	{name: "ENTITIES", baseName: "anySimpleType", itemName: "ENTITY", space: listSpace, whiteSpace: Collapse, check: checkList},

	{name: "integer", baseName: "decimal", space: integerSpace, check: checkInteger},
	{name: "nonPositiveInteger", baseName: "integer", greatest: "0"},
	{name: "negativeInteger", baseName: "nonPositiveInteger", greatest: "-1"},
	{name: "long", baseName: "integer", least: "-9223372036854775808", greatest: "9223372036854775807"},
	{name: "int", baseName: "long", least: "-2147483648", greatest: "2147483647"},
	{name: "short", baseName: "int", least: "-32768", greatest: "32767"},
	{name: "byte", baseName: "short", least: "-128", greatest: "127"},
	{name: "nonNegativeInteger", baseName: "integer", least: "0"},
	{name: "unsignedLong", baseName: "nonNegativeInteger", greatest: "18446744073709551615", check: checkUnsigned},
	{name: "unsignedInt", baseName: "unsignedLong", greatest: "4294967295"},
	{name: "unsignedShort", baseName: "unsignedInt", greatest: "65535"},
	{name: "unsignedByte", baseName: "unsignedShort", greatest: "255"},
	{name: "positiveInteger", baseName: "nonNegativeInteger", least: "1"},

	{name: "yearMonthDuration", baseName: "duration", since: XSD11, check: checkYearMonthDuration},
	{name: "dayTimeDuration", baseName: "duration", since: XSD11, check: checkDayTimeDuration},
	{name: "dateTimeStamp", baseName: "dateTime", since: XSD11, check: checkDateTimeStamp},
	{name: "error", baseName: "anySimpleType", since: XSD11, check: checkNever},
}

type table struct {
	once   sync.Once
	types  []Type
	byName map[string]*Type
}

var tables [len(versionRules)]table

// tableOf returns the types of a version; an unknown version has none.
func tableOf(version Version) *table {
	if int(version) >= len(tables) {
		return new(table)
	}
	t := &tables[version]
	t.once.Do(func() { t.fill(version) })
	return t
}

func (tab *table) fill(version Version) {
	tab.types = make([]Type, 0, len(definitions))
	tab.byName = make(map[string]*Type, len(definitions))
	var special *Type
	for _, d := range definitions {
		if d.since > version {
			continue
		}
		tab.types = append(tab.types, Type{definition: d, version: version, rules: &versionRules[version]})
		t := &tab.types[len(tab.types)-1]
		t.base, t.item = cmp.Or(tab.byName[d.baseName], special), tab.byName[d.itemName]
		tab.byName[d.name] = t
		if t.base != nil {
			t.inherit()
		}
		switch {
		case d.baseName != "":
		case d.space == anySpace:
			special = t
		case d.space == stringSpace:
			t.primitive = t
		default:
			t.primitive, t.whiteSpace = t, Collapse
		}
	}
}

func (t *Type) inherit() {
	bound := func(literal string) *decimal.Decimal {
		if d, ok := decimal.Parse(literal); ok {
			return &d
		}
		return nil
	}
	b := t.base
	t.primitive = b.primitive
	t.space, t.fields, t.whiteSpace = cmp.Or(t.space, b.space), cmp.Or(calendar.FieldsOf(kind.Named(t.name)), b.fields), max(t.whiteSpace, b.whiteSpace)
	t.min, t.max = cmp.Or(bound(t.least), b.min), cmp.Or(bound(t.greatest), b.max)
	if t.check == nil {
		t.check = b.check
	}
}
