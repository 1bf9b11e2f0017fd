package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/regex"
	"github.com/xsdc/xsdc/schema"
)

// A restriction is one derivation step while its facets are read. This file
// gives each facet its value; rules.go holds facets against each other.
type restriction struct {
	*builder
	node *node
	def  *typeDraft
	base *component.SimpleType

	written [builtin.ExplicitTimezone + 1]*schema.Facet // the first of each kind
	own     [builtin.ExplicitTimezone + 1]*facetDraft   // those that passed, unless repeatable

	waits  bool         // see canWait
	values []facetDraft // the enumeration, unless it waits
}

// restrict checks facets against def.Base, and adds them to def. If that is nil
// because of an error, it still checks what needs no base.
func (b *builder) restrict(n *node, def *typeDraft, facets []schema.Facet) {
	r := restriction{builder: b, node: n, def: def, base: def.Base}
	if r.base != nil && isSpecial(r.base) {
		r.base = nil // checkBase has reported it
	}
	for i := range facets {
		if i%1024 == 1023 && b.ctx.Err() != nil {
			n.broken = true
			return
		}
		if f := &facets[i]; !r.admits(f) {
			continue
		} else if f.Kind != builtin.Enumeration {
			r.add(f)
		} else if r.base != nil && !r.addValue(f) {
			n.broken = true
		}
	}
	if r.base != nil {
		r.setEnumeration(facets)
		r.checkConsistency()
	}
}

// admits checks that a facet applies to the base, and is not given twice.
func (r *restriction) admits(f *schema.Facet) bool {
	if f.Kind == builtin.Enumeration && !f.Fixed && r.def.EnumerationSize > 0 {
		return true // like the value before
	}
	if _, known := builtin.LookupFacet(r.version, f.Kind.String()); !known {
		r.fail(r.node, f.Pos, diag.ApplicableFacets, fmt.Sprintf("XSD %s has no facet %s", r.version, f.Kind))
		return false
	}
	first := r.written[f.Kind]
	if first == nil {
		r.written[f.Kind] = f
	}
	switch {
	case r.base != nil && !r.base.Allows(f.Kind):
		if first == nil {
			r.inapplicable(f)
		}
	case first != nil && !f.Kind.Repeatable():
		r.fail(r.node, f.Pos, diag.SingleFacetValue, f.Kind.String()+" is given twice in one restriction").AddNote(first.Pos, "it is first given here")
	case f.Fixed && f.Kind.Repeatable():
		r.fail(r.node, f.Pos, diag.AttributeNotAllowed, f.Kind.String()+" cannot be fixed")
	default:
		return true
	}
	return false
}

func (r *restriction) inapplicable(f *schema.Facet) {
	what := r.base.String()
	switch primitive := r.base.Primitive(); {
	case r.base.Variety() == component.List || r.base.Variety() == component.Union:
		what += ", which is a " + r.base.Variety().String()
	case primitive != nil && primitive != r.base:
		what += ", whose primitive type is " + primitive.String()
	}
	d := r.fail(r.node, f.Pos, diag.ApplicableFacets, fmt.Sprintf("%s does not apply to %s", f.Kind, what))
	var allowed []string
	for kind := range builtin.FacetKinds(r.version) {
		if r.base.Allows(kind) {
			allowed = append(allowed, kind.String())
		}
	}
	if len(allowed) > 0 {
		d.Help = "the facets that apply are " + phrase.Join(allowed, "and")
	}
}

func draftOf(f *schema.Facet) facetDraft {
	return facetDraft{Kind: f.Kind, Fixed: f.Fixed, Literal: f.Value, Pos: f.Pos, Namespaces: f.Namespaces, Annotations: annotationDrafts(f.Annotations)}
}

func (r *restriction) add(f *schema.Facet) {
	d := draftOf(f)
	if !f.Kind.Repeatable() {
		d.Literal = xmlchar.Collapse(f.Value)
	}
	var ok bool
	switch f.Kind {
	case builtin.Pattern:
		ok = r.pattern(f)
	case builtin.Assertion:
		ok = r.assertion(f)
	case builtin.WhiteSpaceFacet:
		ok = r.keyword(&d, "preserve", "replace", "collapse") && r.checkKeyword(&d)
	case builtin.ExplicitTimezone:
		ok = r.keyword(&d, "optional", "required", "prohibited") && r.checkKeyword(&d)
	case builtin.MinInclusive, builtin.MinExclusive, builtin.MaxInclusive, builtin.MaxExclusive:
		ok = r.base != nil && r.bound(&d)
	default:
		ok = r.count(&d) && r.checkAgainstBase(&d, d.Value.Atom())
	}
	if !ok {
		r.node.broken = true
		return
	}
	r.def.Facets = append(r.def.Facets, d)
	r.own[f.Kind] = &r.def.Facets[len(r.def.Facets)-1]
}

// parse gives d its value in the base type.
func (r *restriction) parse(d *facetDraft, namespaces builtin.Namespaces, code diag.Code) bool {
	if !r.affords(r.base, d.Pos) {
		return false
	}
	var err error
	if d.Value, err = (component.Context{Namespaces: namespaces}).Parse(r.base, d.Literal); err == nil {
		return true
	}
	rejection, _ := errors.AsType[*component.ValueError](err)
	message := fmt.Sprintf("the %s value must be valid for the base type, but %s", d.Kind, rejection.Message())
	r.explain(r.found.Add(d.Pos, code, message), rejection)
	return false
}

func (r *restriction) bound(d *facetDraft) bool {
	atom, err := r.base.Builtin().Parse(d.Literal, nil)
	if (err == nil || err == builtin.ErrRange) && !r.checkAgainstBase(d, atom) {
		return false
	}
	// An exclusive bound may repeat the base's, which is outside the base (§4.3.8).
	if same, ok := r.base.Facet(d.Kind); ok && (d.Kind == builtin.MinExclusive || d.Kind == builtin.MaxExclusive) && atom.Equal(same.Value().Atom()) {
		d.Value = same.Value()
		return true
	}
	return r.parse(d, nil, restrictionCodes[d.Kind])
}

func (r *restriction) count(d *facetDraft) bool {
	name, want := "nonNegativeInteger", "0 or more"
	if d.Kind == builtin.TotalDigits {
		name, want = "positiveInteger", "1 or more"
	}
	var err error
	if d.Value, err = component.Builtin(r.version, name).Parse(d.Literal); err != nil {
		r.found.Add(d.Pos, diag.AttributeValue, fmt.Sprintf("%s must be a whole number, %s, not %s", d.Kind, want, phrase.Quote(d.Literal)))
	}
	return err == nil
}

func (r *restriction) keyword(d *facetDraft, words ...string) bool {
	if !slices.Contains(words, d.Literal) {
		r.found.Add(d.Pos, diag.AttributeValue, fmt.Sprintf("%s must be %s, not %s", d.Kind, phrase.Join(words, "or"), phrase.Quote(d.Literal)))
		return false
	}
	return true
}

func (r *restriction) pattern(f *schema.Facet) bool {
	at := func(e *regex.Error, code diag.Code) *diag.Diagnostic {
		d := r.found.Add(f.Pos.Slice(e.Offset, e.End), code, e.Message)
		d.Help = e.Help
		return d
	}
	re := r.patterns[f.Value]
	if re == nil {
		options := regex.Options{XSD11: r.version >= builtin.XSD11,
			MaxSize: r.limits.PatternSize, MaxDepth: r.limits.PatternDepth, MaxNestedRepeats: r.limits.NestedRepeats}
		var err error
		re, err = options.Compile(f.Value)
		if fault, ok := errors.AsType[*regex.Error](err); ok {
			if d := at(fault, diag.PatternSyntax); fault.Limit {
				d.Code = diag.LimitExceeded
			}
			return false
		}
		r.patterns[f.Value] = re
	}
	for _, w := range re.Warnings() {
		d := at(w, diag.UnknownBlock)
		d.Severity, d.Message = diag.Warning, d.Message+", so this matches any character"
	}
	r.def.Patterns = append(r.def.Patterns, re)
	return true
}
