package analysis_test

import (
	"archive/zip"
	"io/fs"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// corpus compiles every schema in the folder or zip file that XSDC_SCHEMAS names,
// with the catalogs named offline-catalog.xml one folder down.
func corpus(t *testing.T) (results []compile.Result) {
	name := os.Getenv("XSDC_SCHEMAS")
	if name == "" {
		t.Skip("set XSDC_SCHEMAS to a folder or zip file of schemas")
	}
	fsys := os.DirFS(name)
	if strings.HasSuffix(name, ".zip") {
		archive, err := zip.OpenReader(name)
		if err != nil {
			t.Fatal(err)
		}
		defer archive.Close()
		fsys = archive
	}
	families, _ := fs.Glob(fsys, "*")
	for _, family := range families {
		catalogs, _ := fs.Glob(fsys, family+"/offline-catalog.xml")
		for result := range (&compile.Compiler{FS: fsys, Catalogs: catalogs}).Each(t.Context(), family) {
			if result.Schema != nil {
				results = append(results, result)
			}
		}
	}
	return results
}

func TestCorpus(t *testing.T) {
	var types, empty, sampled, changed, unknown int
	seen := map[diag.Pos]bool{}
	random := rand.New(rand.NewPCG(1, 1))
	for _, result := range corpus(t) {
		for typ := range result.Schema.Types() {
			if seen[typ.Pos()] {
				continue
			}
			seen[typ.Pos()] = true
			types++
			_, err := analysis.Sample(typ, 5, 1)
			switch err {
			case nil:
				sampled++
			case analysis.ErrNone:
				empty++
			default:
				t.Logf("%s: no sample", typ.Pos())
			}
			if copy := changeOneFacet(typ, random); copy != nil {
				changed++
				if analysis.Compare(typ, copy).Relation == analysis.Unknown {
					unknown++
					t.Logf("%s: unknown", typ.Pos())
				}
			}
		}
		checkRoundTrip(t, result.Files[0], result.Schema)
	}
	t.Logf("%d types, %d empty; samples for %d of the rest; %d unknown of %d with one facet changed",
		types, empty, sampled, unknown, changed)
	if sampled*100 < (types-empty)*99 || unknown*100 >= changed {
		t.Error("the share with samples must be 99% or more, and the share unknown below 1%")
	}
}

func checkRoundTrip(t *testing.T, name string, s *component.Schema) {
	text, warnings := analysis.ExportXSD(s)
	c := compile.Compiler{Version: s.Version(), FS: fstest.MapFS{"a.xsd": {Data: text}}}
	again, err := c.Files(t.Context(), "a.xsd")
	if err != nil {
		t.Errorf("%s: the export does not compile: %.300v", name, err)
		return
	}
	for _, c := range analysis.Diff(s, again.Schema) {
		if c.Relation == analysis.Added && strings.Contains(warnings.Error(), c.Name+" gets a copy of its type") {
			continue
		}
		t.Errorf("%s: in the export, %s is %s", name, c.Name, c.Relation)
	}
}

// changeOneFacet returns a copy of a restriction with one facet changed or, if
// it has none, added. It returns nil for a list or union.
func changeOneFacet(t *component.SimpleType, random *rand.Rand) *component.SimpleType {
	for try := 0; try < 20 && t.IsRestriction(); try++ {
		var facets []schema.Facet
		for f := range t.Facets() {
			facets = append(facets, schema.Facet{Kind: f.Kind(), Value: f.Literal(), Namespaces: f.Namespaces()})
		}
		if len(facets) == 0 || try >= 10 {
			facets = append(facets, schema.Facet{Kind: builtin.Pattern, Value: ".{1,8}"})
		} else {
			i := random.IntN(len(facets))
			f := &facets[i]
			n, err := strconv.Atoi(f.Value)
			switch {
			case f.Kind == builtin.Pattern:
				changes := []string{"(" + f.Value + ")x?", strings.Replace(f.Value, "9", "8", 1), f.Value + "|0"}
				f.Value = changes[random.IntN(len(changes))]
			case err == nil:
				f.Value = strconv.Itoa(n + 2*random.IntN(2) - 1)
			case f.Kind == builtin.WhiteSpaceFacet:
				f.Value = []string{"replace", "collapse"}[random.IntN(2)]
			default:
				f.Value += "1"
			}
		}
		if changed, err := new(compile.Compiler).Restrict(t.Base(), facets...); err == nil {
			return changed
		}
	}
	return nil
}
