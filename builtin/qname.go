package builtin

import "github.com/xsdc/xsdc/internal/xml/xmlchar"

// A QName is a local name in a namespace. An empty Space is no namespace.
type QName struct{ Space, Local string }

// String returns "{space}local", or "local" if there is no namespace.
func (q QName) String() string {
	if q.Space == "" {
		return q.Local
	}
	return "{" + q.Space + "}" + q.Local
}

// Namespaces gives the prefixes that are in scope where a literal stands.
type Namespaces interface {
	// Namespace returns what a prefix is bound to. The prefix "" asks for the
	// default namespace. The prefix xml is never asked for.
	Namespace(prefix string) (uri string, ok bool)
}

// Prefixes is a [Namespaces] that maps each prefix to its namespace.
type Prefixes map[string]string

// Namespace returns p[prefix].
func (p Prefixes) Namespace(prefix string) (uri string, ok bool) {
	uri, ok = p[prefix]
	return uri, ok
}

func checkQName(t *Type, s string) error {
	if _, _, ok := xmlchar.SplitQName(s, t.rules.names); !ok {
		return reason("expected a name, with at most one colon after its prefix")
	}
	return nil
}

// namespaceOf resolves the prefix of a QName. A prefix that is bound to "" is not bound.
func namespaceOf(qname string, namespaces Namespaces) (uri string, ok bool) {
	prefix := xmlchar.Prefix(qname)
	if prefix == "xml" {
		return xmlchar.Namespace, true
	}
	if namespaces != nil {
		uri, _ = namespaces.Namespace(prefix)
	}
	return uri, uri != "" || prefix == ""
}
