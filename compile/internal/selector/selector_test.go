package selector_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/compile/internal/selector"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

type namespaces map[string]string

func (n namespaces) Namespace(prefix string) (string, bool) {
	space, ok := n[prefix]
	return space, ok
}

func parse(text string, field bool) ([]graph.SelectionPath, *selector.Error) {
	options := selector.Options{Field: field, Names: &charset.SecondEdition, Namespaces: namespaces{"p": "urn:p"}}
	return selector.Parse(text, options)
}

// format writes paths in their shortest form.
func format(paths []graph.SelectionPath) string {
	name := func(test graph.NameTest) string {
		prefix := map[string]string{"urn:p": "p:", xmlchar.Namespace: "xml:"}[test.Name.Space]
		if test.AnyLocal {
			return prefix + "*"
		}
		return prefix + test.Name.Local
	}
	var texts []string
	for _, path := range paths {
		var steps []string
		for _, step := range path.Steps {
			steps = append(steps, name(step))
		}
		if path.Attribute != nil {
			steps = append(steps, "@"+name(*path.Attribute))
		}
		text := strings.Join(steps, "/")
		if text == "" {
			text = "."
		}
		if path.AnyDepth {
			text = ".//" + text
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "|")
}

var valid = map[string]string{
	".":                           ".",
	"./a/./b.c/.":                 "a/b.c",
	" . // a\t|\np:b / * ":        ".//a|p:b/*",
	".//.":                        ".//.",
	"child::p:*/child :: child":   "p:*/child",
	"attribute/attribute::é":      "attribute/@é",
	"@ * | .//@xml:lang | a/@p:*": "@*|.//@xml:lang|a/@p:*",
}

func TestFields(t *testing.T) {
	for text, want := range valid {
		if paths, err := parse(text, true); err != nil || format(paths) != want {
			t.Errorf("%q: got %q, %v, want %q", text, format(paths), err, want)
		}
	}
}

func TestNamespaces(t *testing.T) {
	options := selector.Options{Field: true, Names: &charset.SecondEdition, Namespaces: namespaces{"": "urn:d"}}
	paths, _ := selector.Parse("a/*/@b", options)
	if p := paths[0]; p.Steps[0].Name.Space != "urn:d" || !p.Steps[1].AnySpace || p.Attribute.Name.Space != "" {
		t.Errorf("%+v", p)
	}
	options.Namespaces = nil
	if _, err := selector.Parse("p:a", options); err == nil {
		t.Error("a prefix is bound without namespaces")
	}
}

const wantedEnd = `expected "/", "|" or the end of the path, not `

var invalid = []struct{ text, at, message, help string }{
	{" ", " ", "the path is empty", "element itself"},
	{"a|", "a|", "expected a name at the end of the path", ""},
	{"p:", "p:", "expected a name or * at the end of the path", ""},
	{"p: a", " ", `expected a name or *, not " "`, ""},
	{"a/q:b", "q", "the prefix q is not declared", ""},
	{"1a", "1", `expected a name, not "1"`, ""},
	{"a é", "é", wantedEnd + `"é"`, ""},
	{"/a", "/", `expected a name, not "/"`, "no leading /"},
	{"//a", "//", `expected a name, not "//"`, "as .//"},
	{"a//b", "//", wantedEnd + `"//"`, "as .//"},
	{"../a", "..", `expected a name, not ".."`, "only lead down"},
	{"a[1]", "[", wantedEnd + `"["`, "predicates"},
	{"text()", "(", wantedEnd + `"("`, "functions"},
	{"parent::a", "::", wantedEnd + `"::"`, "only axes"},
	{"@a/b", "b", "nothing can follow an attribute", ""},
	{"a/@b|c", "@b", "a selector cannot select an attribute", "in a field"},
}

func TestErrors(t *testing.T) {
	for _, tc := range invalid {
		_, err := parse(tc.text, !strings.Contains(tc.message, "selector"))
		if err == nil || tc.text[err.Start:err.End] != tc.at || err.Message != tc.message ||
			!strings.Contains(err.Help, tc.help) || (err.Help == "") != (tc.help == "") {
			t.Errorf("%q: got %+v", tc.text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range valid {
		f.Add(text, true)
	}
	for _, tc := range invalid {
		f.Add(tc.text, false)
	}
	f.Fuzz(func(t *testing.T, text string, field bool) {
		paths, err := parse(text, field)
		if err != nil {
			if err.Start < 0 || err.Start > err.End || err.End > len(text) || err.Message == "" {
				t.Fatalf("%+v", err)
			}
			return
		}
		if again, err := parse(format(paths), field); err != nil || !reflect.DeepEqual(paths, again) {
			t.Fatalf("written as %q, it is read as %q, %v", format(paths), format(again), err)
		}
	})
}
