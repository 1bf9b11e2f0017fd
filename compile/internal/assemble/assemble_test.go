package assemble_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
)

// run compiles body as the content of a schema element, beside the files of fsys.
func run(t *testing.T, c compile.Compiler, fsys fstest.MapFS, body string) diag.List {
	t.Helper()
	const start = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">`
	fsys["a.xsd"] = &fstest.MapFile{Data: []byte(start + body + "</schema>")}
	c.FS = fsys
	c.Structures = true
	result, err := c.Files(t.Context(), "a.xsd")
	if result.Structure == nil {
		t.Fatal(err)
	}
	return result.Diagnostics
}

// TestFaults compiles each case in testdata. The text after "==" is all that must
// come of it. A file without that is a document for the later cases to refer to.
func TestFaults(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.txtar")
	if len(names) == 0 {
		t.Fatal("no cases")
	}
	update := os.Getenv("XSDC_UPDATE") != ""
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		var c compile.Compiler
		if strings.Contains(string(archive.Comment), "XSD 1.1") {
			c.Version = builtin.XSD11
		}
		fsys := fstest.MapFS{}
		for i, f := range archive.Files {
			body, want, isCase := strings.Cut(string(f.Data), "==\n")
			if !isCase {
				fsys[f.Name] = &fstest.MapFile{Data: f.Data}
				continue
			}
			got := describe(run(t, c, fsys, body))
			archive.Files[i].Data = []byte(body + "==\n" + got)
			if diff := cmp.Diff(want, got); diff != "" && !update {
				t.Errorf("%s, %s (-want +got):\n%s", name, f.Name, diff)
			}
		}
		if update {
			if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// describe lists diagnostics. It gives only the code of those whose words are the reader's.
func describe(found diag.List) string {
	place := func(pos diag.Pos) string {
		return strings.TrimPrefix(fmt.Sprint(pos.File(), ":", pos.Line()), "a.xsd:")
	}
	var b strings.Builder
	for _, d := range found {
		if strings.HasPrefix(string(d.Code), "s4s-") {
			fmt.Fprintf(&b, "%s: [%s]\n", place(d.Pos), d.Code)
			continue
		}
		fmt.Fprintf(&b, "%s: %s [%s]\n", place(d.Pos), d.Message, d.Code)
		for _, note := range d.Notes {
			fmt.Fprintf(&b, "  %s: %s\n", place(note.Pos), note.Message)
		}
		if d.Help != "" {
			fmt.Fprintf(&b, "  help: %s\n", d.Help)
		}
	}
	return b.String()
}
