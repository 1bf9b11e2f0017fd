package jsonschema

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/facet"
	"github.com/xsdc/xsdc/analysis/internal/lexical"
	"github.com/xsdc/xsdc/analysis/internal/ordered"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// maxDigits is the most digits that are written out in a limit.
const maxDigits = 4096

// constrain adds one constraint of t to its schema.
func (x *exporter) constrain(n *node, t *component.SimpleType, c facet.Constraint) {
	f := c[0]
	switch c.Kind() {
	case builtin.Pattern:
		x.addPatterns(n, t, c)
	case builtin.Enumeration:
		x.addEnumeration(n, c)
	case builtin.Length, builtin.MinLength, builtin.MaxLength:
		x.addLength(n, t, f)
	case builtin.TotalDigits:
		x.addTotalDigits(n, f)
	case builtin.FractionDigits:
		x.addFractionDigits(n, f)
	case builtin.ExplicitTimezone:
		x.addTimezone(n, f)
	case builtin.Assertion:
		x.warn(f, "it has no XPath")
	default:
		x.addBound(n, f)
	}
}

// warn says why JSON Schema cannot hold a facet.
func (x *exporter) warn(f component.Facet, reason string) {
	message := fmt.Sprintf("JSON Schema cannot hold the %s of %s: %s", f.Kind(), f.Owner(), reason)
	d := x.warnings.Add(f.Pos(), diag.NotExported, message)
	d.Severity = diag.Warning
}

func (x *exporter) addPatterns(n *node, t *component.SimpleType, patterns facet.Constraint) {
	first := patterns[0]
	if first.Owner().IsBuiltin() {
		return // the JSON type, or the reference to the literals, covers it
	}
	if !isAlwaysString(t) {
		x.warn(first, "a pattern does not apply to a number, a boolean or an array")
	}
	if n.Type != typeString && n.Type != typeAny {
		return
	}
	sources := make([]string, len(patterns))
	for i, f := range patterns {
		sources[i] = f.Literal()
	}
	translated, err := x.translate(strings.Join(sources, "|"))
	if err != nil {
		x.warn(first, err.Error())
		return
	}
	n.requirePattern(translated)
}

// isAlwaysString reports whether every value of t is surely a string in JSON.
func isAlwaysString(t *component.SimpleType) bool {
	if t.Variety() != component.Union {
		return typeOf(t) == typeString
	}
	for _, member := range t.EffectiveMembers() {
		if typeOf(member) != typeString {
			return false
		}
	}
	return true
}

func (x *exporter) addEnumeration(n *node, values facet.Constraint) {
	switch kind.Of(values[0].Value().Atom().Type()).Primitive() {
	case kind.HexBinary, kind.Duration, kind.DateTime, kind.Time, kind.QName, kind.Notation:
		x.warn(values[0], "it lists these spellings, and not the others of each value")
	}
	seen := map[string]bool{}
	for _, f := range values {
		value, ok := jsonOf(f.Value())
		if !ok {
			x.warn(f, "JSON has no "+phrase.Plain(f.Literal()))
		} else if !seen[string(value)] {
			seen[string(value)] = true
			n.Enum = append(n.Enum, value)
		}
	}
	if len(n.Enum) == 0 {
		n.rejectAll()
	}
}

// jsonOf returns a value as JSON, or false if it is or has an infinity or NaN.
func jsonOf(v component.Value) (json.RawMessage, bool) {
	atom := v.Atom()
	if atom.Type() == nil {
		return jsonArray(v.Items())
	}
	switch kind.Of(atom.Type()).Primitive() {
	case kind.Boolean:
		return json.RawMessage(v.Canonical()), true
	case kind.Decimal:
		return json.RawMessage(ordered.Decimal(atom).String()), true
	case kind.Float, kind.Double:
		f, err := atom.Float64()
		if err != nil || math.IsInf(f, 0) || math.IsNaN(f) {
			return nil, false
		}
		return json.RawMessage(ordered.FormatOf(atom.Type()).Literal(f)), true
	}
	text, err := json.Marshal(v.Literal())
	return text, err == nil
}

func jsonArray(items []component.Value) (json.RawMessage, bool) {
	values := make([]json.RawMessage, len(items))
	for i, item := range items {
		value, ok := jsonOf(item)
		if !ok {
			return nil, false
		}
		values[i] = value
	}
	text, err := json.Marshal(values)
	return text, err == nil
}

// addLength sets both limits from all of t's length facets, and warns about f alone.
func (x *exporter) addLength(n *node, t *component.SimpleType, f component.Facet) {
	least, most := facet.Lengths(t)
	primitive := facet.Primitive(t)
	if primitive == kind.Base64Binary {
		// Four characters hold from one to three octets, so a limit is exact only at an end of that.
		looseMinimum := f.Kind() != builtin.MaxLength && least > 0 && least%3 != 1
		looseMaximum := f.Kind() != builtin.MinLength && most%3 != 0
		if looseMinimum || looseMaximum {
			x.warn(f, "Base64 shows the length only to within three octets, so it is rounded outward")
		}
	}
	var limit *int
	if most < math.MaxInt {
		limit = new(jsonLength(primitive, most))
	}
	if n.Type == typeArray {
		n.MinItems, n.MaxItems = jsonLength(primitive, least), limit
	} else {
		n.MinLength, n.MaxLength = jsonLength(primitive, least), limit
	}
}

// jsonLength returns the characters, or items, that a value of some length has in JSON.
func jsonLength(primitive kind.Kind, length int) int {
	const longest = min(1<<52, math.MaxInt/4) // JSON keeps twice that exact
	length = min(length, longest)
	switch primitive {
	case kind.HexBinary:
		return 2 * length
	case kind.Base64Binary:
		return (length + 2) / 3 * 4
	}
	return length
}

func (x *exporter) addBound(n *node, f component.Facet) {
	if n.Type == typeString {
		x.warn(f, "it has no order of dates, times or durations")
		return
	}
	value, finite := jsonOf(f.Value())
	if !finite {
		// Such a bound allows every finite number, or none.
		b := facet.BoundOf(f)
		unbounded := "INF"
		if b.Side == builtin.Greater {
			unbounded = "-INF"
		}
		if b.Value.Canonical() != unbounded {
			n.rejectAll()
		}
		return
	}
	switch f.Kind() {
	case builtin.MinInclusive:
		n.Minimum = json.Number(value)
	case builtin.MinExclusive:
		n.ExclusiveMinimum = json.Number(value)
	case builtin.MaxInclusive:
		n.Maximum = json.Number(value)
	case builtin.MaxExclusive:
		n.ExclusiveMaximum = json.Number(value)
	}
}

// addTotalDigits comes after the bounds, and tightens them.
func (x *exporter) addTotalDigits(n *node, f component.Facet) {
	if f.Count() > maxDigits {
		x.warn(f, "it is too large")
		return
	}
	if n.Type != typeInteger {
		x.warn(f, "only the limit on the digits before the point is kept")
	}
	nines := decimal.Decimal{Whole: strings.Repeat("9", f.Count())}
	least, hasLeast := decimal.Parse(string(cmp.Or(n.Minimum, n.ExclusiveMinimum)))
	if !hasLeast || least.Compare(nines.Neg()) < 0 {
		n.Minimum = json.Number(nines.Neg().String())
	}
	greatest, hasGreatest := decimal.Parse(string(cmp.Or(n.Maximum, n.ExclusiveMaximum)))
	if !hasGreatest || greatest.Compare(nines) > 0 {
		n.Maximum = json.Number(nines.String())
	}
}

func (x *exporter) addFractionDigits(n *node, f component.Facet) {
	switch {
	case n.Type == typeInteger:
		// The type says it.
	case f.Count() > maxDigits:
		x.warn(f, "it is too large")
	default:
		n.MultipleOf = json.Number(decimal.FromInt(1).Shift(-f.Count()).String())
	}
}

func (x *exporter) addTimezone(n *node, f component.Facet) {
	zoned := &node{Pattern: x.mustTranslate(lexical.Zoned)}
	switch f.Literal() {
	case "required":
		n.AllOf = append(n.AllOf, zoned)
	case "prohibited":
		n.Not = zoned
		n.Format = "" // the formats of times call for a time zone
	}
}
