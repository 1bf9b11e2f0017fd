package markup

import (
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// declarations are the namespaces that one start tag declares. The prefix "" is that of the default one.
type declarations struct {
	spaces   map[string]string   // by prefix
	prefixes map[string][]string // by namespace, in the order written
}

func (e *Element) declareNamespaces() {
	for _, a := range e.Attrs {
		prefix, declares := xmlchar.DeclaredPrefix(a.Written)
		if !declares {
			continue
		}
		if e.declared == nil {
			e.declared = &declarations{spaces: map[string]string{}, prefixes: map[string][]string{}}
		}
		if _, isRepeat := e.declared.spaces[prefix]; !isRepeat {
			e.declared.spaces[prefix] = a.Value
			e.declared.prefixes[a.Value] = append(e.declared.prefixes[a.Value], prefix)
		}
	}
}

var predeclared = &declarations{
	spaces:   map[string]string{"xml": xmlchar.Namespace},
	prefixes: map[string][]string{xmlchar.Namespace: {"xml"}},
}

// scopes yields the declarations around e, which may be nil, innermost first.
func (e *Element) scopes(yield func(*declarations) bool) {
	for ; e != nil; e = e.Parent {
		if e.declared != nil && !yield(e.declared) {
			return
		}
	}
	yield(predeclared)
}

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
	for scope := range e.scopes {
		if space, ok := scope.spaces[prefix]; ok {
			return space, space != ""
		}
	}
	return "", false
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
	for scope := range e.scopes {
		for _, prefix := range scope.prefixes[name.Space] {
			innermost, declared := e.Namespace(prefix) // another declaration may hide this one
			if prefix != "" && declared && innermost == name.Space {
				return prefix + ":" + name.Local, true
			}
		}
	}
	return "", false
}
