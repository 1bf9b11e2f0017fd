package main

import (
	"archive/zip"
	"fmt"
	"os"
	"strings"
	"testing"
)

func moduleOf(body string) string {
	return `<module relaxCoreVersion="1.0" xmlns="` + coreNamespace + `"><interface><div><export label="a"/></div></interface>` + body + `</module>`
}

// ruleOf returns a rule for the elements named label.
func ruleOf(label, attributes, model string) string {
	return `<elementRule label="` + label + `"><tag>` + attributes + `</tag>` + model + `</elementRule>`
}

func runOn(t *testing.T, files ...string) (output string, status int) {
	t.Helper()
	t.Chdir(t.TempDir())
	var names []string
	for i, text := range append(files, strings.Replace(moduleOf(ruleOf("a", "", "<empty/>")), `<export label="a"/>`, "", 1)) {
		names = append(names, fmt.Sprint(i))
		if i == len(files) {
			names[i] = "included"
		}
		if err := os.WriteFile(names[i], []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	status = run(names[:len(files)], &out)
	return out.String(), status
}

var leaf = ruleOf("b", "", "<empty/>")

func TestDocuments(t *testing.T) {
	const doctype = `<!DOCTYPE a [<!NOTATION gif SYSTEM "g"><!ENTITY logo SYSTEM "l" NDATA gif>]>`
	for _, c := range []struct {
		name, module string
		documents    map[string]string // each with a part of its error, if it has one
	}{
		{"sequence", leaf + ruleOf("a", "", `<sequence><ref label="b" occurs="+"/><element name="n" type="byte" occurs="?"><minInclusive value="1"/></element></sequence>`),
			map[string]string{"<a><b/> <b/><n> 1 </n></a>": "", "<a/>": "ends too soon; expected <b>", "<a><b/>\n<n>0</n></a>": "1:2:2: error: <n>: ",
				"<a><b/><c/></a>": "expected <b>, <n>", "<a>x<b/></a>": "text is not allowed", "<b/>": "expected <a>", `<a xmlns="urn:x"/>`: "namespace", "<a>": "error"}},
		{"hedges", leaf + `<div><hedgeRule label="h"><ref label="b"/></hedgeRule><hedgeRule label="h"><choice><none/><ref label="a"/></choice></hedgeRule></div>` +
			ruleOf("a", "", `<mixed><hedgeRef label="h" occurs="*"/></mixed>`),
			map[string]string{"<a>x<b/>y<a>z</a></a>": "", "<a><b>x</b></a>": "<b>: text"}},
		{"roles", `<attPool role="p"><attribute name="xml:lang" type="language" required="true"/></attPool>
			<tag name="a" role="n"><ref role="p"/></tag><tag name="a"><attribute name="xml:lang" type="none"/></tag>
			<elementRule role="n" label="a" type="int"/><elementRule role="a" type="emptyString"/>`,
			map[string]string{`<a xml:lang="en">1</a>`: "", "<a/>": "", "<a>1</a>": "must be empty", `<a xml:lang="en"/>`: "xs:int", `<a xml:lang="1"/>`: "nothing is allowed"}},
		{"labels that only later elements tell apart", leaf + `<tag name="x"/><elementRule role="x" label="x1" type="int"/><elementRule role="x" label="x2" type="boolean"/>` +
			ruleOf("a", "", `<choice><ref label="x1"/><sequence><ref label="x2"/><ref label="b"/></sequence></choice>`),
			map[string]string{"<a><x>1</x></a>": "", "<a><x>1</x><b/></a>": "", "<a><x>2</x><b/></a>": "expected no element", "<a><x>true</x></a>": "too soon"}},
		{"cross-references", ruleOf("a", `<attribute name="id" type="ID"/><attribute name="to" type="IDREFS"/><attribute name="e" type="ENTITY"/><attribute name="n" type="NOTATION"/>`, `<ref label="a" occurs="*"/>`),
			map[string]string{`<a to="y x" id="x"><a id=" y"/></a>`: "", `<a id="x"><a id="x"/></a>`: "already", `<a to="x"/>`: `no element has the ID "x"`,
				doctype + `<a e="logo" n="gif"/>`: "", doctype + `<a e="gif"/>`: "entity", doctype + `<a n="png"/>`: "no notation"}},
		{"foreign attributes", ruleOf("a", `<attribute xmlns:x="urn:x" name="k" x:type="int"/>`, "<empty/>"), map[string]string{`<a k="x"/>`: ""}},
		{"include", `<include moduleLocation="included"/>`, map[string]string{"<a/>": ""}},
	} {
		for document, want := range c.documents {
			t.Run(c.name, func(t *testing.T) {
				if out, status := runOn(t, moduleOf(c.module), document); status != min(len(want), 1) || !strings.Contains(out, want) || want == "" && out != "" {
					t.Errorf("%s: status %d, want %q in:\n%s", document, status, want, out)
				}
			})
		}
	}
}

func TestFaultyModules(t *testing.T) {
	a := ruleOf("a", "", "<empty/>")
	for body, want := range map[string]string{
		"":                                      `no elementRule describes the label "a"`,
		a + `<tag name="t"/><tag name="t"/>`:    "already described",
		a + `<elementRule role="r" type="ID"/>`: "only an attribute",
		a + `<attPool role="p"><ref role="p"/></attPool>`:                                                                    "refers to itself",
		a + `<attPool role="p"/><tag name="t"><ref role="p"/><ref role="p"/></tag>`:                                          "twice",
		a + `<attPool role="p"/><elementRule role="p"><empty/></elementRule>`:                                                "no tag describes",
		a + `<hedgeRule label="h"><hedgeRef label="h"/></hedgeRule>`:                                                         "refers to itself",
		a + `<hedgeRule label="a"><empty/></hedgeRule>`:                                                                      "also that of",
		a + `<tag name="t"/><elementRule role="t" type="int"/><elementRule role="t" type="byte"/>`:                           "earlier rule",
		ruleOf("a", "", `<empty><annotation/></empty>`):                                                                      "not allowed here",
		ruleOf("a", "", `<element name="e" type="int"><maxInclusive value="3"><length value="1"/></maxInclusive></element>`): "not allowed here",
		a + `<include moduleLocation="0"/>`:                                                                                  "includes itself",
		a + `<include moduleLocation="nowhere"/>`:                                                                            "nowhere",
		a + ruleOf("a", `<attribute name="i" type="ID"/>`, "<empty/>"):                                                       "from one attPool",
		ruleOf("a", `<attribute name="i" type="ID"/><attribute name="j" type="ID"/>`, "<empty/>"):                            "both ID",
		ruleOf("a", `<attribute name="i"/><attribute name="i"/>`, "<empty/>"):                                                "declared twice",
		ruleOf("a", `<attribute name="i" type="none"><length value="1"/></attribute>`, "<empty/>"):                           "no facets",
		ruleOf("a", "", `<element name="e" type="byte"><maxInclusive value="200"/></element>`):                               "200",
		ruleOf("a", "", `<element name="e" type="Int"/>`):                                                                    "no datatype",
		ruleOf("a", "", `<ref label="a" occurs="2"/>`):                                                                       "occurs must be",
		ruleOf("a", "", `<choice><mixed><empty/></mixed></choice>`):                                                          "not allowed here",
	} {
		if out, status := runOn(t, moduleOf(body)); status != faulty || !strings.Contains(out, want) {
			t.Errorf("%s: status %d, want %q in:\n%s", body, status, want, out)
		}
	}
}

func TestWarnings(t *testing.T) {
	out, status := runOn(t, "<!-- licence -->\n<?xml version='1.0'?>"+moduleOf(`<tag name="a"/><elementRule role="a" type="non-negative-integer"/>`), `<a extra="">1</a>`)
	if status != compliant || strings.Count(out, "warning:") != 3 || !strings.Contains(out, "nonNegativeInteger") || !strings.Contains(out, "extra is not declared") {
		t.Errorf("status %d:\n%s", status, out)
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
	expect := func(want int, args ...string) {
		var out strings.Builder
		if status := run(args, &out); status != want {
			t.Errorf("%v: status %d, want %d:\n%s", args, status, want, &out)
		}
	}
	const grammar = "msv/relaxCore.rlx"
	expect(compliant, "pixy/pixy.rlx", "pixy/instances/sample.xml")
	for _, name := range []string{grammar, "relax-dist/relaxNamespace.rlx", "chorusroom/resource.rxm", "chorusroom/sitemap.rxm", "chorusroom/char-table.rxm"} {
		expect(compliant, name)
		expect(compliant, grammar, name)
		text, _ := os.ReadFile(name)
		for from, to := range map[string]string{`relaxCoreVersion="1.0"`: `relaxCoreVersion="2"`, "<interface>": "<interface><empty/>", "<export label": "<export lable"} {
			if err := os.WriteFile("spoiled", []byte(strings.Replace(string(text), from, to, 1)), 0o644); err != nil {
				t.Fatal(err)
			}
			expect(notCompliant, grammar, "spoiled")
			expect(faulty, "spoiled")
		}
	}
}

func FuzzModule(f *testing.F) {
	f.Add(moduleOf(leaf+ruleOf("a", `<attribute name="i" type="ID"/>`, `<ref label="b" occurs="*"/>`)), `<a i="x"><b/></a>`)
	f.Fuzz(func(t *testing.T, module, document string) {
		if strings.Contains(module, "moduleLocation") {
			t.Skip("it could name any file")
		}
		if out, status := runOn(t, module, document); (status != compliant) != strings.Contains(out, ": error: ") {
			t.Errorf("status %d:\n%s", status, out)
		}
	})
}
