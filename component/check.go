package component

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A run applies Datatype Valid (§4.1.4) to one string. It is the plain path,
// which decides every case; the acceptors only hurry the ordinary ones.
type run struct {
	Context
	fault fault

	// For building an acceptor: an enumeration to take as satisfied, and
	// whether the outcome may depend on the Context or the clock.
	assumed    *enumeration
	contextual bool
}

// A fault is why the latest check failed. It lives in the run, so that a union
// can try its members without allocating.
type fault struct {
	typ     *SimpleType
	literal string
	facet   Facet
	reason  error
	item    int
}

func (r *run) fail(t *SimpleType, literal string, f Facet, reason error) bool {
	r.fault = fault{t, literal, f, reason, 0}
	return false
}

// check validates s. Unless keep is set, the value of a list may be left out.
func (r *run) check(t *SimpleType, s string, keep bool) (v Value, ok bool) {
	switch t.variety {
	case Union:
		return r.checkUnion(t, s, keep, nil)
	case List:
		return r.checkList(t, s, keep || t.enumeration != nil || t.assertions != nil)
	}
	if t.whiteSpace > t.builtin.WhiteSpace() {
		s = t.whiteSpace.Normalize(s)
	}
	switch t.builtin.Name() {
	case "QName", "NOTATION", "ENTITY":
		r.contextual = true
	}
	atom, err := t.builtin.Parse(s, r.Namespaces)
	if err != nil && err != builtin.ErrRange { // for which a bound is found below
		return v, r.fail(t, s, Facet{}, err)
	}
	if r.IsEntity != nil && t.builtin.Name() == "ENTITY" && !r.IsEntity(atom.Literal()) {
		return v, r.fail(t, s, Facet{}, errEntity)
	}
	v = Value{typ: t, atom: atom}
	return v, r.checkAtom(t, atom) && r.checkShared(t, v, atom.Literal())
}

func (r *run) checkList(t *SimpleType, s string, keep bool) (v Value, ok bool) {
	var items []Value
	count := 0
	for field, rest := xmlchar.Field(s); field != ""; field, rest = xmlchar.Field(rest) {
		item, ok := r.check(t.item, field, false)
		if count++; !ok {
			r.fault.item = count
			return v, false
		}
		if keep {
			items = append(items, item)
		}
	}
	if !r.checkLength(t, s, count) {
		return v, false
	}
	if keep || t.patterns != nil {
		s = xmlchar.Collapse(s)
	}
	if v.typ = t; keep {
		v.list = &listValue{s, items}
	}
	return v, r.checkShared(t, v, s)
}

// An outcome is what a member union made of the string.
type outcome struct {
	value Value
	ok    bool
}

// checkUnion gives s to the first member that takes it, and then applies the
// union's own facets. Restricted unions within unions can be reached by
// exponentially many paths, so their outcomes are remembered.
func (r *run) checkUnion(t *SimpleType, s string, keep bool, tried map[*SimpleType]outcome) (Value, bool) {
	keep = keep || t.constrained()
	for _, member := range t.union.flat() {
		o, known := tried[member]
		switch {
		case member.union == nil:
			o.value, o.ok = r.check(member, s, keep)
		case !known:
			if tried == nil && member.union.nested() {
				tried = map[*SimpleType]outcome{}
			}
			if o.value, o.ok = r.checkUnion(member, s, keep, tried); tried != nil {
				tried[member] = o
			}
		}
		if o.ok {
			return o.value, r.checkShared(t, o.value, o.value.Literal())
		}
	}
	return Value{}, r.fail(t, s, Facet{}, nil)
}

// checkShared applies the facets that every variety can have.
func (r *run) checkShared(t *SimpleType, v Value, literal string) bool {
	if t.enumeration != nil && t.enumeration != r.assumed && !t.enumeration.contains(v) {
		return r.fail(t, literal, t.latest[builtin.Enumeration], nil)
	}
	if step := t.unmatched(literal); step.owner != nil {
		return r.fail(t, literal, step, nil)
	}
	for step := t.assertions; step != nil; step = step.outer {
		i := 0
		r.contextual = true
		for f := range step.first.siblings {
			if holds, err := step.tests[i](v.atoms()); !holds {
				return r.fail(t, literal, f, err)
			}
			i++
		}
	}
	return true
}

// unmatched returns the first pattern of a step none of whose patterns match
// the literal, or else the zero Facet.
func (t *SimpleType) unmatched(literal string) Facet {
	// Building a table for every step of a very long chain would cost more than it saves.
	const tabledSteps = 64
steps:
	for i, step := 0, t.patterns; step != nil; i, step = i+1, step.outer {
		for _, pattern := range step.tests {
			if i < tabledSteps && pattern.MatchString(literal) || i >= tabledSteps && pattern.Mismatch(literal) < 0 {
				continue steps
			}
		}
		return step.first
	}
	return Facet{}
}

func (r *run) checkLength(t *SimpleType, literal string, n int) bool {
	if f := t.latest[builtin.Length]; f.owner != nil && n != f.Count() {
		return r.fail(t, literal, f, nil)
	}
	if f := t.latest[builtin.MinLength]; f.owner != nil && n < f.Count() {
		return r.fail(t, literal, f, nil)
	}
	if f := t.latest[builtin.MaxLength]; f.owner != nil && n > f.Count() {
		return r.fail(t, literal, f, nil)
	}
	return true
}

// bounds gives, for each bounding facet, how a value must stand to it.
var bounds = [...]struct {
	kind      builtin.FacetKind
	side      builtin.Order
	inclusive bool
}{
	{builtin.MinInclusive, builtin.Greater, true},
	{builtin.MinExclusive, builtin.Greater, false},
	{builtin.MaxInclusive, builtin.Less, true},
	{builtin.MaxExclusive, builtin.Less, false},
}

func (r *run) checkAtom(t *SimpleType, atom builtin.Value) bool {
	literal := atom.Literal()
	if t.has(builtin.Length, builtin.MinLength, builtin.MaxLength) {
		n, measurable := atom.Length() // a QName satisfies any length (§4.3.1.3)
		return !measurable || r.checkLength(t, literal, n)
	}
	for _, b := range bounds {
		if f := t.latest[b.kind]; f.owner != nil {
			if order := atom.Compare(f.def().Value.atom); order != b.side && (order != builtin.Equal || !b.inclusive) {
				return r.fail(t, literal, f, nil)
			}
		}
	}
	if t.has(builtin.TotalDigits, builtin.FractionDigits) {
		d, _ := decimal.Parse(literal)
		if f := t.latest[builtin.TotalDigits]; f.owner != nil && d.TotalDigits() > f.Count() {
			return r.fail(t, literal, f, nil)
		}
		if f := t.latest[builtin.FractionDigits]; f.owner != nil && len(d.Fraction) > f.Count() {
			return r.fail(t, literal, f, nil)
		}
	}
	if f := t.latest[builtin.ExplicitTimezone]; f.owner != nil && f.Literal() != "optional" && atom.HasTimezone() != (f.Literal() == "required") {
		return r.fail(t, literal, f, nil)
	}
	return true
}
