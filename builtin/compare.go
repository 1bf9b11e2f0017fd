package builtin

import (
	"strings"

	"github.com/xsdc/xsdc/internal/value/kind"
)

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
	switch o {
	case Less:
		return "less"
	case Equal:
		return "equal"
	case Greater:
		return "greater"
	}
	return "incomparable"
}

// partialOrder converts the result of a comparison that may find no order.
func partialOrder(order int, ok bool) Order {
	if !ok {
		return Incomparable
	}
	return Order(order)
}

// unordered is the Order of two values of a type that has only equality.
func unordered(equal bool) Order {
	if equal {
		return Equal
	}
	return Incomparable
}

// family returns what two values must share to be comparable: their primitive
// type. The lists, whose items are all strings, are one family, and the special
// types are another.
func (v Value) family() *Type {
	switch {
	case v.typ == nil:
		return nil
	case v.typ.item != nil:
		return typeOf(v.typ.version, kind.NMTokens)
	case v.typ.primitive == nil:
		return typeOf(v.typ.version, kind.AnySimpleType)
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
		return partialOrder(d.Compare(&e))
	case momentSpace:
		m, n := v.moment(), w.moment()
		return partialOrder(m.Compare(&n))
	case hexSpace:
		return unordered(strings.EqualFold(v.literal, w.literal))
	}
	return unordered(v.Key() == w.Key())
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
	// NaN is identical to itself.
	return v.literal == w.literal && v.namespace == w.namespace
}

// Identical reports whether v and w are the very same value. Under XSD 1.0 it
// is Equal. Under XSD 1.1, 0 and -0 are equal but not identical, and so is one
// instant in two time zones.
func (v Value) Identical(w Value) bool {
	isFloat := v.space() == floatSpace || v.space() == doubleSpace
	keepsZone := v.space() == momentSpace && v.typ.rules.keepZones
	if isFloat || keepsZone {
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
		if f := v.float(); f != 0 { // 0 and -0 share the empty text
			key.text = formatFloat(f, v.bits())
		}
	case durationSpace:
		key.text = v.duration().String()
	case momentSpace:
		m := v.moment()
		if v.wrapsAround() {
			m = m.Normalized()
		}
		key.text = m.Timeline().String()
		if m.Zoned {
			key.text += "Z"
		}
	case qnameSpace, notationSpace:
		key.text = v.qname().Local
		key.namespace = v.namespace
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
	return k.family.Name() + " " + QName{Space: k.namespace, Local: k.text}.String()
}
