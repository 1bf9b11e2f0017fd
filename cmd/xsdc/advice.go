package main

import (
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
)

// flagAdvice rewords the library's advice, to name the flag that follows it.
var flagAdvice = [...]struct{ library, command string }{
	{advice.ReadAsXSD10, "to read the schema as XSD 1.0, use --xsd 1.0"},
	{advice.ReadAsXSD11, "to read the schema as XSD 1.1, use --xsd 1.1"},
	{advice.MoreErrors, "to see them all, use --max-errors 0"},
	{advice.AddToCatalog, "to a catalog given with --catalog"},
	{advice.UseCatalog, "give that catalog with --catalog"},
	{advice.Upgrade, "xsdc upgrade prints its datatypes as XSD 1.0, whose namespace is " + builtin.Namespace},
	{advice.CompileTogether, "check both files with --merge"},
	{advice.ExportPortable, "use --portable"},
}

// withFlags returns the diagnostics with the command's flags in their help.
func withFlags(found diag.List) diag.List {
	reworded := make(diag.List, len(found))
	for i, d := range found {
		reworded[i] = d
		for _, row := range flagAdvice {
			if start, ok := strings.CutSuffix(d.Help, row.library); ok {
				copied := *d // schemas that share a file share its diagnostics
				copied.Help = start + row.command
				reworded[i] = &copied
			}
		}
	}
	return reworded
}
