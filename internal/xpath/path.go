package xpath

import "github.com/xsdc/xsdc/diag"

// An assertion on a simple type has no context item and no nodes (§4.3.13.3).
// What needs them is still XPath, so it compiles, with a warning, and fails
// when it is evaluated.

// alwaysFails warns of the text from start, and returns an expression that fails.
func (p *parser) alwaysFails(start int, what, why string) expr {
	p.warnings = append(p.warnings, &Error{
		Code:    diag.NotSupported,
		Start:   start,
		End:     p.end,
		Message: what + " is not supported on a simple value, and makes every value invalid that reaches it: " + why,
	})
	return func(*env) sequence {
		fail(why)
		return nil
	}
}

// focusExpr returns an expression for some part of the focus, which only a predicate has.
func (p *parser) focusExpr(start int, part func(focus) item) expr {
	if p.openPredicates == 0 {
		return p.alwaysFails(start, "the context item", "outside a predicate there is none; the value is $value")
	}
	return func(e *env) sequence { return sequence{part(e.focus)} }
}

// kindTests are the names that look like functions, but test the kind of a node.
var kindTests = []string{
	"node", "text", "comment", "element", "attribute", "document-node",
	"processing-instruction", "schema-element", "schema-attribute",
}

// path = "/" | ("/" | "//")? step (("/" | "//") step)*
//
// Nearly always it is one step that is a primary expression, and so no path at all.
func (p *parser) path() expr {
	start := p.pos
	var first expr
	if !p.sees("/") {
		first = p.step()
	}
	if first != nil && !p.sees("/") {
		return first
	}
	for p.acceptAny("//", "/") != "" {
		if p.end == start+1 && !p.seesStep() {
			break // the root alone
		}
		p.step()
	}
	failing := p.alwaysFails(start, "a path", "there are no nodes; the value is $value")
	return func(e *env) sequence {
		if first != nil && len(e.eval(first)) == 0 {
			return nil // the steps are never taken
		}
		return failing(e)
	}
}

func (p *parser) seesStep() bool {
	return p.peekName() != "" || p.sees("@") || p.sees("*") || p.sees(".") || p.sees("(") || p.sees("$")
}

// step = (primary | axisStep) predicates
//
// It returns nil for an axis step, which cannot be evaluated.
func (p *parser) step() expr {
	if x := p.primary(); x != nil {
		return p.predicates(x)
	}
	p.axisStep()
	p.predicates(nil)
	return nil
}

// axisStep = ".." | ("@" | name "::")? nodeTest
func (p *parser) axisStep() {
	if p.accept("..") {
		return
	}
	if axis := p.nameBefore("::"); axis != "" {
		p.expect(axis)
		p.expect("::")
	} else {
		p.accept("@")
	}
	p.nodeTest()
}

// nodeTest = kindTest "(" ")" | "*:" name | "*" | name ":*"?
func (p *parser) nodeTest() {
	start := p.pos
	switch {
	case p.acceptBefore("(", kindTests...) != "":
		p.expect("(")
		if !p.accept(")") {
			p.unsupported(start, "a kind test with arguments")
		}
	case p.accept("*:"):
		p.name("")
	case p.accept("*"):
	case p.peekName() == "":
		p.unexpected("a value")
	default:
		p.name("")
		p.accept(":*")
	}
}
