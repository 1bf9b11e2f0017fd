package compile

import (
	"fmt"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xpath"
	"github.com/xsdc/xsdc/schema"
)

func (r *restriction) assertion(f *schema.Facet) bool {
	if len(f.Value) > r.limits.PatternSize {
		r.found.Add(f.Pos, diag.LimitExceeded, fmt.Sprintf("the assertion is longer than the pattern size limit of %d bytes", r.limits.PatternSize))
		return false
	}
	report := func(e *xpath.Error) *diag.Diagnostic {
		return r.found.Add(f.Pos.Slice(e.Start, e.End), e.Code, e.Message)
	}
	a, fault := xpath.Compile(f.Value, xpath.Options{Namespaces: f.Namespaces, MaxDepth: r.limits.PatternDepth, MaxSteps: r.limits.Steps, Now: r.now})
	if fault != nil {
		report(fault)
		return false
	}
	for _, w := range a.Warnings {
		report(w).Severity = diag.Warning
	}
	r.def.Assertions = append(r.def.Assertions, a.Holds)
	return true
}
