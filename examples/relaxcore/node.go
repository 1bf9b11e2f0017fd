package main

import (
	"context"
	"errors"
	"os"
	"regexp"
	"strings"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// A node is an element, with the file that knows its position and prefixes.
type node struct {
	*etree.Element
	file *schema.XML
}

func (n node) pos() diag.Pos { return n.file.Pos(n.Element) }

// lookup returns the attribute with exactly this name. SelectAttr would take any prefix.
func (n node) lookup(name string) (value string, ok bool) {
	for _, a := range n.Attr {
		if a.FullKey() == name {
			return a.Value, true
		}
	}
	return "", false
}

func (n node) has(name string) bool {
	_, ok := n.lookup(name)
	return ok
}

func (n node) get(name string) string {
	value, _ := n.lookup(name)
	return strings.TrimSpace(value)
}

// namespace returns the namespace of a prefix at n.
func (n node) namespace(prefix string) string {
	uri, _ := n.file.Namespaces(n.Element).Namespace(prefix)
	return uri
}

func (n node) children() (children []node) {
	for e := range n.ChildElementsSeq() {
		children = append(children, node{e, n.file})
	}
	return children
}

// text returns all the text directly in n.
func (n node) text() string {
	var all strings.Builder
	for _, token := range n.Child {
		if data, ok := token.(*etree.CharData); ok {
			all.WriteString(data.Data)
		}
	}
	return all.String()
}

func (n node) hasText() bool { return strings.Trim(n.text(), " \t\r\n") != "" }

// lateDeclaration finds an XML declaration after a comment. XML forbids that,
// but published modules have had a licence put in front of theirs.
var lateDeclaration = regexp.MustCompile(`^(?s:\s*<!--.*?-->\s*)+(<\?xml\s[^>\n]*>)`)

// open reads an XML file. The error is a *diag.Diagnostic if it is malformed.
func open(name string, found *report) (node, error) {
	var loader schema.Loader
	file, err := loader.OpenXML(context.Background(), name)
	if malformed, ok := errors.AsType[*diag.Diagnostic](err); ok && malformed.Code == diag.XMLSyntax {
		data, _ := os.ReadFile(name)
		if at := lateDeclaration.FindSubmatchIndex(data); at != nil {
			mended := schema.Loader{Overlay: map[string][]byte{name: append(data[:at[2]], data[at[3]:]...)}}
			if again, _ := mended.OpenXML(context.Background(), name); again != nil && again.Root.Tag == "module" {
				malformed.Severity = diag.Warning
				file, err, found.List = again, nil, append(found.List, malformed)
			}
		}
	}
	if err != nil {
		return node{}, err
	}
	found.List = append(found.List, file.Warnings...)
	return node{file.Root, file}, nil
}
