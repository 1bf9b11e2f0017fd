package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

type (
	element   = xmlscan.Element
	attribute = xmlscan.Attr
)

// A reader turns one <schema> element into a Document. This file has what the
// readers of all its elements share. It reads in one pass: an element is gone
// once its next sibling is asked for.
type reader struct {
	version builtin.Version
	names   *charset.Names
	xml     *xmlscan.Scanner
	found   *diag.List

	schema       *element
	finalDefault Final
	ids          map[string]diag.Pos
	particles    int // elements, wildcards and groups seen so far
	scratch      []Annotation
}

func (r *reader) errorAt(e *element, code diag.Code, message string) *diag.Diagnostic {
	return r.found.Add(r.xml.Pos(e), code, message)
}

// badValue reports an attribute whose value is not what is wanted.
func (r *reader) badValue(a *attribute, want string) *diag.Diagnostic {
	return r.found.Add(r.xml.ValuePos(a), diag.AttributeValue, fmt.Sprintf("%s must be %s, not %s", a.Local, want, phrase.Quote(a.Value)))
}

// kind returns the local name of an element of XML Schema, and otherwise "".
func kind(e *element) string {
	if e == nil || e.Space != builtin.Namespace {
		return ""
	}
	return e.Local
}

func tag(e *element) string { return "<" + phrase.Plain(e.Written) + ">" }

// child returns the next child of e that conditional inclusion keeps.
func (r *reader) child(e *element) *element {
	for {
		if c := r.xml.Next(e); c == nil || r.keeps(c) {
			return c
		}
	}
}

// next is child for an element that cannot contain text.
func (r *reader) next(e *element) *element {
	for {
		c := r.xml.Next(e)
		if text := xmlchar.Trim(r.xml.Text()); text != "" {
			r.errorAt(e, diag.ElementNotAllowed, tag(e)+" cannot contain the text "+phrase.Quote(xmlchar.Collapse(text))).
				Help = "text belongs in <documentation>, inside <annotation>"
		}
		if c == nil || r.keeps(c) {
			return c
		}
	}
}

// enter checks an element that has the given attributes, an optional id, no
// text and an optional annotation. It returns the child after the annotation.
func (r *reader) enter(e *element, attributes ...string) ([]Annotation, *element) {
	r.checkAttributes(e, attributes...)
	c := r.next(e)
	if kind(c) != "annotation" {
		return nil, c
	}
	return r.annotation(c, nil), r.next(e)
}

func (r *reader) checkAttributes(e *element, allowed ...string) {
	for i := range e.Attrs {
		switch a := &e.Attrs[i]; {
		case a.Space == "" && slices.Contains(allowed, a.Local):
		case a.Space == "" && a.Local == "id" && e.Local != "documentation" && e.Local != "appinfo":
			r.noteID(a)
		case a.Space == "" || a.Space == builtin.Namespace:
			d := r.found.Add(r.xml.NamePos(a), diag.AttributeNotAllowed, fmt.Sprintf("%s cannot have the attribute %s", tag(e), phrase.Plain(a.Written)))
			if slices.Contains(allowed, a.Local) {
				d.Help = "write " + a.Local + " without a prefix"
			} else if near, ok := phrase.Nearest(a.Local, slices.Values(allowed)); ok {
				d.Help = "did you mean " + near + "?"
			} else if e.Local == "simpleType" && (a.Local == "name" || a.Local == "final") {
				d.Help = "only a top-level type has a name or final; remove it, or move the type to the top level"
			} else if len(allowed) > 0 {
				d.Help = "it takes " + phrase.Join(allowed, "and")
			}
		}
	}
}

func (r *reader) noteID(a *attribute) {
	id := xmlchar.Trim(a.Value)
	switch first := r.ids[id]; {
	case !xmlchar.IsNCName(id, r.names):
		r.badValue(a, "a name without a colon")
	case first.IsValid():
		r.found.Add(r.xml.ValuePos(a), diag.DuplicateID, "the id "+phrase.Quote(id)+" is used twice").
			AddNote(first, "it is first used here")
	default:
		r.ids[id] = r.xml.ValuePos(a)
	}
}

// unexpected reports a child that its parent cannot have there. The names are
// those that could stand in its place.
func (r *reader) unexpected(parent, c *element, names ...string) {
	d := r.errorAt(c, diag.ElementNotAllowed, tag(c)+" is not allowed here in "+tag(parent))
	near, misspelled := phrase.Nearest(c.Local, slices.Values(names))
	switch {
	case kind(c) == "annotation":
		d.Help = "there can be one annotation, and it comes first"
	case r.isNewer(c):
		d.Code, d.Message, d.Help = diag.NeedsXSD11, tag(c)+" is new in XSD 1.1", advice.ReadAsXSD11
	case kind(c) == "" && slices.Contains(names, c.Local):
		d.Help = "it is not in the XML Schema namespace; write <" + strings.TrimSuffix(parent.Written, parent.Local) + c.Local + ">"
	case misspelled && !slices.Contains(names, c.Local) && !isSchemaElement(c.Local):
		d.Help = "did you mean " + near + "?"
	case len(names) > 0:
		d.Help = "expected " + phrase.Join(names, "or")
	default:
		d.Help = "expected the end of " + tag(parent)
	}
}

// rest reports c and its later siblings, and whether there were none.
func (r *reader) rest(parent, c *element) (ok bool) {
	ok = c == nil
	for ; c != nil; c = r.next(parent) {
		r.unexpected(parent, c)
	}
	return ok
}

// isNewer reports whether e exists only in a later version than the reader's.
func (r *reader) isNewer(e *element) bool {
	switch kind(e) {
	case "assertion", "explicitTimezone", "override", "assert", "alternative", "openContent", "defaultOpenContent":
		return r.version < builtin.XSD11
	}
	return false
}

func isSchemaElement(local string) bool {
	_, isFacet := builtin.LookupFacet(builtin.XSD11, local)
	return isFacet || slices.Contains(strings.Fields("simpleType complexType element attribute attributeGroup group notation assert"), local)
}

func (r *reader) required(e *element, name string) *attribute {
	a := e.Attr(name)
	if a == nil && !r.hasMisspelled(e, name) {
		r.errorAt(e, diag.AttributeMissing, tag(e)+" needs the attribute "+name)
	}
	return a
}

// hasMisspelled reports whether checkAttributes has reported a slip for the named attribute.
func (r *reader) hasMisspelled(e *element, name string) bool {
	return slices.ContainsFunc(e.Attrs, func(a attribute) bool {
		_, near := phrase.Nearest(a.Local, slices.Values([]string{name}))
		return a.Space == "" && near || a.Space == builtin.Namespace && a.Local == name
	})
}

// name returns the name that a definition must have, and its position.
func (r *reader) name(e *element) (string, diag.Pos) {
	a := r.required(e, "name")
	if a == nil {
		return "", r.xml.Pos(e)
	}
	name := xmlchar.Trim(a.Value)
	if !xmlchar.IsNCName(name, r.names) {
		r.badValue(a, "a name without spaces or colons that starts with a letter or _")
	}
	return name, r.xml.ValuePos(a)
}

// ref reads an attribute that holds a QName. It returns the zero Ref after an error.
func (r *reader) ref(e *element, a *attribute) Ref {
	return r.qname(e, a, xmlchar.Trim(a.Value), r.xml.ValuePos(a))
}

// refs reads an attribute that holds a list of QNames.
func (r *reader) refs(e *element, a *attribute) (refs []Ref) {
	pos := r.xml.ValuePos(a)
	for field, rest := xmlchar.Field(a.Value); field != ""; field, rest = xmlchar.Field(rest) {
		end := len(a.Value) - len(rest)
		refs = append(refs, r.qname(e, a, field, pos.Slice(end-len(field), end)))
	}
	return refs
}

func (r *reader) qname(e *element, a *attribute, text string, pos diag.Pos) Ref {
	prefix, local, ok := xmlchar.SplitQName(text, r.names)
	if !ok {
		r.found.Add(pos, diag.AttributeValue, fmt.Sprintf("%s in %s is not a name such as Size or xs:int", phrase.Quote(text), a.Local))
		return Ref{}
	}
	space, bound := e.Scope.Namespace(prefix)
	if prefix == "xml" {
		space = xmlchar.Namespace
	} else if !bound && prefix != "" {
		d := r.found.Add(pos, diag.Unresolved, "the prefix "+phrase.Plain(prefix)+" is not declared")
		d.Help = fmt.Sprintf(`add xmlns:%s="…" to %s`, phrase.Plain(prefix), tag(r.schema))
		if builtin.Lookup(r.version, local) != nil {
			d.Help = "for the built-in type, write " + strings.TrimSuffix(e.Written, e.Local) + local
		}
		return Ref{}
	}
	return Ref{Name: builtin.QName{Space: space, Local: local}, Pos: pos, Namespaces: e.Scope}
}

func (r *reader) boolean(a *attribute) bool {
	if a == nil {
		return false
	}
	v, err := builtin.Lookup(r.version, "boolean").Parse(a.Value, nil)
	if err != nil {
		r.badValue(a, "true or false")
	}
	b, _ := v.Bool()
	return b
}

// uri returns the value of an anyURI attribute, which may be absent.
func (r *reader) uri(a *attribute) string {
	if a == nil {
		return ""
	}
	if _, err := builtin.Lookup(r.version, "anyURI").Parse(a.Value, nil); err != nil {
		r.badValue(a, "a URI").Help = err.Error()
	}
	return xmlchar.Collapse(a.Value)
}

// annotation appends what an <annotation> says.
func (r *reader) annotation(e *element, annotations []Annotation) []Annotation {
	r.checkAnnotation(e, func(c *element) {
		a := Annotation{AppInfo: c.Local == "appinfo", Source: xmlchar.Collapse(c.Value("source")), Text: r.xml.AllText(c)}
		if lang := c.AttrIn(xmlchar.Namespace, "lang"); lang != nil {
			a.Lang = xmlchar.Trim(lang.Value)
		}
		annotations = append(annotations, a)
	})
	return annotations
}

// checkAnnotation checks an <annotation>, and calls read, unless it is nil, with each part.
func (r *reader) checkAnnotation(e *element, read func(*element)) {
	r.checkAttributes(e)
	for c := r.next(e); c != nil; c = r.next(e) {
		if name := kind(c); name != "documentation" && name != "appinfo" {
			r.unexpected(e, c, "documentation", "appinfo")
			continue
		}
		r.checkAttributes(c, "source")
		if r.uri(c.Attr("source")); read != nil {
			read(c)
		}
	}
}
