package markup

import (
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// Name returns the expanded name of e. It is zero if the prefix is not declared.
func (e *Element) Name() builtin.QName {
	name, _ := e.Resolve(e.Written)
	return name
}

// AttrName returns the expanded name of one of e's attributes, to which no default namespace applies.
func (e *Element) AttrName(written string) builtin.QName {
	if !strings.Contains(written, ":") {
		return builtin.QName{Local: written}
	}
	name, _ := e.Resolve(written)
	return name
}

// Resolve expands a QName that is written in e.
func (e *Element) Resolve(written string) (name builtin.QName, ok bool) {
	prefix, local, hasPrefix := strings.Cut(written, ":")
	if !hasPrefix {
		prefix, local = "", written
	}
	space, declared := e.Namespace(prefix)
	if hasPrefix && !declared {
		return builtin.QName{}, false
	}
	return builtin.QName{Space: space, Local: local}, true
}

// Namespace returns the namespace that a prefix has in e. The prefix "" is that of the default one.
func (e *Element) Namespace(prefix string) (space string, declared bool) {
	for bound, space := range e.bindings {
		if bound == prefix {
			return space, space != ""
		}
	}
	return "", false
}

// bindings yields the prefixes that are declared around e, which may be nil, innermost first.
func (e *Element) bindings(yield func(prefix, space string) bool) {
	for ; e != nil; e = e.Parent {
		for i := range e.Attrs {
			if prefix, ok := xmlchar.DeclaredPrefix(e.Attrs[i].Written); ok && !yield(prefix, e.Attrs[i].Value) {
				return
			}
		}
	}
	yield("xml", xmlchar.Namespace)
}

// Spell returns how to write a name in e, which may be nil. That takes a prefix for its
// namespace, unless that is the default.
func (e *Element) Spell(name builtin.QName) (written string, ok bool) {
	if space, _ := e.Namespace(""); space == name.Space {
		return name.Local, true
	}
	return e.withPrefix(name)
}

// SpellAttr is Spell for the name of an attribute.
func (e *Element) SpellAttr(name builtin.QName) (written string, ok bool) {
	if name.Space == "" {
		return name.Local, true
	}
	return e.withPrefix(name)
}

func (e *Element) withPrefix(name builtin.QName) (written string, ok bool) {
	for prefix, space := range e.bindings {
		if prefix == "" || space != name.Space {
			continue
		}
		if innermost, declared := e.Namespace(prefix); declared && innermost == space {
			return prefix + ":" + name.Local, true
		}
	}
	return "", false
}

// FreePrefix returns a prefix that is not declared in e, and is the wanted one if it can be.
func (e *Element) FreePrefix(wanted string) string {
	prefix := wanted
	for n := 2; ; n++ {
		if _, taken := e.Namespace(prefix); !taken {
			return prefix
		}
		prefix = wanted + strconv.Itoa(n)
	}
}
