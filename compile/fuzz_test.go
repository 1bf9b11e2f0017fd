package compile_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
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
	addStructureSeeds(f)
	f.Fuzz(func(t *testing.T, a, b, value string, xsd11 bool) {
		c := compile.Compiler{FS: files("a.xsd", a, "b.xsd", b), Limits: schema.Limits{Expansion: 1 << 16, Steps: 1 << 14}}
		if xsd11 {
			c.Version = builtin.XSD11
		}
		result, err := c.Files(t.Context(), "a.xsd")
		if result.Schema == nil {
			t.Fatal(err)
		}
		checkComplete(t, result.Diagnostics)
		checkStructuresOnlyAdd(t, c, result)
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

func addStructureSeeds(f *testing.F) {
	const start = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">`
	archives, _ := filepath.Glob("internal/assemble/testdata/*.txtar")
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if body, _, isCase := strings.Cut(string(file.Data), "==\n"); isCase {
				body = strings.ReplaceAll(body, "original.xsd", "b.xsd")
				f.Add(start+body+"</schema>", string(archive.Files[0].Data), "1", false)
			}
		}
	}
}

func checkComplete(t *testing.T, found diag.List) {
	for _, d := range found {
		d.Pos.Excerpt(80)
		if d.Message == "" || d.Code.Summary() == "" || !d.Pos.IsValid() && d.Code != diag.NotSupported {
			t.Errorf("incomplete diagnostic: %v", d)
		}
	}
}

// checkStructuresOnlyAdd compiles again with Structures, which must leave the other errors as they are.
func checkStructuresOnlyAdd(t *testing.T, c compile.Compiler, without compile.Result) {
	c.Structures = true
	c.Limits.Particles = 1 << 12
	c.Limits.StructureSteps = 1 << 20
	with, err := c.Files(t.Context(), "a.xsd")
	if with.Structure == nil {
		t.Fatal(err)
	}
	checkComplete(t, with.Diagnostics)
	plainErrors := func(r compile.Result) (lines []string) {
		for _, d := range r.Diagnostics {
			if d.Severity == diag.Error && !d.Structural {
				lines = append(lines, d.Error())
			}
		}
		return lines
	}
	if diff := cmp.Diff(plainErrors(without), plainErrors(with)); diff != "" {
		t.Errorf("Structures changes the errors (-without +with):\n%s", diff)
	}
}
