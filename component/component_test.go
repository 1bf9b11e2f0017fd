package component_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/typegen"
	"github.com/xsdc/xsdc/schema"
)

func must(t *component.SimpleType, err error) *component.SimpleType {
	if err != nil {
		panic(err)
	}
	return t
}

func xs(name string) *component.SimpleType { return component.Builtin(builtin.XSD10, name) }

// restrict takes facets as "name=value".
func restrict(base *component.SimpleType, facets ...string) *component.SimpleType {
	var list []schema.Facet
	for _, f := range facets {
		name, value, _ := strings.Cut(f, "=")
		kind, _ := builtin.LookupFacet(base.Version(), name)
		list = append(list, schema.Facet{Kind: kind, Value: value})
	}
	return must(new(compile.Compiler).Restrict(base, list...))
}

func list(item *component.SimpleType) *component.SimpleType {
	return must(new(compile.Compiler).List(item))
}
func union(members ...*component.SimpleType) *component.SimpleType {
	return must(new(compile.Compiler).Union(members...))
}

func facetsOf(t *component.SimpleType) (text string) {
	for f := range t.EffectiveFacets() {
		text += fmt.Sprintf(" %s=%q", f.Kind(), f.Literal())
	}
	return fmt.Sprintf("%s %s %s%s", t.Version(), t.Variety(), t.Builtin(), text)
}

// checkPaths holds Validate, which tries the fast path first, against Parse,
// which has only the plain one; and a restriction against its base.
func checkPaths(t *testing.T, typ *component.SimpleType, s string) {
	v, err := typ.Parse(s)
	if fast := typ.Validate(s); fmt.Sprint(fast) != fmt.Sprint(err) {
		t.Fatalf("%s on %q: Validate gives %v, and Parse %v", facetsOf(typ), s, fast, err)
	}
	if err != nil || !typ.IsRestriction() {
		return
	}
	if base, err := typ.Base().Parse(v.Literal()); err != nil || typ.Base().Primitive() != nil && !base.Equal(v) || base.Equal(v) != (base.Key() == v.Key()) {
		t.Fatalf("%s accepts %q, and its base gives %q, %v", facetsOf(typ), s, base, err)
	}
}

func TestFastPathAndRestriction(t *testing.T) {
	for seed := range uint64(6000) {
		g := typegen.New(new(compile.Compiler), seed)
		typ := g.Type()
		for range 60 {
			checkPaths(t, typ, g.String())
		}
	}
}

func FuzzValidate(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed, typegen.New(new(compile.Compiler), seed).String())
	}
	f.Fuzz(func(t *testing.T, seed uint64, s string) {
		checkPaths(t, typegen.New(new(compile.Compiler), seed).Type(), s)
	})
}

func TestNoAllocation(t *testing.T) {
	context := component.Context{Namespaces: builtin.Prefixes{"p": "urn:p"}}
	for value, typ := range map[string]*component.SimpleType{
		" 12\n":                  xs("int"),
		"18446744073709551615":   xs("unsignedLong"),
		"two\nlines, 日本語":        restrict(xs("token"), "maxLength=20"),
		"AAAA\nAAAA\n":           xs("base64Binary"),
		"p:a":                    xs("QName"),
		"1.50":                   restrict(xs("decimal"), "enumeration=1.5"),
		"9.5e1":                  restrict(xs("double"), "maxInclusive=100"),
		"1\n 2\n":                list(xs("int")),
		"1 2":                    restrict(list(xs("int")), `pattern=\d \d`),
		"P30D":                   restrict(xs("duration"), "maxInclusive=P2M"),
		"2000-01-01T00:00:00.5Z": restrict(xs("dateTime"), "minInclusive=2000-01-01T00:00:00Z"),
		"unbounded":              restrict(union(xs("date"), xs("int"), xs("NCName")), "pattern=[a-z0-9]+"),
	} {
		bytes := []byte(value)
		n := testing.AllocsPerRun(20, func() {
			if err := errors.Join(context.Validate(typ, value), context.ValidateBytes(typ, bytes)); err != nil {
				t.Fatal(err)
			}
		})
		if n > 0 {
			t.Errorf("%q: %v allocations", value, n)
		}
	}
}

func TestRejectionOutlivesItsBytes(t *testing.T) {
	b := []byte("1 x")
	err := list(xs("int")).ValidateBytes(b)
	copy(b, "???")
	if e, ok := errors.AsType[*component.ValueError](err); !ok || e.Item != 2 || e.Literal != "x" || e.Type != xs("int") {
		t.Errorf("got %#v", err)
	}
}

func TestManyGoroutines(t *testing.T) {
	for seed := range uint64(60) {
		g := typegen.New(new(compile.Compiler), seed)
		typ, values := g.Type(), []string{g.String(), g.String(), g.String()}
		var verdicts [8]string
		var group sync.WaitGroup
		for i := range verdicts {
			group.Go(func() {
				for _, s := range values {
					verdicts[i] += fmt.Sprint(typ.Validate(s))
				}
			})
		}
		group.Wait()
		for _, v := range verdicts {
			if v != verdicts[0] {
				t.Fatalf("%s differs from %s", v, verdicts[0])
			}
		}
	}
}

func TestUnionMembers(t *testing.T) {
	short := restrict(xs("string"), "maxLength=1")
	u := union(xs("int"), short, xs("token"))
	for s, want := range map[string]*component.SimpleType{" 1 ": xs("int"), "a": short, " a": xs("token")} {
		if v, err := u.Parse(s); err != nil || v.Type() != want {
			t.Errorf("%q is taken by %v, %v", s, v.Type(), err)
		}
	}
	if one := restrict(u, "enumeration=1"); one.Validate("+01") != nil || one.Validate("1.0") == nil {
		t.Error("an enumeration on a union does not go by the first member's value")
	}
	e, _ := errors.AsType[*component.ValueError](union(xs("byte"), short).Validate("200"))
	if m := e.Members(); len(m) != 2 || m[0].Facet.Kind() != builtin.MaxInclusive || m[1].Type != short {
		t.Errorf("the members' reasons are %v", m)
	}
}

func TestEffectiveFacets(t *testing.T) {
	typ := restrict(restrict(xs("token"), "pattern=.+", "maxLength=5", "enumeration=a", "enumeration=b"), "enumeration=a", "pattern=a", "pattern=b", "maxLength=3")
	const want = `1.0 atomic xs:token maxLength="3" pattern="a" pattern="b" pattern=".+" enumeration="a" whiteSpace="collapse"`
	if got := facetsOf(typ); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
