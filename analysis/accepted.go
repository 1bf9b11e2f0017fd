package analysis

import (
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// This file answers the one question: which strings does a type accept?

func (w *world) accepted(t *simpleType) *set {
	if w.accepts[t] == nil {
		w.accepts[t] = w.derive(t)
	}
	return w.accepts[t]
}

func (w *world) derive(t *simpleType) *set {
	if name := primitiveOf(t); (name == "string" || name == "anyURI") && has(t, builtin.Enumeration) && !has(t, builtin.Assertion) {
		// Each value has one literal, so a code list is just those that pass.
		var literals []string
		for _, f := range enumerationOf(t) {
			if literal := f.Value().Literal(); t.WhiteSpace().Normalize(literal) == literal && w.valid(t, literal) {
				literals = append(literals, literal)
			}
		}
		return w.normalized(t, w.Words(literals))
	}
	return w.constrained(t, constraintsOf(t))
}

// unlisted returns what t would accept without its enumeration.
func (w *world) unlisted(t *simpleType) *set {
	return w.constrained(t, slices.DeleteFunc(constraintsOf(t), func(facets []component.Facet) bool { return facets[0].Kind() == builtin.Enumeration }))
}

// constrained returns what t would accept with just the given constraints.
func (w *world) constrained(t *simpleType, constraints [][]component.Facet) *set {
	sets := []*set{w.unrestricted(t)}
	for _, facets := range constraints {
		sets = append(sets, w.satisfying(t, facets))
	}
	return w.And(sets...)
}

// normalized returns the strings that t's white space handling turns into members of s.
func (w *world) normalized(t *simpleType, s *set) *set {
	switch t.WhiteSpace() {
	case builtin.Replace:
		return w.Through(strset.Replace, s)
	case builtin.Collapse:
		return w.Through(strset.Collapse, s)
	}
	return s
}

// unrestricted returns what t would accept without any facets.
func (w *world) unrestricted(t *simpleType) *set {
	switch t.Variety() {
	case component.List:
		return w.normalized(t, w.listOf(w.accepted(t.Item()), func(s string) bool { return w.valid(t.Item(), s) }))
	case component.Union:
		var members []*set
		for _, member := range t.EffectiveMembers() {
			members = append(members, w.accepted(member))
		}
		return w.Or(members...)
	}
	return w.normalized(t, w.lexical(t.Builtin()))
}

// satisfying returns a set that, within the unrestricted strings of t, has just
// those that satisfy one constraint.
func (w *world) satisfying(t *simpleType, facets []component.Facet) *set {
	if t.Variety() != component.Union {
		return w.normalized(t, w.literalsSatisfying(t, facets))
	}
	return w.byMember(t, map[*simpleType]*set{}, func(member *simpleType) *set {
		return w.normalized(member, w.literalsSatisfying(member, facets))
	})
}

// byMember returns the strings that are in the set of the atomic or list member
// that takes them, which is the first that can.
func (w *world) byMember(t *simpleType, done map[*simpleType]*set, setOf func(member *simpleType) *set) *set {
	if t.Variety() != component.Union {
		return setOf(t)
	}
	if done[t] == nil {
		var parts []*set
		taken := w.None
		for _, member := range t.EffectiveMembers() {
			parts = append(parts, w.Minus(w.And(w.accepted(member), w.byMember(member, done, setOf)), taken))
			taken = w.Or(taken, w.accepted(member))
		}
		done[t] = w.Or(parts...)
	}
	return done[t]
}

// literalsSatisfying is satisfying for the normalised literals of an atomic or list type.
func (w *world) literalsSatisfying(t *simpleType, facets []component.Facet) *set {
	switch f := facets[0]; f.Kind() {
	case builtin.Pattern:
		var patterns []*set
		for _, f := range facets {
			if f.Owner().IsBuiltin() {
				patterns = append(patterns, w.fixed(f.Literal()))
			} else {
				patterns = append(patterns, w.matching(f.Literal()))
			}
		}
		return w.Or(patterns...)
	case builtin.Enumeration:
		values := make([]component.Value, len(facets))
		for i, f := range facets {
			values[i] = f.Value()
		}
		return w.denoting(t, values...)
	case builtin.Length:
		return w.Minus(w.atMost(t, f.Count()), w.atMost(t, f.Count()-1))
	case builtin.MinLength:
		return w.Minus(w.All, w.atMost(t, f.Count()-1))
	case builtin.MaxLength:
		return w.atMost(t, f.Count())
	case builtin.TotalDigits, builtin.FractionDigits:
		return w.digitsAtMost(f.Count(), f.Kind() == builtin.TotalDigits)
	case builtin.ExplicitTimezone:
		zoned := w.fixed(`.*` + zonePattern)
		return map[string]*set{"optional": w.All, "required": zoned, "prohibited": w.Minus(w.All, zoned)}[f.Literal()]
	case builtin.Assertion:
		return w.opaque(fmt.Sprintf("assertion %q %q %s", f.Literal(), prefixesIn(f), w.reading(t)), &atom{})
	default:
		return w.within(t, boundOf(f))
	}
}

// reading returns a text that is equal for types that give a string the same $value.
func (w *world) reading(t *simpleType) string {
	switch t.Variety() {
	case component.List:
		return "list of " + w.reading(t.Item())
	case component.Union:
		text := "union"
		for _, member := range t.EffectiveMembers() {
			text += fmt.Sprint(" ", w.accepted(member).ID(), " ", w.Atom(w.reading(member)).ID())
		}
		return text
	}
	return t.Builtin().Name() + " " + t.WhiteSpace().String()
}

// denoting returns the literals of an atomic or list type that denote one of the values.
func (w *world) denoting(t *simpleType, values ...component.Value) *set {
	if t.Variety() == component.List {
		return w.listsDenoting(t, values)
	}
	var atoms []builtin.Value
	var words []string
	for _, v := range values {
		if items := v.Items(); len(items) == 1 {
			v = items[0]
		}
		if a := v.Atom(); a.Type() != nil && a.Type().Primitive() == t.Builtin().Primitive() {
			atoms, words = append(atoms, a), append(words, w.spellings(a)...)
		}
	}
	switch name := primitiveOf(t); {
	case len(atoms) == 0:
		return w.None
	case name == "decimal":
		return w.decimalsAmong(atoms)
	case name == "float", name == "double":
		return w.floatsAmong(t.Builtin(), atoms)
	case name == "duration", calendar.FieldsOf(kind.Named(name)) != 0:
		return w.among(t.Builtin().Primitive(), atoms)
	case name == "hexBinary":
		return w.Through(strset.UpperHex, w.Words(words))
	case name == "base64Binary":
		return w.Through(strset.DropSpaces, w.Words(words))
	}
	return w.Words(words)
}

// spellings returns the literals of a value that has few; of binary data, the canonical one.
func (w *world) spellings(v builtin.Value) (literals []string) {
	if b, err := v.Bool(); err == nil {
		return map[bool][]string{true: {"true", "1"}, false: {"false", "0"}}[b]
	}
	name, err := v.QName()
	if err != nil {
		return []string{v.Canonical()}
	}
	for _, prefix := range w.prefixesFor(name.Space) {
		if prefix != "" {
			prefix += ":"
		}
		literals = append(literals, prefix+name.Local)
	}
	return literals
}
