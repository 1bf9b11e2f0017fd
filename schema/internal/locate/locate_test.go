package locate_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
	"github.com/xsdc/xsdc/schema/internal/catalog"
	"github.com/xsdc/xsdc/schema/internal/locate"
	"github.com/xsdc/xsdc/schema/internal/storage"
)

// newLocator returns a locator with a catalog of the given entries, if there are any.
func newLocator(t *testing.T, options storage.Options, entries string) *locate.Locator {
	options.MaxSize = 1 << 20
	options.Overlay = map[string][]byte{
		"c.xml": []byte(`<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + "</catalog>"),
	}
	l := &locate.Locator{Store: &storage.Store{Options: options}, Catalogs: &catalog.Set{}}
	l.Adviser = &locate.Adviser{XML: xmlscan.Options{Depth: 10}}
	if entries != "" {
		if err := l.Catalogs.Open(t.Context(), l.Store, xmlscan.Options{Depth: 10}, []string{"c.xml"}); err != nil {
			t.Fatal(err)
		}
	}
	return l
}

func include(location string) locate.Reference { return locate.Reference{Location: location} }

func imports(namespace, location string) locate.Reference {
	return locate.Reference{Import: true, Namespace: namespace, Location: location}
}

// check locates a reference from d/a.xsd. It wants a file's name, or a failure and its help.
func check(t *testing.T, l *locate.Locator, ref locate.Reference, want string) {
	t.Helper()
	ref.Base = "d/a.xsd"
	ref.Pos = diag.At("d/a.xsd", 1, 2)
	result := l.Locate(t.Context(), ref)
	file, failure := result.File, result.Failure
	got := ""
	if file != nil {
		got = file.Name
	}
	if result.Fallback {
		got += " by a fallback"
	}
	if failure != nil {
		got += strings.TrimSpace(failure.Error() + " " + failure.Help)
	}
	if got != want {
		t.Errorf("%q, %q:\n got %s\nwant %s", ref.Namespace, ref.Location, got, want)
	}
}

func cannotLoad(text string) string {
	return "d/a.xsd:1:2: warning: cannot load " + text + " [schema_reference]"
}

func missing(name string) string { return cannotLoad(name + ": there is no such file") }

var files = storage.Options{FS: fstest.MapFS{"d/b.xsd": {}, "d/b2.xsd": {}, "copy.xsd": {}}}

func TestLocation(t *testing.T) {
	l := newLocator(t, files, "")
	check(t, l, include("b.xsd"), "d/b.xsd")
	check(t, l, include("#id"), "")
	check(t, l, imports("urn:n", ""), "")
	check(t, l, include("x.xsd"), missing("d/x.xsd"))
	check(t, l, imports("urn:n", "x.xsd"), missing("d/x.xsd"))
	check(t, l, include("."), cannotLoad("d/: it is a folder"))
	check(t, l, include("B.xsd"), cannotLoad("d/B.xsd: the file's name differs in letter case: it is d/b.xsd")+
		" only Windows and macOS ignore case; write the location as the file is named")
	check(t, l, include("urn:x:a&b"), cannotLoad("urn:x:a&b: it is not a local file")+
		` save a copy, and add <uri name="urn:x:a&amp;b" uri="a&amp;b"/> to a catalog`)
	for _, known := range []string{xmlchar.Namespace, builtin.Namespace} {
		check(t, l, imports(known, "x.xsd"), "")
		check(t, l, imports(known, "b.xsd"), "d/b.xsd")
	}

	// A file that is there again does not differ from itself in case.
	if d := l.CannotLoad(diag.At("d/a.xsd", 1, 2), "d/b.xsd", fs.ErrNotExist); d.Error() != missing("d/b.xsd") {
		t.Errorf("got %v", d)
	}
}

func TestCatalogs(t *testing.T) {
	for _, id := range []string{"b.xsd", "d/b.xsd", "file:///d/b.xsd"} {
		l := newLocator(t, files, `<uri name="`+id+`" uri="copy.xsd"/>`)
		check(t, l, include("b.xsd"), "copy.xsd")
		check(t, l, include("b2.xsd"), "d/b2.xsd")
	}
	l := newLocator(t, files, `<uri name="urn:n" uri="copy.xsd"/><uri name="urn:lost" uri="lost.xsd"/>`)
	check(t, l, include("urn:n"), "copy.xsd")
	check(t, l, imports("urn:n", ""), "copy.xsd")
	check(t, l, imports("urn:n", "x.xsd"), "copy.xsd")
	check(t, l, imports("urn:n", "b.xsd"), "d/b.xsd")
	check(t, l, imports("urn:lost", "x.xsd"), missing("lost.xsd"))
	check(t, l, locate.Reference{Namespace: "urn:n", Location: "x.xsd"}, missing("d/x.xsd"))
}

func TestFallbacks(t *testing.T) {
	l := newLocator(t, files, `<public publicId="urn:n" uri="copy.xsd"/>`)
	check(t, l, imports("urn:n", ""), "copy.xsd by a fallback")
	check(t, l, imports("urn:n", "http://example.org/n"), "copy.xsd by a fallback")
	check(t, l, imports("urn:n", "b.xsd"), "d/b.xsd")
	check(t, l, locate.Reference{XMLBase: "./", Location: "copy.xsd"}, "copy.xsd by a fallback")
	check(t, l, locate.Reference{XMLBase: "./", Location: "b.xsd"}, "d/b.xsd")
}

func TestRewriteThatMatchesANamespace(t *testing.T) {
	l := newLocator(t, files, `<rewriteSystem systemIdStartString="http://" rewritePrefix="v/"/>`)
	check(t, l, imports(xmlchar.Namespace, ""), "")
	check(t, l, imports("http://example.org/n", "x.xsd"), missing("d/x.xsd"))
	check(t, l, imports("http://example.org/n", ""), missing("v/example.org/n"))
}

func TestResolveComesFirst(t *testing.T) {
	l := newLocator(t, files, `<uri name="b.xsd" uri="copy.xsd"/>`)
	l.Resolve = func(namespace, location string) (string, bool) {
		return "./d/b2.xsd", namespace == "urn:n" && location == "d/b.xsd"
	}
	check(t, l, imports("urn:n", "b.xsd"), "d/b2.xsd")
	check(t, l, imports("urn:other", "b.xsd"), "copy.xsd")
}

func TestRoot(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", files.FS); err != nil {
		t.Fatal(err)
	}
	l := newLocator(t, storage.Options{Root: "d"}, `<uri name="urn:n" uri="d/b.xsd"/>`)
	check(t, l, include("b.xsd"), "d/b.xsd")
	for _, name := range []string{"../copy.xsd", "../absent.xsd"} {
		want := `d/a.xsd:1:2: error: "` + name + `" leads outside the root folder d [outside-root]`
		check(t, l, include(name), want)
		check(t, l, imports("urn:n", name), want)
	}
	check(t, l, imports("urn:n", "urn:remote"), "d/b.xsd")

	// The hint on letter case must not tell of a file outside the root.
	if d := l.CannotLoad(diag.At("d/a.xsd", 1, 2), "COPY.xsd", fs.ErrNotExist); d.Error() != missing("COPY.xsd") {
		t.Errorf("got %v", d)
	}
}
