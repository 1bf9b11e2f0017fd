package surface

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// TestAPI compares the API with api.txt. XSDC_UPDATE=1 adds new lines to the
// file, but never removes one: that would break a program.
func TestAPI(t *testing.T) {
	const record = "../../api.txt"
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(strings.Join(goList(t, "{{.Export}}", "-export", path), " "))
	})
	var api []string
	for name := range packages(t, "Imports") {
		if _, public := layout[name]; !public {
			continue
		}
		pkg, err := load.Import(module + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range features(pkg) {
			api = append(api, name+": "+line+"\n")
		}
	}
	text, err := os.ReadFile(record)
	if err != nil {
		t.Fatal(err)
	}
	recorded := slices.Collect(strings.Lines(strings.ReplaceAll(string(text), "\r", "")))
	if os.Getenv("XSDC_UPDATE") != "" {
		recorded = slices.Compact(slices.Sorted(slices.Values(append(recorded, api...))))
		if err := os.WriteFile(record, []byte(strings.Join(recorded, "")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if slices.Sort(api); !slices.Equal(recorded, api) {
		t.Errorf("-api.txt +code:\n%s", cmp.Diff(recorded, api))
	}
}

// features returns a line for each exported constant, variable, function, type, field and method.
func features(pkg *types.Package) (lines []string) {
	qualify := func(p *types.Package) string {
		if p == pkg {
			return ""
		}
		return p.Name()
	}
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			lines = append(lines, types.ObjectString(object, qualify)+" = "+object.Val().ExactString())
		case *types.TypeName:
			named := object.Type().(*types.Named)
			definition := types.TypeString(named.Underlying(), qualify)
			if fields, ok := named.Underlying().(*types.Struct); ok {
				definition = map[bool]string{true: "struct, comparable", false: "struct"}[types.Comparable(named)]
				for f := range fields.Fields() {
					if f.Exported() {
						lines = append(lines, fmt.Sprintf("field %s.%s %s", name, f.Name(), types.TypeString(f.Type(), qualify)))
					}
				}
			}
			lines = append(lines, "type "+name+" "+definition)
			for m := range named.Methods() {
				if m.Exported() {
					lines = append(lines, types.ObjectString(m, qualify))
				}
			}
		default:
			lines = append(lines, types.ObjectString(object, qualify))
		}
	}
	return lines
}
