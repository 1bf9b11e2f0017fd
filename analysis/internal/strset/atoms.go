package strset

import "slices"

// Atom returns a set that is known only by its key.
func (a *Algebra) Atom(key string) *Set { return a.intern("atom "+key, &Set{op: opAtom}) }

// Atoms returns the atoms in s.
func (s *Set) Atoms() []*Set {
	return slices.DeleteFunc(s.nodes(), func(node *Set) bool { return node.op != opAtom })
}

// Assume returns the regular set that s is if each atom holds of all strings or of none.
func (a *Algebra) Assume(s *Set, holds func(atom *Set) bool) *Set {
	return a.substitute(s, func(atom occurrence) bool { return holds(atom.set) })
}

// Upper returns a regular superset of s, whatever its atoms mean.
func (a *Algebra) Upper(s *Set) *Set {
	return a.substitute(s, func(atom occurrence) bool { return !atom.negated })
}

// Lower returns a regular subset of s, whatever its atoms mean.
func (a *Algebra) Lower(s *Set) *Set {
	return a.substitute(s, func(atom occurrence) bool { return atom.negated })
}

// An occurrence is a set at some place in a formula. It is negated if it is
// subtracted an odd number of times, so that the whole shrinks as it grows.
type occurrence struct {
	set     *Set
	negated bool
}

// substitute rebuilds s from the bottom up, with All for each occurrence of an
// atom that holds and None for the others.
func (a *Algebra) substitute(s *Set, holds func(atom occurrence) bool) *Set {
	done := map[occurrence]*Set{} // formulas share their parts
	var rebuild func(occurrence) *Set
	rebuild = func(at occurrence) *Set {
		switch {
		case at.set.regular:
			return at.set
		case at.set.op == opAtom && holds(at):
			return a.All
		case at.set.op == opAtom:
			return a.None
		case done[at] != nil:
			return done[at]
		}
		operands := make([]*Set, len(at.set.operands))
		for i, operand := range at.set.operands {
			subtracted := at.set.op == opMinus && i == 1
			operands[i] = rebuild(occurrence{operand, at.negated != subtracted})
		}
		done[at] = a.reapply(at.set, operands)
		return done[at]
	}
	return rebuild(occurrence{set: s})
}

// reapply does the operation of s, which is not regular, on other operands.
func (a *Algebra) reapply(s *Set, operands []*Set) *Set {
	switch s.op {
	case opMinus:
		return a.Minus(operands[0], operands[1])
	case opPreimage:
		return a.Preimage(s.transducer, operands[0])
	}
	return a.combine(s.op, operands)
}
