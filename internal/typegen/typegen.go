// Package typegen makes random types, and strings near their edges, for property tests.
package typegen

import (
	"math/rand/v2"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/schema"
)

// A family is some related built-in types, with values and patterns that suit
// them. Each field is a list, split at semicolons.
type family struct{ types, values, patterns string }

var families = []family{{
	types:    "string;normalizedString;token;NCName;Name;NMTOKEN;language;anyURI;NMTOKENS;QName",
	values:   ";a;b;ab;a b; a;a  b;a\tb;é;1;a:b;xml:a;a-b;%;%41;#a#;//[::1]:1/;a/[b];abcdefghé;€",
	patterns: `[a-z]*;.{1,2};\S+;a|ab|a b;\p{L}+;[^b]*;\s*a.*`,
}, {
	types: "decimal;integer;byte;unsignedByte;positiveInteger;long;float;double;boolean",
	values: "0;-0;1;+1;01;1.0;1.5;-1.5;.05;2;10;99;100;127;128;-128;0.1;16777217;1E1;1e-1;-1E0;INF;-INF;+INF;NaN;" +
		"true;9223372036854775807;999999999999999999",
	patterns: `\d+;\d{2};[^E]*;-.*;\d\.\d+;.*E.`,
}, {
	types: "date;dateTime;gYear;gYearMonth",
	values: "2000;2001Z;2000+14:00;-0001;0000;2000-02;2000-03Z;2000-02-29;2000-03-01;2000-03-01Z;2000-03-01+13:00;" +
		"2000-02-29-11:00;1900-02-29;2005-01-01;2000-03-01T00:00:00;2000-02-29T24:00:00;2000-03-01T00:00:00Z;" +
		"2000-03-01T14:00:00.5Z;2000-03-01T01:00:00+01:00;2003-01-01T00:00:00",
	patterns: `.*Z;[^Z+]*;2.*`,
}, {
	types: "time;gDay;gMonth;gMonthDay",
	values: "00:00:00;24:00:00;12:00:00;12:00:00.5;02:00:00Z;23:00:00-03:00;12:00:00+14:00;" +
		"---01;---31;---15Z;---16+12:00;--01;--12Z;--02-29;--03-01-14:00",
	patterns: `.*Z;[^Z+]*`,
}, {
	types:    "duration;dayTimeDuration;yearMonthDuration",
	values:   "PT0S;-P0D;P0M;P1D;PT24H;P28D;P30D;P32D;P1M;P1Y;P12M;P365D;-P1M;-PT0.5S;P1M1D;PT1.5S",
	patterns: `P\d+D;[^T]*;-.*`,
}, {
	types:    "hexBinary;base64Binary",
	values:   ";00;0a;0A;0000;AAAA;AA==;A A = =;AAA=;AB==;AAAAAAAAAAAA;AAAA\nAAAA",
	patterns: `\S*;[0A]*;.{4}`,
}}

// A Compiler derives types. Tests pass a *compile.Compiler, which no shared package may import.
type Compiler interface {
	Restrict(base *component.SimpleType, facets ...schema.Facet) (*component.SimpleType, error)
	List(item *component.SimpleType) (*component.SimpleType, error)
	Union(members ...*component.SimpleType) (*component.SimpleType, error)
}

// A Generator makes types and strings of one family.
type Generator struct {
	compiler Compiler
	random   *rand.Rand
	version  builtin.Version
	family
}

// New returns the generator for a seed.
func New(c Compiler, seed uint64) *Generator {
	g := &Generator{compiler: c, random: rand.New(rand.NewPCG(seed, 0))}
	g.version = builtin.Version(g.random.IntN(2))
	g.family = families[g.random.IntN(len(families))]
	return g
}

func (g *Generator) pick(list string) string {
	items := strings.Split(list, ";")
	return items[g.random.IntN(len(items))]
}

// Type returns a type.
func (g *Generator) Type() *component.SimpleType { return g.nested(2) }

// nested returns a type with lists and unions to the given depth.
func (g *Generator) nested(depth int) (t *component.SimpleType) {
	for t == nil { // a list of lists is refused, and a version may lack a built-in type
		switch n := g.random.IntN(8); {
		case n == 0 && depth > 0:
			t, _ = g.compiler.List(g.nested(depth - 1))
		case n == 1 && depth > 0:
			t, _ = g.compiler.Union(g.nested(depth-1), g.nested(depth-1))
		default:
			t = component.Builtin(g.version, g.pick(g.types))
		}
	}
	for range g.random.IntN(3) {
		t = g.Restrict(t)
	}
	return t
}

// Restrict returns a restriction of t, or t if it finds none.
func (g *Generator) Restrict(t *component.SimpleType) *component.SimpleType {
	for range 40 {
		f := g.facet()
		if f.Kind == builtin.Assertion && g.random.IntN(6) > 0 { // every type takes one, so keep them rare
			continue
		}
		facets := []schema.Facet{f}
		for f.Kind == builtin.Enumeration && g.random.IntN(4) > 0 {
			f.Value = g.String()
			if t.Validate(f.Value) == nil {
				facets = append(facets, f)
			}
		}
		if restricted, err := g.compiler.Restrict(t, facets...); err == nil {
			return restricted
		}
	}
	return t
}

func (g *Generator) facet() schema.Facet {
	f := schema.Facet{Kind: builtin.FacetKind(1 + g.random.IntN(int(builtin.ExplicitTimezone)))}
	f.Value = g.pick(g.values)
	switch f.Kind {
	case builtin.Length, builtin.MinLength, builtin.MaxLength, builtin.TotalDigits, builtin.FractionDigits:
		f.Value = g.pick("0;1;2;3;9")
	case builtin.Pattern:
		f.Value = g.pick(g.patterns)
	case builtin.WhiteSpaceFacet:
		f.Value = g.pick("replace;collapse")
	case builtin.ExplicitTimezone:
		f.Value = g.pick("required;prohibited")
	case builtin.Assertion:
		f.Value = "string-length(string-join(for $v in $value return string($v), '')) ne 2"
	}
	return f
}

// String returns a string that is likely to be valid for some types of the family.
func (g *Generator) String() string {
	s := g.pick(g.values)
	i := g.random.IntN(len(s) + 1)
	switch g.random.IntN(10) {
	case 0:
		return s + " " + g.pick(g.values)
	case 1:
		return s[:i] + g.pick(" ;\n;0;1;9;.;-;a;Z;:") + s[i:]
	case 2, 3:
		return s[:i] + g.pick("0;1;2;3;9;") + s[min(i+1, len(s)):]
	case 4:
		return s + g.pick("Z;+14:00;-14:00;+00:01;-00:01;E0;E-1;0")
	}
	return s
}
