package xpath

import (
	"math"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// A class is a group of items that the operators treat alike. The numeric ones
// are in order of promotion.
type class uint8

const (
	untypedKind class = iota
	stringKind
	booleanKind
	integerKind
	decimalKind
	floatKind
	doubleKind
	monthsKind  // yearMonthDuration
	secondsKind // dayTimeDuration
	durationKind
	momentKind
	binaryKind
	nameKind
)

func (k class) isNumeric() bool  { return integerKind <= k && k <= doubleKind }
func (k class) isDuration() bool { return monthsKind <= k && k <= durationKind }

func kindOf(v item) class { return kindOfType(v.Type()) }

func kindOfType(t *builtin.Type) class {
	if t.Primitive() == nil {
		return untypedKind
	}
	switch t.Primitive().Name() {
	case "string", "anyURI":
		return stringKind
	case "boolean":
		return booleanKind
	case "decimal":
		if t == t.Primitive() {
			return decimalKind
		}
		return integerKind
	case "float":
		return floatKind
	case "double":
		return doubleKind
	case "duration":
		switch t.Name() {
		case "yearMonthDuration":
			return monthsKind
		case "dayTimeDuration":
			return secondsKind
		}
		return durationKind
	case "hexBinary", "base64Binary":
		return binaryKind
	case "QName", "NOTATION":
		return nameKind
	}
	return momentKind
}

func typeNamed(name string) *builtin.Type { return builtin.Lookup(builtin.XSD11, name) }

func makeItem(typ, literal string) item { return parseItem(typeNamed(typ), literal, nil) }

func parseItem(t *builtin.Type, literal string, namespaces builtin.Namespaces) item {
	v, err := t.Parse(literal, namespaces)
	if err != nil {
		fail(phrase.Quote(literal) + " is not a valid " + t.String())
	}
	return v
}

func boolean(b bool) sequence { return sequence{makeItem("boolean", strconv.FormatBool(b))} }
func text(s string) sequence  { return sequence{makeItem("string", s)} }
func integer(n int) item      { return makeItem("integer", strconv.Itoa(n)) }

// number returns d as an item of a numeric kind.
func number(k class, d decimal.Decimal) item {
	return makeItem([...]string{integerKind: "integer", decimalKind: "decimal", floatKind: "float", doubleKind: "double"}[k], d.String())
}

func floatItem(k class, f float64) item {
	typ, bits := "double", 64
	if k == floatKind {
		typ, bits, f = "float", 32, float64(float32(f))
	}
	return makeItem(typ, strings.Replace(strconv.FormatFloat(f, 'e', -1, bits), "Inf", "INF", 1))
}

func typeError(v item, want string) {
	fail(phrase.Quote(stringOf(v)) + " is of type " + v.Type().String() + ", where " + want + " is needed")
}

// optional returns the item of a sequence that may have at most one.
func optional(s sequence) (v item, ok bool) {
	if len(s) > 1 {
		fail("a sequence of " + phrase.Count(len(s), "item") + " is used where one is needed")
	}
	if len(s) == 0 {
		return v, false
	}
	return s[0], true
}

func one(s sequence) item {
	v, ok := optional(s)
	if !ok {
		fail("an empty sequence is used where an item is needed")
	}
	return v
}

// numeric returns v as an operand of arithmetic, where untyped means double.
func numeric(v item) item {
	if kindOf(v) == untypedKind {
		return makeItem("double", v.Literal())
	}
	if !kindOf(v).isNumeric() {
		typeError(v, "a number")
	}
	return v
}

// floatOf returns a number in the precision of a kind.
func floatOf(k class, v item) float64 {
	if kindOf(v) >= floatKind {
		f, _ := v.Float64()
		return f
	}
	bits := 64
	if k == floatKind {
		bits = 32
	}
	f, _ := decimal.ParseFloat(decimalOf(v).String(), bits)
	return f
}

// decimalOf returns a finite number, a float by its shortest digits.
func decimalOf(v item) decimal.Decimal {
	literal := v.Literal()
	if k := kindOf(v); k == floatKind {
		literal = strconv.FormatFloat(floatOf(k, v), 'f', -1, 32)
	} else if k == doubleKind {
		literal = strconv.FormatFloat(floatOf(k, v), 'f', -1, 64)
	}
	d, ok := decimal.Parse(literal)
	if !ok {
		typeError(v, "a finite number")
	}
	return d
}

// stringOf casts to xs:string (Functions and Operators, §17.1.2).
func stringOf(v item) string {
	if k := kindOf(v); k == floatKind || k == doubleKind {
		switch f := floatOf(k, v); {
		case f == 0:
			return strconv.FormatFloat(f, 'f', -1, 64)
		case 1e-6 <= math.Abs(f) && math.Abs(f) < 1e6:
			return decimalOf(v).String()
		}
	}
	return v.Canonical()
}

// truth returns the effective boolean value (XPath 2.0, §2.4.3).
func truth(s sequence) bool {
	v, ok := optional(s)
	if !ok {
		return false
	}
	switch k := kindOf(v); {
	case k == booleanKind:
		return v.Canonical() == "true"
	case k <= stringKind:
		return v.Literal() != ""
	case k <= decimalKind:
		return !decimalOf(v).IsZero()
	case k.isNumeric():
		return floatOf(k, v) != 0 && !isNaN(v)
	}
	typeError(v, "a truth value")
	return false
}

func isNaN(v item) bool { return kindOf(v).isNumeric() && v.Literal() == "NaN" }
