package workspace

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

// part has a fault unless it is judged within a whole.
const part = `<schema targetNamespace="t"><simpleType name="T"><list itemType="int"/></simpleType><element name="e" type="t:Own"/></schema>`

func whole(location string) string {
	return `<schema targetNamespace="t"><include schemaLocation="` + location + `"/><element name="a" type="t:T"/>
<simpleType name="Own"><list itemType="int"/></simpleType></schema>`
}

func (s *session) link(name, target string) {
	if err := os.Symlink(target, s.path(name)); err != nil {
		s.t.Skip(err)
	}
}

func TestAFileIsOneUnderAllItsNames(t *testing.T) {
	for _, c := range []struct{ folder, included, opened string }{
		{"link", "v1/p.xsd", "real/v1/p.xsd"},
		{"real", "v1/p.xsd", "link/v1/p.xsd"},
		{"real", "current/p.xsd", "real/v1/p.xsd"},
		{"real", "v1/p.xsd", "real/current/p.xsd"},
		{"real", "v1/q.xsd", "real/v1/p.xsd"},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := newSession(t, "")
			s.save("real/a.xsd", whole(c.included))
			s.save("real/v1/p.xsd", part)
			s.save("real/a.xml", `<a xmlns="t" XSI xsi:schemaLocation="t a.xsd">1</a>`)
			s.link("link", "real")
			s.link("real/current", "v1")
			s.link("real/v1/q.xsd", "p.xsd")
			s.Folders = []string{s.path(c.folder)}
			s.open(c.opened)
			s.expect("")
			s.edit(c.opened, `name="T"`, `name="U"`)
			s.expect("a.xsd src-resolve")
			s.edit(c.opened, `name="U"`, `name="T" x=""`)
			s.expect("p.xsd s4s-att-not-allowed")
			if len(s.shown[s.path(c.opened)]) != 1 || len(s.SchemaFiles()) != 2 {
				t.Errorf("got %v of %v", s.shown, s.SchemaFiles())
			}
			s.edit(c.opened, ` x=""`, "")
			s.open("real/a.xml")
			s.expect("")
			s.edit(c.opened, `"int"`, `"date"`)
			s.expect("a.xml cvc-datatype-valid")
		})
	}
}

func TestADocumentSeesABufferThroughALink(t *testing.T) {
	s := newSession(t, "-- a.xml --\n<a XSI xsi:noNamespaceSchemaLocation='link/a.xsd'>1</a>")
	s.save("real/a.xsd", `<schema><element name="a" type="int"/></schema>`)
	s.link("link", "real")
	s.edit("real/a.xsd", `"int"`, `"date"`)
	s.open("a.xml")
	s.expect("a.xml cvc-datatype-valid")
}

func TestAFaultIsShownOnceForAllNames(t *testing.T) {
	s := newSession(t, "")
	s.save("a.xsd", whole("v1/p.xsd"))
	s.save("b.xsd", whole("current/p.xsd"))
	s.save("v1/p.xsd", part)
	s.link("current", "v1")
	s.edit("v1/p.xsd", "t:Own", "t:Gone")
	s.expect("p.xsd src-resolve")
}

func TestRootsAreFoundInEveryProject(t *testing.T) {
	for _, folders := range [][]string{{"app", "lib"}, {""}} {
		s := newSession(t, "-- app/xsdc.toml --\n-- app/deep/xsdc.toml --\n")
		s.save("app/a.xsd", whole("../lib/p.xsd"))
		s.save("app/deep/b.xsd", whole("../../lib/p.xsd"))
		s.save("lib/p.xsd", strings.Replace(part, "t:Own", "int", 1))
		s.Folders = nil
		for _, folder := range folders {
			s.Folders = append(s.Folders, strings.TrimSuffix(s.path(folder), "/"))
		}
		s.edit("lib/p.xsd", `name="T"`, `name="U"`)
		s.expect("a.xsd src-resolve, b.xsd src-resolve")
		if len(s.SchemaFiles()) != 3 {
			t.Error(s.SchemaFiles())
		}
	}
}

func TestAFolderThatCannotBeOpenedHidesNoOther(t *testing.T) {
	s := newSession(t, "")
	s.save("z.xsd", whole("p.xsd"))
	s.save("p.xsd", part)
	root, _ := os.OpenRoot(s.folder)
	defer root.Close()
	tooLong := strings.Repeat(strings.Repeat("a", 250)+"/", 20) // for the superuser too
	if err := root.MkdirAll(tooLong, 0o755); err != nil {
		t.Skip(err)
	}
	s.open("p.xsd")
	s.expect("")
}

func TestARootInTheWrongEncodingKeepsItsParts(t *testing.T) {
	s := newSession(t, "")
	s.save("a.xsd", "<!--\xE9-->"+whole("p.xsd"))
	s.save("p.xsd", part)
	s.open("p.xsd")
	s.expect("a.xsd xml-encoding")
}

func TestDirectivesInAMalformedFile(t *testing.T) {
	s := newSession(t, "")
	s.save("p.xsd", part)
	s.open("p.xsd")
	s.edit("a.xsd", "", `<schema targetNamespace="t"> `)
	s.expect("a.xsd xml-well-formed, p.xsd src-resolve")
	s.edit("a.xsd", "> ", `><include schemaLocation="p.xsd"/>`)
	s.expect("a.xsd xml-well-formed")
	s.edit("a.xsd", "<include", "<!-- <include")
	s.expect("a.xsd xml-well-formed")
}

func TestAFileThatWasNeverWholeHasItsTypes(t *testing.T) {
	s := newSession(t, "")
	s.edit("a.xsd", "", "<")
	s.expect("a.xsd not-a-schema")
	s.edit("a.xsd", "<", strings.TrimSuffix(part, "</schema>"))
	roots, _ := s.RootsOf(t.Context(), s.path("a.xsd"))
	if schema, _ := s.Schema(t.Context(), roots[0]); schema.Type(builtin.QName{Space: "t", Local: "T"}) == nil {
		t.Error("there is no type T")
	}
}

func TestAPartOfManyRootsGetsFewReports(t *testing.T) {
	s := newSession(t, "")
	for i := range 64 {
		s.save(fmt.Sprint(i, ".xsd"), strings.Replace(whole("p.xsd"), "t:T", "t:Gone", 1))
	}
	s.save("p.xsd", part)
	s.open("p.xsd")
	rounds := map[int]bool{}
	s.Check(t.Context(), func(Report) { rounds[s.checkedRoots()] = true })
	if len(rounds) > 7 || !rounds[1] || !rounds[64] {
		t.Errorf("there were reports after so many roots: %v", rounds)
	}
}

func (s *session) checkedRoots() (n int) {
	for _, r := range s.projects[s.folder].roots {
		if r.isCurrent {
			n++
		}
	}
	return n
}
