package builtin

import (
	"cmp"
	"sync"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A space is a value space, which decides how values are read, compared and written.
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

// A definition is a row of the table of types. Names and bases are in package
// kind. A derived type inherits the columns that it leaves empty.
type definition struct {
	since      Version
	space      space
	whiteSpace WhiteSpace
	item       kind.Kind // of a list type
	min, max   string    // of an integer type
	check      checkFunc
}

// A checkFunc returns why a string is not a literal of t. It rejects white
// space that normalisation would change, so that most literals need no normalising.
type checkFunc func(t *Type, literal string) error

var definitions = [kind.Count]definition{
	kind.AnySimpleType: {check: checkString},
	kind.AnyAtomicType: {since: XSD11},

	// The primitive types (§3.2). All but string collapse white space.
	kind.String:       {space: stringSpace},
	kind.Boolean:      {space: booleanSpace, check: checkBoolean},
	kind.Decimal:      {space: decimalSpace, check: checkDecimal},
	kind.Float:        {space: floatSpace, check: checkFloat},
	kind.Double:       {space: doubleSpace, check: checkFloat},
	kind.Duration:     {space: durationSpace, check: checkDuration},
	kind.DateTime:     {space: momentSpace, check: checkMoment},
	kind.Time:         {space: momentSpace, check: checkMoment},
	kind.Date:         {space: momentSpace, check: checkMoment},
	kind.GYearMonth:   {space: momentSpace, check: checkMoment},
	kind.GYear:        {space: momentSpace, check: checkMoment},
	kind.GMonthDay:    {space: momentSpace, check: checkMoment},
	kind.GDay:         {space: momentSpace, check: checkMoment},
	kind.GMonth:       {space: momentSpace, check: checkMoment},
	kind.HexBinary:    {space: hexSpace, check: checkHex},
	kind.Base64Binary: {space: base64Space, check: checkBase64},
	kind.AnyURI:       {space: uriSpace, check: checkURI},
	kind.QName:        {space: qnameSpace, check: checkQName},
	kind.Notation:     {space: notationSpace, check: checkQName},

	// The derived types (§3.3).
	kind.NormalizedString: {whiteSpace: Replace},
	kind.Token:            {whiteSpace: Collapse},
	kind.Language:         {check: checkLanguage},
	kind.NMToken:          {check: checkNameToken},
	kind.Name:             {check: checkName},
	kind.NCName:           {check: checkNCName},
	kind.ID:               {},
	kind.IDRef:            {},
	kind.Entity:           {},

	kind.NMTokens: {item: kind.NMToken, space: listSpace, whiteSpace: Collapse, check: checkList},
	kind.IDRefs:   {item: kind.IDRef, space: listSpace, whiteSpace: Collapse, check: checkList},
	kind.Entities: {item: kind.Entity, space: listSpace, whiteSpace: Collapse, check: checkList},

	kind.Integer:            {space: integerSpace, check: checkInteger},
	kind.NonPositiveInteger: {max: "0"},
	kind.NegativeInteger:    {max: "-1"},
	kind.Long:               {min: "-9223372036854775808", max: "9223372036854775807"},
	kind.Int:                {min: "-2147483648", max: "2147483647"},
	kind.Short:              {min: "-32768", max: "32767"},
	kind.Byte:               {min: "-128", max: "127"},
	kind.NonNegativeInteger: {min: "0"},
	kind.UnsignedLong:       {max: "18446744073709551615"},
	kind.UnsignedInt:        {max: "4294967295"},
	kind.UnsignedShort:      {max: "65535"},
	kind.UnsignedByte:       {max: "255"},
	kind.PositiveInteger:    {min: "1"},

	kind.YearMonthDuration: {since: XSD11, check: checkYearMonthDuration},
	kind.DayTimeDuration:   {since: XSD11, check: checkDayTimeDuration},
	kind.DateTimeStamp:     {since: XSD11, check: checkDateTimeStamp},
	kind.Error:             {since: XSD11, check: checkNever},
}

// A table has the types of one version, made on first use.
type table struct {
	once   sync.Once
	byKind [kind.Count]*Type // nil for a kind that the version lacks
}

var tables [len(versionRules)]table

// typeOf returns the type of a kind in a version, or nil. An unknown version has no types.
func typeOf(version Version, k kind.Kind) *Type {
	if int(version) >= len(tables) {
		return nil
	}
	tab := &tables[version]
	tab.once.Do(func() { tab.fill(version) })
	return tab.byKind[k]
}

// fill makes the types in the order of their kinds, which has each after those that it is made from.
func (tab *table) fill(version Version) {
	types := new([kind.Count]Type)
	for k := kind.AnySimpleType; int(k) < kind.Count; k++ {
		d := &definitions[k]
		if d.since > version {
			continue
		}
		t := &types[k]
		tab.byKind[k] = t
		*t = Type{
			kindTag:    kind.Tag(k),
			version:    version,
			rules:      &versionRules[version],
			base:       tab.baseOf(k),
			item:       tab.byKind[d.item],
			space:      d.space,
			whiteSpace: d.whiteSpace,
			fields:     calendar.FieldsOf(k),
			min:        optionalBound(d.min),
			max:        optionalBound(d.max),
			check:      d.check,
		}
		t.primitive = tab.byKind[k.Primitive()]
		if t.primitive == t && k != kind.String {
			t.whiteSpace = Collapse
		}
		if t.base != nil {
			t.inherit(t.base)
		}
	}
}

// baseOf returns the type that a kind derives from, or nil for anySimpleType.
func (tab *table) baseOf(k kind.Kind) *Type {
	switch {
	case k == kind.AnySimpleType:
		return nil
	case k.Base() != kind.None:
		return tab.byKind[k.Base()]
	case k.Primitive() == k && tab.byKind[kind.AnyAtomicType] != nil:
		return tab.byKind[kind.AnyAtomicType]
	}
	return tab.byKind[kind.AnySimpleType]
}

// inherit fills in what the definition of t left empty.
func (t *Type) inherit(base *Type) {
	t.space = cmp.Or(t.space, base.space)
	t.whiteSpace = max(t.whiteSpace, base.whiteSpace)
	t.min = cmp.Or(t.min, base.min)
	t.max = cmp.Or(t.max, base.max)
	if t.check == nil {
		t.check = base.check
	}
}

func optionalBound(literal string) *decimal.Decimal {
	if literal == "" {
		return nil
	}
	return new(decimal.MustParse(literal))
}
