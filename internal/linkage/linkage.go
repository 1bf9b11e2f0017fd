// Package linkage says which schema files are parts of which others.
package linkage

import (
	"slices"

	"github.com/xsdc/xsdc/schema"
)

// Links says where each directive leads, as [schema.Loader.Follow] does.
type Links = map[*schema.Directive]schema.Link

// Fits reports whether a document is what a directive in the given namespace needs.
func Fits(d *schema.Directive, namespace string, doc *schema.Document) bool {
	if d.Kind == schema.Import {
		return doc.TargetNamespace == d.Namespace
	}
	return doc.TargetNamespace == namespace || doc.TargetNamespace == ""
}

// Outermost returns the fewest files from which all the others are reached.
//
// One pass drops each file that an earlier one reaches. Those left can be reached
// only from later ones, so a second pass, backwards, drops the rest. Of files that
// reach each other, the first stays.
func Outermost(files []*schema.File, links Links) []*schema.File {
	for range 2 {
		files = dropReached(files, links)
		slices.Reverse(files)
	}
	return files
}

// dropReached returns the files that no earlier one includes or imports, at any depth.
// An optional link does not count: the errors of its file would be only warnings.
func dropReached(files []*schema.File, links Links) (kept []*schema.File) {
	reached := map[string]bool{} // by identity
	var reach func(f *schema.File)
	reach = func(f *schema.File) {
		reached[f.Identity] = true
		for _, doc := range f.Documents {
			for _, d := range doc.Directives {
				target := links[d].File
				if target == nil || links[d].Optional || target.WSDL || len(target.Documents) == 0 {
					continue
				}
				if !reached[target.Identity] && Fits(d, doc.TargetNamespace, target.Documents[0]) {
					reach(target)
				}
			}
		}
	}
	for _, f := range files {
		if !reached[f.Identity] {
			kept = append(kept, f)
			reach(f)
		}
	}
	return kept
}
