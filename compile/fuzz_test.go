package compile_test

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/schema"
)

func FuzzCompile(f *testing.F) {
	archives, _ := filepath.Glob("../testdata/constraints/*.txtar")
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			f.Fatal(err)
		}
		last := string(archive.Files[len(archive.Files)-1].Data)
		for _, file := range archive.Files[:2] {
			f.Add(string(file.Data), last, "1", len(archive.Comment) > 0)
		}
	}
	f.Fuzz(func(t *testing.T, a, b, value string, xsd11 bool) {
		c := compile.Compiler{FS: files("a.xsd", a, "b.xsd", b), Limits: schema.Limits{Expansion: 1 << 16, Steps: 1 << 14}}
		if xsd11 {
			c.Version = builtin.XSD11
		}
		result, err := c.Files(t.Context(), "a.xsd")
		if result.Schema == nil {
			t.Fatal(err)
		}
		for _, d := range result.Diagnostics {
			if d.Pos.Excerpt(80); d.Message == "" || d.Code.Summary() == "" || !d.Pos.IsValid() {
				t.Errorf("incomplete diagnostic: %v", d)
			}
		}
		for binding := range result.Schema.Bindings() {
			if typ, lookupErr := result.Schema.Lookup("{" + binding.Name().Space + "}" + binding.Path()); err == nil && typ != binding.Type() {
				t.Errorf("%s does not lead to its type: %v", binding.Path(), lookupErr)
			}
		}
		for typ := range result.Schema.Types() {
			_, parseErr := typ.Parse(value)
			if err := typ.Validate(value); (err == nil) != (parseErr == nil) || err != nil && err.Error() == "" {
				t.Errorf("%s: Validate gives %v, Parse gives %v", typ, err, parseErr)
			}
			if parseErr == nil && typ.IsRestriction() && typ.WhiteSpace() == typ.Base().WhiteSpace() && typ.Base().Validate(value) != nil {
				t.Errorf("%s accepts %q, and its base does not", typ, value)
			}
		}
	})
}
