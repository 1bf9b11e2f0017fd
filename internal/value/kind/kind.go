// Package kind enumerates the built-in datatypes, so that code which treats one
// specially names it with a constant that the compiler checks.
package kind

// A Kind is a built-in datatype, in whichever version of XML Schema has it.
type Kind uint8

// The kinds. Each comes after its base.
const (
	None Kind = iota
	AnySimpleType
	AnyAtomicType

	// The primitive types (§3.2).
	String
	Boolean
	Decimal
	Float
	Double
	Duration
	DateTime
	Time
	Date
	GYearMonth
	GYear
	GMonthDay
	GDay
	GMonth
	HexBinary
	Base64Binary
	AnyURI
	QName
	Notation

	// The derived types (§3.3).
	NormalizedString
	Token
	Language
	NMToken
	Name
	NCName
	ID
	IDRef
	Entity
	NMTokens
	IDRefs
	Entities
	Integer
	NonPositiveInteger
	NegativeInteger
	Long
	Int
	Short
	Byte
	NonNegativeInteger
	UnsignedLong
	UnsignedInt
	UnsignedShort
	UnsignedByte
	PositiveInteger
	YearMonthDuration
	DayTimeDuration
	DateTimeStamp
	Error
)

// Count is the length of an array that is indexed by kind.
const Count = len(hierarchy)

// hierarchy gives each kind its local name, and the atomic type that it restricts.
var hierarchy = [...]struct {
	name string
	base Kind
}{
	AnySimpleType: {name: "anySimpleType"},
	AnyAtomicType: {name: "anyAtomicType"},

	String:       {name: "string"},
	Boolean:      {name: "boolean"},
	Decimal:      {name: "decimal"},
	Float:        {name: "float"},
	Double:       {name: "double"},
	Duration:     {name: "duration"},
	DateTime:     {name: "dateTime"},
	Time:         {name: "time"},
	Date:         {name: "date"},
	GYearMonth:   {name: "gYearMonth"},
	GYear:        {name: "gYear"},
	GMonthDay:    {name: "gMonthDay"},
	GDay:         {name: "gDay"},
	GMonth:       {name: "gMonth"},
	HexBinary:    {name: "hexBinary"},
	Base64Binary: {name: "base64Binary"},
	AnyURI:       {name: "anyURI"},
	QName:        {name: "QName"},
	Notation:     {name: "NOTATION"},

	NormalizedString:   {"normalizedString", String},
	Token:              {"token", NormalizedString},
	Language:           {"language", Token},
	NMToken:            {"NMTOKEN", Token},
	Name:               {"Name", Token},
	NCName:             {"NCName", Name},
	ID:                 {"ID", NCName},
	IDRef:              {"IDREF", NCName},
	Entity:             {"ENTITY", NCName},
	NMTokens:           {name: "NMTOKENS"},
	IDRefs:             {name: "IDREFS"},
	Entities:           {name: "ENTITIES"},
	Integer:            {"integer", Decimal},
	NonPositiveInteger: {"nonPositiveInteger", Integer},
	NegativeInteger:    {"negativeInteger", NonPositiveInteger},
	Long:               {"long", Integer},
	Int:                {"int", Long},
	Short:              {"short", Int},
	Byte:               {"byte", Short},
	NonNegativeInteger: {"nonNegativeInteger", Integer},
	UnsignedLong:       {"unsignedLong", NonNegativeInteger},
	UnsignedInt:        {"unsignedInt", UnsignedLong},
	UnsignedShort:      {"unsignedShort", UnsignedInt},
	UnsignedByte:       {"unsignedByte", UnsignedShort},
	PositiveInteger:    {"positiveInteger", NonNegativeInteger},
	YearMonthDuration:  {"yearMonthDuration", Duration},
	DayTimeDuration:    {"dayTimeDuration", Duration},
	DateTimeStamp:      {"dateTimeStamp", DateTime},
	Error:              {name: "error"},
}

var byName = func() map[string]Kind {
	kinds := make(map[string]Kind, len(hierarchy))
	for k, row := range hierarchy {
		kinds[row.name] = Kind(k)
	}
	return kinds
}()

// Named returns the kind with the given local name, or None.
func Named(local string) Kind { return byName[local] }

// A Tag is a Kind without exported methods. builtin.Type embeds one, which lets
// [Of] read the kind and adds nothing to that package's API.
type Tag Kind

func (t Tag) tagged() Kind { return Kind(t) }

// A Type is a *builtin.Type. That package uses this one, so it cannot be named here.
type Type interface {
	comparable
	tagged() Kind
}

// Of returns the kind of a built-in type, or None for nil.
func Of[T Type](t T) Kind {
	var none T
	if t == none {
		return None
	}
	return t.tagged()
}

// String returns the local name, such as "hexBinary".
func (k Kind) String() string { return hierarchy[k].name }

// Base returns the atomic type that k restricts. It returns None for the
// special, primitive and list types.
func (k Kind) Base() Kind { return hierarchy[k].base }

// Primitive returns the primitive type that k is or restricts, or None.
func (k Kind) Primitive() Kind {
	for k.Base() != None {
		k = k.Base()
	}
	if String <= k && k <= Notation {
		return k
	}
	return None
}

// Is reports whether k is the given type, or an atomic type that restricts it.
func (k Kind) Is(ancestor Kind) bool {
	for ; k != None; k = k.Base() {
		if k == ancestor {
			return true
		}
	}
	return false
}

// IsFloat reports whether k is float or double.
func (k Kind) IsFloat() bool { return k == Float || k == Double }

// IsNumeric reports whether k is float, double or a decimal type.
func (k Kind) IsNumeric() bool { return k.IsFloat() || k.Is(Decimal) }

// IsMoment reports whether k is a date, a time, or a part of a date such as gDay.
func (k Kind) IsMoment() bool { return DateTime <= k && k <= GMonth || k == DateTimeStamp }

// IsBinary reports whether k is hexBinary or base64Binary.
func (k Kind) IsBinary() bool { return k == HexBinary || k == Base64Binary }

// IsQName reports whether the values of k are qualified names: QName or NOTATION.
func (k Kind) IsQName() bool { return k == QName || k == Notation }

// IsText reports whether k takes any XML text: string, normalizedString or token.
func (k Kind) IsText() bool { return k == String || k == NormalizedString || k == Token }
