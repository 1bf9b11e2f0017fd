package xpath

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// This file follows the grammar of XPath 2.0, appendix A.1, from the loosest
// operator to the tightest.

func (p *parser) expression() expr {
	parts := []expr{p.single()}
	for p.accept(",") != "" {
		parts = append(parts, p.single())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return func(e *env) (all sequence) {
		for _, part := range parts {
			all = append(all, e.eval(part)...)
		}
		return all
	}
}

func (p *parser) nest() (leave func()) {
	if p.depth++; p.depth > p.MaxDepth {
		p.failAt(p.at, diag.LimitExceeded, fmt.Sprintf("the expression is nested deeper than the pattern depth limit of %d", p.MaxDepth))
	}
	return func() { p.depth-- }
}

func (p *parser) single() expr {
	defer p.nest()()
	start := p.at
	if keyword := p.acceptBefore("$", "for", "some", "every", "let"); keyword == "let" {
		p.unsupported(start, "let, which is XPath 3.0,")
	} else if keyword != "" {
		return p.binding(keyword)
	}
	if p.acceptBefore("(", "if") == "" {
		return p.logical("or", func() expr { return p.logical("and", p.comparison) })
	}
	p.expect("(")
	condition := p.expression()
	p.expect(")")
	p.expect("then")
	then := p.single()
	p.expect("else")
	otherwise := p.single()
	return func(e *env) sequence {
		if truth(e.eval(condition)) {
			return then(e)
		}
		return otherwise(e)
	}
}

// binding reads "$x in …" and the rest of a for, some or every.
func (p *parser) binding(keyword string) expr {
	defer p.nest()()
	p.expect("$")
	name := p.name("")
	p.expect("in")
	domain, slot := p.single(), len(p.scope)
	p.scope = append(p.scope, name)
	p.variables = max(p.variables, len(p.scope))
	var body expr
	switch {
	case p.accept(",") != "":
		body = p.binding(keyword)
	case keyword == "for":
		p.expect("return")
		body = p.single()
	default:
		p.expect("satisfies")
		body = p.single()
	}
	p.scope = p.scope[:slot]
	return func(e *env) (all sequence) {
		items := e.eval(domain)
		for i := range items {
			e.variables[slot] = items[i : i+1]
			if result := e.eval(body); keyword == "for" {
				all = append(all, result...)
			} else if truth(result) == (keyword == "some") {
				return boolean(keyword == "some")
			}
		}
		if keyword == "for" {
			return all
		}
		return boolean(keyword == "every")
	}
}

func (p *parser) logical(operator string, operand func() expr) expr {
	operands := []expr{operand()}
	for p.accept(operator) != "" {
		operands = append(operands, operand())
	}
	if len(operands) == 1 {
		return operands[0]
	}
	decisive := operator == "or"
	return func(e *env) sequence {
		decided := slices.ContainsFunc(operands, func(x expr) bool { return truth(e.eval(x)) == decisive })
		return boolean(decided == decisive)
	}
}

var (
	valueOperators   = []string{"eq", "ne", "le", "ge", "lt", "gt"}
	generalOperators = []string{"=", "!=", "<=", ">=", "<", ">"}
)

func (p *parser) comparison() expr {
	left := p.rangeExpression()
	if start := p.at; p.accept("is", "<<", ">>") != "" {
		p.unsupported(start, "comparing nodes")
	}
	if i := slices.Index(generalOperators, p.accept(generalOperators...)); i >= 0 {
		right := p.rangeExpression()
		return func(e *env) sequence {
			return boolean(e.generalCompare(valueOperators[i], e.eval(left), e.eval(right)))
		}
	}
	if operator := p.accept(valueOperators...); operator != "" {
		return binary(left, p.rangeExpression(), func(e *env, a, b item) sequence { return boolean(e.valueCompare(operator, a, b)) })
	}
	return left
}

// binary applies an operator to two single items; if either is missing, so is the result.
func binary(left, right expr, apply func(e *env, a, b item) sequence) expr {
	return func(e *env) sequence {
		a, hasA := optional(e.eval(left))
		b, hasB := optional(e.eval(right))
		if !hasA || !hasB {
			return nil
		}
		return apply(e, a, b)
	}
}

func (p *parser) rangeExpression() expr {
	additive := func() expr {
		return p.arithmetic([]string{"+", "-"}, func() expr { return p.arithmetic([]string{"*", "div", "idiv", "mod"}, p.typeOperators) })
	}
	first := additive()
	if p.accept("to") == "" {
		return first
	}
	return binary(first, additive(), (*env).integers)
}

func (p *parser) arithmetic(operators []string, operand func() expr) expr {
	x := operand()
	for {
		operator := p.accept(operators...)
		if operator == "" {
			return x
		}
		x = binary(x, operand(), func(e *env, a, b item) sequence { return sequence{e.arithmetic(operator, a, b)} })
	}
}

// typeOperators reads an operand, and the cast, castable, treat and instance
// tests that may follow it in that order.
func (p *parser) typeOperators() expr {
	x := p.unary()
	if p.accept("cast") != "" {
		x = p.castTo(x)
	}
	if p.accept("castable") != "" {
		x = p.castableTo(x)
	}
	if p.accept("treat") != "" {
		p.expect("as")
		operand, matches := x, p.sequenceType()
		x = func(e *env) sequence {
			s := e.eval(operand)
			if !matches(s) {
				fail("the value is not of the type that it is treated as")
			}
			return s
		}
	}
	if p.accept("instance") != "" {
		p.expect("of")
		operand, matches := x, p.sequenceType()
		x = func(e *env) sequence { return boolean(matches(e.eval(operand))) }
	}
	if start := p.at; p.accept("||", "|", "union", "intersect", "except") != "" {
		p.unsupported(start, "the operator "+p.text[start:p.end])
	}
	return x
}

func (p *parser) unary() expr {
	signed, negative := false, false
	for sign := p.accept("-", "+"); sign != ""; sign = p.accept("-", "+") {
		signed, negative = true, negative != (sign == "-")
	}
	x := p.path()
	if !signed {
		return x
	}
	factor := constant(makeItem("integer", "1"))
	if negative {
		factor = constant(makeItem("integer", "-1"))
	}
	return binary(x, factor, func(e *env, a, b item) sequence { return sequence{e.arithmetic("*", numeric(a), b)} })
}

func constant(items ...item) expr { return func(*env) sequence { return items } }

// filter reads the predicates after x.
func (p *parser) filter(x expr) expr {
	for p.accept("[") != "" {
		p.predicates++
		source, test := x, p.expression()
		p.predicates--
		p.expect("]")
		x = func(e *env) (kept sequence) {
			items := e.eval(source)
			focus, position, last := e.focus, e.position, e.last
			for i, v := range items {
				e.focus, e.position, e.last = v, i+1, len(items)
				result := e.eval(test)
				if len(result) == 1 && kindOf(result[0]).isNumeric() {
					result = boolean(e.valueCompare("eq", result[0], integer(i+1)))
				}
				if truth(result) {
					kept = append(kept, v)
				}
			}
			e.focus, e.position, e.last = focus, position, last
			return kept
		}
	}
	return x
}

// primary returns nil if no primary expression is next.
func (p *parser) primary() expr {
	start := p.at
	if v, ok := p.literal(); ok {
		return constant(v)
	}
	switch {
	case p.accept("$") != "":
		return p.variable(start, p.name(""))
	case p.accept("(") != "":
		if p.accept(")") != "" {
			return constant()
		}
		x := p.expression()
		p.expect(")")
		return x
	case !p.sees("..") && p.accept(".") != "":
		return p.focus(start, func(e *env) item { return e.focus })
	case p.peekName() != "" && !slices.Contains(kindTests, p.peekName()) && p.acceptBefore("(", p.peekName()) != "":
		p.at = start
		return p.call()
	}
	return nil
}

func (p *parser) variable(start int, name builtin.QName) expr {
	for slot, declared := range slices.Backward(p.scope) {
		if declared == name {
			return func(e *env) sequence { return e.variables[slot] }
		}
	}
	p.failAt(start, diag.AssertionSyntax, "there is no variable $"+phrase.Plain(name.Local)+"; the value is $value")
	return nil
}
