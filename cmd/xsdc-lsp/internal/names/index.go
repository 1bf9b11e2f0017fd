package names

import (
	"cmp"
	"iter"
	"regexp"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// An Index has the occurrences in one file.
type Index struct {
	All     []*Occurrence // in the order of their elements
	byLocal map[string][]*Occurrence
	tree    *markup.Tree
}

// NewIndex returns the index of a schema or a WSDL file.
func NewIndex(tree *markup.Tree) *Index {
	x := &Index{byLocal: map[string][]*Occurrence{}, tree: tree}
	for _, e := range tree.Top {
		x.walk(e, nil)
	}
	return x
}

// Named returns the occurrences with a local name.
func (x *Index) Named(local string) []*Occurrence { return x.byLocal[local] }

// At returns the occurrence that a cursor is in, or in the prefix of, or else nil.
func (x *Index) At(c markup.Cursor) *Occurrence {
	if c.Part != markup.InValue {
		return nil
	}
	for _, o := range x.All {
		if o.Element == c.Element && c.Span.Touches(o.Span.Start) && c.Offset <= o.Span.End {
			return o
		}
	}
	return nil
}

// walk indexes an element of a <schema>, or with a nil schema, one outside any.
func (x *Index) walk(e, schema *markup.Element) {
	switch XSD(e) {
	case "annotation":
		return
	case "schema":
		schema = e
	}
	for i := range e.Attrs {
		a := &e.Attrs[i]
		category := RefersTo(e, a.Written)
		switch {
		case category != 0:
			x.addReferences(e, a, schema, category)
		case schema == nil:
		case a.Written == "name" && defines[XSD(e)] != 0:
			x.addDefinition(e, a, schema)
		case a.Written == "xpath":
			x.addSteps(e, a, schema)
		}
	}
	for _, child := range e.Children {
		x.walk(child, schema)
	}
}

func (x *Index) add(o *Occurrence) {
	if o.Local() != "" {
		x.All = append(x.All, o)
		x.byLocal[o.Local()] = append(x.byLocal[o.Local()], o)
	}
}

func isChameleon(schema *markup.Element) bool {
	return schema != nil && schema.Value("targetNamespace") == ""
}

func (x *Index) addDefinition(e *markup.Element, a *markup.Attr, schema *markup.Element) {
	name := builtin.QName{Space: schema.Value("targetNamespace"), Local: xmlchar.Trim(a.Value)}
	o := &Occurrence{Element: e, written: Symbol{defines[XSD(e)], name}, adopts: isChameleon(schema)}
	for span := range x.matches(word, a) {
		o.Span = span
	}
	isTopLevel := e.Parent == schema || XSD(e.Parent) == "redefine" || XSD(e.Parent) == "override"
	switch {
	case isTopLevel, o.Category() == Constraint:
		o.Role = Definition
	case o.Category() != Element && o.Category() != Attribute:
		return
	case e.Attr("targetNamespace") != nil:
		o.makeLocalIn(e.Value("targetNamespace"))
	case cmp.Or(e.Value("form"), schema.Value(XSD(e)+"FormDefault")) == "qualified":
		o.Role = Local
	default:
		o.makeLocalIn("")
	}
	x.add(o)
}

// makeLocalIn makes o a local declaration that keeps a namespace, whatever its file is included into.
func (o *Occurrence) makeLocalIn(namespace string) {
	o.Role = Local
	o.written.Name.Space = namespace
	o.adopts = false
}

var (
	word = regexp.MustCompile(`\S+`)

	// step matches one in the XPath subset of identity constraints (Part 1, §3.11.6), with its axis.
	step = regexp.MustCompile(`(?:@\s*|\w+\s*::\s*)?[^\s/|@]+`)
	axis = regexp.MustCompile(`^(?:@\s*|\w+\s*::\s*)`)
)

// matches yields the spans of a pattern's matches in the value of a.
func (x *Index) matches(pattern *regexp.Regexp, a *markup.Attr) iter.Seq[markup.Span] {
	return func(yield func(markup.Span) bool) {
		for _, match := range pattern.FindAllStringIndex(x.tree.Slice(a.ValueSpan), -1) {
			if !yield(markup.Span{Start: a.ValueSpan.Start + match[0], End: a.ValueSpan.Start + match[1]}) {
				return
			}
		}
	}
}

// occurrence returns that of the QName in a span, or nil if its prefix is not declared.
func (x *Index) occurrence(e *markup.Element, span markup.Span, role Role, category Category) *Occurrence {
	text := x.tree.Slice(span)
	name, ok := e.Resolve(x.tree.Unescape(text))
	if !ok {
		return nil
	}
	span.Start += strings.IndexByte(text, ':') + 1
	return &Occurrence{Role: role, Span: span, Element: e, written: Symbol{category, name}}
}

func (x *Index) addReferences(e *markup.Element, a *markup.Attr, schema *markup.Element, category Category) {
	for span := range x.matches(word, a) {
		if o := x.occurrence(e, span, Reference, category); o != nil {
			o.adopts = o.written.Name.Space == "" && isChameleon(schema)
			x.add(o)
		}
	}
}

func (x *Index) addSteps(e *markup.Element, a *markup.Attr, schema *markup.Element) {
	for span := range x.matches(step, a) {
		written := axis.FindString(x.tree.Slice(span))
		span.Start += len(written)
		category := Element
		if strings.HasPrefix(written, "@") || strings.HasPrefix(written, "attribute") {
			category = Attribute
		}
		o := x.occurrence(e, span, Step, category)
		if o == nil || o.Local() == "." || o.Local() == "*" {
			continue
		}
		if hasPrefix := o.Span != span; !hasPrefix {
			o.written.Name.Space = defaultInPaths(e, schema, category)
		}
		x.add(o)
	}
}

// defaultInPaths returns the namespace of a step without a prefix (XSD 1.1 Part 1, §3.13.2).
func defaultInPaths(e, schema *markup.Element, category Category) string {
	const attribute = "xpathDefaultNamespace"
	value := cmp.Or(e.Value(attribute), schema.Value(attribute))
	switch {
	case category == Attribute, value == "##local":
		return ""
	case value == "##targetNamespace":
		return schema.Value("targetNamespace")
	case value == "##defaultNamespace":
		space, _ := e.Namespace("")
		return space
	default:
		return value
	}
}
