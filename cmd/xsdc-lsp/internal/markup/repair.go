package markup

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// Repair returns well-formed XML for those elements from the root down that keep accepts. It leaves
// out what has no usable name or no value, without asking keep, and text that is beside elements.
func (t *Tree) Repair(keep func(*Element) bool) []byte {
	var out bytes.Buffer
	if root := t.Root(); root != nil {
		t.write(&out, root, keep)
	}
	return out.Bytes()
}

func (t *Tree) write(out *bytes.Buffer, e *Element, keep func(*Element) bool) {
	if !isQName(e.Written) || e.Name().Local == "" || e.Name().Space == xmlchar.Namespace || !keep(e) {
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
		t.write(out, child, keep)
	}
	if len(e.Children) == 0 {
		out.WriteString(Escape(xmlchar.Trim(t.TextOf(e))))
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
