package xpath

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// This file is a recursive descent through the grammar of XPath 2.0, appendix
// A.1, from the loosest operator to the tightest. Each method reads the
// production that its comment gives.

// expression = single ("," single)*
func (p *parser) expression() expr {
	parts := p.separated(",", p.single)
	if len(parts) == 1 {
		return parts[0]
	}
	return commaExpr(parts)
}

// separated reads one or more operands with a separator between them.
func (p *parser) separated(separator string, operand func() expr) []expr {
	operands := []expr{operand()}
	for p.accept(separator) {
		operands = append(operands, operand())
	}
	return operands
}

// enter and leave bracket each recursion, so that no expression can exhaust the stack.
func (p *parser) enter() {
	p.depth++
	if p.depth > p.MaxDepth {
		message := fmt.Sprintf("the expression is nested deeper than the pattern depth limit of %d", p.MaxDepth)
		p.failAt(p.pos, diag.LimitExceeded, message)
	}
}

func (p *parser) leave() { p.depth-- }

// single = ("for" | "some" | "every") binding | "if" conditional | or
func (p *parser) single() expr {
	p.enter()
	defer p.leave()
	start := p.pos
	keyword := p.acceptBefore("$", "for", "some", "every", "let")
	if keyword == "let" {
		p.unsupported(start, "let, which is XPath 3.0,")
	}
	if keyword != "" {
		return p.binding(keyword)
	}
	if p.acceptBefore("(", "if") != "" {
		return p.conditional()
	}
	return p.or()
}

// conditional = "(" expression ")" "then" single "else" single
func (p *parser) conditional() expr {
	p.expect("(")
	condition := p.expression()
	p.expect(")")
	p.expect("then")
	then := p.single()
	p.expect("else")
	otherwise := p.single()
	return ifExpr(condition, then, otherwise)
}

// binding = "$" name "in" single ("," binding | ("return" | "satisfies") single)
func (p *parser) binding(keyword string) expr {
	p.enter()
	defer p.leave()
	p.expect("$")
	name := p.name("")
	p.expect("in")
	domain := p.single()

	slot := len(p.scope)
	p.scope = append(p.scope, name)
	p.slots = max(p.slots, len(p.scope))
	var body expr
	switch {
	case p.accept(","):
		body = p.binding(keyword)
	case keyword == "for":
		p.expect("return")
		body = p.single()
	default:
		p.expect("satisfies")
		body = p.single()
	}
	p.scope = p.scope[:slot]

	if keyword == "for" {
		return forExpr(slot, domain, body)
	}
	return quantifiedExpr(keyword == "some", slot, domain, body)
}

// or = and ("or" and)*
func (p *parser) or() expr { return p.logical("or", p.and) }

// and = comparison ("and" comparison)*
func (p *parser) and() expr { return p.logical("and", p.comparison) }

func (p *parser) logical(keyword string, operand func() expr) expr {
	operands := p.separated(keyword, operand)
	if len(operands) == 1 {
		return operands[0]
	}
	return logicalExpr(keyword == "or", operands)
}

// comparisons pairs each value comparison with the symbol of its general
// comparison. "<=" must be tried before "<".
var comparisons = [...]struct {
	op     operator
	symbol string
}{
	{opEqual, "="},
	{opNotEqual, "!="},
	{opLessOrEqual, "<="},
	{opGreaterOrEqual, ">="},
	{opLess, "<"},
	{opGreater, ">"},
}

// comparison = range (("=" | "eq" | …) range)?
func (p *parser) comparison() expr {
	left := p.rangeExpression()
	start := p.pos
	if p.acceptAny("is", "<<", ">>") != "" {
		p.unsupported(start, "comparing nodes")
	}
	for _, c := range comparisons {
		op := c.op
		if p.accept(c.symbol) {
			right := p.rangeExpression()
			return func(e *env) sequence { return boolean(e.generalCompare(op, e.eval(left), e.eval(right))) }
		}
		if p.accept(string(op)) {
			right := p.rangeExpression()
			return binaryExpr(left, right, func(e *env, a, b item) sequence {
				return boolean(e.valueCompare(op, a, b))
			})
		}
	}
	return left
}

// rangeExpression = additive ("to" additive)?
func (p *parser) rangeExpression() expr {
	first := p.additive()
	if !p.accept("to") {
		return first
	}
	return binaryExpr(first, p.additive(), (*env).integers)
}

// additive = multiplicative (("+" | "-") multiplicative)*
func (p *parser) additive() expr { return p.arithmetic(p.multiplicative, opAdd, opSubtract) }

// multiplicative = typeOperators (("*" | "div" | "idiv" | "mod") typeOperators)*
func (p *parser) multiplicative() expr {
	return p.arithmetic(p.typeOperators, opMultiply, opDivide, opIntegerDivide, opModulo)
}

// arithmetic reads operands joined by any of the operators, and groups them from the left.
func (p *parser) arithmetic(operand func() expr, operators ...operator) expr {
	x := operand()
	for {
		i := slices.IndexFunc(operators, func(op operator) bool { return p.sees(string(op)) })
		if i < 0 {
			return x
		}
		op := operators[i]
		p.advance(len(op))
		x = binaryExpr(x, operand(), func(e *env, a, b item) sequence { return sequence{e.arithmetic(op, a, b)} })
	}
}

// typeOperators = unary ("cast" …)? ("castable" …)? ("treat" …)? ("instance" …)?
func (p *parser) typeOperators() expr {
	isLiteral := p.peekStringBefore("cast", "castable") != nil
	x := p.unary()
	if p.accept("cast") {
		p.expect("as")
		x = castExpr(x, p.singleType(isLiteral))
		isLiteral = false
	}
	if p.accept("castable") {
		p.expect("as")
		x = castableExpr(x, p.singleType(isLiteral))
	}
	if p.accept("treat") {
		p.expect("as")
		x = treatExpr(x, p.sequenceType())
	}
	if p.accept("instance") {
		p.expect("of")
		x = instanceExpr(x, p.sequenceType())
	}
	start := p.pos
	if token := p.acceptAny("||", "|", "union", "intersect", "except"); token != "" {
		p.unsupported(start, "the operator "+token)
	}
	return x
}

// unary = ("-" | "+")* path
func (p *parser) unary() expr {
	if !p.sees("-") && !p.sees("+") {
		return p.path()
	}
	factor := 1
	for p.sees("-") || p.sees("+") {
		if p.advance(1) == "-" {
			factor = -factor
		}
	}
	return binaryExpr(p.path(), constant(integer(factor)), func(e *env, a, b item) sequence {
		return sequence{e.arithmetic(opMultiply, numeric(a), b)}
	})
}

// predicates = ("[" expression "]")*
func (p *parser) predicates(x expr) expr {
	for p.accept("[") {
		p.openPredicates++
		x = filterExpr(x, p.expression())
		p.openPredicates--
		p.expect("]")
	}
	return x
}

// primary = literal | "$" name | "(" expression? ")" | "." | call
//
// It returns nil if none of them is next.
func (p *parser) primary() expr {
	start := p.pos
	if v, ok := p.literal(); ok {
		return constant(v)
	}
	switch {
	case p.accept("$"):
		return p.variable(start, p.name(""))
	case p.accept("("):
		if p.accept(")") {
			return constant()
		}
		x := p.expression()
		p.expect(")")
		return x
	case !p.sees("..") && p.accept("."):
		return p.focusExpr(start, func(f focus) item { return f.item })
	}
	if name := p.nameBefore("("); name != "" && !slices.Contains(kindTests, name) {
		return p.call()
	}
	return nil
}

// variable finds the innermost variable with a name that was read from start.
func (p *parser) variable(start int, name builtin.QName) expr {
	for slot, declared := range slices.Backward(p.scope) {
		if declared == name {
			return variableExpr(slot)
		}
	}
	p.failAt(start, diag.AssertionSyntax, "there is no variable $"+phrase.Plain(name.Local)+"; the value is $value")
	return nil
}
