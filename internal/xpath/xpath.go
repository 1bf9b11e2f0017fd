// Package xpath evaluates the part of XPath 2.0 that makes sense on a simple
// value, for the assertion facet (XSD 1.1 Part 2, §4.3.13).
//
// An expression compiles to a tree of closures. Every item is a
// builtin.Value of XSD 1.1; anySimpleType stands for xs:untypedAtomic.
package xpath

import (
	"errors"
	"fmt"
	"time"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
)

type (
	item     = builtin.Value
	sequence = []item
	expr     func(*env) sequence
)

// Options is the context of an expression.
type Options struct {
	Namespaces builtin.Namespaces // the prefix "" gives the default namespace of types
	MaxDepth   int
	MaxSteps   int
	Now        func() time.Time // nil for the system's clock, in UTC
}

// An Error is a fault in the bytes of an expression from Start up to End.
type Error struct {
	Code       diag.Code
	Start, End int
	Message    string
}

// An Assertion is a compiled test. It is safe for concurrent use.
type Assertion struct {
	// Warnings has the parts that fail whenever they are evaluated.
	Warnings []*Error

	options   Options
	test      expr
	variables int
}

// Compile compiles a test in which $value is the only variable.
func Compile(text string, options Options) (a *Assertion, err *Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			err = r
		default:
			panic(r)
		}
	}()
	p := &parser{Options: options, text: text, scope: []builtin.QName{{Local: "value"}}, variables: 1}
	p.skip()
	test := p.expression()
	if p.at < len(text) {
		p.unexpected("an operator or the end")
	}
	return &Assertion{p.warnings, options, test, p.variables}, nil
}

// An env is the state of one evaluation.
type env struct {
	*Assertion
	variables      []sequence
	focus          item // the zero item outside a predicate
	position, last int
	steps          int
	now            time.Time
}

// A failure is a dynamic error or a type error on its way up.
type failure struct{ error }

func fail(message string) { panic(failure{errors.New(message)}) }

// Holds evaluates the test on the items of a value. An error means that it does
// not hold; at the step limit, it is a [*diag.Diagnostic].
func (a *Assertion) Holds(value []builtin.Value) (holds bool, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.error
		default:
			panic(r)
		}
	}()
	e := &env{Assertion: a, variables: make([]sequence, a.variables)}
	e.variables[0] = value
	return truth(a.test(e)), nil
}

// spend counts work toward the step limit.
func (e *env) spend(steps int) {
	if e.steps += steps; e.steps > e.options.MaxSteps || steps < 0 {
		panic(failure{&diag.Diagnostic{Code: diag.LimitExceeded,
			Message: fmt.Sprintf("evaluating it takes more than the steps limit of %d", e.options.MaxSteps)}})
	}
}

// eval evaluates x, and pays for the size of the result.
func (e *env) eval(x expr) sequence {
	result := x(e)
	steps := 1
	for _, v := range result {
		steps += 1 + len(v.Literal())/32
	}
	e.spend(steps)
	return result
}

// clock returns the same time throughout an evaluation.
func (e *env) clock() time.Time {
	if e.now.IsZero() {
		if e.now = time.Now().UTC(); e.options.Now != nil {
			e.now = e.options.Now()
		}
	}
	return e.now
}
