package conformance

import (
	"archive/zip"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/schema"
)

// This file reads the suite's own index of its tests.

func openSuite(t *testing.T) fs.FS {
	name := os.Getenv("XSDC_W3C_SUITE")
	if name == "" {
		t.Skip("set XSDC_W3C_SUITE to a folder or zip file of the W3C XML Schema Test Suite (w3c/xsdtests)")
	}
	return openFolderOf(t, name, "suite.xml")
}

// openFolderOf opens a folder or zip file, at the level of a suite's index.
func openFolderOf(t *testing.T, name, index string) fs.FS {
	suite := os.DirFS(name)
	if strings.HasSuffix(name, ".zip") {
		archive, err := zip.OpenReader(name)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { archive.Close() })
		suite = archive
	}
	for _, pattern := range []string{index, "*/" + index} {
		if found, _ := fs.Glob(suite, pattern); len(found) > 0 {
			suite, _ = fs.Sub(suite, path.Dir(found[0]))
			return suite
		}
	}
	t.Fatalf("%s has no %s", name, index)
	return nil
}

// A group is a schema, and the instances to validate against it.
type group struct {
	set, name string
	schemas   []string
	schema    expectation
	instances []instance
}

type instance struct {
	name, file string
	expectation
}

// An expectation is settled if the test has an accepted verdict for the version.
type expectation struct{ settled, valid bool }

func readIndex(t *testing.T, suite fs.FS, version builtin.Version) (groups []group) {
	read := func(name string) *etree.Element {
		xml, err := (&schema.Loader{FS: suite}).OpenXML(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		return xml.Root
	}
	for _, ref := range read("suite.xml").SelectElements("testSetRef") {
		index := href("", ref)
		set := read(index)
		contributor, _, _ := strings.Cut(index, "Meta/")
		setName := contributor + "/" + strings.TrimSuffix(strings.TrimSuffix(path.Base(index), path.Ext(index)), "_w3c")
		for _, e := range set.SelectElements("testGroup") {
			if !applies(set, version) || !applies(e, version) {
				continue
			}
			g := group{set: setName, name: e.SelectAttrValue("name", "")}
			if test := e.SelectElement("schemaTest"); test != nil {
				g.schema = expected(test, version)
				for _, doc := range test.SelectElements("schemaDocument") {
					g.schemas = append(g.schemas, href(index, doc))
				}
			}
			for _, i := range e.SelectElements("instanceTest") {
				g.instances = append(g.instances, instance{
					name:        i.SelectAttrValue("name", ""),
					file:        href(index, i.SelectElement("instanceDocument")),
					expectation: expected(i, version),
				})
			}
			groups = append(groups, g)
		}
	}
	return groups
}

func href(from string, e *etree.Element) string {
	return path.Join(path.Dir(from), e.SelectAttrValue("href", ""))
}

// applies reports whether an element's version attribute, if any, names
// something that xsdc offers.
func applies(e *etree.Element, version builtin.Version) bool {
	offered := []string{version.String(), "Unicode_6.0.0"}
	if version == builtin.XSD11 {
		offered = append(offered, "full-xpath-in-CTA")
	}
	tokens := strings.Fields(e.SelectAttrValue("version", ""))
	isOffered := func(token string) bool { return slices.Contains(offered, token) }
	return len(tokens) == 0 || slices.ContainsFunc(tokens, isOffered)
}

// isAccepted reports whether the working group has not disputed a test.
func isAccepted(test *etree.Element) bool {
	current := test.SelectElement("current")
	if current == nil {
		return true
	}
	status := current.SelectAttrValue("status", "")
	return status == "accepted" || status == "stable"
}

// expected returns the last verdict of a test that applies to the version.
func expected(test *etree.Element, version builtin.Version) (e expectation) {
	if !applies(test, version) || !isAccepted(test) {
		return e
	}
	for _, x := range test.SelectElements("expected") {
		if applies(x, version) {
			validity := x.SelectAttrValue("validity", "")
			e = expectation{settled: validity == "valid" || validity == "invalid", valid: validity == "valid"}
		}
	}
	return e
}
