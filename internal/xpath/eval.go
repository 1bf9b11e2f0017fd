package xpath

import (
	"errors"
	"fmt"
	"time"

	"github.com/xsdc/xsdc/diag"
)

// An env is the state of one evaluation.
type env struct {
	*Assertion
	variables []sequence // by slot
	focus     focus      // zero outside a predicate
	steps     int
	now       time.Time // zero until it is asked for
}

// A focus is the item that a predicate is testing, and its place in its sequence (§2.1.2).
type focus struct {
	item           item
	position, size int
}

// A failure is a dynamic error or a type error on its way up.
type failure struct{ error }

// fail ends the evaluation. It does not return.
func fail(message string) { panic(failure{errors.New(message)}) }

// try runs f, which spends no steps, and reports whether it raised no failure.
func try(f func()) (ok bool) {
	defer func() {
		switch r := recover().(type) {
		case nil, failure:
		default:
			panic(r)
		}
	}()
	f()
	return true
}

// spend counts work toward the step limit. Negative steps are a count that overflowed.
func (e *env) spend(steps int) {
	e.steps += steps
	if e.steps > e.options.MaxSteps || steps < 0 {
		message := fmt.Sprintf("evaluating it takes more than the steps limit of %d", e.options.MaxSteps)
		panic(failure{&diag.Diagnostic{Code: diag.LimitExceeded, Message: message}})
	}
}

// bytesPerStep is how much text can be copied or compared for one step.
const bytesPerStep = 32

// spendOnPair pays for one operation on two items.
func (e *env) spendOnPair(a, b item) { e.spend(1 + (len(a.Literal())+len(b.Literal()))/bytesPerStep) }

// eval evaluates x, and pays for the size of the result.
func (e *env) eval(x expr) sequence {
	result := x(e)
	steps := 1
	for _, v := range result {
		steps += 1 + len(v.Literal())/bytesPerStep
	}
	e.spend(steps)
	return result
}

// clock returns the same time throughout an evaluation.
func (e *env) clock() time.Time {
	switch {
	case !e.now.IsZero():
	case e.options.Now != nil:
		e.now = e.options.Now()
	default:
		e.now = time.Now().UTC()
	}
	return e.now
}

// The rest of this file builds each form of expression from its parts.

func constant(items ...item) expr { return func(*env) sequence { return items } }

func variableExpr(slot int) expr { return func(e *env) sequence { return e.variables[slot] } }

// commaExpr joins the results of its parts (§3.3.1).
func commaExpr(parts []expr) expr {
	return func(e *env) (all sequence) {
		for _, part := range parts {
			all = append(all, e.eval(part)...)
		}
		return all
	}
}

func ifExpr(condition, then, otherwise expr) expr {
	return func(e *env) sequence {
		if effectiveBoolean(e.eval(condition)) {
			return then(e)
		}
		return otherwise(e)
	}
}

// forExpr joins the results of body, with each item of domain in turn in a slot (§3.7).
func forExpr(slot int, domain, body expr) expr {
	return func(e *env) (all sequence) {
		items := e.eval(domain)
		for i := range items {
			e.variables[slot] = items[i : i+1]
			all = append(all, e.eval(body)...)
		}
		return all
	}
}

// quantifiedExpr is "some" if one true test is decisive, and "every" if one false test is (§3.9).
func quantifiedExpr(decisive bool, slot int, domain, test expr) expr {
	return func(e *env) sequence {
		items := e.eval(domain)
		for i := range items {
			e.variables[slot] = items[i : i+1]
			if effectiveBoolean(e.eval(test)) == decisive {
				return boolean(decisive)
			}
		}
		return boolean(!decisive)
	}
}

// logicalExpr is "or" if one true operand is decisive, and "and" if one false operand is (§3.6).
func logicalExpr(decisive bool, operands []expr) expr {
	return func(e *env) sequence {
		for _, x := range operands {
			if effectiveBoolean(e.eval(x)) == decisive {
				return boolean(decisive)
			}
		}
		return boolean(!decisive)
	}
}

// binaryExpr applies an operator to two single items; if either is missing, so is the result.
func binaryExpr(left, right expr, apply func(e *env, a, b item) sequence) expr {
	return func(e *env) sequence {
		a, hasA := optional(e.eval(left))
		b, hasB := optional(e.eval(right))
		if !hasA || !hasB {
			return nil
		}
		return apply(e, a, b)
	}
}

// filterExpr keeps the items that pass a predicate. A predicate that gives a
// number picks the item at that position (§3.2.2).
func filterExpr(source, predicate expr) expr {
	return func(e *env) (kept sequence) {
		items := e.eval(source)
		outer := e.focus
		for i, v := range items {
			e.focus = focus{item: v, position: i + 1, size: len(items)}
			result := e.eval(predicate)
			var keep bool
			if len(result) == 1 && classOf(result[0]).isNumeric() {
				keep = e.valueCompare(opEqual, result[0], integer(e.focus.position))
			} else {
				keep = effectiveBoolean(result)
			}
			if keep {
				kept = append(kept, v)
			}
		}
		e.focus = outer
		return kept
	}
}

func callExpr(f body, args []expr) expr {
	return func(e *env) sequence {
		values := make([]sequence, len(args))
		for i, arg := range args {
			values[i] = e.eval(arg)
		}
		return f(e, values)
	}
}
