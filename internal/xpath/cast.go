package xpath

import (
	"encoding/base64"
	"encoding/hex"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// cast follows the table of Functions and Operators, §17.1.
func cast(v item, target kind.Kind) item {
	source := kindOf(v)
	from, to := classOfKind(source), classOfKind(target)
	switch {
	case source == target:
		return v
	case castsAsString(source) && to == qnameClass: // singleType.cast has the exception
		fail(v.Type().String() + " cannot be cast to " + typeOf(target).String() + ", except as a string literal")
	case castsAsString(source) || castsAsString(target):
		return makeItem(target, stringOf(v))

	case from.isNumeric() && to == booleanClass:
		return booleanItem(effectiveBoolean(sequence{v}))
	case from == booleanClass && to.isNumeric():
		if must(v.Bool()) {
			return makeItem(target, "1")
		}
		return makeItem(target, "0")
	case from.isNumeric() && to == integerClass:
		return makeItem(target, decimalOf(v).Trunc().String())
	case from.isNumeric() && to == decimalClass:
		return number(to, decimalOf(v))
	case from.isNumeric() && to.isFloat():
		return floatItem(to, floatOf(to, v))

	case from.isDuration() && to.isDuration():
		months, seconds := totalsOf(v)
		return durationItem(to, months, seconds)
	case to == momentClass && (source.Is(kind.DateTime) || source == kind.Date && target != kind.Time):
		return makeItem(target, momentOf(v).With(calendar.FieldsOf(target)).String())

	case from == binaryClass && target == kind.HexBinary:
		return makeItem(target, hex.EncodeToString(must(v.Bytes())))
	case from == binaryClass && target == kind.Base64Binary:
		return makeItem(target, base64.StdEncoding.EncodeToString(must(v.Bytes())))
	}
	fail(v.Type().String() + " cannot be cast to " + typeOf(target).String())
	return item{}
}

// castsAsString reports whether a type is untyped or a string. Every type can be cast to those, and
// all but QName and NOTATION from them.
func castsAsString(k kind.Kind) bool { return k.Primitive() == kind.None || k.Is(kind.String) }
