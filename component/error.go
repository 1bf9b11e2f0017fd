package component

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A ValueError says why a string is not valid. Its message is built only when
// it is asked for.
type ValueError struct {
	Code    diag.Code
	Literal string // the string, or the item of a list that is at fault
	Item    int    // which item that is, from 1, or else 0

	// Facet is the facet that rejects the string. It is the zero Facet if the
	// string is no literal of a built-in type, or fits no member of a union.
	Facet Facet

	// Type is the type that declares Facet, or that built-in type, or that union.
	Type *SimpleType

	// Pos is the position of Facet, or else of Type. Built-in types have none.
	Pos diag.Pos

	checked *SimpleType // the type that Literal was checked against
	reason  error
	context Context
}

var errEntity = errors.New("the document declares no unparsed entity of that name")

var facetCodes = [...]diag.Code{
	0:                        diag.DatatypeValid,
	builtin.Length:           diag.LengthValid,
	builtin.MinLength:        diag.MinLengthValid,
	builtin.MaxLength:        diag.MaxLengthValid,
	builtin.Pattern:          diag.PatternValid,
	builtin.Enumeration:      diag.EnumerationValid,
	builtin.MinInclusive:     diag.MinInclusiveValid,
	builtin.MinExclusive:     diag.MinExclusiveValid,
	builtin.MaxInclusive:     diag.MaxInclusiveValid,
	builtin.MaxExclusive:     diag.MaxExclusiveValid,
	builtin.TotalDigits:      diag.TotalDigitsValid,
	builtin.FractionDigits:   diag.FractionDigitsValid,
	builtin.Assertion:        diag.AssertionsValid,
	builtin.ExplicitTimezone: diag.ExplicitTimezoneValid,
}

func (r *run) rejection() *ValueError {
	f := &r.fault
	e := &ValueError{Code: facetCodes[f.facet.Kind()], Literal: f.literal, Item: f.item, Facet: f.facet,
		Type: f.facet.owner, Pos: f.facet.Pos(), checked: f.typ, reason: f.reason, context: r.Context}
	switch {
	case e.Type != nil:
	case f.typ.variety == Union:
		e.Type, e.Pos = f.typ, f.typ.Pos()
	default:
		e.Type = Builtin(f.typ.Version(), f.typ.builtin.Name())
	}
	if f.reason == errEntity {
		e.Code = diag.EntityValid
	}
	if stopped, ok := f.reason.(*diag.Diagnostic); ok {
		e.Code = stopped.Code
	}
	return e
}

// Members returns why each effective member of a union rejects the string, if
// none takes it, and otherwise nil.
func (e *ValueError) Members() []*ValueError {
	if e.checked == nil || e.checked.union == nil || e.Facet.owner != nil {
		return nil
	}
	var reasons []*ValueError
	for _, member := range e.checked.union.flat() {
		if r := (run{Context: e.context}); !second(r.check(member, e.Literal, false)) {
			reasons = append(reasons, r.rejection())
		}
	}
	return reasons
}

func second(_ Value, ok bool) bool { return ok }

// Error returns the message, and the position of the facet.
func (e *ValueError) Error() string {
	if e.Pos.IsValid() {
		return fmt.Sprintf("%s (%s)", e.Message(), phrase.Visible(e.Pos.String()))
	}
	return e.Message()
}

// Message says what is wrong on one line, naming the facet and its type; for a
// list the item; and for a union each member's reason.
func (e *ValueError) Message() string {
	subject := phrase.Quote(e.Literal)
	if e.Item > 0 {
		subject = fmt.Sprintf("item %d, %s,", e.Item, subject)
	}
	return subject + " " + e.predicate(true)
}

func (e *ValueError) predicate(withMembers bool) string {
	f := e.Facet
	of := fmt.Sprintf("the %s of %s", f.Kind(), e.Type)
	switch f.Kind() {
	case builtin.Length, builtin.MinLength, builtin.MaxLength:
		return fmt.Sprintf("has %s, but %s is %s", e.length(), of, phrase.Plain(f.Literal()))
	case builtin.TotalDigits, builtin.FractionDigits:
		d, _ := decimal.Parse(e.Literal)
		has := phrase.Count(d.TotalDigits(), "digit")
		if f.Kind() == builtin.FractionDigits {
			has = phrase.Count(len(d.Fraction), "fraction digit")
		}
		return fmt.Sprintf("has %s, but %s is %s", has, of, phrase.Plain(f.Literal()))
	case builtin.MinInclusive, builtin.MinExclusive, builtin.MaxInclusive, builtin.MaxExclusive:
		return fmt.Sprintf("%s %s, %s", e.relation(), phrase.Plain(f.Literal()), of)
	case builtin.Pattern:
		return fmt.Sprintf("does not match %s, %s", of, e.literals())
	case builtin.Enumeration:
		return fmt.Sprintf("is not in %s: %s", of, e.literals())
	case builtin.Assertion:
		return fmt.Sprintf("fails %s, %s%s", of, phrase.Quote(f.Literal()), e.because())
	case builtin.ExplicitTimezone:
		return fmt.Sprintf("breaks %s: a time zone is %s", of, f.Literal())
	}
	if e.Type == nil || e.Type.variety != Union || e.Type.IsBuiltin() {
		return fmt.Sprintf("is not a valid %s%s", e.Type, e.because())
	}
	text := fmt.Sprintf("fits no member of %s", e.Type)
	if withMembers {
		text += ": " + e.memberReasons()
	}
	return text
}

func (e *ValueError) because() string {
	switch reason := e.reason.(type) {
	case nil:
		return ""
	case *diag.Diagnostic:
		return ": " + reason.Message
	default:
		return ": " + reason.Error()
	}
}

func (e *ValueError) memberReasons() string {
	const most = 8
	members := e.Members()
	var reasons []string
	for i, m := range members {
		if i == most {
			reasons = append(reasons, fmt.Sprintf("and %d more", len(members)-most))
			break
		}
		subject := "it"
		if m.Item > 0 {
			subject = fmt.Sprintf("its item %d", m.Item)
		}
		reasons = append(reasons, fmt.Sprintf("(%d) %s %s", i+1, subject, m.predicate(false)))
	}
	return strings.Join(reasons, "; ")
}

func (e *ValueError) length() string {
	if e.Type.variety == List {
		return phrase.Count(len(xmlchar.Fields(e.Literal)), "item")
	}
	atom, _ := e.Type.builtin.Parse(e.Literal, nil)
	n, _ := atom.Length()
	if strings.HasSuffix(e.Type.builtin.Name(), "Binary") {
		return phrase.Count(n, "octet")
	}
	return phrase.Count(n, "character")
}

func (e *ValueError) relation() string {
	atom, _ := e.Type.builtin.Parse(e.Literal, nil)
	switch order := atom.Compare(e.Facet.Value().atom); {
	case order == builtin.Incomparable && strings.Contains(e.Literal, "P"):
		return "is, depending on the month, not always within"
	case order == builtin.Incomparable && atom.HasTimezone() != e.Facet.Value().atom.HasTimezone():
		return "may, since only one of them has a time zone, be beyond"
	case order == builtin.Incomparable:
		return "cannot be compared with"
	case e.Facet.Kind() == builtin.MinExclusive:
		return "is not above"
	case e.Facet.Kind() == builtin.MaxExclusive:
		return "is not below"
	case order == builtin.Less:
		return "is below"
	}
	return "is above"
}

// literals lists the first few patterns or enumeration values of the step.
func (e *ValueError) literals() string {
	count := len(e.Type.def.Patterns)
	if e.Facet.Kind() == builtin.Enumeration {
		count = e.Type.def.EnumerationSize
	}
	next, stop := iter.Pull(e.Facet.siblings)
	defer stop()
	return phrase.Some(count, "or", func(int) string {
		f, _ := next()
		return phrase.Quote(f.Literal())
	})
}

// Help suggests a mend for the string, or returns "".
func (e *ValueError) Help() string {
	if e.checked == nil {
		return ""
	}
	if trimmed := xmlchar.Trim(e.Literal); trimmed != e.Literal && e.context.Validate(e.checked, trimmed) == nil {
		return "the type keeps white space; the value is valid without that around it"
	}
	failed := append(e.Members(), e)
	values := func(yield func(string) bool) {
		for _, m := range failed {
			if m.Facet.Kind() != builtin.Enumeration || m.Item != 0 && m != e || m.Type.fundamental.Ordered != Unordered {
				continue
			}
			for f := range m.Facet.siblings {
				if !yield(f.Literal()) {
					return
				}
			}
		}
	}
	if near, ok := phrase.Nearest(e.Literal, values); ok {
		return "did you mean " + phrase.Quote(near) + "?"
	}
	return ""
}
