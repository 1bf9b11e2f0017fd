package analysis

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/regex"
)

// A jsonSchema is the keywords of draft 2020-12 that are written.
type jsonSchema struct {
	Description      string            `json:"description,omitempty"`
	Ref              string            `json:"$ref,omitempty"`
	Type             string            `json:"type,omitempty"`
	Format           string            `json:"format,omitempty"`
	ContentEncoding  string            `json:"contentEncoding,omitempty"`
	Enum             []json.RawMessage `json:"enum,omitempty"`
	Minimum          json.Number       `json:"minimum,omitempty"`
	ExclusiveMinimum json.Number       `json:"exclusiveMinimum,omitempty"`
	Maximum          json.Number       `json:"maximum,omitempty"`
	ExclusiveMaximum json.Number       `json:"exclusiveMaximum,omitempty"`
	MultipleOf       json.Number       `json:"multipleOf,omitempty"`
	MinLength        int               `json:"minLength,omitempty"`
	MaxLength        *int              `json:"maxLength,omitempty"`
	Pattern          string            `json:"pattern,omitempty"`
	Items            *jsonSchema       `json:"items,omitempty"`
	MinItems         int               `json:"minItems,omitempty"`
	MaxItems         *int              `json:"maxItems,omitempty"`
	AnyOf            []*jsonSchema     `json:"anyOf,omitempty"`
	AllOf            []*jsonSchema     `json:"allOf,omitempty"`
	Not              *jsonSchema       `json:"not,omitempty"`
}

// ExportJSONSchema writes the types of s as the $defs of a JSON Schema, draft
// 2020-12, with a warning for each constraint that it cannot hold.
//
// Numbers and booleans become JSON's own, lists become arrays, and the rest are
// strings, which are taken to have their white space normalised already.
func ExportJSONSchema(s *component.Schema) (text []byte, warnings diag.List) {
	x := &jsonWriter{version: s.Version(), names: map[*simpleType]string{}, defs: map[string]*jsonSchema{}}
	bindings := map[string]component.Binding{}
	var order []string
	for b := range s.Bindings() {
		if !b.Defines() {
			continue
		}
		base := strings.NewReplacer("/", ".", "@", "", "[", "-", "]", "").Replace(strings.TrimPrefix(b.Path(), "/"))
		name := base
		for i := 2; bindings[name] != (component.Binding{}); i++ {
			name = fmt.Sprint(base, "-", i)
		}
		if bindings[name], order = b, append(order, name); b.Kind() == component.SimpleTypeBinding {
			x.names[b.Type()] = name
		}
	}
	for _, name := range order {
		if b := bindings[name]; b.Kind() == component.SimpleTypeBinding {
			x.defs[name] = x.define(b.Type())
		} else {
			x.defs[name] = x.refer(b.Type())
		}
	}
	var out bytes.Buffer
	e := json.NewEncoder(&out)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	_ = e.Encode(struct { // every field is valid JSON
		Schema string                 `json:"$schema"`
		Defs   map[string]*jsonSchema `json:"$defs"`
	}{"https://json-schema.org/draft/2020-12/schema", x.defs})
	return out.Bytes(), x.warnings.Sorted()
}

type jsonWriter struct {
	version  builtin.Version
	names    map[*simpleType]string
	defs     map[string]*jsonSchema
	warnings diag.List
}

func (x *jsonWriter) cannotHold(f component.Facet, why string) {
	x.warnings.Add(f.Pos(), diag.NotExported, fmt.Sprintf("JSON Schema cannot hold the %s of %s: %s", f.Kind(), f.Owner(), why)).Severity = diag.Warning
}

func refTo(name string) string { return "#/$defs/" + url.PathEscape(name) }

func (x *jsonWriter) refer(t *simpleType) *jsonSchema {
	if name := x.names[t]; name != "" {
		return &jsonSchema{Ref: refTo(name)}
	}
	return x.define(t)
}

func (x *jsonWriter) define(t *simpleType) *jsonSchema {
	j := &jsonSchema{Description: descriptionOf(t)}
	switch name := primitiveOf(t); {
	case t.Variety() == component.List:
		j.Type, j.Items = "array", x.refer(t.Item())
	case t.Variety() == component.Union:
		for _, member := range t.EffectiveMembers() {
			j.AnyOf = append(j.AnyOf, x.refer(member))
		}
		if len(j.AnyOf) == 0 {
			j.Not = &jsonSchema{}
		}
	case t.Builtin().DerivesFrom("integer"):
		j.Type = "integer"
	case name == "decimal", name == "float", name == "double":
		j.Type = "number"
	case name == "boolean":
		j.Type = "boolean"
	default:
		j.Type = "string"
		j.Format = map[string]string{"date": "date", "dateTime": "date-time", "time": "time", "duration": "duration", "anyURI": "iri-reference"}[name]
		j.ContentEncoding = map[string]string{"hexBinary": "base16", "base64Binary": "base64"}[name]
		if !has(t, builtin.Enumeration) {
			j.Ref = x.lexical(t)
		}
	}
	for _, facets := range constraintsOf(t) {
		x.constrain(j, t, facets)
	}
	return j
}

// descriptionOf returns the documentation of t, or of its nearest base that has some.
func descriptionOf(t *simpleType) string {
	var texts []string
	for ; t != nil && len(texts) == 0; t = t.Base() {
		for _, a := range t.Annotations() {
			if text := builtin.Collapse.Normalize(a.Text); !a.AppInfo && text != "" {
				texts = append(texts, text)
			}
		}
	}
	return strings.Join(texts, "\n\n")
}

// lexical returns a reference to the literals of a built-in type that not every string is one of.
func (x *jsonWriter) lexical(t *simpleType) string {
	b := component.Builtin(x.version, t.Builtin().Name())
	if x.defs[b.String()] != nil {
		return refTo(b.String())
	}
	source := map[string]string{"duration": durationPattern, "hexBinary": hexPattern, "base64Binary": strings.ReplaceAll(base64Pattern, " ?", ""),
		"QName": qNamePattern, "NOTATION": qNamePattern}[primitiveOf(t)]
	if fields := calendar.FieldsOf(kind.Named(primitiveOf(t))); fields != 0 {
		source = momentPattern(fields, x.version) + zonePattern + "?"
	}
	j := &jsonSchema{Type: "string"}
	if source != "" {
		_ = x.addPattern(j, source) // it is small
	}
	if f, ok := b.Facet(builtin.Pattern); ok {
		_ = x.addPattern(j, f.Literal())
	}
	if j.Pattern == "" {
		return ""
	}
	x.defs[b.String()] = j // no other name has a colon
	return refTo(b.String())
}

// addPattern requires one of some patterns.
func (x *jsonWriter) addPattern(j *jsonSchema, sources ...string) error {
	options := regex.Options{XSD11: x.version >= builtin.XSD11, MaxSize: math.MaxInt, MaxDepth: math.MaxInt, MaxNestedRepeats: math.MaxInt}
	re, err := options.Compile(strings.Join(sources, "|"))
	if err != nil {
		return err
	}
	pattern, err := re.Translate(regex.ECMAScript)
	if j.Pattern == "" {
		j.Pattern = pattern
	} else if err == nil {
		j.AllOf = append(j.AllOf, &jsonSchema{Pattern: pattern})
	}
	return err
}

func (x *jsonWriter) constrain(j *jsonSchema, t *simpleType, facets []component.Facet) {
	switch f := facets[0]; f.Kind() {
	case builtin.Pattern:
		x.patterns(j, t, facets)
	case builtin.Enumeration:
		x.enumeration(j, facets)
	case builtin.Length, builtin.MinLength, builtin.MaxLength:
		x.length(j, t, f)
	case builtin.TotalDigits:
		x.totalDigits(j, f)
	case builtin.FractionDigits:
		if j.Type == "number" && f.Count() > longestBoundary {
			x.cannotHold(f, "it is too large")
		} else if j.Type == "number" {
			j.MultipleOf = json.Number(decimal.FromInt(1).Shift(-f.Count()).String())
		}
	case builtin.ExplicitTimezone:
		if zoned := new(jsonSchema); x.addPattern(zoned, `.*`+zonePattern) == nil && f.Literal() == "required" {
			j.AllOf = append(j.AllOf, zoned)
		} else if f.Literal() == "prohibited" {
			j.Not, j.Format = zoned, ""
		}
	case builtin.Assertion:
		x.cannotHold(f, "it has no XPath")
	default:
		x.bound(j, f)
	}
}

func (x *jsonWriter) patterns(j *jsonSchema, t *simpleType, facets []component.Facet) {
	f := facets[0]
	if f.Owner().IsBuiltin() {
		return
	}
	var sources []string
	for _, f := range facets {
		sources = append(sources, f.Literal())
	}
	if !allStrings(t) {
		x.cannotHold(f, "a pattern does not apply to a number, a boolean or an array")
	}
	if j.Type == "string" || j.Type == "" {
		if err := x.addPattern(j, sources...); err != nil {
			x.cannotHold(f, err.Error())
		}
	}
}

func allStrings(t *simpleType) bool {
	for _, member := range t.EffectiveMembers() {
		if member.Variety() == component.Union || !allStrings(member) {
			return false
		}
	}
	return t.Variety() == component.Union || t.Variety() != component.List && !t.Fundamental().Numeric && primitiveOf(t) != "boolean"
}

// jsonOf returns a value as JSON, or nil for an infinity or NaN.
func jsonOf(v component.Value) json.RawMessage {
	if v.Atom().Type() == nil {
		items := []json.RawMessage{}
		for _, item := range v.Items() {
			value := jsonOf(item)
			if value == nil {
				return nil
			}
			items = append(items, value)
		}
		text, _ := json.Marshal(items) // they are valid
		return text
	}
	switch primitiveOf(v.Type()) {
	case "boolean":
		return json.RawMessage(v.Canonical())
	case "decimal":
		return json.RawMessage(decimalOf(v.Atom()).String())
	case "float", "double":
		if f, _ := v.Atom().Float64(); !math.IsInf(f, 0) && !math.IsNaN(f) {
			return json.RawMessage(formatOf(v.Atom().Type()).literal(f))
		}
		return nil
	}
	text, _ := json.Marshal(v.Literal()) // a string cannot fail
	return text
}

func (x *jsonWriter) enumeration(j *jsonSchema, facets []component.Facet) {
	if v := facets[0].Value(); v.Atom().Type() != nil && slices.Contains([]string{"hexBinary", "duration", "dateTime", "time", "QName", "NOTATION"}, primitiveOf(v.Type())) {
		x.cannotHold(facets[0], "it lists these spellings, and not the others of each value")
	}
	seen := map[string]bool{}
	for _, f := range facets {
		if value := jsonOf(f.Value()); value == nil {
			x.cannotHold(f, "JSON has no "+phrase.Plain(f.Literal()))
		} else if !seen[string(value)] {
			seen[string(value)], j.Enum = true, append(j.Enum, value)
		}
	}
	if len(j.Enum) == 0 {
		j.Not = &jsonSchema{}
	}
}

func (x *jsonWriter) length(j *jsonSchema, t *simpleType, f component.Facet) {
	least, most := lengthsOf(t)
	const longest = min(1<<52, math.MaxInt/4) // JSON keeps twice that exact
	characters := func(n int) int { return min(n, longest) }
	switch primitiveOf(t) {
	case "hexBinary":
		characters = func(n int) int { return 2 * min(n, longest) }
	case "base64Binary":
		characters = func(n int) int { return (min(n, longest) + 2) / 3 * 4 }
		if f.Kind() != builtin.MaxLength && least%3 != 1 && least > 0 || f.Kind() != builtin.MinLength && most%3 != 0 {
			x.cannotHold(f, "Base64 shows the length only to within three octets, so it is rounded outward")
		}
	}
	var limit *int
	if most < math.MaxInt {
		limit = new(characters(most))
	}
	if j.Type == "array" {
		j.MinItems, j.MaxItems = characters(least), limit
	} else {
		j.MinLength, j.MaxLength = characters(least), limit
	}
}

func (x *jsonWriter) bound(j *jsonSchema, f component.Facet) {
	number := json.Number(jsonOf(f.Value()))
	switch b := boundOf(f); {
	case j.Type == "string":
		x.cannotHold(f, "it has no order of dates, times or durations")
	case number == "" && b.value.Canonical() == map[builtin.Order]string{builtin.Greater: "-INF", builtin.Less: "INF"}[b.side]:
	case number == "":
		j.Not = &jsonSchema{} // no finite number is valid
	default:
		*map[builtin.FacetKind]*json.Number{builtin.MinInclusive: &j.Minimum, builtin.MinExclusive: &j.ExclusiveMinimum,
			builtin.MaxInclusive: &j.Maximum, builtin.MaxExclusive: &j.ExclusiveMaximum}[f.Kind()] = number
	}
}

// totalDigits comes after the bounds, and tightens them.
func (x *jsonWriter) totalDigits(j *jsonSchema, f component.Facet) {
	if f.Count() > longestBoundary {
		x.cannotHold(f, "it is too large")
		return
	}
	if j.Type != "integer" {
		x.cannotHold(f, "only the limit on the digits before the point is kept")
	}
	nines := decimal.Decimal{Whole: strings.Repeat("9", f.Count())}
	if least, ok := decimal.Parse(string(cmp.Or(j.Minimum, j.ExclusiveMinimum))); !ok || least.Compare(nines.Neg()) < 0 {
		j.Minimum = json.Number(nines.Neg().String())
	}
	if greatest, ok := decimal.Parse(string(cmp.Or(j.Maximum, j.ExclusiveMaximum))); !ok || greatest.Compare(nines) > 0 {
		j.Maximum = json.Number(nines.String())
	}
}
