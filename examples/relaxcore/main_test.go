package main

import (
	"archive/zip"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const moduleStart = `<module relaxCoreVersion="1.0" xmlns="` + coreNamespace + `">`

// moduleOf returns a module that exports the label a.
func moduleOf(body string) string {
	return moduleStart + `<interface><div><export label="a"/></div></interface>` + body + `</module>`
}

// ruleOf returns a rule for the elements named label.
func ruleOf(label, attributes, model string) string {
	return `<elementRule label="` + label + `"><tag>` + attributes + `</tag>` + model + `</elementRule>`
}

var leaf = ruleOf("b", "", "<empty/>")

// includable are the files that a module under test can include.
var includable = map[string]string{
	"rule":      moduleStart + ruleOf("a", "", "<empty/>") + `</module>`,
	"sub/outer": moduleStart + `<include moduleLocation="../rule"/></module>`,
	"role":      moduleStart + `<tag name="t"/></module>`,
	"foreign":   `<module relaxCoreVersion="1.0" targetNamespace="urn:x" xmlns="` + coreNamespace + `"/>`,
}

// runOn runs the command on a module and documents, in files named 0, 1 and so on.
func runOn(t *testing.T, texts ...string) (output string, status int) {
	t.Helper()
	files := fstest.MapFS{}
	for name, text := range includable {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var names []string
	for i, text := range texts {
		names = append(names, fmt.Sprint(i))
		files[names[i]] = &fstest.MapFile{Data: []byte(text)}
	}
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", files); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	status = run(names, &out)
	return out.String(), status
}

// expect wants the status, and one line of output for each part, which has that part.
func expect(t *testing.T, texts []string, status int, parts ...string) {
	t.Helper()
	out, got := runOn(t, texts...)
	if got != status || !slices.EqualFunc(slices.Collect(strings.Lines(out)), parts, strings.Contains) {
		t.Errorf("%s:\nwant status %d and %q, got status %d and\n%s", texts, status, parts, got, out)
	}
}

func TestCalls(t *testing.T) {
	module := moduleOf(ruleOf("a", "", "<empty/>"))
	expect(t, []string{module, "<b/>", "<a/>", "<c/>"}, notCompliant, "1:1:2: error: <b>", "3:1:2: error: <c>")
	for line, want := range map[string]string{
		"":               "usage:",
		"-h":             "usage:",
		"gone":           "gone: error: ",
		"0 gone\x1b 1 2": "relaxcore: open gone\uFFFD",
	} {
		var out strings.Builder
		if status := run(strings.Fields(line), &out); status != faulty || !strings.HasPrefix(out.String(), want) {
			t.Errorf("%q: status %d:\n%s", line, status, &out)
		}
	}
}

func TestOutsideModules(t *testing.T) {
	path := os.Getenv("XSDC_RELAX")
	if path == "" {
		t.Skip("XSDC_RELAX does not name a zip of RELAX Core modules")
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", archive); err != nil {
		t.Fatal(err)
	}
	wantStatus := func(want int, args ...string) {
		var out strings.Builder
		if status := run(args, &out); status != want {
			t.Errorf("%v: status %d, want %d:\n%s", args, status, want, &out)
		}
	}
	const grammar = "msv/relaxCore.rlx"
	wantStatus(compliant, "pixy/pixy.rlx", "pixy/instances/sample.xml")
	for _, name := range []string{
		grammar, "relax-dist/relaxNamespace.rlx",
		"chorusroom/resource.rxm", "chorusroom/sitemap.rxm", "chorusroom/char-table.rxm",
	} {
		wantStatus(compliant, name)
		wantStatus(compliant, grammar, name)
		text, _ := os.ReadFile(name)
		for from, to := range map[string]string{
			`relaxCoreVersion="1.0"`: `relaxCoreVersion="2"`,
			"<interface>":            "<interface><empty/>",
			"<export label":          "<export lable",
		} {
			if err := os.WriteFile("spoiled", []byte(strings.Replace(string(text), from, to, 1)), 0o644); err != nil {
				t.Fatal(err)
			}
			wantStatus(notCompliant, grammar, "spoiled")
			wantStatus(faulty, "spoiled")
		}
	}
}

func FuzzModule(f *testing.F) {
	module := moduleOf(leaf + ruleOf("a", `<attribute name="i" type="ID"/>`, `<ref label="b" occurs="*"/>`))
	f.Add(module, `<a i="x"><b/></a>`)
	f.Fuzz(func(t *testing.T, module, document string) {
		if strings.Contains(module, "moduleLocation") {
			t.Skip("it could name any file")
		}
		if out, status := runOn(t, module, document); (status != compliant) != strings.Contains(out, ": error: ") {
			t.Errorf("status %d:\n%s", status, out)
		}
	})
}
