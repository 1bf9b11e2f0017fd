package component

import (
	"slices"
	"sync"

	"github.com/xsdc/xsdc/builtin"
)

// A membership is the members of a <union>, shared by the restrictions of it.
type membership struct {
	declared  []*SimpleType
	primitive *builtin.Type // of all the members, if they have one

	// Flattening every union of a long chain would be quadratic, so it waits
	// until a union is used.
	flat func() []*SimpleType
}

func newMembership(declared []*SimpleType) *membership {
	m := &membership{declared: declared}
	for i, member := range declared {
		primitive := member.builtin.Primitive()
		if member.union != nil {
			primitive = member.union.primitive
		}
		if i > 0 && primitive != m.primitive {
			primitive = nil
		}
		m.primitive = primitive
	}
	m.flat = sync.OnceValue(m.flatten)
	return m
}

func (m *membership) flatten() (flat []*SimpleType) {
	seen, opened := map[*SimpleType]bool{}, map[*membership]bool{}
	stack := slices.Clone(m.declared)
	slices.Reverse(stack)
	for len(stack) > 0 {
		member := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case member.union == nil || member.constrained() && member.Version() >= builtin.XSD11:
			if !seen[member] {
				seen[member], flat = true, append(flat, member)
			}
		case !opened[member.union]:
			opened[member.union] = true
			for _, inner := range slices.Backward(member.union.declared) {
				stack = append(stack, inner)
			}
		}
	}
	return flat
}

// Members returns the member types of a union as they are declared, and otherwise nil.
func (t *SimpleType) Members() []*SimpleType {
	if t.union == nil {
		return nil
	}
	return slices.Clone(t.union.declared)
}

// EffectiveMembers returns the types that a union tries, in order, each once.
// A member that is a union gives way to its own members. XSD 1.0 thereby drops
// that member's facets (§4.1.2.3); XSD 1.1 keeps a member that has any.
func (t *SimpleType) EffectiveMembers() []*SimpleType {
	if t.union == nil {
		return nil
	}
	return slices.Clone(t.union.flat())
}

// nested reports whether some effective member is itself a union.
func (m *membership) nested() bool {
	return slices.ContainsFunc(m.flat(), func(member *SimpleType) bool { return member.union != nil })
}
