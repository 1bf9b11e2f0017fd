package graph

import (
	"math/big"
	"slices"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// allSets returns every set that lists some of three namespaces, and its complement.
func allSets() (sets []NamespaceSet) {
	for bits := range 8 {
		var names []string
		for i, name := range []string{"b", "", "a"} {
			if bits&(1<<i) != 0 {
				names = append(names, name, name)
			}
		}
		sets = append(sets, NamespacesOf(names...), NamespacesOf(names...).Complement())
	}
	return sets
}

func TestNamespaceAlgebra(t *testing.T) {
	universe := []string{"", "a", "b", "unlisted"}
	has := func(s NamespaceSet, name string) bool { return slices.Contains(s.Names, name) != s.Not }
	check := func(what string, s, u, got NamespaceSet, want func(inS, inU bool) bool) {
		isEmpty := true
		for _, name := range universe {
			if got.Contains(name) != want(has(s, name), has(u, name)) {
				t.Errorf("%v %s %v is %v, which is wrong about %q", s, what, u, got, name)
			}
			isEmpty = isEmpty && !has(got, name)
		}
		if got.IsEmpty() != isEmpty || !slices.Equal(got.Names, NamespacesOf(got.Names...).Names) {
			t.Errorf("%v %s %v is %v, which is not in normal form", s, what, u, got)
		}
	}
	for _, s := range allSets() {
		for _, u := range allSets() {
			check("and", s, u, s.Intersect(u), func(a, b bool) bool { return a && b })
			check("or", s, u, s.Union(u), func(a, b bool) bool { return a || b })
			check("minus", s, u, s.Minus(u), func(a, b bool) bool { return a && !b })
		}
	}
}

func TestNamespaceForms(t *testing.T) {
	for _, tc := range []struct {
		set    NamespaceSet
		fits   bool
		clause string
	}{
		{AnyNamespace, true, ""},
		{NamespacesOf(), true, " from an empty list of namespaces"},
		{NamespacesOf(""), true, " in no namespace"},
		{NamespacesOf("b", "a"), true, ` in namespace "a" or "b"`},
		{NamespacesOf("a", ""), true, ` in namespace "a" or in none`},
		{NamespacesOf("").Complement(), true, " in a namespace"},
		{NamespacesOf("a", "").Complement(), true, ` in a namespace other than "a"`},
		{NamespacesOf("a").Complement(), false, ` outside namespace "a"`},
		{NamespacesOf("a", "b", "").Complement(), false, ` in a namespace other than "a" or "b"`},
	} {
		if tc.set.FitsXSD10() != tc.fits || tc.set.Clause() != tc.clause {
			t.Errorf("%v: got %v and %q", tc.set, tc.set.FitsXSD10(), tc.set.Clause())
		}
	}
}

func TestDerivationFrom(t *testing.T) {
	derive := func(base Type, method, block Derivations) Type {
		c := NewComplexType(builtin.QName{Local: "C"}, Source{})
		c.Base, c.Method, c.Block = base, method, block
		return Type{Complex: c}
	}
	root := BuiltinType(builtin.XSD10, "anyType")
	integer := Type{Simple: xs(kind.Int)}
	top := derive(integer, ByExtension, ByRestriction)
	middle := derive(top, ByRestriction, ByExtension)
	bottom := derive(middle, ByRestriction, BySubstitution)
	nested := Type{Simple: union(xs(kind.Date), union(xs(kind.Long)))}
	const both = ByExtension | ByRestriction
	for i, tc := range []struct {
		t, ancestor Type
		want        Derivation
		ok          bool
	}{
		{top, top, Derivation{}, true},
		{bottom, middle, Derivation{ByRestriction, ByExtension, 1}, true},
		{bottom, top, Derivation{ByRestriction, both, 2}, true},
		{middle, integer, Derivation{both, ByRestriction, 2}, true},
		{Type{Simple: xs(kind.String)}, root, Derivation{ByRestriction, 0, 2}, true},
		{Type{Simple: xs(kind.Long)}, nested, Derivation{ByRestriction, 0, 0}, true},
		{top, nested, Derivation{both, 0, 2}, true},
		{t: Type{Simple: xs(kind.Integer)}, ancestor: nested},
		{t: integer, ancestor: Type{Simple: list(xs(kind.Int))}},
		{t: top, ancestor: bottom},
		{t: root, ancestor: top},
	} {
		if got, ok := tc.t.DerivationFrom(tc.ancestor); ok != tc.ok || ok && got != tc.want {
			t.Errorf("case %d: got %+v, %v", i, got, ok)
		}
	}
}

func TestCountsSaturate(t *testing.T) {
	counts := []int{0, 1, 2, 3, Unbounded / 3, Unbounded / 2, Unbounded/2 + 1, Unbounded - 2, Unbounded - 1, Unbounded}
	for _, a := range counts {
		for _, b := range counts {
			clamp := func(exact *big.Int) int {
				switch {
				case exact.Sign() != 0 && max(a, b) == Unbounded:
					return Unbounded
				case exact.Cmp(big.NewInt(Unbounded)) >= 0:
					return Unbounded - 1
				}
				return int(exact.Int64())
			}
			x, y := big.NewInt(int64(a)), big.NewInt(int64(b))
			if got, want := AddCounts(a, b), clamp(new(big.Int).Add(x, y)); got != want {
				t.Errorf("%d + %d: got %d, want %d", a, b, got, want)
			}
			if got, want := MultiplyCounts(a, b), clamp(new(big.Int).Mul(x, y)); got != want {
				t.Errorf("%d × %d: got %d, want %d", a, b, got, want)
			}
		}
	}
}

func elementParticle(name string, least int) *Particle {
	p := NewParticle(least, 1, Source{})
	p.Element = NewElement(builtin.QName{Local: name}, Source{})
	return p
}

func groupParticle(c Compositor, particles ...*Particle) *Particle {
	p := NewParticle(1, 1, Source{})
	p.Group = NewModelGroup(c, particles, Source{})
	return p
}

func TestParticleMeasures(t *testing.T) {
	required, optional := elementParticle("a", 1), elementParticle("b", 0)
	doubled := required
	for range 70 {
		doubled = SequenceOf(doubled, doubled)
	}
	for _, tc := range []struct {
		p           *Particle
		name        string
		emptiable   bool
		size, depth int
	}{
		{required, "<a>", false, 1, 0},
		{optional, "<b>", true, 1, 0},
		{SequenceOf(), "the sequence", true, 1, 1},
		{groupParticle(Choice), "the choice", true, 1, 1}, // its effective total range starts at 0 (§3.8.6)
		{groupParticle(Choice, required, optional), "the choice", true, 3, 1},
		{groupParticle(Choice, required, required), "the choice", false, 3, 1},
		{groupParticle(All, optional, required), "the all", false, 3, 1},
		{SequenceOf(SequenceOf(optional), optional), "the sequence", true, 4, 2},
		{doubled, "the sequence", false, Unbounded - 1, 70},
	} {
		p := tc.p
		if p.Emptiable() != tc.emptiable || p.Size() != tc.size || p.Depth() != tc.depth || p.String() != tc.name {
			t.Errorf("%s: got %s, emptiable %v, size %d, depth %d", tc.name, p, p.Emptiable(), p.Size(), p.Depth())
		}
	}
	got := slices.Collect(SequenceOf(groupParticle(Choice, optional, required), optional).Leaves)
	if !slices.Equal(got, []*Particle{optional, required, optional}) {
		t.Errorf("got the leaves %v", got)
	}
	for range doubled.Leaves {
		break // a walk that went on would panic
	}
}

func TestKeepsFixedValue(t *testing.T) {
	text := func(literal string) *ValueConstraint { return &ValueConstraint{Fixed: true, Literal: literal} }
	number := func(literal string) *ValueConstraint {
		return &ValueConstraint{Fixed: true, Literal: literal, Value: atom(xs(kind.Int), literal)}
	}
	for i, tc := range []struct {
		own, base *ValueConstraint
		want      bool
	}{
		{nil, nil, true},
		{nil, &ValueConstraint{Literal: "1"}, true},
		{nil, text("1"), false},
		{&ValueConstraint{Literal: "1"}, text("1"), false},
		{number("01"), number("1"), true},
		{number("2"), number("1"), false},
		{number("01"), text("1"), false},
		{number("1"), text("1"), true},
	} {
		if got := tc.own.Keeps(tc.base); got != tc.want {
			t.Errorf("case %d: got %v", i, got)
		}
	}
}

func TestNameTest(t *testing.T) {
	name := builtin.QName{Space: "n", Local: "a"}
	for test, want := range map[NameTest]bool{
		{Name: name}:                                      true,
		{Name: builtin.QName{Local: "a"}}:                 false,
		{Name: builtin.QName{Space: "n", Local: "b"}}:     false,
		{Name: builtin.QName{Space: "n"}, AnyLocal: true}: true,
		{Name: builtin.QName{Space: "m"}, AnyLocal: true}: false,
		{AnySpace: true, AnyLocal: true}:                  true,
	} {
		if test.Matches(name) != want {
			t.Errorf("%+v: want %v", test, want)
		}
	}
}
