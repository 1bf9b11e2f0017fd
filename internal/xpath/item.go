package xpath

import (
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// An item is a node or an atomic value. The operators and most functions
// atomize their operands, so the rest of this file sees only values.
type item struct {
	builtin.Value
	node *Node
}

// A sequence is never changed once it is made, since results are shared.
type sequence = []item

// untypedAtomic is the built-in type that stands for xs:untypedAtomic.
const untypedAtomic = kind.AnySimpleType

func kindOf(v item) kind.Kind { return kind.Of(v.Type()) }

// A class is a group of types that the operators treat alike. The numeric ones
// are in order of promotion, so the greater of two is that of their result.
type class uint8

const (
	untypedClass class = iota
	stringClass
	booleanClass
	integerClass
	decimalClass
	floatClass
	doubleClass
	yearMonthClass // yearMonthDuration
	dayTimeClass   // dayTimeDuration
	durationClass  // any other duration
	momentClass
	binaryClass
	qnameClass
)

func (c class) isText() bool     { return c == untypedClass || c == stringClass }
func (c class) isExact() bool    { return c == integerClass || c == decimalClass }
func (c class) isFloat() bool    { return c == floatClass || c == doubleClass }
func (c class) isNumeric() bool  { return c.isExact() || c.isFloat() }
func (c class) isDuration() bool { return c.isOrderedDuration() || c == durationClass }

// isOrderedDuration reports whether c is one of the two types of duration that have an order and arithmetic.
func (c class) isOrderedDuration() bool { return c == yearMonthClass || c == dayTimeClass }

// bits returns the size of the float or double class.
func (c class) bits() int {
	if c == floatClass {
		return 32
	}
	return 64
}

func classOf(v item) class { return classOfKind(kindOf(v)) }

func classOfKind(k kind.Kind) class {
	switch k {
	case kind.Decimal:
		return decimalClass
	case kind.YearMonthDuration:
		return yearMonthClass
	case kind.DayTimeDuration:
		return dayTimeClass
	}
	switch k.Primitive() {
	case kind.None:
		return untypedClass
	case kind.String, kind.AnyURI:
		return stringClass
	case kind.Boolean:
		return booleanClass
	case kind.Decimal:
		return integerClass
	case kind.Float:
		return floatClass
	case kind.Double:
		return doubleClass
	case kind.Duration:
		return durationClass
	case kind.HexBinary, kind.Base64Binary:
		return binaryClass
	case kind.QName, kind.Notation:
		return qnameClass
	}
	return momentClass
}

// numericKinds gives the type of a result in each numeric class.
var numericKinds = [...]kind.Kind{
	integerClass: kind.Integer,
	decimalClass: kind.Decimal,
	floatClass:   kind.Float,
	doubleClass:  kind.Double,
}

var typesByKind = sync.OnceValue(func() *[kind.Count]*builtin.Type {
	types := new([kind.Count]*builtin.Type)
	for t := range builtin.Types(builtin.XSD11) {
		types[kind.Of(t)] = t
	}
	return types
})

func typeOf(k kind.Kind) *builtin.Type { return typesByKind()[k] }

// Making items.

func makeItem(k kind.Kind, literal string) item { return parseItem(k, literal, nil) }

func parseItem(k kind.Kind, literal string, namespaces builtin.Namespaces) item {
	t := typeOf(k)
	v, err := t.Parse(literal, namespaces)
	if err != nil {
		fail(phrase.Quote(literal) + " is not a valid " + t.String())
	}
	return item{Value: v}
}

func booleanItem(b bool) item { return makeItem(kind.Boolean, strconv.FormatBool(b)) }
func text(s string) sequence  { return sequence{makeItem(kind.String, s)} }
func integer(n int) item      { return makeItem(kind.Integer, strconv.Itoa(n)) }

var booleans = sync.OnceValue(func() sequence { return sequence{booleanItem(false), booleanItem(true)} })

func boolean(b bool) sequence {
	if b {
		return booleans()[1:2:2]
	}
	return booleans()[0:1:1]
}

// number returns d as an item of a numeric class.
func number(c class, d decimal.Decimal) item { return makeItem(numericKinds[c], d.String()) }

// floatItem returns f as an item of the float or double class.
func floatItem(c class, f float64) item {
	if c == floatClass {
		f = float64(float32(f))
	}
	literal := strconv.FormatFloat(f, 'e', -1, c.bits())
	return makeItem(numericKinds[c], strings.Replace(literal, "Inf", "INF", 1))
}

// durationItem returns a duration of a class, with the totals that the class has.
func durationItem(c class, months, seconds decimal.Decimal) item {
	var zero decimal.Decimal
	switch {
	case c == yearMonthClass && months.IsZero():
		return makeItem(kind.YearMonthDuration, "P0M")
	case c == yearMonthClass:
		return makeItem(kind.YearMonthDuration, calendar.NewDuration(months, zero).String())
	case c == dayTimeClass:
		return makeItem(kind.DayTimeDuration, calendar.NewDuration(zero, seconds).String())
	}
	return makeItem(kind.Duration, calendar.NewDuration(months, seconds).String())
}

// Reading items.

func failType(v item, want string) {
	fail(phrase.Quote(stringOf(v)) + " is of type " + v.Type().String() + ", where " + want + " is needed")
}

// must unwraps a conversion that cannot fail, because the item's class has been checked.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// optional returns the item of a sequence that may have at most one.
func optional(s sequence) (v item, ok bool) {
	if len(s) > 1 {
		fail("a sequence of " + phrase.Count(len(s), "item") + " is used where one is needed")
	}
	if len(s) == 0 {
		return item{}, false
	}
	return s[0], true
}

// one returns the item of a sequence that must have exactly one.
func one(s sequence) item {
	v, ok := optional(s)
	if !ok {
		fail("an empty sequence is used where an item is needed")
	}
	return v
}

// untypedAs casts v to a type if it is untyped, and otherwise leaves it alone.
func untypedAs(k kind.Kind, v item) item {
	if classOf(v) == untypedClass {
		return cast(v, k)
	}
	return v
}

// argument applies the function conversion rules (XPath 2.0, §3.1.5).
func argument(k kind.Kind, v item) item {
	v = untypedAs(k, v)
	if !kindOf(v).Is(k) {
		failType(v, typeOf(k).String())
	}
	return v
}

// numeric returns v as an operand of arithmetic, where untyped means double.
func numeric(v item) item {
	v = untypedAs(kind.Double, v)
	if !classOf(v).isNumeric() {
		failType(v, "a number")
	}
	return v
}

// floatOf returns a number as a float. A decimal is rounded to the precision of c.
func floatOf(c class, v item) float64 {
	if classOf(v).isFloat() {
		return must(v.Float64())
	}
	return decimalOf(v).Float(c.bits())
}

// decimalOf returns a finite number, a float by its shortest digits.
func decimalOf(v item) decimal.Decimal {
	literal := v.Literal()
	if c := classOf(v); c.isFloat() {
		literal = strconv.FormatFloat(floatOf(c, v), 'f', -1, c.bits())
	}
	d, ok := decimal.Parse(literal)
	if !ok {
		failType(v, "a finite number")
	}
	return d
}

func integerOf(v item) decimal.Decimal {
	v = untypedAs(kind.Integer, v)
	if classOf(v) != integerClass {
		failType(v, "an integer")
	}
	return decimalOf(v)
}

// clamp returns an integer, or ±10^9 in place of one beyond that, which is far beyond any length.
func clamp(d decimal.Decimal) int {
	n, ok := d.Small(9)
	switch {
	case ok:
		return int(n)
	case d.Negative:
		return -1e9
	}
	return 1e9
}

// momentOf returns an item of momentClass.
func momentOf(v item) calendar.Moment {
	const yearZero = true // as XSD 1.1 has it
	return calendar.MustParseMoment(v.Literal(), calendar.FieldsOf(kindOf(v)), yearZero)
}

// totalsOf returns the months and seconds of a duration.
func totalsOf(v item) (months, seconds decimal.Decimal) {
	return calendar.MustParseDuration(v.Literal()).Totals()
}

// stringOf casts to xs:string (Functions and Operators, §17.1.2).
func stringOf(v item) string {
	if c := classOf(v); c.isFloat() {
		f := floatOf(c, v)
		switch {
		case f == 0:
			return strconv.FormatFloat(f, 'f', -1, 64) // 0 or -0
		case 1e-6 <= math.Abs(f) && math.Abs(f) < 1e6:
			return decimalOf(v).String()
		}
	}
	return v.Canonical()
}

// effectiveBoolean returns the effective boolean value (XPath 2.0, §2.4.3).
func effectiveBoolean(s sequence) bool {
	if len(s) > 0 && s[0].node != nil {
		return true
	}
	v, ok := optional(s)
	if !ok {
		return false
	}
	c := classOf(v)
	switch {
	case c == booleanClass:
		return must(v.Bool())
	case c.isText():
		return v.Literal() != ""
	case c.isExact():
		return !decimalOf(v).IsZero()
	case !c.isFloat():
		failType(v, "a truth value")
	}
	return floatOf(c, v) != 0 && !isNaN(v)
}

func isNaN(v item) bool { return classOf(v).isFloat() && v.Literal() == "NaN" }
