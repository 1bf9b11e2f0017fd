package compile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/schema"
)

// adopt moves a chameleon's unqualified name into the namespace that includes it.
func (u *unit) adopt(name builtin.QName) builtin.QName {
	if name.Space == "" && u.doc.TargetNamespace == "" {
		name.Space = u.namespace
	}
	return name
}

// sees reports whether u may refer to a namespace (Part 1, §3.17.6.2).
func (u *unit) sees(namespace string) bool {
	return namespace == u.namespace || namespace == builtin.Namespace || u.imports[namespace] != nil ||
		namespace == xmlchar.Namespace || namespace == instanceNamespace
}

// find returns what a name means within n, or nil.
func (b *builder) find(n *node, c category, name builtin.QName) *node {
	s := symbol{c, n.unit.adopt(name)}
	if n.original != nil && s == n.symbol {
		return n.original
	}
	if !n.unit.sees(s.name.Space) {
		return nil
	}
	found := b.symbols[s]
	if found == nil {
		if found = b.predefined(s); found != nil {
			b.symbols[s] = found
		}
	}
	return found
}

func (b *builder) predefined(s symbol) *node {
	switch {
	case s.category == attributeCategory:
		return b.predefinedAttribute(s)
	case s.category == typeCategory && b.isBuiltin(s.name):
		t := component.Builtin(b.version, s.name.Local)
		return &node{symbol: s, progress: built, typ: t, anyText: t == nil}
	}
	return nil
}

// resolve is like find, but reports a name that means nothing.
func (b *builder) resolve(n *node, c category, ref schema.Ref) *node {
	if found := b.find(n, c, ref.Name); found != nil || ref.IsZero() {
		return found
	}
	s := symbol{c, n.unit.adopt(ref.Name)}
	if b.damaged[s.name.Space] || n.broken && s == n.symbol {
		return nil
	}
	local := phrase.Plain(s.name.Local)
	d := b.found.Add(ref.Pos, diag.Unresolved, fmt.Sprintf("there is no %s %s in %s", c, local, namespaceName(s.name.Space)))
	if ref.Name.Space == "" && s.name.Space == n.unit.namespace {
		// The message names no namespace, so that a chameleon's fault is printed once.
		if d.Message = fmt.Sprintf("there is no %s %s", c, local); s.name.Space != "" {
			d.Help = "this document is included into " + namespaceName(s.name.Space)
		}
	}
	switch failure, imported := b.unloaded[s.name.Space], n.unit.imports[s.name.Space]; {
	case c == typeCategory && s.name.Space == builtin.Namespace:
		if d.Message = "there is no built-in type " + local; builtin.Lookup(builtin.XSD11, s.name.Local) != nil {
			d.Code, d.Message, d.Help = diag.NeedsXSD11, "the type "+local+" is new in XSD 1.1", advice.ReadAsXSD11
			return nil
		}
	case !n.unit.sees(s.name.Space) && (b.symbols[s] != nil || !b.definedElsewhere(s)):
		d.Message = fmt.Sprintf("the %s %s is in %s, which this document does not import", c, local, namespaceName(s.name.Space))
		if s.name.Space != "" || b.symbols[s] != nil {
			d.Help = importHelp(s.name.Space, ref)
			return nil
		}
	case failure != nil && n.unit.sees(s.name.Space):
		d.Message = fmt.Sprintf("the %s %s is missing, since a document that may define it cannot be loaded", c, local)
		d.AddNote(failure.Pos, failure.Message)
		if c != typeCategory {
			d.Severity, d.Message = diag.Warning, d.Message+"; its value here is not checked"
		}
		return nil
	case imported != nil && !slices.ContainsFunc(b.units, func(u *unit) bool { return u.namespace == s.name.Space }):
		d.AddNote(imported.Pos, "the namespace is imported here, but no document for it is known")
		d.Help = "give the import a schemaLocation, map the namespace in a catalog, or " + advice.CompileTogether
		return nil
	}
	if meant, ok := b.meant(s); ok {
		d.Help = suggest(meant, ref)
	}
	return nil
}

// names yields the names of a category, built-in types included.
func (b *builder) names(c category, yield func(builtin.QName) bool) {
	for _, u := range b.units {
		for _, n := range u.nodes {
			if n.category == c && n.standing == current && !yield(n.name) {
				return
			}
		}
	}
	for t := range builtin.Types(b.version) {
		if c == typeCategory && !yield(builtin.QName{Space: builtin.Namespace, Local: t.Name()}) {
			return
		}
	}
}

// definedElsewhere reports whether the local name exists in another namespace,
// so that a missing prefix is more likely than a missing import.
func (b *builder) definedElsewhere(s symbol) bool {
	meant, ok := b.meant(s)
	return ok && meant.Local == s.name.Local
}

// meant returns the name that s is most likely a slip for.
func (b *builder) meant(s symbol) (name builtin.QName, ok bool) {
	if !b.maySuggest() {
		return name, false
	}
	spaces := map[string]string{} // by local name, preferring that of s
	b.names(s.category, func(q builtin.QName) bool {
		if _, seen := spaces[q.Local]; !seen || q.Space == s.name.Space {
			spaces[q.Local] = q.Space
		}
		return true
	})
	local := s.name.Local
	if _, ok = spaces[local]; !ok {
		local, ok = phrase.Nearest(local, maps.Keys(spaces))
	}
	return builtin.QName{Space: spaces[local], Local: local}, ok
}

// prefixFor returns how names in a namespace start where ref is written.
func prefixFor(namespace string, ref schema.Ref) (prefix string, ok bool) {
	scope, isScope := ref.Namespaces.(interface{ Prefix(string) (string, bool) })
	if !isScope {
		return "", true
	}
	if namespace == "" {
		_, hasDefault := ref.Namespaces.Namespace("")
		return "", !hasDefault
	}
	if prefix, ok = scope.Prefix(namespace); prefix != "" {
		prefix += ":"
	}
	return prefix, ok
}

func suggest(meant builtin.QName, ref schema.Ref) string {
	local := phrase.Plain(meant.Local)
	switch prefix, ok := prefixFor(meant.Space, ref); {
	case ok:
		return "did you mean " + phrase.Plain(prefix) + local + "?"
	case meant.Space == "":
		return local + " is in no namespace, but the default namespace applies here; give the XML Schema elements a prefix, or set a targetNamespace"
	}
	return fmt.Sprintf("declare a prefix, such as xmlns:t=%s, and write t:%s", quoteWhole(meant.Space), local)
}

func importHelp(namespace string, ref schema.Ref) string {
	prefix, _ := prefixFor(builtin.Namespace, ref)
	if namespace == "" {
		return fmt.Sprintf(`add <%simport schemaLocation="…"/>`, phrase.Plain(prefix))
	}
	return fmt.Sprintf(`add <%simport namespace=%s schemaLocation="…"/>`, phrase.Plain(prefix), quoteWhole(namespace))
}
