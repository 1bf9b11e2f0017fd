package graph

import (
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
)

var builtins [builtin.XSD11 + 1]struct {
	once  sync.Once
	types [kind.Error + 1]*SimpleType
}

// Builtin returns a built-in type, or nil if the version has none of that kind.
func Builtin(version builtin.Version, k kind.Kind) *SimpleType {
	if int(version) >= len(builtins) {
		return nil
	}
	table := &builtins[version]
	table.once.Do(func() {
		for b := range builtin.Types(version) {
			base, item := table.types[kind.Of(b.Base())], table.types[kind.Of(b.Item())]
			table.types[kind.Of(b)] = newBuiltin(b, base, item)
		}
	})
	return table.types[k]
}

func newBuiltin(b *builtin.Type, base, item *SimpleType) *SimpleType {
	t := newType(Definition{Name: builtin.QName{Space: builtin.Namespace, Local: b.Name()}}, Atomic, base)
	t.Builtin, t.Kind = b, kind.Of(b)
	switch {
	case t.Kind == kind.AnySimpleType:
		t.Variety = NoVariety
		return t
	case t.Kind == kind.Error: // a union of nothing (XSD 1.1 Part 1, §3.16.7.3)
		t.Variety = Union
		t.Members = newMembers(nil)
		t.Final = Final{Restriction: true, List: true, Union: true, Extension: true}
	case item != nil:
		t.Variety = List
		t.Item = item
	default:
		t.IsRestriction = true
		t.Effective = base.Effective
	}
	t.applyFacets(Facets{List: builtinFacets(b)})
	return t
}

// builtinPatterns only describe their types: package builtin checks the literals itself.
var builtinPatterns = map[kind.Kind]string{
	kind.Language:          `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`,
	kind.NMToken:           `\c+`,
	kind.Name:              `\i\c*`,
	kind.NCName:            `[\i-[:]][\c-[:]]*`,
	kind.Integer:           `[\-+]?[0-9]+`,
	kind.YearMonthDuration: `[^DT]*`,
	kind.DayTimeDuration:   `[^YM]*(T.*)?`,
}

// builtinFacets returns the facets that §3.3 gives a type, beyond those of its base.
func builtinFacets(b *builtin.Type) (facets []Facet) {
	k := kind.Of(b)
	if b == b.Primitive() || b.WhiteSpace() != b.Base().WhiteSpace() {
		facets = append(facets, whiteSpaceFacet(b.WhiteSpace(), !k.Is(kind.String)))
	}
	switch {
	case b.Item() != nil:
		facets = append(facets, countFacet(b.Version(), builtin.MinLength, "1", false))
	case k == kind.Integer:
		facets = append(facets, countFacet(b.Version(), builtin.FractionDigits, "0", true))
	case k == kind.DateTimeStamp:
		facets = append(facets, Facet{Kind: builtin.ExplicitTimezone, Literal: "required", Fixed: true})
	}
	if pattern, ok := builtinPatterns[k]; ok {
		facets = append(facets, Facet{Kind: builtin.Pattern, Literal: pattern})
	}
	least, greatest := b.Range()
	baseLeast, baseGreatest := b.Base().Range()
	if least.Literal() != baseLeast.Literal() {
		facets = append(facets, boundFacet(builtin.MinInclusive, least))
	}
	if greatest.Literal() != baseGreatest.Literal() {
		facets = append(facets, boundFacet(builtin.MaxInclusive, greatest))
	}
	return facets
}

func boundFacet(facet builtin.FacetKind, bound builtin.Value) Facet {
	return Facet{Kind: facet, Literal: bound.Literal(), Value: Value{Atom: bound}}
}

func countFacet(version builtin.Version, facet builtin.FacetKind, literal string, fixed bool) Facet {
	count, err := builtin.Lookup(version, kind.NonNegativeInteger.String()).Parse(literal, nil)
	if err != nil {
		panic(err) // the literal is a constant
	}
	return Facet{Kind: facet, Literal: literal, Fixed: fixed, Value: Value{Atom: count}, Count: CountOf(count)}
}
