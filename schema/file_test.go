package schema_test

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

const (
	wsdl11 = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="` + builtin.Namespace + `">`
	wsdl20 = `<description xmlns="http://www.w3.org/ns/wsdl" xmlns:xs="` + builtin.Namespace + `">`
)

// external declares an entity that the scanner does not read, and warns of.
const external = `<!DOCTYPE a [<!ENTITY e SYSTEM "e">]>`

func TestWSDL(t *testing.T) {
	const content = `<documentation><xs:schema targetNamespace="no"/></documentation><types><import/>` +
		`<xs:schema targetNamespace="a"/><xs:import namespace="n"/><schema/><xs:schema targetNamespace="b"/></types>`
	const (
		a = "{Location:a.xsd TargetNamespace:a}"
		b = "{Location:a.xsd TargetNamespace:b}"
		n = "{Location:a.xsd TargetNamespace:http://www.w3.org/ns/wsdl Directives:[{Kind:import Namespace:n}]}"
	)
	for text, want := range map[string]string{
		wsdl11 + content + "</definitions>": "[" + a + " " + b + "]",
		wsdl20 + content + "</description>": "[" + a + " " + n + " " + b + "]",
	} {
		f := open(t, schema.Loader{}, text)
		if got := outline(f.Documents); got != want || !f.WSDL {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		if last := f.Diagnostics[len(f.Diagnostics)-1]; f.Diagnostics[0].Code != diag.Skipped || last.Code != diag.NotASchema {
			t.Errorf("for a schema in WSDL's namespace, got %v", f.Diagnostics)
		}
	}
}

// TestNotASchema also holds that only a file which is meant as a schema is ever quoted.
func TestNotASchema(t *testing.T) {
	const (
		neither   = "not an XML Schema, nor well-formed XML; help: ."
		wrongRoot = "its root element is not <schema>"
		namespace = "not in the namespace of XML Schema; help: the namespace is exactly"
		draft     = "syntax of a draft"
		syntax    = string(diag.XMLSyntax)
	)
	for _, tc := range []struct {
		text, says string
		quoted     bool
	}{
		{`password`, neither, false},
		{`<a>&</a>`, neither, false},
		{`<a b>`, neither, false},
		{`<description b>`, neither, false},
		{`<definitions>&`, neither, false},
		{`x<schema`, neither, false},
		{`<a><b><c><d/></c></b></a>`, string(diag.LimitExceeded), false},
		{`<a/>`, wrongRoot, false},
		{external + `<a>&e;</a>`, wrongRoot, false},
		{`<definitions/>`, wrongRoot, false},
		{`<description xmlns="http://schemas.xmlsoap.org/wsdl/"/>`, wrongRoot, false},
		{`<definitions xmlns="http://www.w3.org/ns/wsdl"/>`, wrongRoot, false},
		{`<schema xmlns="urn:other"><type/></schema>`, namespace, false},
		{`<schema xmlns="http://example.org/1999/x"/>`, namespace, false},
		{`<schema/>`, namespace, true},
		{`<schema xmlns="https://www.w3.org/2001/XMLSchema"/>`, namespace, true},
		{`<schema xmlns="http://www.w3.org/1999/XMLSchema"/>`, draft, true},
		{`<schema xmlns="http://www.w3.org/2000/10/XMLSchema"/>`, draft, true},
		{`<schema><datatype/></schema>`, draft, true},
		{document(`<element name="e"/>&`), syntax, true},
		{wsdl11 + `&`, syntax, true},
		{`<?a?><xs:schema b>`, syntax, true},
		{`<definitions b>`, syntax, true},
		{`<description b xmlns="http://www.w3.org/ns/wsdl">`, syntax, true},
		{` `, syntax, true},
	} {
		f := open(t, schema.Loader{Limits: schema.Limits{Depth: 2}}, tc.text)
		if len(f.Diagnostics) != 1 || len(f.Documents) > 0 || f.WSDL {
			t.Errorf("%s: got %v and %s", tc.text, f.Diagnostics, outline(f.Documents))
			continue
		}
		d := f.Diagnostics[0]
		if got := describe(d) + string(d.Code); !strings.Contains(got, tc.says) || d.Pos.Line() != 1 {
			t.Errorf("%s: got %s at %v, want %s", tc.text, got, d.Pos, tc.says)
		}
		if before, within, after := d.Pos.Excerpt(100); (before+within+after != "") != tc.quoted {
			t.Errorf("%s: the excerpt is %q", tc.text, before+within+after)
		}
	}
}

func TestScannerWarnings(t *testing.T) {
	f := open(t, schema.Loader{}, external+document(note("&e;")))
	if len(f.Documents) != 1 || len(f.Diagnostics) != 1 || f.Diagnostics[0].Severity != diag.Warning {
		t.Errorf("got %v", f.Diagnostics)
	}
}

func TestElement(t *testing.T) {
	tree := etree.NewDocument()
	err := tree.ReadFromString(`<a xmlns="` + builtin.Namespace + `" xmlns:p="far" xmlns:q="far" other="1">` +
		`<b xmlns:p="near"><schema xmlns:q="own">` + simple(note("a&#13;")+`<union memberTypes="p:P q:Q"/>`) +
		`<element name="e" fixed="&#10;" id="1"/></schema></b></a>`)
	if err != nil {
		t.Fatal(err)
	}
	e := tree.FindElement("//schema")
	f := fromTree(t, &schema.Loader{}, e)
	const want = "{Name:T Members:[near#P own#Q] Annotations:[{Text:a\r}]} {Name:e Value:{Fixed Value:\n}}"
	if got := topLevel(f.Documents[0]); got != want {
		t.Errorf("got %q", got)
	}
	if len(f.Diagnostics) != 1 || f.Diagnostics[0].Pos.String() != "a.xsd" {
		t.Errorf("got %v, want one fault with no line", f.Diagnostics)
	}
	if len(e.Attr) != 1 {
		t.Errorf("the caller's element was changed: %v", e.Attr)
	}
}

func TestOpenXML(t *testing.T) {
	l := schema.Loader{FS: files("bad.xml", "<a>", "a.xml", `<!DOCTYPE a [<!NOTATION n SYSTEM "n">`+
		`<!ENTITY u SYSTEM "u" NDATA n><!ENTITY e SYSTEM "e">]>`+
		`<a xmlns:p="urn:p" xmlns="urn:d">1<p:b p:x="X" y="Y"/><c xmlns:q="urn:q"/><!-- -->&e;2</a>`)}
	x, err := l.OpenXML(t.Context(), "./a.xml")
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	x.Root.WriteTo(&text, &etree.WriteSettings{})
	const want = `<a xmlns="urn:d" xmlns:p="urn:p">1<p:b p:x="X" y="Y"/><c xmlns:q="urn:q"/>&amp;e;2</a>`
	if got := text.String(); got != want {
		t.Errorf("got %s", got)
	}
	b := x.Root.ChildElements()[0]
	got := []string{
		excerpt(x.Pos(b)), excerpt(x.AttrPos(b, "p:x")), excerpt(x.AttrPos(b, "y")), excerpt(x.AttrPos(b, "z")),
	}
	if !slices.Equal(got, []string{"p:b", "X", "Y", "p:b"}) || x.Pos(etree.NewElement("b")).IsValid() {
		t.Errorf("the positions are at %q", got)
	}
	if uri, _ := x.Namespaces(b).Namespace("p"); uri != "urn:p" {
		t.Errorf("p is bound to %q", uri)
	}
	if outline(x.Notations) != "[n]" || outline(x.UnparsedEntities) != "[u]" || len(x.Warnings) != 1 {
		t.Errorf("from the DOCTYPE, got %v, %v and %v", x.Notations, x.UnparsedEntities, x.Warnings)
	}

	if _, err := l.OpenXML(t.Context(), "absent.xml"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if _, err := l.OpenXML(t.Context(), "bad.xml"); codeOf(err) != diag.XMLSyntax {
		t.Errorf("got %v", err)
	}
}
