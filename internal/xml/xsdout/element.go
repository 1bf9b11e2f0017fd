package xsdout

import (
	"bytes"
	"slices"

	"github.com/beevik/etree"
)

// ElementText returns an element of a caller's tree as a document of its own, for
// the scanner to read.
func ElementText(e *etree.Element) []byte {
	// The canonical forms escape the white space that scanning would otherwise normalise.
	var text bytes.Buffer
	detach(e).WriteTo(&text, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
	return text.Bytes()
}

// detach returns a copy of e that itself declares the prefixes that e inherits.
// The nearest declaration of a prefix wins.
func detach(e *etree.Element) *etree.Element {
	root := e.Copy()
	for ancestor := e.Parent(); ancestor != nil; ancestor = ancestor.Parent() {
		for _, a := range ancestor.Attr {
			isDeclaration := a.Space == "xmlns" || a.FullKey() == "xmlns"
			if isDeclaration && !hasAttr(root, a.FullKey()) {
				root.CreateAttr(a.FullKey(), a.Value)
			}
		}
	}
	return root
}

// hasAttr reports whether e has an attribute that is written exactly so.
func hasAttr(e *etree.Element, fullKey string) bool {
	return slices.ContainsFunc(e.Attr, func(a etree.Attr) bool { return a.FullKey() == fullKey })
}
