package typegen_test

import (
	"fmt"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/internal/typegen"
)

// The property tests prove little unless the generator reaches every kind of type, and both verdicts.
func TestCoverage(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(1500) {
		g := typegen.New(new(compile.Compiler), seed)
		typ := g.Type()
		seen[typ.Variety().String()]++
		seen[typ.Version().String()]++
		for f := range typ.Facets() {
			if !typ.IsBuiltin() && typ.IsRestriction() {
				seen[f.Kind().String()]++
			}
		}
		seen[fmt.Sprint("valid ", typ.Validate(g.String()) == nil)]++
	}
	least := map[string]int{"atomic": 900, "list": 100, "union": 100, "1.0": 600, "1.1": 600, "valid true": 150, "valid false": 150}
	for facet := range builtin.FacetKinds(builtin.XSD11) {
		least[facet.String()] = 1
	}
	for what, want := range least {
		if seen[what] < want {
			t.Errorf("%s: %d times, want %d", what, seen[what], want)
		}
	}
	if seen["assertion"] > seen["pattern"]/4 {
		t.Errorf("assertions crowd out the other facets: %v", seen)
	}
}

func TestSameSeedSameOutput(t *testing.T) {
	draw := func(seed uint64) (text string) {
		g := typegen.New(new(compile.Compiler), seed)
		for range 20 {
			text += g.Type().Builtin().Name() + g.String()
		}
		return text
	}
	if a, b, other := draw(7), draw(7), draw(8); a != b || a == other {
		t.Errorf("seed 7 gives %q and %q, and seed 8 %q", a, b, other)
	}
}
