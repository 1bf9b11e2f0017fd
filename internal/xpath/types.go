package xpath

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// typeName reads the name of a type, which without a prefix is in the default namespace.
func (p *parser) typeName() placedName {
	defaultSpace, _ := p.namespace("")
	return p.placedName(defaultSpace)
}

// atomicType returns the built-in atomic type with a name.
func atomicType(name placedName) kind.Kind {
	k := kind.Named(name.Local)
	switch {
	case name.Space != builtin.Namespace:
		name.unsupported("the type " + phrase.Plain(name.Local) + ", which is not built in,")
	case name.Local == "untypedAtomic":
		return untypedAtomic
	case k.Primitive() == kind.None && k != kind.AnyAtomicType:
		name.fail(diag.AssertionSyntax, "there is no atomic type xs:"+phrase.Plain(name.Local))
	}
	return k
}

// A singleType is the target of a cast (XPath 2.0, §3.10.2).
type singleType struct {
	kind       kind.Kind
	allowEmpty bool
	ofLiteral  bool               // whether the operand is a string literal, the only string that casts to QName
	namespaces builtin.Namespaces // for that cast
}

// singleType = typeName "?"?
func (p *parser) singleType(ofLiteral bool) singleType {
	t := p.castTarget(p.typeName(), ofLiteral)
	t.allowEmpty = p.accept("?")
	return t
}

// castTarget returns the type with a name, or fails if nothing can be cast to it.
func (p *parser) castTarget(name placedName, ofLiteral bool) singleType {
	k := atomicType(name)
	if k == kind.AnyAtomicType || k == kind.Notation {
		name.fail(diag.AssertionSyntax, "nothing can be cast to "+typeOf(k).String())
	}
	return singleType{kind: k, ofLiteral: ofLiteral, namespaces: p.Namespaces}
}

// constructor returns the constructor function of a type, which is a cast (§3.10.4).
func (p *parser) constructor(name placedName, ofLiteral bool) function {
	t := p.castTarget(name, ofLiteral)
	t.allowEmpty = true
	return function{1, 1, ofSequence(t.cast)}
}

func (t singleType) cast(s sequence) sequence {
	switch {
	case len(s) == 0 && t.allowEmpty:
		return nil
	case t.ofLiteral:
		return sequence{parseItem(t.kind, oneString(s), t.namespaces)}
	}
	return sequence{cast(one(s), t.kind)}
}

func castExpr(x expr, t singleType) expr {
	return func(e *env) sequence { return t.cast(e.eval(x)) }
}

func castableExpr(x expr, t singleType) expr {
	return func(e *env) sequence {
		s := e.eval(x) // a failure here is not the cast's
		return boolean(try(func() { t.cast(s) }))
	}
}

// A sequenceType is the type that every item of a sequence has, and how many
// items there may be (XPath 2.0, §2.5.3).
type sequenceType struct {
	kind                            kind.Kind
	allowEmpty, allowOne, allowMany bool
}

// sequenceType = "empty-sequence" "(" ")" | itemType ("?" | "*" | "+")?
func (p *parser) sequenceType() sequenceType {
	if p.acceptBefore("(", "empty-sequence") != "" {
		p.expect("(")
		p.expect(")")
		return sequenceType{allowEmpty: true}
	}
	k := p.itemType()
	occurrence := p.acceptAny("?", "*", "+")
	return sequenceType{
		kind:       k,
		allowEmpty: occurrence == "?" || occurrence == "*",
		allowOne:   true,
		allowMany:  occurrence == "+" || occurrence == "*",
	}
}

// itemType = "item" "(" ")" | typeName
func (p *parser) itemType() kind.Kind {
	start := p.pos
	if p.acceptBefore("(", kindTests...) != "" {
		p.unsupported(start, "a test for nodes")
	}
	if p.acceptBefore("(", "item") != "" {
		p.expect("(")
		p.expect(")")
		return kind.AnyAtomicType // there are no other items
	}
	return atomicType(p.typeName())
}

func (t sequenceType) matches(s sequence) bool {
	switch {
	case len(s) == 0:
		return t.allowEmpty
	case !t.allowOne, len(s) > 1 && !t.allowMany:
		return false
	case t.kind == kind.AnyAtomicType:
		return true
	}
	return !slices.ContainsFunc(s, func(v item) bool { return !kindOf(v).Is(t.kind) })
}

func instanceExpr(x expr, t sequenceType) expr {
	return func(e *env) sequence { return boolean(t.matches(e.eval(x))) }
}

func treatExpr(x expr, t sequenceType) expr {
	return func(e *env) sequence {
		s := e.eval(x)
		if !t.matches(s) {
			fail("the value is not of the type that it is treated as")
		}
		return s
	}
}
