package xmltree

import (
	"strings"

	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xmlchar"
)

const xmlnsNamespace = "http://www.w3.org/2000/xmlns/"

// A writtenAttr is an attribute or a namespace declaration, before prefixes are resolved.
type writtenAttr struct {
	name, value     string
	nameAt, valueAt span
}

// declaredPrefix returns the prefix that an xmlns attribute declares.
func declaredPrefix(name string) (prefix string, ok bool) {
	if rest, ok := strings.CutPrefix(name, "xmlns"); ok && (rest == "" || rest[0] == ':') {
		return strings.TrimPrefix(rest, ":"), true
	}
	return "", false
}

// attributes reads the rest of a start tag up to its closing bracket, and
// gives e its scope, name and attributes.
func (p *parser) attributes(e *Element, name string) {
	written := p.written[:0]
	for {
		spaced := p.space()
		if c := p.peek(); c == '>' || c == '/' {
			break
		}
		start := p.i
		a := writtenAttr{name: p.token()}
		if a.nameAt = p.span(start, p.i); a.name == "" {
			p.failHere("expected an attribute or the end of the tag")
		} else if !spaced {
			p.fail(a.nameAt, "attributes must be separated by a space", "")
		}
		p.equals()
		a.value, a.valueAt = p.attributeValue()
		written = append(written, a)
	}
	if p.attlists != nil {
		written = p.applyAttlist(name, written)
	}
	p.written = written

	if len(p.attrs) < len(written) {
		p.attrs = make([]Attr, max(p.chunk(), len(written)))
	}
	outer := e.Scope
	for i := range written {
		if prefix, ok := declaredPrefix(written[i].name); ok {
			if e.Scope == outer {
				e.Scope = &Scope{outer, map[string]string{}}
			}
			p.declare(e.Scope, prefix, &written[i])
		}
	}
	e.Name = p.resolve(name, e.name, e.Scope, false)
	n := 0
	for i := range written {
		a := &written[i]
		if _, ok := declaredPrefix(a.name); !ok {
			p.attrs[n] = Attr{p.resolve(a.name, a.nameAt, e.Scope, true), a.value, a.nameAt, a.valueAt}
			n++
		}
	}
	e.Attrs, p.attrs = p.attrs[:n:n], p.attrs[n:]
	if a := firstRepeated(e.Attrs); a != nil {
		p.fail(a.name, "the attribute "+phrase.Plain(a.Written)+" is given twice", "")
	}
}

func firstRepeated(attrs []Attr) *Attr {
	if len(attrs) > 16 {
		seen := make(map[[2]string]bool, len(attrs))
		for i, a := range attrs {
			if seen[[2]string{a.Space, a.Local}] {
				return &attrs[i]
			}
			seen[[2]string{a.Space, a.Local}] = true
		}
		return nil
	}
	for i := 1; i < len(attrs); i++ {
		for _, earlier := range attrs[:i] {
			if attrs[i].Local == earlier.Local && attrs[i].Space == earlier.Space {
				return &attrs[i]
			}
		}
	}
	return nil
}

func (p *parser) declare(scope *Scope, prefix string, a *writtenAttr) {
	_, repeated := scope.bindings[prefix]
	switch {
	case repeated:
		p.fail(a.nameAt, "the attribute "+phrase.Plain(a.name)+" is given twice", "")
	case a.name != "xmlns" && !xmlchar.IsNCName(prefix, names):
		p.fail(a.nameAt, phrase.Quote(prefix)+" cannot be a prefix", "")
	case prefix == "xmlns", a.value == xmlnsNamespace, (prefix == "xml") != (a.value == xmlchar.Namespace):
		p.fail(a.nameAt, "the prefixes xml and xmlns and their namespaces are reserved", "")
	case prefix != "" && a.value == "" && !p.xml11:
		p.fail(a.nameAt, "a prefix cannot be bound to the empty string in XML 1.0", "")
	}
	scope.bindings[prefix] = a.value
}

// resolve returns the Name for what is written. Schemas use a few names over
// and over, so a small cache saves nearly all of the checking and allocating.
func (p *parser) resolve(written string, at span, scope *Scope, isAttr bool) *Name {
	cache := &p.recent[0]
	if isAttr {
		cache = &p.recent[1]
	}
	slot := &cache[byte(len(written))*31+written[len(written)-1]*7+written[len(written)/2]]
	if n := *slot; n != nil && n.scope == scope && n.Written == written {
		return n
	}
	prefix, local, ok := xmlchar.SplitQName(written, names)
	if !ok {
		p.fail(at, phrase.Quote(written)+" is not a valid name", "")
	}
	space, ok := scope.space(prefix, isAttr)
	if !ok {
		help := `declare it with xmlns:` + phrase.Plain(prefix) + `="…"`
		if prefix == "xs" || prefix == "xsd" {
			help = `declare it with xmlns:` + prefix + `="http://www.w3.org/2001/XMLSchema"`
		}
		p.fail(at, "the prefix "+phrase.Plain(prefix)+" is not declared", help)
	}
	*slot = &Name{space, prefix, local, written, scope}
	return *slot
}

// space returns the namespace of a name with the given prefix.
func (s *Scope) space(prefix string, isAttr bool) (uri string, ok bool) {
	switch {
	case prefix == "xml":
		return xmlchar.Namespace, true
	case prefix == "" && isAttr:
		return "", true
	}
	uri, ok = s.Namespace(prefix)
	return uri, ok || prefix == ""
}

// attributeValue reads a quoted value and normalises it (XML 1.0, §3.3.3).
func (p *parser) attributeValue() (string, span) {
	raw, at := p.quoted()
	for i := range len(raw) {
		if c := raw[i]; c <= '<' && (c < ' ' || c == '&' || c == '<') {
			after := p.i
			p.i -= len(raw) + 1
			value := string(p.appendNormalized(nil, after-1))
			p.i = after
			return value, at
		}
	}
	return raw, at
}

func (p *parser) appendNormalized(value []byte, end int) []byte {
	for p.i < end {
		switch c := p.s[p.i]; {
		case c == '&':
			value = p.appendReference(value)
			continue
		case c == '<':
			p.fail(p.span(p.i, p.i+1), "an attribute value cannot contain <", "write &lt;, or close the value's quotes")
		case xmlchar.IsSpace(c):
			value = append(value, ' ')
		default:
			value = append(value, c)
		}
		p.i++
	}
	return value
}
