package analysis

import (
	"context"

	"github.com/xsdc/xsdc/analysis/internal/compare"
	"github.com/xsdc/xsdc/component"
)

// A Change is a type that differs between two schemas.
type Change struct {
	// Name spells the type for [component.Schema.Lookup], in the new schema
	// unless it was removed.
	Name          string
	Before, After *component.SimpleType // nil if it was added, or removed
	Comparison
}

// Diff returns the types that are not the same in two schemas, in the old one's
// order and then the added ones. It matches named types by name, and the types
// of elements and attributes by their path. Namespaces that differ only in a
// version number count as one.
//
// A declaration that refers to a named type is compared only if it now has
// another, so that a change to a type is reported once.
func Diff(before, after *component.Schema) (changes []Change) {
	return diffSchemas(context.Background(), before, after)
}

// DiffContext is [Diff], but stops when ctx is done.
func DiffContext(ctx context.Context, before, after *component.Schema) ([]Change, error) {
	return unlessDone(ctx, diffSchemas(ctx, before, after), nil)
}

func diffSchemas(ctx context.Context, before, after *component.Schema) (changes []Change) {
	for _, pair := range compare.Pairs(before, after) {
		if ctx.Err() != nil {
			break
		}
		change := Change{Name: pair.Name, Before: pair.Before, After: pair.After}
		switch {
		case pair.After == nil:
			change.Relation = Removed
		case pair.Before == nil:
			change.Relation = Added
		default:
			change.Comparison = compareTypes(ctx, pair.Before, pair.After)
		}
		if change.Relation != Same {
			changes = append(changes, change)
		}
	}
	return changes
}
