package xmlscan

import (
	"slices"
	"strings"

	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

const xmlnsNamespace = "http://www.w3.org/2000/xmlns/"

// declaredPrefix returns the prefix that an xmlns attribute declares.
func declaredPrefix(name string) (prefix string, ok bool) {
	if rest, ok := strings.CutPrefix(name, "xmlns"); ok && (rest == "" || rest[0] == ':') {
		return strings.TrimPrefix(rest, ":"), true
	}
	return "", false
}

// attributes reads the rest of a start tag up to its closing bracket, and
// resolves the names in it.
func (p *Scanner) attributes(e *Element) {
	e.Attrs = e.Attrs[:0]
	for {
		spaced := p.space()
		if c := p.peek(); c == '>' || c == '/' {
			break
		}
		e.Attrs = slices.Grow(e.Attrs, 1)[:len(e.Attrs)+1]
		a, start := &e.Attrs[len(e.Attrs)-1], p.i
		a.Written = p.token()
		if a.at = p.span(start, p.i); a.Written == "" {
			p.failHere("expected an attribute or the end of the tag")
		} else if !spaced {
			p.fail(a.at, "attributes must be separated by a space", "")
		}
		p.equals()
		a.Value, a.valueAt = p.attributeValue()
	}
	if p.attlists != nil {
		e.Attrs = p.applyAttlist(e.Written, e.Attrs)
	}

	outer := e.Scope
	for i := range e.Attrs {
		if prefix, ok := declaredPrefix(e.Attrs[i].Written); ok {
			if e.Scope == outer {
				e.Scope = &Scope{outer, map[string]string{}}
			}
			p.declare(e.Scope, prefix, &e.Attrs[i])
		}
	}
	if e.Scope != outer {
		e.Attrs = slices.DeleteFunc(e.Attrs, func(a Attr) bool {
			_, ok := declaredPrefix(a.Written)
			return ok
		})
	}
	p.resolve(&e.Name, e.Scope, false)
	for i := range e.Attrs {
		p.resolve(&e.Attrs[i].Name, e.Scope, true)
	}
	if a := firstRepeated(e.Attrs); a != nil {
		p.fail(a.at, "the attribute "+phrase.Plain(a.Written)+" is given twice", "")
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
		for j := range i {
			if attrs[i].Local == attrs[j].Local && attrs[i].Space == attrs[j].Space {
				return &attrs[i]
			}
		}
	}
	return nil
}

func (p *Scanner) declare(scope *Scope, prefix string, a *Attr) {
	_, repeated := scope.bindings[prefix]
	switch {
	case repeated:
		p.fail(a.at, "the attribute "+phrase.Plain(a.Written)+" is given twice", "")
	case a.Written != "xmlns" && !xmlchar.IsNCName(prefix, names):
		p.fail(a.at, phrase.Quote(prefix)+" cannot be a prefix", "")
	case prefix == "xmlns", a.Value == xmlnsNamespace, (prefix == "xml") != (a.Value == xmlchar.Namespace):
		p.fail(a.at, "the prefixes xml and xmlns and their namespaces are reserved", "")
	case prefix != "" && a.Value == "" && !p.xml11:
		p.fail(a.at, "a prefix cannot be bound to the empty string in XML 1.0", "")
	}
	scope.bindings[prefix] = a.Value
}

// A binding is the outcome of looking up a prefix.
type binding struct {
	scope         *Scope
	prefix, space string
}

// resolve splits a name, which is made of name characters, and finds its namespace.
func (p *Scanner) resolve(n *Name, scope *Scope, isAttr bool) {
	colon := strings.IndexByte(n.Written, ':')
	prefix := n.Written[:max(colon, 0)]
	n.Space, n.Local = "", n.Written[colon+1:]
	if !xmlchar.StartsName(n.Local, names) || colon >= 0 && (!xmlchar.StartsName(prefix, names) || strings.IndexByte(n.Local, ':') >= 0) {
		p.fail(n.at, phrase.Quote(n.Written)+" is not a valid name", "")
	}
	switch last := &p.lastBinding; {
	case prefix == "" && isAttr:
	case prefix == "xml":
		n.Space = xmlchar.Namespace
	case last.scope == scope && last.prefix == prefix: // nearly always, in a schema
		n.Space = last.space
	default:
		if n.Space, _ = scope.Namespace(prefix); n.Space == "" && prefix != "" {
			uri := "…"
			if prefix == "xs" || prefix == "xsd" {
				uri = "http://www.w3.org/2001/XMLSchema"
			}
			p.fail(n.at, "the prefix "+phrase.Plain(prefix)+" is not declared", `declare it with xmlns:`+phrase.Plain(prefix)+`="`+uri+`"`)
		}
		*last = binding{scope, prefix, n.Space}
	}
}

// attributeValue reads a quoted value and normalises it (XML 1.0, §3.3.3).
func (p *Scanner) attributeValue() (string, span) {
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

func (p *Scanner) appendNormalized(value []byte, end int) []byte {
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
