package analysis

import (
	"flag"
	"fmt"
	"testing"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/typegen"
)

var seeds = flag.Uint64("seeds", 300, "how many random types each property is tried on")

func describe(t *simpleType) string {
	text := t.Version().String() + " " + t.Builtin().Name()
	if t.Item() != nil {
		text = "list(" + describe(t.Item()) + ")"
	}
	for _, member := range t.EffectiveMembers() {
		text += " member(" + describe(member) + ")"
	}
	for f := range t.EffectiveFacets() {
		if !f.Owner().IsBuiltin() {
			text += fmt.Sprintf(" %s=%q", f.Kind(), f.Literal())
		}
	}
	return text
}

// The set of a type lies between its regular bounds, which are equal for most types.
func TestSetsAgreeWithValidator(t *testing.T) {
	for seed := range 3 * *seeds {
		g := typegen.New(new(compile.Compiler), seed)
		typ := g.Type()
		w := newWorld(typ)
		var valid, invalid []string
		for range 150 {
			if s := g.String(); xmlString(s) && w.valid(typ, s) {
				valid = append(valid, s)
			} else if xmlString(s) {
				invalid = append(invalid, s)
			}
		}
		if i := w.FirstMember(w.Minus(w.All, w.Upper(w.accepted(typ))), valid); i >= 0 {
			t.Errorf("seed %d: the set of %s lacks %q", seed, describe(typ), valid[i])
		}
		if i := w.FirstMember(w.Lower(w.accepted(typ)), invalid); i >= 0 {
			t.Errorf("seed %d: the set of %s has %q", seed, describe(typ), invalid[i])
		}
	}
}

func xmlString(s string) bool { return component.Builtin(0, "string").Validate(s) == nil }

func TestNoStringContradictsARelation(t *testing.T) {
	count := map[Relation]int{}
	for seed := range *seeds {
		g := typegen.New(new(compile.Compiler), seed)
		a, b := g.Type(), g.Type()
		if seed%2 == 0 {
			a, b = g.Restrict(a), g.Restrict(a)
		}
		c, w := Compare(a, b), newWorld(a, b)
		count[c.Relation]++
		if c.Relation == Unknown && testing.Verbose() {
			t.Logf("unknown, seed %d: %s against %s", seed, describe(a), describe(b))
		}
		strings, _ := Sample(a, 5, seed)
		more, _ := Sample(b, 5, seed)
		for strings = append(strings, more...); len(strings) < 400; {
			strings = append(strings, g.String())
		}
		for _, s := range strings {
			inA, inB := w.valid(a, s), w.valid(b, s)
			if inA && !inB && (c.Relation == Same || c.Relation == Wider) || inB && !inA && (c.Relation == Same || c.Relation == Narrower) {
				t.Errorf("seed %d: %s is %s than %s, but for %q", seed, describe(b), c.Relation, describe(a), s)
				break
			}
		}
	}
	if t.Log(count); count[Unknown] > int(*seeds)/8 || count[Same] == 0 || count[Wider] == 0 {
		t.Errorf("too few pairs are decided: %v", count)
	}
}

func TestSamplesAndMisses(t *testing.T) {
	for seed := range *seeds {
		g := typegen.New(new(compile.Compiler), seed)
		typ := g.Type()
		w := newWorld(typ)
		samples, err := Sample(typ, 6, seed)
		keys := map[component.Key]bool{}
		for _, s := range samples {
			v, err := w.context.Parse(typ, s)
			if err != nil || keys[v.Key()] {
				t.Errorf("seed %d: the sample %q of %s is invalid or repeated: %v", seed, s, describe(typ), err)
			}
			keys[v.Key()] = true
		}
		if again, _ := Sample(typ, 6, seed); fmt.Sprint(again) != fmt.Sprint(samples) {
			t.Errorf("seed %d: %q, and then %q", seed, samples, again)
		}
		misses, missErr := NearMisses(typ, 6, seed)
		for _, s := range misses {
			if w.valid(typ, s) {
				t.Errorf("seed %d: %s accepts the near miss %q", seed, describe(typ), s)
			}
		}
		for range 100 {
			if s := g.String(); xmlString(s) && (err == ErrNone && w.valid(typ, s) || missErr == ErrNone && !w.valid(typ, s)) {
				t.Errorf("seed %d: %s is said to have no string like %q", seed, describe(typ), s)
			}
		}
	}
}

func TestBudget(t *testing.T) {
	w := newWorld(component.Builtin(0, "string"))
	w.Budget = 100_000
	if _, answer := w.Shortest(w.Minus(w.matching(`[ab]*a[ab]{40}`), w.matching(`(a|b)*a(a|b){40}`))); answer != strset.Unknown {
		t.Errorf("the answer is %d", answer)
	}
}
