package xpath

import (
	"encoding/base64"
	"encoding/hex"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// atomicType returns the built-in atomic type with a name that was read from start.
func (p *parser) atomicType(start int, name builtin.QName) *builtin.Type {
	t := typeNamed(name.Local)
	switch {
	case name.Space != builtin.Namespace:
		p.unsupported(start, "the type "+phrase.Plain(name.Local)+", which is not built in,")
	case name.Local == "untypedAtomic":
		return typeNamed("anySimpleType")
	case t == nil || t.Primitive() == nil && name.Local != "anyAtomicType":
		p.failAt(start, diag.AssertionSyntax, "there is no atomic type xs:"+phrase.Plain(name.Local))
	}
	return t
}

func (p *parser) typeName() (start int, name builtin.QName) {
	defaultSpace, _ := p.namespace("")
	return p.at, p.name(defaultSpace)
}

// caster returns the cast of a sequence to a type.
func (p *parser) caster(start int, name builtin.QName, allowEmpty bool) func(sequence) sequence {
	t, namespaces := p.atomicType(start, name), p.Namespaces
	if t.Name() == "anyAtomicType" || t.Name() == "NOTATION" {
		p.failAt(start, diag.AssertionSyntax, "nothing can be cast to "+t.String())
	}
	return func(s sequence) sequence {
		if len(s) == 0 && allowEmpty {
			return nil
		}
		return sequence{cast(one(s), t, namespaces)}
	}
}

func (p *parser) singleType() func(sequence) sequence {
	p.expect("as")
	start, name := p.typeName()
	return p.caster(start, name, p.accept("?") != "")
}

func (p *parser) castTo(x expr) expr {
	convert := p.singleType()
	return func(e *env) sequence { return convert(e.eval(x)) }
}

func (p *parser) castableTo(x expr) expr {
	convert := p.singleType()
	return func(e *env) sequence {
		s := e.eval(x)
		return boolean(succeeds(func() { convert(s) }))
	}
}

// succeeds reports whether try, which spends no steps, raises no error.
func succeeds(try func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil {
			if _, isFailure := r.(failure); !isFailure {
				panic(r)
			}
		}
	}()
	try()
	return true
}

func (p *parser) sequenceType() (matches func(sequence) bool) {
	test := func(item) bool { return true }
	switch start := p.at; {
	case p.acceptBefore("(", kindTests...) != "":
		p.unsupported(start, "a test for nodes")
	case p.acceptBefore("(", "empty-sequence") != "":
		p.expect("(")
		p.expect(")")
		return func(s sequence) bool { return len(s) == 0 }
	case p.acceptBefore("(", "item") != "":
		p.expect("(")
		p.expect(")")
	default:
		if t := p.atomicType(p.typeName()); t.Name() != "anyAtomicType" {
			test = func(v item) bool { return v.Type() == t || t.Primitive() != nil && v.Type().DerivesFrom(t.Name()) }
		}
	}
	occurrence := p.accept("?", "*", "+")
	return func(s sequence) bool {
		counted := len(s) == 1 || occurrence == "*" || occurrence == "?" && len(s) == 0 || occurrence == "+" && len(s) > 0
		return counted && !slices.ContainsFunc(s, func(v item) bool { return !test(v) })
	}
}

// cast follows the table of Functions and Operators, §17.1.
func cast(v item, t *builtin.Type, namespaces builtin.Namespaces) item {
	from, to := kindOf(v), kindOfType(t)
	isText := func(t *builtin.Type) bool { return t.Primitive() == nil || t.Primitive().Name() == "string" }
	switch {
	case v.Type() == t:
		return v
	case isText(t) || isText(v.Type()):
		return parseItem(t, stringOf(v), namespaces)
	case from.isNumeric() && to == booleanKind:
		return boolean(truth(sequence{v}))[0]
	case from == booleanKind && to.isNumeric():
		if truth(sequence{v}) {
			return parseItem(t, "1", nil)
		}
		return parseItem(t, "0", nil)
	case from.isNumeric() && to == integerKind:
		return parseItem(t, decimalOf(v).Trunc().String(), nil)
	case from.isNumeric() && to == decimalKind:
		return number(to, decimalOf(v))
	case from.isNumeric() && to.isNumeric():
		return floatItem(to, floatOf(to, v))
	case from.isDuration() && to.isDuration():
		months, seconds := totalsOf(v)
		return durationItem(to, months, seconds)
	case from == momentKind && to == momentKind:
		if m, fields := momentOf(v), fieldsOf(t); m.Fields == calendar.DateTime || m.Fields == calendar.Date && fields != calendar.Time {
			return parseItem(t, m.With(fields).String(), nil)
		}
	case from == binaryKind && to == binaryKind:
		octets, _ := v.Bytes()
		if t.Name() == "hexBinary" {
			return parseItem(t, hex.EncodeToString(octets), nil)
		}
		return parseItem(t, base64.StdEncoding.EncodeToString(octets), nil)
	}
	fail(v.Type().String() + " cannot be cast to " + t.String())
	return v
}

// durationItem returns a duration of a kind, with the totals that the kind has.
func durationItem(k class, months, seconds decimal.Decimal) item {
	switch {
	case k == monthsKind && months.IsZero():
		return makeItem("yearMonthDuration", "P0M")
	case k == monthsKind:
		return makeItem("yearMonthDuration", calendar.NewDuration(months, decimal.Decimal{}).String())
	case k == secondsKind:
		return makeItem("dayTimeDuration", calendar.NewDuration(decimal.Decimal{}, seconds).String())
	}
	return makeItem("duration", calendar.NewDuration(months, seconds).String())
}
