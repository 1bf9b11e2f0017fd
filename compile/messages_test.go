package compile_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// TestMessages compiles each schema in testdata/messages.txtar, as the content of
// a schema element. The text after "==" is all that must come of it.
func TestMessages(t *testing.T) {
	const name = "testdata/messages.txtar"
	archive, err := txtar.ParseFile(name)
	if err != nil {
		t.Fatal(err)
	}
	for i, f := range archive.Files {
		body, want, _ := strings.Cut(string(f.Data), "==\n")
		c := compile.Compiler{FS: files("a.xsd", xsd("", body))}
		if strings.HasSuffix(f.Name, "1.1") {
			c.Version = builtin.XSD11
		}
		result, _ := c.Files(t.Context(), "a.xsd")
		got := describe(result)
		archive.Files[i].Data = []byte(body + "==\n" + got)
		if diff := cmp.Diff(want, got); diff != "" && os.Getenv("XSDC_UPDATE") == "" {
			t.Errorf("%s (-want +got):\n%s", f.Name, diff)
		}
	}
	if os.Getenv("XSDC_UPDATE") != "" {
		if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// describe lists the diagnostics, and then the names that lead to a type.
func describe(result compile.Result) string {
	var b strings.Builder
	for _, d := range result.Diagnostics {
		fmt.Fprintf(&b, "%d: %s: %s [%s]\n", d.Pos.Line(), d.Severity, d.Message, d.Code)
		for _, note := range d.Notes {
			fmt.Fprintf(&b, "  %d: %s\n", note.Pos.Line(), note.Message)
		}
		if d.Help != "" {
			fmt.Fprintf(&b, "  help: %s\n", d.Help)
		}
	}
	for binding := range result.Schema.Bindings() {
		fmt.Fprintf(&b, "%s %s: %s", binding.Kind(), binding.Path(), binding.Type())
		if v, fixed, ok := binding.Default(); ok {
			fmt.Fprintf(&b, " %s %s", map[bool]string{true: "fixed", false: "default"}[fixed], v)
		}
		fmt.Fprintln(&b, map[bool]string{false: ", defined elsewhere"}[binding.Defines()])
	}
	return b.String()
}

func TestFilledInByAProgram(t *testing.T) {
	xsInt := schema.Builtin("int")
	for i, tc := range []struct {
		typ  schema.SimpleType
		want diag.Code
	}{
		{schema.SimpleType{}, diag.ElementMissing},
		{schema.SimpleType{Base: xsInt, Item: xsInt}, diag.ElementMissing},
		{schema.SimpleType{Base: xsInt, Members: []schema.Ref{xsInt}}, diag.ElementMissing},
		{schema.SimpleType{Item: xsInt, Members: []schema.Ref{xsInt}}, diag.ElementMissing},
		{schema.SimpleType{Item: xsInt, Facets: []schema.Facet{{Kind: builtin.Length, Value: "1"}}}, diag.ElementMissing},
		{schema.SimpleType{Members: []schema.Ref{xsInt, {}}}, diag.MemberTypesOrSimpleTypes},
	} {
		tc.typ.Name = "T"
		_, err := new(compile.Compiler).Documents(t.Context(), documentOf(&tc.typ))
		if list, _ := errors.AsType[diag.List](err); len(list) != 1 || list[0].Code != tc.want {
			t.Errorf("%d: %v", i, err)
		}
	}
}

func documentOf(types ...*schema.SimpleType) *schema.Document {
	return &schema.Document{Definitions: schema.Definitions{SimpleTypes: types}}
}

func TestCallersDefinitionsAreNotKept(t *testing.T) {
	def := &schema.SimpleType{Name: "T", Base: schema.Builtin("token"), Facets: []schema.Facet{{Kind: builtin.Enumeration, Value: "a"}}}
	result, err := new(compile.Compiler).Documents(t.Context(), documentOf(def))
	if err != nil {
		t.Fatal(err)
	}
	def.Facets[0].Value = "b"
	if err := lookup(t, result.Schema, "T").Validate("a"); err != nil {
		t.Error(err)
	}
}

func TestWrongCalls(t *testing.T) {
	var c compile.Compiler
	old, newer := component.Builtin(builtin.XSD10, "int"), component.Builtin(builtin.XSD11, "int")
	second := func(_ any, err error) error { return err }
	for i, err := range []error{
		second(c.Union()), second(c.List(nil)), second(c.Union(old, newer)), second(c.Documents(t.Context(), nil)),
		second((&compile.Compiler{Version: 2}).Documents(t.Context())),
		second((&compile.Compiler{Version: 2}).Files(t.Context(), "../examples/order/order.xsd")),
		second((&compile.Compiler{Version: 2}).Element(t.Context(), "", etree.NewElement("schema"))),
		second(c.Element(t.Context(), "", nil)), second(c.Restrict(new(component.SimpleType))), second(c.Union(old, new(component.SimpleType))),
		second(c.Documents(t.Context(), &schema.Document{Directives: []*schema.Directive{nil}})),
		second(c.Documents(t.Context(), &schema.Document{Directives: []*schema.Directive{{Definitions: documentOf(nil).Definitions}}})),
		second((&compile.Compiler{FS: files("d/readme.txt", "")}).Files(t.Context(), "d")),
	} {
		if _, isList := errors.AsType[diag.List](err); err == nil || isList {
			t.Errorf("%d: %v", i, err)
		}
	}
}

func TestNilDefinitions(t *testing.T) {
	missing := []*schema.Declaration{nil}
	loop := &schema.Declaration{Name: "e"}
	loop.Alternatives = []*schema.Declaration{loop, {Complex: &schema.ComplexType{Declarations: missing}}}
	for i, defs := range []schema.Definitions{
		{SimpleTypes: []*schema.SimpleType{nil}}, {ComplexTypes: []*schema.ComplexType{nil}}, {Groups: []*schema.Group{nil}},
		{Notations: []*schema.Notation{nil}}, {Declarations: missing}, {Declarations: []*schema.Declaration{loop}},
		{Groups: []*schema.Group{{Declarations: missing}}}, {ComplexTypes: []*schema.ComplexType{{Declarations: missing}}},
	} {
		if _, err := new(compile.Compiler).Documents(t.Context(), &schema.Document{Definitions: defs}); !strings.Contains(fmt.Sprint(err), "is nil") {
			t.Errorf("%d: %v", i, err)
		}
	}
	for _, err := range (&compile.Compiler{Version: 2}).Each(t.Context(), "../examples/order") {
		if err == nil {
			t.Error("Each takes an unknown version")
		}
	}
}

func TestOutermostFiles(t *testing.T) {
	include := func(name string) string { return xsd("", `<xs:include schemaLocation="`+name+`.xsd"/>`) }
	c := compile.Compiler{FS: files("d/a.xsd", include("b"), "d/b.xsd", include("a"), "d/c.xsd", xsd("", ""), "d/e.xsd", include("c"),
		"d/f.xsd", include("g"), "d/g.xsd", xsd(`targetNamespace="urn:misfit"`, ""))}
	var roots []string
	for result := range c.Each(t.Context(), "d/c.xsd", "d") {
		roots = append(roots, result.Files[0])
	}
	if want := []string{"d/c.xsd", "d/a.xsd", "d/e.xsd", "d/f.xsd", "d/g.xsd"}; !slices.Equal(roots, want) {
		t.Error(roots)
	}
}
