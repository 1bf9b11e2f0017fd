package markup

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// Repair returns well-formed XML for the root, and for the elements within it that keep accepts.
// It leaves out text, and whatever has no usable name or no value.
func (t *Tree) Repair(keep func(*Element) bool) []byte {
	var out bytes.Buffer
	if root := t.Root(); root != nil {
		root.writeTo(&out, keep)
	}
	return out.Bytes()
}

func (e *Element) writeTo(out *bytes.Buffer, keep func(*Element) bool) {
	if !isQName(e.Written) || e.Name().Local == "" || e.Name().Space == xmlchar.Namespace {
		return
	}
	out.WriteString("<" + e.Written)
	seen := map[builtin.QName]bool{}
	for _, a := range e.Attrs {
		name := e.AttrName(a.Written)
		if prefix, declares := xmlchar.DeclaredPrefix(a.Written); declares && (prefix == "" || a.Value != "") {
			name = builtin.QName{Local: a.Written}
		}
		if a.HasValue() && isQName(a.Written) && name.Local != "" && !seen[name] {
			seen[name] = true
			out.WriteString(" " + a.Written + `="` + Escape(a.Value) + `"`)
		}
	}
	out.WriteString(">")
	for _, child := range e.Children {
		if keep(child) {
			child.writeTo(out, keep)
		}
	}
	out.WriteString("</" + e.Written + ">")
}

func isQName(s string) bool {
	_, _, ok := xmlchar.SplitQName(s, &charset.FifthEdition)
	return ok
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&apos;")

// Escape returns how to write a text as content, or within either kind of quotes.
func Escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		if xmlchar.IsChar(r) {
			return r
		}
		return utf8.RuneError
	}, text))
}
