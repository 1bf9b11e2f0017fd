package assemble_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/schema"
)

// repeat writes text n times, with # as 1, 2, 3 and so on, and ^ as one less.
func repeat(n int, text string) string {
	format := strings.NewReplacer("#", "%[1]d", "^", "%[2]d").Replace(text)
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i+1, i)
	}
	return b.String()
}

func within(tag, content string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + content + "</" + name + ">"
}

func baseType(content string) string { return within(`complexType name="T0"`, content) }

// derivedTypes returns a chain of n types after T0.
func derivedTypes(n int, method, content string) string {
	return repeat(n, within(`complexType name="T#"`, within("complexContent", within(method+` base="t:T^"`, content))))
}

func TestExtremes(t *testing.T) {
	const (
		a     = `<element name="a"/>`
		chain = 50_000
		steps = "structure steps limit"
	)
	fewSteps := schema.Limits{StructureSteps: 1_000_000} // so that the limit is met quickly
	sequence := func(content string) string { return within("sequence", content) }
	optional := func(n int) string { return repeat(n, `<element name="e#" minOccurs="0"/>`) }
	restricted := func(base, derived string) string { return baseType(base) + derivedTypes(1, "restriction", derived) }
	groups := func(n int, content string) string {
		return within(`group name="g0"`, sequence(a)) + repeat(n, within(`group name="g#"`, sequence(content)))
	}
	attributeGroups := func(n int, content string) string {
		return `<attributeGroup name="g0"><attribute name="a"/></attributeGroup>` +
			repeat(n, within(`attributeGroup name="g#"`, content))
	}
	nested := within(`sequence minOccurs="999" maxOccurs="999"`, `<element name="a" minOccurs="999" maxOccurs="999"/>`)
	for _, tc := range []struct {
		name, body string
		want       string // a part of the only diagnostic
		limits     schema.Limits
	}{
		{name: "30000", body: baseType(sequence(`<element name="a" minOccurs="30000" maxOccurs="30000"/>` + a))},
		{name: "29999 or 30000", body: baseType(sequence(`<element name="a" minOccurs="29999" maxOccurs="30000"/>` + a)),
			want: "after 29999 × <a>"},
		{name: "999 in 999", body: baseType(sequence(nested + a))},
		{name: "999 in 999, ambiguous", body: baseType(sequence(nested + optional(1) + optional(1))), want: "at some point"},
		{name: "long sequence", body: restricted(sequence(optional(20_000)), sequence(optional(20_000)))},
		{name: "long ambiguous sequence", body: baseType(sequence(optional(20_000) + optional(1))), want: "at the start"},
		{name: "long choice",
			body: restricted(within(`choice maxOccurs="unbounded"`, optional(20_000)), sequence(optional(20_000)))},
		{name: "long all", body: restricted(within("all", optional(5000)), sequence(optional(5000)))},
		{name: "doubling groups", body: groups(50, `<group ref="t:g^"/><group ref="t:g^"/>`), want: "particles limit"},
		{name: "doubling attribute groups", body: attributeGroups(50, strings.Repeat(`<attributeGroup ref="t:g^"/>`, 2))},
		{name: "restrictions", body: baseType(sequence(a)) + derivedTypes(chain, "restriction", sequence(a))},
		{name: "groups", body: groups(chain, `<group ref="t:g^"/>`), want: "depth limit"},
		{name: "attribute groups", body: attributeGroups(chain, `<attributeGroup ref="t:g^"/>`)},
		{name: "groups, outermost first", body: repeat(99, `<group name="h^"><sequence><group ref="t:h#"/></sequence></group>`) +
			`<group name="h99"><sequence/></group>`,
			want: "depth limit", limits: schema.Limits{Depth: 20}},
		{name: "attribute groups, outermost first",
			body: repeat(99, `<attributeGroup name="g^"><attributeGroup ref="t:g#"/></attributeGroup>`) + `<attributeGroup name="g99"/>`,
			want: "depth limit", limits: schema.Limits{Depth: 20}},
		{name: "heads", body: `<element name="e0"/>` + repeat(chain, `<element name="e#" substitutionGroup="t:e^"/>`),
			want: steps, limits: fewSteps},
		{name: "added elements", body: baseType("") + derivedTypes(1000, "extension", sequence(`<element name="e#"/>`)),
			want: steps, limits: fewSteps},
		{name: "added attributes", body: baseType("") + derivedTypes(1000, "extension", `<attribute name="a#"/>`),
			want: steps, limits: fewSteps},
		{name: "growing attribute groups", body: attributeGroups(1000, `<attribute name="a#"/><attributeGroup ref="t:g^"/>`),
			want: steps, limits: fewSteps},
		{name: "distant types", body: baseType("") + derivedTypes(1000, "restriction", "") +
			within(`complexType name="B"`, sequence(repeat(1000, `<element name="e#" type="t:T0"/>`))) +
			within(`complexType name="R"`, within("complexContent", within(`restriction base="t:B"`,
				sequence(repeat(1000, `<element name="e#" type="t:T1000"/>`))))),
			want: steps, limits: fewSteps},
	} {
		found := run(t, compile.Compiler{Limits: tc.limits}, fstest.MapFS{}, tc.body)
		if tc.want == "" && len(found) > 0 || tc.want != "" && (len(found) != 1 || !strings.Contains(found[0].Message, tc.want)) {
			t.Errorf("%s: want %q, got %.500s", tc.name, tc.want, found.Error())
		}
	}
}
