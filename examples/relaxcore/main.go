// Relaxcore is a RELAX Core (ISO/IEC TR 22250-1) processor at the level "fully
// relaxed". It shows how another schema language can borrow xsdc's datatypes:
// datatype.go has all of that, and the other files are RELAX Core itself.
//
//	relaxcore MODULE [DOCUMENT...]
//
// It checks the module and validates each document. The exit status is 0 if all
// comply, 1 if one does not, and 2 for a faulty module or call.
//
// An ambiguous module is processed in full, without the warning that §8.7
// recommends. RELAX Namespace, which combines modules, is not supported.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

const (
	compliant = iota
	notCompliant
	faulty
)

func main() { os.Exit(run(os.Args[1:], os.Stderr)) }

func run(args []string, out io.Writer) (status int) {
	if len(args) == 0 || strings.HasPrefix(args[0], "-") {
		fmt.Fprintln(out, "usage: relaxcore MODULE [DOCUMENT...]")
		return faulty
	}
	m, found := readModule(args[0])
	if show(out, found) {
		return faulty
	}
	for _, name := range args[1:] {
		var found report
		root, err := open(name, &found)
		malformed, isMalformed := errors.AsType[*diag.Diagnostic](err)
		switch {
		case err == nil:
			m.validate(root, &found)
		case isMalformed:
			found.List = append(found.List, malformed)
		default:
			fmt.Fprintln(out, "relaxcore:", printable(err.Error()))
			status = faulty
		}
		if show(out, &found) {
			status = max(status, notCompliant)
		}
	}
	return status
}

// A node is an element, with the file that knows its position and prefixes.
type node struct {
	*etree.Element
	file *schema.XML
}

func (n node) pos() diag.Pos         { return n.file.Pos(n.Element) }
func (n node) get(key string) string { return strings.TrimSpace(n.SelectAttrValue(key, "")) }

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

// A report collects what is wrong with a module or a document.
type report struct{ diag.List }

func (r *report) fail(n node, format string, args ...any) *diag.Diagnostic {
	return r.Add(n.pos(), "relax-core", "<"+n.FullTag()+">: "+fmt.Sprintf(format, args...))
}

func (r *report) warn(n node, format string, args ...any) {
	r.fail(n, format, args...).Severity = diag.Warning
}

// show prints a report, and returns whether it has an error.
func show(out io.Writer, r *report) (failed bool) {
	for _, d := range r.Sorted() {
		fmt.Fprintln(out, printable(fmt.Sprintf("%s: %s: %s", d.Pos, d.Severity, d.Message)))
	}
	return r.Err() != nil
}

// printable keeps the input's text from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
