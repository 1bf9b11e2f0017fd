package docschema_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/cmd/internal/docschema"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/hint"
)

var compiler = &compile.Compiler{Structures: true, FS: fstest.MapFS{
	"ambiguous.xsd": {Data: []byte(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
		<choice><element name="b"/><element name="b"/></choice></complexType></element></schema>`)},
}}

func TestGiven(t *testing.T) {
	for _, strict := range []bool{false, true} {
		s, err := docschema.Given(t.Context(), compiler, []string{"ambiguous.xsd"}, strict)
		if err != nil || s.IsSound() == strict || s.IsAbsent() || len(s.Found) != 1 || s.Structure == nil {
			t.Errorf("strict is %t: got %+v and %v", strict, s, err)
		}
	}
	if _, err := docschema.Given(t.Context(), compiler, []string{"gone.xsd"}, false); err == nil {
		t.Error("no error for a missing file")
	}
}

func hintsOf(t *testing.T, name, attributes string) []hint.Hint {
	text := `<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ` + attributes + "/>"
	hints, err := hint.Find(t.Context(), name, strings.NewReader(text), hint.WholeDocument)
	if err != nil {
		t.Fatal(err)
	}
	return hints
}

func TestHinted(t *testing.T) {
	const good, gone = ` xsi:noNamespaceSchemaLocation="ambiguous.xsd"`, ` xsi:schemaLocation="urn:x gone.xsd"`
	for _, c := range []struct {
		attributes      string
		isSound, absent bool
		files           []string
		faults          []diag.Severity
	}{
		{attributes: "", isSound: true, absent: true},
		{attributes: good, isSound: true, files: []string{"ambiguous.xsd"}},
		{attributes: good + gone, isSound: true, files: []string{"ambiguous.xsd"}, faults: []diag.Severity{diag.Warning}},
		{attributes: gone, faults: []diag.Severity{diag.Error}},
	} {
		s, err := docschema.Hinted(t.Context(), compiler, "a.xml", hintsOf(t, "a.xml", c.attributes), false)
		if err != nil {
			t.Fatal(err)
		}
		if s.IsSound() != c.isSound || s.IsAbsent() != c.absent || !slices.Equal(s.Files, c.files) ||
			len(s.Found) != len(c.files) {
			t.Errorf("%s: got %+v", c.attributes, s)
		}
		// Another document with the same hints gets the faults at its own places.
		var faults []diag.Severity
		for _, d := range s.FaultsOf(hintsOf(t, "b.xml", "\n"+c.attributes)) {
			faults = append(faults, d.Severity)
			if d.Pos.File() != "b.xml" || d.Pos.Line() != 2 {
				t.Errorf("%s: got %v", c.attributes, d)
			}
		}
		if !slices.Equal(faults, c.faults) {
			t.Errorf("%s: got the faults %v", c.attributes, faults)
		}
	}
}
