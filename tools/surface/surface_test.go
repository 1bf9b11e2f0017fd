package surface

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const module = "github.com/xsdc/xsdc/"

// layout gives the public packages that each may use, even through internal ones.
var layout = map[string][]string{
	"diag":      nil,
	"regex":     nil,
	"builtin":   nil,
	"schema":    {"diag", "builtin"},
	"component": {"diag", "builtin", "regex"},
	"compile":   {"diag", "builtin", "regex", "schema", "component"},
	"analysis":  {"diag", "builtin", "regex", "component"},
}

func goList(t *testing.T, format string, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list", "-f", format}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(out))
}

func TestLayout(t *testing.T) {
	const deps = `{{join .Deps " "}}`
	for name, allowed := range layout {
		for _, dep := range goList(t, deps, module+name) {
			if _, public := layout[strings.TrimPrefix(dep, module)]; public && !slices.Contains(allowed, strings.TrimPrefix(dep, module)) {
				t.Errorf("%s uses %s", name, dep)
			}
			if name == "component" && strings.Contains(dep, "etree") {
				t.Error("component sees XML")
			}
		}
	}
	for _, dep := range goList(t, deps, module+"cmd/xsdc") {
		if dep == "net" || dep == "runtime/cgo" {
			t.Errorf("the command uses %s", dep)
		}
	}
	for _, dep := range goList(t, `{{join .Imports " "}}`, module+"examples/relaxcore") {
		if strings.Contains(dep, "internal") {
			t.Errorf("the example imports %s", dep)
		}
	}
}

// TestAPI compares the API with api.txt. XSDC_UPDATE=1 adds new lines to the
// file, but never removes one: that would break a program.
func TestAPI(t *testing.T) {
	const record = "../../api.txt"
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(strings.Join(goList(t, "{{.Export}}", "-export", path), " "))
	})
	var api []string
	for name := range layout {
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
