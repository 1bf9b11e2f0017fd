package builtin

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/value/octets"
)

// A Value is a value of a built-in type. The zero Value is no value: it has no
// type, and is incomparable with everything.
//
// == tells whether two Values were written alike. Use [Value.Equal] to compare
// what they denote, and [Value.Key] for maps.
type Value struct {
	typ       *Type
	literal   string // valid and normalised
	namespace string // of a QName or NOTATION
}

// A Value keeps its literal and no parsed form, so that it is five words, is
// comparable, and takes no allocation to make. An operation reads the literal
// through the accessor for its space. That cannot fail, since a Value is only
// ever made from a valid literal.

func (v Value) boolean() bool { return v.literal == "true" || v.literal == "1" }

func (v Value) decimal() decimal.Decimal { return decimal.MustParse(v.literal) }

func (v Value) duration() (d calendar.Duration) {
	d.MustParse(v.literal)
	return d
}

func (v Value) moment() (m calendar.Moment) {
	m.MustParse(v.literal, v.typ.fields, v.typ.rules.yearZero)
	return m
}

func (v Value) qname() QName {
	return QName{Space: v.namespace, Local: v.literal[strings.IndexByte(v.literal, ':')+1:]}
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
		return strconv.FormatBool(v.boolean())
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
		if text == "PT0S" && v.typ.kind() == kind.YearMonthDuration {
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

// Length returns what the length facets measure: characters, octets or items.
// Other values, including QNames, have no length.
func (v Value) Length() (n int, ok bool) {
	switch v.space() {
	case stringSpace, uriSpace:
		return utf8.RuneCountInString(v.literal), true
	case hexSpace:
		return len(v.literal) / 2, true
	case base64Space:
		return octets.Length(v.literal), true
	case listSpace:
		return strings.Count(v.literal, " ") + 1, true
	}
	return 0, false
}
