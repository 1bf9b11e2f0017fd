package upgrade

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xsdout"
	"github.com/xsdc/xsdc/schema"
)

// renamedFacets gives XSD 1.0's name for each facet of the drafts that had another.
var renamedFacets = table{{"precision", "totalDigits"}, {"scale", "fractionDigits"},
	{"maxlength", "maxLength"}, {"minlength", "minLength"}, {"lexicalRepresentation", "pattern"}}

// withdrawnFacets are those that XSD 1.0 has nothing like.
var withdrawnFacets = []string{"encoding", "period", "duration", "minAbsoluteValue", "maxAbsoluteValue"}

// A facet is one value of a facet, and the element that it came from.
type facet struct {
	schema.Facet
	source *etree.Element
}

func facetKind(e *etree.Element) (builtin.FacetKind, bool) {
	return builtin.LookupFacet(builtin.XSD10, cmp.Or(renamedFacets.of(e.Tag), e.Tag))
}

func isFacet(e *etree.Element) bool {
	_, ok := facetKind(e)
	return ok || slices.Contains(withdrawnFacets, e.Tag)
}

// isQualifier reports whether e qualifies a reference to a datatype.
func isQualifier(e *etree.Element) bool { return isFacet(e) || e.Tag == "default" || e.Tag == "fixed" }

func hasFacets(e *etree.Element) bool { return slices.ContainsFunc(e.ChildElements(), isFacet) }

// facetValue returns the value attribute or, as in the first drafts, the text.
func facetValue(e *etree.Element) string {
	if value, ok := rawAttr(e, "value"); ok {
		return value
	}
	return text(e)
}

// restrict derives a type from base with those facets of step that XSD 1.0 allows.
func (u *upgrader) restrict(step *etree.Element, what string, base *datatype) *datatype {
	facets := u.facets(step, base)
	if truncated := truncatedDate(facets); truncated != "" && base.name == "xs:date" {
		base = builtinType(truncated)
		u.changed(step, "%s has truncated dates, so its base is %s and not xs:date", what, base.name)
	}
	hasPattern := slices.ContainsFunc(facets, func(f *facet) bool { return f.Kind == builtin.Pattern })
	facets = slices.DeleteFunc(facets, func(f *facet) bool {
		whyNot := u.convert(f, base, hasPattern)
		if whyNot != "" {
			u.leftOut(f.source, "%s %s is left out: %s", f.source.Tag, phrase.Quote(facetValue(f.source)), whyNot)
		}
		return whyNot != ""
	})
	for {
		given := make([]schema.Facet, len(facets))
		for i, f := range facets {
			given[i] = f.Facet
			given[i].Pos = diag.At("facets", i+1, 0) // a refusal's line then says which it is about
		}
		compiled, err := u.compiler.Restrict(base.compiled, given...)
		refusals, _ := err.(diag.List)
		if refusals == nil {
			return &datatype{definition: restriction(base, facets), compiled: compiled}
		}
		for _, d := range refusals {
			if d.Pos.Line() == 0 {
				u.leftOut(step, "%s is left out: %s", what, d.Message)
				return nil
			}
			if f := &facets[d.Pos.Line()-1]; *f != nil {
				u.leftOut((*f).source, "<%s> is left out: %s", (*f).source.Tag, d.Message)
				*f = nil
			}
		}
		facets = slices.DeleteFunc(facets, func(f *facet) bool { return f == nil })
	}
}

// facets returns the facets among the children of step, with their values as written.
func (u *upgrader) facets(step *etree.Element, base *datatype) (facets []*facet) {
	for e := range step.ChildElementsSeq() {
		kind, ok := facetKind(e)
		u.handled[e] = u.handled[e] || isFacet(e)
		switch {
		case ok:
			values := slices.Concat(e.SelectElements("literal"), e.SelectElements("lexical"))
			if values == nil {
				values = []*etree.Element{e}
			}
			for _, v := range values {
				facets = append(facets, &facet{schema.Facet{Kind: kind, Value: facetValue(v), Namespaces: u.in.Namespaces(v),
					Fixed: attr(e, "fixed") == "true" && !kind.Repeatable()}, v})
			}
		case e.Tag == "encoding" && base.primitive() == facetValue(e)+"Binary":
		case isFacet(e):
			u.leftOut(e, "<%s> is left out: XSD 1.0 has no such facet for %s", e.Tag, base.compiled)
		}
	}
	return facets
}

// convert rewrites the value of f for XSD 1.0, or says why it cannot.
func (u *upgrader) convert(f *facet, base *datatype, hasPattern bool) (whyNot string) {
	switch primitive := base.primitive(); {
	case f.Kind == builtin.Pattern && f.source.Tag == "pattern":
	case f.Kind == builtin.Pattern:
		f.Value, whyNot = u.lexical(f.source, f.Value, primitive)
		if whyNot == "" && primitive != "string" && u.acceptsNothing(base, f.Facet) {
			return "XSD 1.0 cannot write " + base.compiled.String() + " in this form"
		}
	case f.Kind == builtin.Enumeration && primitive == "boolean" && hasPattern:
		return "XSD 1.0 lets only the patterns restrict a boolean"
	case f.Kind == builtin.Enumeration && primitive == "boolean": // which XSD 1.0 lets only patterns restrict
		f.Kind = builtin.Pattern
		if f.Value = map[string]string{"true": "true|1", "false": "false|0"}[u.literal(base, f.Value)]; f.Value == "" {
			return "it is not a boolean"
		}
	case f.Kind == builtin.Enumeration && primitive == "NOTATION" && u.notations[f.Value] == nil:
		return "no such notation is declared"
	case f.Kind == builtin.Length || f.Kind == builtin.MinLength || f.Kind == builtin.MaxLength:
		if bits, err := strconv.Atoi(f.Value); err == nil && u.compact && strings.HasSuffix(primitive, "Binary") {
			if bits%8 != 0 && f.Kind != builtin.MaxLength {
				return "it counts bits, and XSD 1.0 counts whole octets"
			}
			f.Value = strconv.Itoa(bits / 8)
			u.changed(f.source, "%s becomes %s", phrase.Count(bits, "bit"), phrase.Count(bits/8, "octet"))
		}
	case f.Kind != builtin.WhiteSpaceFacet && f.Kind != builtin.TotalDigits && f.Kind != builtin.FractionDigits:
		f.Value = u.literal(base, f.Value)
	}
	return whyNot
}

func (u *upgrader) acceptsNothing(base *datatype, f schema.Facet) bool {
	t, err := u.compiler.Restrict(base.compiled, f)
	if err == nil {
		_, err = analysis.Sample(t, 1, 0)
	}
	return errors.Is(err, analysis.ErrNone)
}

// restriction writes a <simpleType> that restricts base.
func restriction(base *datatype, facets []*facet) *etree.Element {
	definition := xsdout.New("simpleType")
	step := xsdout.Add(definition, "restriction")
	base.useIn(step, "base")
	for _, f := range facets {
		e := xsdout.Add(step, f.Kind.String(), "value", f.Value)
		annotateFrom(e, f.source)
		if f.Fixed {
			e.CreateAttr("fixed", "true")
		}
		if f.Kind == builtin.Enumeration {
			base.bindPrefixes(e, f.Value, f.Namespaces)
		}
	}
	return definition
}
