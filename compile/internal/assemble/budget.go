package assemble

import (
	"context"

	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
)

// A budget bounds the work on a schema. Inheritance and shared groups let a small
// document describe components of quadratic or exponential size.
type budget struct {
	ctx   context.Context
	log   *fault.Log
	limit int

	spent     int
	exhausted bool
}

// spend counts work that is about to be done for the component at pos, and returns
// whether to do it. It reports the first time that it does not.
func (b *budget) spend(steps int, pos diag.Pos) bool {
	const pollInterval = 1 << 16
	if b.exhausted {
		return false
	}
	before := b.spent
	b.spent = graph.AddCounts(b.spent, steps)
	if b.spent > b.limit {
		b.exhausted = true
		b.log.Addf(pos, diag.LimitExceeded,
			"checking the structures takes more than the structure steps limit of %d; the rest is not checked", b.limit)
	} else if before/pollInterval != b.spent/pollInterval && b.ctx.Err() != nil {
		b.exhausted = true
	}
	return !b.exhausted
}

// What some pieces of work count as, in steps.
const (
	lookupCost = 8              // one use of a map
	keepCost   = 3 * lookupCost // an inherited attribute or a substitute, which takes memory for good
)

// derivation is [graph.Type.DerivationFrom], with its steps counted. Once none are left, all types derive.
func (b *budget) derivation(t, ancestor graph.Type, pos diag.Pos) (d graph.Derivation, ok bool) {
	if b.exhausted {
		return d, true
	}
	d, ok = t.DerivationFrom(ancestor)
	b.spend(d.Steps*lookupCost, pos)
	return d, ok
}

// spender returns spend for one place, where each step has the given cost.
func (b *budget) spender(pos diag.Pos, cost int) func(steps int) bool {
	return func(steps int) bool { return b.spend(graph.MultiplyCounts(steps, cost), pos) }
}
