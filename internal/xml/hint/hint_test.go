package hint

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// root starts a document. What follows it is on line 2.
const root = "<r xmlns:i='http://www.w3.org/2001/XMLSchema-instance' xmlns:p='P'\n"

var cases = []struct {
	rest   string
	extent Extent
	want   string
}{
	{"/>", WholeDocument, ""},
	{"schemaLocation='A a'/>", WholeDocument, ""},
	{"i:noNamespaceSchemaLocation=' my  file '/>", RootOnly, "=my file@2"},
	{"i:schemaLocation=' A a\tB b A c'/>", RootOnly, "A=a@2 B=b@2"},
	{"i:schemaLocation='A a B'/>", RootOnly, "A=a@2"},
	{"i:schemaLocation='a'/>", RootOnly, "cvc-attribute@2"},
	{"xmlns='A'/>", RootOnly, "A=@1"},
	{"xmlns='A' i:schemaLocation='A a'/>", RootOnly, "A=a@2"},
	{"xmlns='A'>\n<c i:schemaLocation='B b'/></r>", WholeDocument, "A=@1 B=b@3"},
	{"><c><d/></c>\n<c><d i:schemaLocation='A a'/></c></r>", WholeDocument, "A=a@3"},
	{"><c i:schemaLocation='A a'/></wrong>", RootOnly, ""},
	{"><c i:schemaLocation='A a'/></wrong>", WholeDocument, "A=a@2 xml-well-formed@2"},
	{"><p:c i:schemaLocation='P p'/></r>", WholeDocument, "P=p@2"},
	{"><p:c/>\n<c i:schemaLocation='P p'/></r>", WholeDocument, "P=p@3 late@3"},
	{"p:a=''>\n<c i:schemaLocation='P p'/></r>", WholeDocument, "P=p@3 late@3"},
	{"i:schemaLocation='P p'><p:c/>\n<c i:schemaLocation='P p'/></r>", WholeDocument, "P=p@2"},
	{"i:schemaLocation='P p'><p:c/>\n<c i:schemaLocation='P q'/></r>", WholeDocument, "P=p@2 late@3"},
	{"i:schemaLocation='A a'>" + strings.Repeat("<c/>", 40_000) + "</r>", WholeDocument, "A=a@2"},
}

func TestFind(t *testing.T) {
	for _, c := range cases {
		hints, err := Find(t.Context(), "doc", strings.NewReader(root+c.rest), c.extent)
		var got []string
		for _, h := range hints {
			got = append(got, fmt.Sprintf("%s=%s@%d", h.Namespace, h.Location, h.Pos.Line()))
		}
		for _, d := range Late(hints, builtin.XSD10) {
			got = append(got, fmt.Sprint("late@", d.Pos.Line()))
		}
		if d, ok := errors.AsType[*diag.Diagnostic](err); ok {
			got = append(got, fmt.Sprintf("%s@%d", d.Code, d.Pos.Line()))
		} else if err != nil {
			t.Error(err)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%.80s: got %q, want %q", c.rest, got, c.want)
		}
		if late := Late(hints, builtin.XSD11); late != nil {
			t.Errorf("XSD 1.1 allows a late hint, but got %v", late)
		}
	}
}

func TestImporter(t *testing.T) {
	h := Hint{Namespace: "A", Location: "a.xsd", Pos: diag.At("doc", 1, 2)}
	doc := Importer("doc", []Hint{h})
	d := doc.Directives[0]
	if doc.Location != "doc" || d.Kind != schema.Import || d.Namespace != "A" || d.Location != "a.xsd" || d.Pos != h.Pos {
		t.Errorf("got %+v with %+v", doc, d)
	}
}

func TestReword(t *testing.T) {
	imported, same := Hint{Pos: diag.At("first", 1, 1)}, Hint{Pos: diag.At("second", 2, 2)}
	inSchema := &diag.Diagnostic{Pos: diag.At("a.xsd", 3, 3), Message: "this import needs a document with …"}
	if imported.IsIn(inSchema) {
		t.Error("it takes a schema's own import for a hint")
	}
	inSchema.AddNote(imported.Pos, "this import refers to the file")
	got := Reword(inSchema, imported, same)
	if !imported.IsIn(inSchema) || got.Error() != inSchema.Error() || got.Notes[0].Pos != same.Pos {
		t.Errorf("got %+v from %+v", got, inSchema)
	}
	got = Reword(&diag.Diagnostic{Pos: imported.Pos, Message: inSchema.Message}, imported, same)
	if got.Pos != same.Pos || got.Message != "this hint needs a schema with …" {
		t.Errorf("got %+v", got)
	}
}

func FuzzFind(f *testing.F) {
	for _, c := range cases[:len(cases)-1] {
		f.Add(root + c.rest)
	}
	f.Fuzz(func(t *testing.T, text string) {
		all, err := Find(t.Context(), "doc", strings.NewReader(text), WholeDocument)
		if _, isFault := errors.AsType[*diag.Diagnostic](err); err != nil && !isFault {
			t.Fatal(err)
		}
		onRoot, _ := Find(t.Context(), "doc", strings.NewReader(text), RootOnly)
		if len(onRoot) > len(all) {
			t.Fatalf("the root has %v, but the document only %v", onRoot, all)
		}
		for i, h := range all {
			if h.Pos.Line() < 1 || i < len(onRoot) && (onRoot[i].Namespace != h.Namespace || onRoot[i].Location != h.Location) {
				t.Errorf("hint %d is %+v, and the root has %+v", i, h, onRoot)
			}
		}
	})
}
