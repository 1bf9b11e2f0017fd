// Package jsonschema writes simple types as JSON Schema, draft 2020-12.
//
// Each type is written whole, with the facets that it inherits. A constraint that
// JSON Schema cannot hold is left out or loosened, with a warning.
package jsonschema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/facet"
	"github.com/xsdc/xsdc/analysis/internal/lexical"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/regex"
)

const dialect = "https://json-schema.org/draft/2020-12/schema"

// A document is the top of an export.
type document struct {
	Schema string           `json:"$schema"`
	Defs   map[string]*node `json:"$defs"`
}

// A node is a schema, with the keywords that are ever written.
type node struct {
	Description      string            `json:"description,omitempty"`
	Ref              string            `json:"$ref,omitempty"`
	Type             jsonType          `json:"type,omitempty"`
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
	Items            *node             `json:"items,omitempty"`
	MinItems         int               `json:"minItems,omitempty"`
	MaxItems         *int              `json:"maxItems,omitempty"`
	AnyOf            []*node           `json:"anyOf,omitempty"`
	AllOf            []*node           `json:"allOf,omitempty"`
	Not              *node             `json:"not,omitempty"`
}

// A jsonType is a value of the keyword "type".
type jsonType string

const (
	typeAny     jsonType = "" // of a union
	typeArray   jsonType = "array"
	typeBoolean jsonType = "boolean"
	typeInteger jsonType = "integer"
	typeNumber  jsonType = "number"
	typeString  jsonType = "string"
)

// rejectAll makes n accept nothing: the empty schema accepts everything.
func (n *node) rejectAll() { n.Not = &node{} }

// requirePattern adds an ECMAScript pattern to those that n has.
func (n *node) requirePattern(source string) {
	if n.Pattern == "" {
		n.Pattern = source
	} else {
		n.AllOf = append(n.AllOf, &node{Pattern: source})
	}
}

// An exporter writes one schema.
type exporter struct {
	version  builtin.Version
	names    map[*component.SimpleType]string // of the named simple types, in defs
	defs     map[string]*node
	warnings diag.List
}

// Export returns the types of s as the $defs of a JSON Schema, and a warning for
// each constraint that it cannot hold.
func Export(s *component.Schema) ([]byte, diag.List) {
	x := &exporter{version: s.Version(), names: map[*component.SimpleType]string{}, defs: map[string]*node{}}
	definitions := definitionsOf(s)
	for _, d := range definitions {
		if d.isNamedType {
			x.names[d.typ] = d.name
		}
	}
	for _, d := range definitions {
		if d.isNamedType {
			x.defs[d.name] = x.define(d.typ)
		} else {
			x.defs[d.name] = x.refer(d.typ)
		}
	}

	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(document{Schema: dialect, Defs: x.defs}) // every field is valid JSON
	return text.Bytes(), x.warnings.Sorted()
}

// A definition is an entry of $defs.
type definition struct {
	name        string
	typ         *component.SimpleType
	isNamedType bool
}

// definitionsOf names each binding that defines a type after its path, with a number if that is taken.
func definitionsOf(s *component.Schema) []definition {
	plain := strings.NewReplacer("/", ".", "@", "", "[", "-", "]", "")
	var definitions []definition
	used := map[string]bool{}
	for b := range s.Bindings() {
		if !b.Defines() {
			continue
		}
		wanted := plain.Replace(strings.TrimPrefix(b.Path(), "/"))
		name := wanted
		for i := 2; used[name]; i++ {
			name = fmt.Sprint(wanted, "-", i)
		}
		used[name] = true
		isNamedType := b.Kind() == component.SimpleTypeBinding
		definitions = append(definitions, definition{name: name, typ: b.Type(), isNamedType: isNamedType})
	}
	return definitions
}

func refTo(name string) string { return "#/$defs/" + url.PathEscape(name) }

// refer returns a reference to t if it has a name, and otherwise its definition.
func (x *exporter) refer(t *component.SimpleType) *node {
	if name, ok := x.names[t]; ok {
		return &node{Ref: refTo(name)}
	}
	return x.define(t)
}

// The annotations that tell what a string holds.
var (
	formats = map[kind.Kind]string{
		kind.Date:     "date",
		kind.DateTime: "date-time",
		kind.Time:     "time",
		kind.Duration: "duration",
		kind.AnyURI:   "iri-reference",
	}
	contentEncodings = map[kind.Kind]string{kind.HexBinary: "base16", kind.Base64Binary: "base64"}
)

// define returns the schema of t.
func (x *exporter) define(t *component.SimpleType) *node {
	n := &node{Description: descriptionOf(t), Type: typeOf(t)}
	switch n.Type {
	case typeArray:
		n.Items = x.refer(t.Item())
	case typeAny:
		for _, member := range t.EffectiveMembers() {
			n.AnyOf = append(n.AnyOf, x.refer(member))
		}
	case typeString:
		n.Format = formats[facet.Primitive(t)]
		n.ContentEncoding = contentEncodings[facet.Primitive(t)]
		if !facet.Has(t, builtin.Enumeration) {
			n.Ref = x.referToLiterals(t)
		}
	}
	for _, c := range facet.Constraints(t) {
		x.constrain(n, t, c)
	}
	return n
}

func typeOf(t *component.SimpleType) jsonType {
	k := facet.Kind(t)
	switch {
	case t.Variety() == component.List:
		return typeArray
	case t.Variety() == component.Union:
		return typeAny
	case k.Is(kind.Integer):
		return typeInteger
	case k.IsNumeric():
		return typeNumber
	case k == kind.Boolean:
		return typeBoolean
	}
	return typeString
}

// descriptionOf returns the documentation of t, or of its nearest base that has some.
func descriptionOf(t *component.SimpleType) string {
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

// referToLiterals defines the literals of t's built-in type, and returns a
// reference to them. It returns "" if every string is one.
func (x *exporter) referToLiterals(t *component.SimpleType) string {
	base := component.Builtin(x.version, t.Builtin().Name())
	name := base.String() // such as xs:date; no other name has a colon
	if x.defs[name] != nil {
		return refTo(name)
	}
	n := &node{Type: typeString}
	if source := literalsOf(facet.Primitive(t), x.version); source != "" {
		n.requirePattern(x.mustTranslate(source))
	}
	if f, ok := base.Facet(builtin.Pattern); ok {
		n.requirePattern(x.mustTranslate(f.Literal()))
	}
	if n.Pattern == "" {
		return ""
	}
	x.defs[name] = n
	return refTo(name)
}

// literalsOf returns the XSD pattern of a primitive type that JSON has as a string, or "".
func literalsOf(primitive kind.Kind, version builtin.Version) string {
	switch {
	case primitive == kind.Duration:
		return lexical.Duration
	case primitive == kind.HexBinary:
		return lexical.Hex
	case primitive == kind.Base64Binary:
		return strings.ReplaceAll(lexical.Base64, " ?", "") // without spaces, lengths can be counted
	case primitive.IsQName():
		return lexical.QName
	case primitive.IsMoment():
		return lexical.Moment(primitive, version)
	}
	return ""
}

// translate turns an XSD pattern into ECMAScript.
func (x *exporter) translate(source string) (string, error) {
	options := regex.Options{
		XSD11: x.version >= builtin.XSD11,
		// The compiler has applied its limits.
		MaxSize:          math.MaxInt,
		MaxDepth:         math.MaxInt,
		MaxNestedRepeats: math.MaxInt,
	}
	re, err := options.Compile(source)
	if err != nil {
		return "", err
	}
	return re.Translate(regex.ECMAScript)
}

// mustTranslate is translate for a pattern that is part of this program.
func (x *exporter) mustTranslate(source string) string {
	translated, err := x.translate(source)
	if err != nil {
		panic(fmt.Sprintf("analysis: the built-in pattern %q does not translate: %v", source, err))
	}
	return translated
}
