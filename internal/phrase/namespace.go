package phrase

// Namespace names a namespace in a message.
func Namespace(namespace string) string {
	if namespace == "" {
		return "no namespace"
	}
	return "namespace " + QuoteNamespace(namespace)
}

// QuoteNamespace quotes a namespace whole, since its end is often what tells it from another.
func QuoteNamespace(namespace string) string {
	if len(namespace) > 256 {
		return Quote(namespace)
	}
	return `"` + Visible(namespace) + `"`
}
