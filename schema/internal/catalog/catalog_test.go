package catalog_test

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/internal/xml/xmlscan"
	"github.com/xsdc/xsdc/schema/internal/catalog"
	"github.com/xsdc/xsdc/schema/internal/storage"
)

var options = xmlscan.Options{Depth: 100, Expansion: 1000}

// wrap returns a catalog whose entries start on line 2.
func wrap(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + "\n" + entries + "</catalog>"
}

func newStore(files map[string]string) *storage.Store {
	system := fstest.MapFS{}
	for name, text := range files {
		system[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return &storage.Store{Options: storage.Options{FS: system, MaxSize: 1 << 20}}
}

func open(t *testing.T, files map[string]string, roots ...string) *catalog.Set {
	t.Helper()
	var s catalog.Set
	if err := s.Open(t.Context(), newStore(files), options, roots); err != nil {
		t.Fatal(err)
	}
	return &s
}

func locationOf(m *catalog.Match) string {
	if m == nil {
		return ""
	}
	return m.Location
}

func wantResolved(t *testing.T, s *catalog.Set, id, want string) {
	t.Helper()
	if got := locationOf(s.Resolve(t.Context(), id)); got != want {
		t.Errorf("Resolve(%q) = %q, want %q", id, got, want)
	}
}

// asURI turns entries for system identifiers into those for URIs.
var asURI = strings.NewReplacer("<system systemId", "<uri name", "systemId", "uri", "System", "URI", "<system", "<uri")

func TestResolve(t *testing.T) {
	const (
		exact    = `<system systemId="urn:a/b" uri="exact"/>`
		rewrite  = `<rewriteSystem systemIdStartString="urn:" rewritePrefix="short/"/>`
		longer   = `<rewriteSystem systemIdStartString="urn:a" rewritePrefix="long"/>`
		suffix   = `<systemSuffix systemIdSuffix="b" uri="suffix"/>`
		delegate = `<delegateSystem systemIdStartString="urn:" catalog="has.xml"/>`
		deadEnd  = `<delegateSystem systemIdStartString="urn:a" catalog="empty.xml"/>`
		nested   = `<group xml:base="e/"><group xml:base="f/">` + exact + `</group></group>`
		next     = `<nextCatalog catalog="has.xml"/>`
	)
	// Each case looks up urn:a/b, in its entries and then in a catalog that maps it to "last".
	for name, tc := range map[string]struct{ entries, want string }{
		"nothing":                 {"", "last"},
		"exact first":             {next + delegate + suffix + rewrite + exact, "d/exact"},
		"then rewrite":            {next + delegate + suffix + rewrite, "d/short/a/b"},
		"then suffix":             {next + delegate + suffix, "d/suffix"},
		"then delegate":           {`<nextCatalog catalog="../last.xml"/>` + delegate, "d/other"},
		"then next":               {next, "d/other"},
		"first of equals":         {exact + `<system systemId="urn:a/b" uri="second"/>`, "d/exact"},
		"exact is whole":          {`<system systemId="urn:a" uri="x"/><system systemId="b" uri="x"/>`, "last"},
		"rewrite is of the start": {`<rewriteSystem systemIdStartString="a/b" rewritePrefix="x"/>`, "last"},
		"suffix is of the end":    {`<systemSuffix systemIdSuffix="urn:a" uri="x"/>`, "last"},
		"delegate does not match": {`<delegateSystem systemIdStartString="b" catalog="has.xml"/>`, "last"},
		"longest rewrite":         {rewrite + longer, "d/long/b"},
		"longest suffix":          {suffix + `<systemSuffix systemIdSuffix="/b" uri="long"/>`, "d/long"},
		"empty prefix":            {`<rewriteSystem systemIdStartString="urn:a" rewritePrefix=""/>`, "d/b"},
		"prefix of a dot":         {`<rewriteSystem systemIdStartString="urn:a/" rewritePrefix="."/>`, "d/b"},
		"prefix of two dots":      {`<rewriteSystem systemIdStartString="urn:a/" rewritePrefix=".."/>`, "b"},
		"base of dots":            {`<group xml:base="e/f/..">` + exact + `</group>`, "d/e/exact"},
		"second delegate":         {deadEnd + delegate, "d/other"},
		"delegation is final":     {deadEnd, ""},
		"even before next":        {deadEnd + next, ""},
		"even from a next":        {`<nextCatalog catalog="dead.xml"/>` + next, ""},
		"second next":             {`<nextCatalog catalog="empty.xml"/>` + next, "d/other"},
		"circle":                  {`<nextCatalog catalog="c.xml"/>` + next, "d/other"},
		"base":                    {nested, "d/e/f/exact"},
		"base ends":               {`<group xml:base="e/"/>` + exact, "d/exact"},
		"foreign element":         {`<x:group xmlns:x="urn:x">` + exact + `</x:group>`, "last"},
	} {
		for kind, convert := range map[string]func(string) string{"system": strings.Clone, "uri": asURI.Replace} {
			t.Run(name+"/"+kind, func(t *testing.T) {
				s := open(t, map[string]string{
					"d/c.xml":     wrap(convert(tc.entries)),
					"d/has.xml":   wrap(convert(`<system systemId="urn:a/b" uri="other"/>`)),
					"d/dead.xml":  wrap(convert(deadEnd)),
					"d/empty.xml": wrap(""),
					"last.xml":    wrap(convert(`<system systemId="urn:a/b" uri="last"/>`)),
				}, "d/c.xml", "file:last.xml")
				wantResolved(t, s, "urn:a/b", tc.want)
				if faults := s.Faults(); len(faults) > 0 {
					t.Error(faults)
				}
			})
		}
	}
}

func TestOrder(t *testing.T) {
	s := open(t, map[string]string{
		"1.xml": wrap(`<uri name="a" uri="uri"/><uri name="b" uri="uri"/><system systemId="b" uri="system"/>`),
		"2.xml": wrap(`<systemSuffix systemIdSuffix="" uri="second"/>`),
	}, "1.xml", "2.xml")
	for id, want := range map[string]string{"a": "uri", "b": "system", "c": "second", "": ""} {
		wantResolved(t, s, id, want)
	}
	if got := locationOf(s.Resolve(t.Context(), "c", "a")); got != "uri" {
		t.Errorf("the first catalog knows the second identifier, but got %q", got)
	}
}

func TestPublic(t *testing.T) {
	s := open(t, map[string]string{
		"c.xml": wrap(`<public publicId=" -//A//B  C " uri="a"/><uri name="urn:uri" uri="x"/>
			<group prefer="system"><public publicId="urn:shy" uri="shy"/></group>
			<delegatePublic publicIdStartString="urn:d" catalog="d.xml"/><nextCatalog catalog="d.xml"/>`),
		"d.xml": wrap(`<public publicId="urn:d1" uri="delegated"/><public publicId="urn:next" uri="next"/>`),
	}, "c.xml")
	for id, want := range map[string][2]string{ // without a location, and with one
		"-//A//B C":            {"a", "a"},
		"urn:publicid:-:A:B+C": {"a", "a"},
		"urn:shy":              {"shy", ""},
		"urn:d1":               {"delegated", "delegated"},
		"urn:next":             {"next", "next"},
		"urn:uri":              {"", ""},
	} {
		without, with := s.ResolvePublic(t.Context(), id, false), s.ResolvePublic(t.Context(), id, true)
		if got := [2]string{locationOf(without), locationOf(with)}; got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
}

func TestNormalization(t *testing.T) {
	s := open(t, map[string]string{"c.xml": wrap(`<uri name="%20%22%7B%7F%C3%A9" uri="escaped"/>
		<uri name="a b" uri="plain"/><uri name="%21" uri="x"/><uri name="%7E" uri="x"/>`)}, "c.xml")
	for id, want := range map[string]string{" \"{\x7fé": "escaped", "a%20b": "plain", "!": "", "~": ""} {
		wantResolved(t, s, id, want)
	}
}

func TestOpen(t *testing.T) {
	var s catalog.Set
	wantResolved(t, &s, "a", "")
	store := newStore(map[string]string{"c.xml": wrap("")})
	for name, want := range map[string]error{"c.xml": nil, "absent.xml": fs.ErrNotExist, "urn:c": storage.ErrRemote} {
		err := s.Open(t.Context(), store, options, []string{name})
		if !errors.Is(err, want) || s.IsEmpty() != (want != nil) {
			t.Errorf("%s: got %v, and IsEmpty is %v", name, err, s.IsEmpty())
		}
	}
}

func TestFaults(t *testing.T) {
	const good = `<uri name="a" uri="found"/>`
	for _, tc := range []struct{ text, fault, want string }{
		{wrap(strings.Repeat(" ", 1<<20)), "c.xml: error: the file is larger than", ""},
		{wrap(`<nextCatalog catalog="junk"/>`), "junk: warning: the file is not an XML catalog", ""},
		{"password", "c.xml: error: the file is not an XML catalog", ""},
		{"<catalog>" + good + "</catalog>", "c.xml: error: the file is not an XML catalog", ""},
		{wrap(good + "\n&"), "c.xml:3:", ""},
		{wrap(`<uri name="a"/>` + good), "c.xml:2:2: warning: the entry is ignored: <uri> needs name and uri", "found"},
		{wrap(`<uriSuffix uri="x"/>`), "c.xml:2:2: warning: the entry is ignored: <uriSuffix> needs uriSuffix and", ""},
		{wrap(`<nextCatalog/>`), "c.xml:2:2: warning: the entry is ignored: <nextCatalog> needs catalog", ""},
		{wrap(`<nextCatalog catalog="x"/>`), "c.xml:2:2: warning: cannot load the catalog x: there is no such", ""},
		{wrap(`<nextCatalog catalog="urn:x"/>`), "c.xml:2:2: warning: cannot load the catalog urn:x: it is not", ""},
	} {
		s := open(t, map[string]string{"c.xml": tc.text, "junk": "junk"}, "c.xml")
		wantResolved(t, s, "a", tc.want)
		faults := s.Faults()
		if len(faults) != 1 || !strings.HasPrefix(faults[0].Error(), tc.fault) {
			t.Errorf("%s: got %v, want %s", tc.text, faults, tc.fault)
		}
		wantResolved(t, s, "a", tc.want)
		if len(s.Faults()) != len(faults) {
			t.Errorf("%s: a second search repeats the fault", tc.text)
		}
	}
}

// FuzzCatalog holds any catalog to what the standard implies, whatever its
// entries: a search ends, and it gives the same result when repeated, for an
// escaped identifier, and through a nextCatalog; an exact entry beats them all.
func FuzzCatalog(f *testing.F) {
	f.Add(`<group xml:base="d/"><rewriteURI uriStartString="urn:" rewritePrefix="../"/></group>`, "urn:a b")
	f.Add(`<systemSuffix systemIdSuffix="b.xsd" uri="b.xsd"/><nextCatalog catalog="c.xml"/>`, "a/b.xsd")
	f.Add(`<delegateURI uriStartString="urn" catalog="c.xml"/><nextCatalog catalog="absent"/><uri/>`, "urn:é")
	f.Add(`<system systemId="a" uri="\\host\a"/>`, "a")
	f.Add(`<uri`, "a")
	f.Fuzz(func(t *testing.T, entries, id string) {
		var escaped strings.Builder
		for _, c := range []byte(id) {
			if c <= ' ' || c >= 0x7f || c == '"' || c == '<' {
				fmt.Fprintf(&escaped, "%%%02X", c)
			} else {
				escaped.WriteByte(c)
			}
		}
		exact := `<system systemId="` + strings.ReplaceAll(escaped.String(), "&", "&amp;") + `" uri="exact"/>`
		files := map[string]string{
			"c.xml":     wrap(entries),
			"outer.xml": wrap(`<nextCatalog catalog="c.xml"/>`),
			"exact.xml": wrap(exact + entries),
		}

		s := open(t, files, "c.xml")
		malformed := s.Faults().Err() != nil
		result := locationOf(s.Resolve(t.Context(), id))
		if result != "" && malformed || strings.HasPrefix(result, "//") {
			t.Errorf("got %q, with the faults %v", result, s.Faults())
		}
		faults := slices.Clone(s.Faults())
		wantResolved(t, s, id, result)
		wantResolved(t, s, escaped.String(), result)
		if !slices.Equal(s.Faults(), faults) {
			t.Errorf("the faults grew from %v to %v", faults, s.Faults())
		}
		wantResolved(t, open(t, files, "outer.xml"), id, result)
		if !malformed && id != "" {
			wantResolved(t, open(t, files, "exact.xml"), id, "exact")
		}
	})
}
