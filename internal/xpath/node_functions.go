package xpath

import (
	"slices"
	"strings"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// nodeFunctions are those on nodes and documents (Functions and Operators, §2, §11, §14 and §15.5).
// They get their arguments as they are. The facet does not have them.
var nodeFunctions = sync.OnceValue(func() map[string]function {
	return map[string]function{
		"name":          {1, 1, ofName(kind.String, writtenName)},
		"local-name":    {1, 1, ofName(kind.String, func(n *Node) string { return n.Name.Local })},
		"namespace-uri": {1, 1, ofName(kind.AnyURI, func(n *Node) string { return n.Name.Space })},
		"node-name":     {1, 1, ofNode(nodeName)},
		"nilled":        {1, 1, ofNode(nilled)},
		"root":          {1, 1, ofNode(func(e *env, _ *Node) sequence { return sequence{{node: e.root}} })},
		"base-uri":      {1, 1, ofNode(func(e *env, n *Node) sequence { return optionalURI(e.baseURI(n)) })},
		"document-uri":  {1, 1, ofNode(func(*env, *Node) sequence { return nil })}, // only a document has one
		"lang":          {2, 2, lang},

		"in-scope-prefixes":        {1, 1, inScopePrefixes},
		"namespace-uri-for-prefix": {2, 2, namespaceForPrefix},
		"resolve-QName":            {2, 2, resolveQName},

		"id":              {1, 2, searchDocument},
		"idref":           {1, 2, searchDocument},
		"element-with-id": {1, 2, searchDocument},
		"doc":             {1, 1, openDocument},
		"collection":      {0, 1, openDocument},
		"doc-available":   {1, 1, docAvailable},
	}
})

// A test sees no document node, and no other documents (XSD 1.1 §3.13.4).
const (
	noDocumentNode = "IDs are looked up in the whole document, which a test cannot see"
	noDocuments    = "a test cannot read other documents"
)

// needDocument says why some functions cannot work.
var needDocument = map[string]string{
	"id": noDocumentNode, "idref": noDocumentNode, "element-with-id": noDocumentNode, "doc": noDocuments,
}

func searchDocument(*env, []sequence) sequence {
	fail(noDocumentNode)
	return nil
}

// openDocument is doc and collection. The default collection is empty.
func openDocument(e *env, args []sequence) sequence {
	if len(args) > 0 && len(e.atomize(args[0])) > 0 {
		fail(noDocuments)
	}
	return nil
}

func docAvailable(e *env, args []sequence) sequence {
	optionalString(e.atomize(args[0]))
	return boolean(false)
}

// ofNode is for a function of one node, which gives nothing for no node.
func ofNode(f func(*env, *Node) sequence) body {
	return unlessEmpty(func(e *env, args []sequence) sequence { return f(e, nodeOf(one(args[0]))) })
}

// ofName is for a function that gives a part of a node's name, and "" for no node.
func ofName(k kind.Kind, part func(*Node) string) body {
	return ofSequence(func(s sequence) sequence {
		name := ""
		if v, ok := optional(s); ok {
			name = part(nodeOf(v))
		}
		return sequence{makeItem(k, name)}
	})
}

func writtenName(n *Node) string {
	if prefix := prefixOf(n); prefix != "" {
		return prefix + ":" + n.Name.Local
	}
	return n.Name.Local
}

// prefixOf returns the prefix of a node. An attribute that is inherited or defaulted takes one that is in scope.
func prefixOf(n *Node) string {
	if n.Prefix != "" || n.Kind != AttributeNode || n.Name.Space == "" {
		return n.Prefix
	}
	for _, prefix := range prefixesAt(n.Parent) {
		if space, _ := namespaceAt(n.Parent, prefix); space == n.Name.Space && prefix != "" {
			return prefix
		}
	}
	return ""
}

func nodeName(_ *env, n *Node) sequence {
	if n.Kind == TextNode {
		return nil
	}
	return sequence{parseItem(kind.QName, writtenName(n), builtin.Prefixes{prefixOf(n): n.Name.Space})}
}

func nilled(_ *env, n *Node) sequence {
	if n.Kind != ElementNode {
		return nil
	}
	return boolean(n.Nilled)
}

// xmlAttribute returns an attribute of n in the namespace of xml:, or nil.
func (e *env) xmlAttribute(n *Node, local string) *Node {
	e.spend(1 + len(n.Attributes))
	for _, attribute := range n.Attributes {
		if attribute.Name == (builtin.QName{Space: xmlchar.Namespace, Local: local}) {
			return attribute
		}
	}
	return nil
}

// baseURI returns that of a node, or "". It is the node's own property, so it does depend on what is above the root.
func (e *env) baseURI(n *Node) string {
	base := n.Base
	if n.Parent != nil {
		base = e.baseURI(n.Parent)
	}
	attribute := e.xmlAttribute(n, "base")
	if attribute == nil {
		return base
	}
	if base == "" {
		return attribute.Text
	}
	e.spend(len(base) + len(attribute.Text))
	return resolve(xmlchar.Trim(attribute.Text), base)
}

// lang reports whether the nearest xml:lang is a language or a kind of it.
func lang(e *env, args []sequence) sequence {
	wanted := strings.ToLower(optionalString(e.atomize(args[0])))
	var nearest *Node
	ancestorsOrSelf(e.root, nodeOf(one(args[1])), func(n *Node) bool {
		nearest = e.xmlAttribute(n, "lang")
		return nearest == nil
	})
	return boolean(nearest != nil && strings.HasPrefix(strings.ToLower(e.stringValue(nearest))+"-", wanted+"-"))
}

func oneElement(s sequence) *Node {
	n := nodeOf(one(s))
	if n.Kind != ElementNode {
		fail("an attribute or text is used where an element is needed")
	}
	return n
}

func prefixesAt(n *Node) []string {
	var declared []string
	if n.Scope != nil {
		declared = n.Scope.Prefixes()
	}
	if slices.Contains(declared, "xml") {
		return declared
	}
	return append(slices.Clip(declared), "xml")
}

func namespaceAt(n *Node, prefix string) (uri string, ok bool) {
	switch {
	case prefix == "xml":
		return xmlchar.Namespace, true
	case n.Scope == nil:
		return "", false
	}
	return n.Scope.Namespace(prefix)
}

func inScopePrefixes(_ *env, args []sequence) (prefixes sequence) {
	for _, prefix := range prefixesAt(oneElement(args[0])) {
		prefixes = append(prefixes, makeItem(kind.String, prefix))
	}
	return prefixes
}

func namespaceForPrefix(e *env, args []sequence) sequence {
	uri, _ := namespaceAt(oneElement(args[1]), optionalString(e.atomize(args[0])))
	return optionalURI(uri)
}

func resolveQName(e *env, args []sequence) sequence {
	name := e.atomize(args[0])
	n := oneElement(args[1])
	if len(name) == 0 {
		return nil
	}
	return sequence{parseItem(kind.QName, oneString(name), n.Scope)}
}
