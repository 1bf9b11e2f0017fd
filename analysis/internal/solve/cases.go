package solve

import (
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/domain"
	"github.com/xsdc/xsdc/analysis/internal/strset"
)

// An assignment has the atoms that are true in one case.
type assignment map[*strset.Set]bool

// A cell is strings on which the atoms on ordered values are constant.
type cell struct {
	superset *strset.Set // regular
	holds    assignment
	values   *domain.Cell // nil for the strings that are in no domain
}

// cells divides all strings by the atoms on ordered values. It also returns the
// free atoms, and among them those of any domain that is too costly to divide.
func (s *Solver) cells(atoms []*strset.Set) (cells []cell, free []*strset.Set) {
	var domains []domain.Domain // in a fixed order
	atomsOf := map[domain.Domain][]*strset.Set{}
	for _, atom := range atoms {
		c := s.conditions[atom]
		if c == nil {
			free = append(free, atom)
			continue
		}
		if atomsOf[c.Domain] == nil {
			domains = append(domains, c.Domain)
		}
		atomsOf[c.Domain] = append(atomsOf[c.Domain], atom)
	}

	outside := s.All
	for _, d := range domains {
		parts, ok := s.divide(d, atomsOf[d])
		if !ok {
			free = append(free, atomsOf[d]...)
			continue
		}
		literals := s.Fixed(d.Pattern())
		outside = s.Minus(outside, literals)
		for _, part := range parts {
			cells = append(cells, s.newCell(literals, atomsOf[d], part))
		}
	}
	rest := cell{superset: s.Preimage(strset.Collapse, outside)}
	return append([]cell{rest}, cells...), free
}

// divide returns the cells of some atoms on one domain, if the budget allows.
func (s *Solver) divide(d domain.Domain, atoms []*strset.Set) ([]*domain.Cell, bool) {
	const testCost = 10 // of one condition on one literal
	conditions := make([]*domain.Condition, len(atoms))
	for i, atom := range atoms {
		conditions[i] = s.conditions[atom]
	}
	representatives, ok := d.Representatives(conditions)
	s.Spend(testCost * len(representatives) * len(conditions))
	if !ok || s.Budget < 0 {
		return nil, false
	}
	return domain.Divide(conditions, representatives)
}

// newCell narrows the literals of a domain down to those with the traits of one of its cells.
func (s *Solver) newCell(literals *strset.Set, atoms []*strset.Set, values *domain.Cell) cell {
	for _, trait := range values.Traits {
		if trait.Matches {
			literals = s.And(literals, s.Fixed(trait.Pattern))
		}
	}
	for _, trait := range values.Traits {
		if !trait.Matches {
			literals = s.Minus(literals, s.Fixed(trait.Pattern))
		}
	}
	holds := assignment{}
	for i, atom := range atoms {
		holds[atom] = values.Holds[i]
	}
	return cell{superset: s.Preimage(strset.Collapse, literals), holds: holds, values: values}
}

// assignments returns each way that the free atoms can hold, as far as is known.
func (s *Solver) assignments(free []*strset.Set) []assignment {
	type implication struct{ premise, conclusion *strset.Set }
	var implications []implication
	for _, a := range free {
		for _, b := range free {
			if a != b && s.atoms[a].ProveImplies(s.atoms[b]) {
				implications = append(implications, implication{a, b})
			}
		}
	}
	var possible []assignment
	for bits := range 1 << len(free) {
		holds := assignment{}
		for i, atom := range free {
			holds[atom] = bits>>i&1 == 1
		}
		broken := func(i implication) bool { return holds[i.premise] && !holds[i.conclusion] }
		if !slices.ContainsFunc(implications, broken) {
			possible = append(possible, holds)
		}
	}
	return possible
}
