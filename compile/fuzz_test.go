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

func FuzzCatalog(f *testing.F) {
	f.Add(`<group xml:base="d/"><rewriteURI uriStartString="urn:" rewritePrefix="../"/></group><nextCatalog catalog="c.xml"/>`)
	f.Add(`<systemSuffix systemIdSuffix="b.xsd" uri="b.xsd"/><delegateURI uriStartString="urn" catalog="c.xml"/>`)
	f.Fuzz(func(t *testing.T, entries string) {
		const start = `<schema xmlns="` + builtin.Namespace + `">`
		c := compile.Compiler{Catalogs: []string{"c.xml"}, FS: files(
			"a.xsd", start+`<include schemaLocation="urn:b.xsd"/></schema>`, "b.xsd", start+"</schema>",
			"c.xml", `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">`+entries+"</catalog>")}
		if result, err := c.Files(t.Context(), "a.xsd"); result.Schema == nil {
			t.Errorf("no result: %v", err)
		}
	})
}
