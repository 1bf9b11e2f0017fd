package policy

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/schema"
)

// EnvironmentCatalogs returns the paths of the catalogs in XML_CATALOG_FILES, whose
// entries are URIs. The variable is often set for other tools, so an entry that
// cannot be used is skipped with a warning.
func EnvironmentCatalogs(warn func(message string)) (paths []string) {
	for uri := range strings.FieldsSeq(os.Getenv("XML_CATALOG_FILES")) {
		path := location.Resolve("", uri)
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			warn("cannot open " + uri + ", which XML_CATALOG_FILES names")
			continue
		}
		loader := schema.Loader{Catalogs: []string{path}}
		_, faults, err := loader.Follow(context.Background())
		if fault, ok := errors.AsType[*diag.Diagnostic](faults.Err()); ok {
			err = errors.New(fault.Message)
		}
		if err != nil {
			warn("skipping " + uri + ", which XML_CATALOG_FILES names: " + err.Error())
			continue
		}
		paths = append(paths, path)
	}
	return paths
}
