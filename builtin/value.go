package builtin

import (
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/value/octets"
)

// A Value is a value of a built-in type. The zero Value is no value: it has no
// type, and is incomparable with everything.
//
// == tells whether two Values were written alike. Use [Value.Equal] to compare
// what they denote, and [Value.Key] for maps.
type Value struct {
	typ       *Type
	literal   string // valid and normalised; each operation reads it afresh, which needs no memory
	namespace string // of a QName or NOTATION
}

// Type returns the type that v was parsed as.
func (v Value) Type() *Type { return v.typ }

// Literal returns the string that v was parsed from, with its white space normalised.
func (v Value) Literal() string { return v.literal }

// String returns the canonical form.
func (v Value) String() string { return v.Canonical() }

func (v Value) space() space {
	if v.typ == nil {
		return anySpace
	}
	return v.typ.space
}

// Canonical returns the canonical literal for v in its type. Where XSD 1.0
// defines none, it is that of XSD 1.1. A QName has none, and keeps its prefix.
func (v Value) Canonical() string {
	switch v.space() {
	case booleanSpace:
		if v.isTrue() {
			return "true"
		}
		return "false"
	case decimalSpace, integerSpace:
		d := v.decimal()
		if d.Fraction == "" && v.space() == decimalSpace && !v.typ.rules.bareIntegers {
			return d.String() + ".0"
		}
		return d.String()
	case floatSpace, doubleSpace:
		return formatFloat(v.float(), v.bits())
	case durationSpace:
		text := v.duration().String()
		if text == "PT0S" && v.typ.name == "yearMonthDuration" {
			return "P0M"
		}
		return text
	case momentSpace:
		return v.canonicalMoment()
	case hexSpace:
		return strings.ToUpper(v.literal)
	case base64Space:
		return strings.ReplaceAll(v.literal, " ", "")
	}
	return v.literal
}

func (v Value) isTrue() bool { return v.literal == "true" || v.literal == "1" }

// Length returns what the length facets measure: characters, octets or items.
// Other values, including QNames, have no length.
func (v Value) Length() (n int, ok bool) {
	switch v.space() {
	case stringSpace, uriSpace:
		return utf8.RuneCountInString(v.literal), true
	case hexSpace:
		return len(v.literal) / 2, true
	case base64Space:
		n, _, _ := octets.Base64(v.literal)
		return n, true
	case listSpace:
		return strings.Count(v.literal, " ") + 1, true
	}
	return 0, false
}

// An Order is how one value stands to another.
type Order int8

// The results of [Value.Compare].
const (
	Less Order = iota - 1
	Equal
	Greater
	Incomparable
)

// String returns "less", "equal", "greater" or "incomparable".
func (o Order) String() string {
	return [...]string{"less", "equal", "greater", "incomparable"}[min(uint8(o+1), 3)]
}

func partial(order int, ok bool) Order {
	if !ok {
		return Incomparable
	}
	return Order(order)
}

// family returns what two values must share to be comparable: their primitive
// type, or for lists their items' primitive type, which is always string.
func (v Value) family() *Type {
	switch {
	case v.typ == nil:
		return nil
	case v.typ.item != nil:
		return Lookup(v.typ.version, "NMTOKENS")
	case v.typ.primitive == nil:
		return Lookup(v.typ.version, "anySimpleType")
	}
	return v.typ.primitive
}

// Compare orders v against w (§4.2.2). Values of different primitive types or
// versions are Incomparable, and so are unequal values of a type without order.
func (v Value) Compare(w Value) Order {
	if v.typ == nil || v.family() != w.family() {
		return Incomparable
	}
	switch v.space() {
	case decimalSpace, integerSpace:
		return Order(v.decimal().Compare(w.decimal()))
	case floatSpace, doubleSpace:
		return v.compareFloats(w)
	case durationSpace:
		d, e := v.duration(), w.duration()
		return partial(d.Compare(&e))
	case momentSpace:
		m, n := v.moment(), w.moment()
		return partial(m.Compare(&n))
	case hexSpace:
		return partial(0, strings.EqualFold(v.literal, w.literal))
	}
	return partial(0, v.Key() == w.Key())
}

// Equal reports whether v and w are the same value to an enumeration: whether
// they are equal or identical. That is more than Compare's Equal in two cases:
// NaN under XSD 1.1, and under XSD 1.0 times such as 23:00:00-03:00 and
// 02:00:00Z, which have one canonical form but are ordered a day apart.
func (v Value) Equal(w Value) bool {
	switch {
	case v.Compare(w) == Equal:
		return true
	case v.typ == nil || v.family() != w.family():
		return false
	case v.wrapsAround():
		return v.moment().Normalized() == w.moment().Normalized()
	}
	return v.literal == w.literal && v.namespace == w.namespace
}

// Identical reports whether v and w are the very same value. Under XSD 1.0 it
// is Equal. Under XSD 1.1, 0 and -0 are equal but not identical, and so is one
// instant in two time zones.
func (v Value) Identical(w Value) bool {
	if s := v.space(); s == floatSpace || s == doubleSpace || s == momentSpace && v.typ.rules.keepZones {
		return v.Equal(w) && v.Canonical() == w.Canonical()
	}
	return v.Equal(w)
}

// A Key stands for a value in a map. Two values have the same Key if and only
// if they are [Value.Equal].
type Key struct {
	family          *Type
	text, namespace string
}

// Key returns the key of v.
func (v Value) Key() Key {
	key := Key{family: v.family()}
	switch v.space() {
	case decimalSpace, integerSpace:
		key.text = v.decimal().String()
	case floatSpace, doubleSpace:
		if f := v.float(); f != 0 {
			key.text = formatFloat(f, v.bits())
		}
	case durationSpace:
		key.text = v.duration().String()
	case momentSpace:
		m := v.moment()
		if v.wrapsAround() {
			m = m.Normalized()
		}
		if key.text = m.Timeline().String(); m.Zoned {
			key.text += "Z"
		}
	case qnameSpace, notationSpace:
		key.text, key.namespace = v.localName(), v.namespace
	default:
		key.text = v.Canonical()
	}
	return key
}

// String returns a text that differs for different keys of one version. Its
// form is not promised.
func (k Key) String() string {
	if k.family == nil {
		return ""
	}
	return k.family.name + " " + QName{k.namespace, k.text}.String()
}

func (v Value) localName() string { return v.literal[strings.IndexByte(v.literal, ':')+1:] }
