package compile

import (
	"context"
	"slices"

	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/diag"
)

// withoutOptionalErrors keeps the documents that not every processor would read
// from failing a schema that is sound without them. They can cause an error
// anywhere, even in another file, so the schema is built again with them left out.
// If that has no errors, it is the outcome, and those of the whole are warnings.
func (c *Compiler) withoutOptionalErrors(ctx context.Context, input compose.Input, from origin, whole outcome) outcome {
	input.SkipOptional = true
	errs, _ := whole.found.Err().(diag.List)
	if len(errs) == 0 {
		needed := compose.Compose(input, new(fault.Log)).Files
		isNeeded := func(name string) bool { return slices.Contains(needed, name) }
		whole.optionalFiles = slices.DeleteFunc(slices.Clone(whole.names.Files), isNeeded)
		return whole
	}
	rest := c.build(ctx, input, from)
	if rest.found.Err() != nil {
		return whole
	}
	for _, d := range errs {
		warning := *d // schemas that share a file share its diagnostics
		warning.Severity = diag.Warning
		rest.found = append(rest.found, &warning)
	}
	return rest
}
