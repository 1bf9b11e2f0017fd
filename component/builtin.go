package component

import (
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/draft"
)

// Builtin returns a built-in type, or nil. It takes the names and URIs that
// [builtin.Lookup] does.
func Builtin(version builtin.Version, name string) *SimpleType {
	b := builtin.Lookup(version, name)
	if b == nil {
		return nil
	}
	table := &builtins[version]
	table.once.Do(func() {
		table.types = map[*builtin.Type]*SimpleType{}
		for b := range builtin.Types(version) {
			table.types[b] = newBuiltin(b, table.types[b.Base()], table.types[b.Item()])
		}
	})
	return table.types[b]
}

var builtins [builtin.XSD11 + 1]struct {
	once  sync.Once
	types map[*builtin.Type]*SimpleType
}

// builtinFacets has the facets of §3.3 other than white space and ranges. The
// patterns only describe: package builtin checks the literals itself.
var builtinFacets = []struct {
	name    string
	kind    builtin.FacetKind
	literal string
	fixed   bool
}{
	{"language", builtin.Pattern, `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`, false},
	{"NMTOKEN", builtin.Pattern, `\c+`, false},
	{"Name", builtin.Pattern, `\i\c*`, false},
	{"NCName", builtin.Pattern, `[\i-[:]][\c-[:]]*`, false},
	{"NMTOKENS", builtin.MinLength, "1", false},
	{"IDREFS", builtin.MinLength, "1", false},
	{"ENTITIES", builtin.MinLength, "1", false},
	{"integer", builtin.FractionDigits, "0", true},
	{"integer", builtin.Pattern, `[\-+]?[0-9]+`, false},
	{"yearMonthDuration", builtin.Pattern, `[^DT]*`, false},
	{"dayTimeDuration", builtin.Pattern, `[^YM]*(T.*)?`, false},
	{"dateTimeStamp", builtin.ExplicitTimezone, "required", true},
}

func newBuiltin(b *builtin.Type, base, item *SimpleType) *SimpleType {
	t := &SimpleType{builtin: b, base: base, item: item, variety: Atomic}
	t.def.Name = builtin.QName{Space: builtin.Namespace, Local: b.Name()}
	switch {
	case base == nil:
		t.variety = NoVariety
		return t
	case b.Name() == "error":
		t.variety, t.union = Union, newMembership(nil)
		t.def.Final = draft.Final{Restriction: true, List: true, Union: true, Extension: true}
	case item != nil:
		t.variety = List
	default:
		t.def.Base, t.effective = base, base.effective
	}
	t.def.Facets = facetsOf(b)
	t.overlay()
	if t.fundamental = primitiveFundamental(b); b != b.Primitive() {
		t.fundamental = t.deriveFundamental()
	}
	return t
}

func facetsOf(b *builtin.Type) (facets []facetDraft) {
	if b == b.Primitive() || b.WhiteSpace() != b.Base().WhiteSpace() {
		facets = append(facets, whiteSpaceFacet(b.WhiteSpace(), !b.DerivesFrom("string")))
	}
	for _, row := range builtinFacets {
		if row.name == b.Name() {
			count, _ := builtin.Lookup(b.Version(), "nonNegativeInteger").Parse(row.literal, nil)
			facets = append(facets, facetDraft{Kind: row.kind, Literal: row.literal, Fixed: row.fixed, Value: Value{atom: count}})
		}
	}
	least, greatest := b.Range()
	baseLeast, baseGreatest := b.Base().Range()
	if least.Literal() != baseLeast.Literal() {
		facets = append(facets, facetDraft{Kind: builtin.MinInclusive, Literal: least.Literal(), Value: Value{atom: least}})
	}
	if greatest.Literal() != baseGreatest.Literal() {
		facets = append(facets, facetDraft{Kind: builtin.MaxInclusive, Literal: greatest.Literal(), Value: Value{atom: greatest}})
	}
	return facets
}

func whiteSpaceFacet(w builtin.WhiteSpace, fixed bool) facetDraft {
	return facetDraft{Kind: builtin.WhiteSpaceFacet, Literal: w.String(), Fixed: fixed}
}
