package schema_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// FuzzRead holds the reader to what package compile relies on: each fault has a
// place, nothing is left out without an error, and a type that is not Invalid is
// whole. A file and its tree must also give the same definitions, and
// Structures must neither add an error of the simple types nor take one away.
func FuzzRead(f *testing.F) {
	for _, tc := range definitionCases {
		f.Add(document(tc.text), tc.version == v11)
	}
	for _, tc := range slices.Concat(faultCases, structureFaults) {
		f.Add(document(unmark.Replace(tc.text)), tc.version == v11)
	}
	for text := range structureCases {
		f.Add(document(text), false)
	}
	f.Add(wsdl20+`<types><xs:import namespace="n"/><xs:schema/></types></description>`, false)
	f.Add("<schema", false)
	f.Fuzz(func(t *testing.T, text string, xsd11 bool) {
		version := builtin.XSD10
		if xsd11 {
			version = builtin.XSD11
		}
		plain := checkedFile(t, schema.Loader{Version: version}, text)
		whole := checkedFile(t, schema.Loader{Version: version, Structures: true}, text)
		if got, want := simpleErrors(whole), simpleErrors(plain); !slices.Equal(got, want) {
			t.Errorf("with Structures the errors of the simple types are %q, and without %q", got, want)
		}
	})
}

func simpleErrors(f *schema.File) (errs []string) {
	for _, d := range f.Diagnostics {
		if d.Severity == diag.Error && !d.Structural {
			errs = append(errs, d.Error())
		}
	}
	return errs
}

func checkedFile(t *testing.T, l schema.Loader, text string) *schema.File {
	t.Helper()
	l.Overlay = map[string][]byte{"a.xsd": []byte(text)}
	file := open(t, l, text)
	for _, d := range file.Diagnostics {
		if d.Pos.File() != "a.xsd" || d.Message == "" || d.Code.Summary() == "" {
			t.Errorf("the fault %v is incomplete", d)
		}
	}
	hasError := file.Diagnostics.Err() != nil
	if len(file.Documents) == 0 && !file.WSDL && !hasError {
		t.Error("there is neither a document nor an error")
	}
	eachSimpleType(reflect.ValueOf(file.Documents), func(s *schema.SimpleType) {
		if s.Invalid && !hasError || !s.Invalid && !isWhole(s) {
			t.Errorf("got %s, with the faults %v", outline(s), file.Diagnostics)
		}
	})

	if len(file.Documents) == 0 {
		return file
	}
	tree, err := l.OpenXML(t.Context(), "a.xsd")
	if err != nil {
		t.Fatalf("a schema is not XML: %v", err)
	}
	again := fromTree(t, &l, tree.Root)
	// A tree is written as XML 1.0, which lacks some characters of XML 1.1.
	if !strings.Contains(text, "1.1") && outline(again.Documents) != outline(file.Documents) {
		t.Errorf("the file gives %s\nits tree gives %s", outline(file.Documents), outline(again.Documents))
	}
	return file
}

func fromTree(t *testing.T, l *schema.Loader, e *etree.Element) *schema.File {
	t.Helper()
	f, err := l.Element(t.Context(), "a.xsd", e)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// isWhole reports whether a type has exactly one derivation, with all its references.
func isWhole(s *schema.SimpleType) bool {
	if len(s.Members) == 0 {
		return s.Base.IsZero() != s.Item.IsZero()
	}
	return s.Base.IsZero() && s.Item.IsZero() && !slices.ContainsFunc(s.Members, schema.Ref.IsZero)
}

func eachSimpleType(v reflect.Value, visit func(*schema.SimpleType)) {
	switch v.Kind() {
	case reflect.Pointer:
		if s, ok := v.Interface().(*schema.SimpleType); ok && s != nil {
			visit(s)
		}
		eachSimpleType(v.Elem(), visit)
	case reflect.Slice:
		for _, item := range v.Seq2() {
			eachSimpleType(item, visit)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				eachSimpleType(value, visit)
			}
		}
	}
}
