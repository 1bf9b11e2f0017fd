package policy

import (
	"strings"

	"github.com/xsdc/xsdc/diag"
)

// Advise returns the diagnostics with their help in a program's own words. The keys
// of wording are phrases of package advice, and a help that ends in one gets its value there.
func Advise(found diag.List, wording map[string]string) diag.List {
	reworded := make(diag.List, len(found))
	for i, d := range found {
		reworded[i] = d
		for ending, replacement := range wording { // no phrase ends in another, so the order does not matter
			if start, ok := strings.CutSuffix(d.Help, ending); ok {
				copied := *d // schemas that share a file share its diagnostics
				copied.Help = start + replacement
				reworded[i] = &copied
			}
		}
	}
	return reworded
}
