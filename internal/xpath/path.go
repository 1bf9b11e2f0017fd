package xpath

import "github.com/xsdc/xsdc/diag"

// An assertion on a simple type has no context item and no nodes (§4.3.13.3).
// What needs them is still XPath, so it compiles, with a warning, and fails
// when it is evaluated.

func (p *parser) alwaysFails(start int, what, why string) expr {
	p.warnings = append(p.warnings, &Error{diag.NotSupported, start, p.end,
		what + " is not supported on a simple value, and makes every value invalid that reaches it: " + why})
	return func(*env) sequence {
		fail(why)
		return nil
	}
}

// focus returns an expression for some part of the focus, which only a predicate has.
func (p *parser) focus(start int, part func(*env) item) expr {
	if p.predicates == 0 {
		return p.alwaysFails(start, "the context item", "outside a predicate there is none; the value is $value")
	}
	return func(e *env) sequence { return sequence{part(e)} }
}

var kindTests = []string{"node", "text", "comment", "element", "attribute", "document-node", "processing-instruction", "schema-element", "schema-attribute"}

func (p *parser) path() expr {
	start := p.at
	first := p.primary()
	if first != nil {
		if first = p.filter(first); !p.sees("/") {
			return first
		}
	} else if !p.sees("/") {
		p.step()
	}
	for p.accept("//", "/") != "" {
		if p.end == start+1 && !p.startsStep() {
			break // the root alone
		}
		if x := p.primary(); x != nil {
			p.filter(x)
		} else {
			p.step()
		}
	}
	failing := p.alwaysFails(start, "a path", "there are no nodes; the value is $value")
	return func(e *env) sequence {
		if first != nil && len(e.eval(first)) == 0 {
			return nil
		}
		return failing(e)
	}
}

func (p *parser) startsStep() bool {
	return p.peekName() != "" || p.sees("@") || p.sees("*") || p.sees(".") || p.sees("(") || p.sees("$")
}

// step reads an axis step.
func (p *parser) step() {
	if p.accept("..") == "" {
		if p.accept("@") == "" && p.peekName() != "" && p.acceptBefore("::", p.peekName()) != "" {
			p.expect("::")
		}
		p.nodeTest()
	}
	p.filter(nil)
}

func (p *parser) nodeTest() {
	switch start := p.at; {
	case p.acceptBefore("(", kindTests...) != "":
		if p.expect("("); p.accept(")") == "" {
			p.unsupported(start, "a kind test with arguments")
		}
	case p.accept("*:") != "":
		p.name("")
	case p.accept("*") != "":
	case p.peekName() == "":
		p.unexpected("a value")
	default:
		p.name("")
		p.accept(":*")
	}
}
