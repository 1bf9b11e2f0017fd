package markup

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/xml/edit"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

func all(*Element) bool { return true }

func TestRepair(t *testing.T) {
	for text, want := range map[string]string{
		`<?x <y>?><!--<c>--><a b='"&#65;'><![CDATA[<d>]]>t<e> x&lt; </e></a>`:           `<a b="&quot;A"><e>x&lt;</e></a>`,
		`<!DOCTYPE a [<!ENTITY n "urn:n"><!-- ' --><!ENTITY m "<b>">]><a xmlns="&n;"/>`: `<a xmlns="urn:n"></a>`,

		// A start tag that breaks off
		"<a>\n <b\n <c/>\n</a>":             "<a><b></b><c></c></a>",
		"<a>\n <b\n  <c/>\n </b>\n</a>":     "<a><b><c></c></b></a>",
		"<a><><c/></a>":                     "<a><c></c></a>",
		"<a><b<c/></a>":                     "<a><b></b><c></c></a>",
		"<a>\n <\n  <c/></a>":               "<a><c></c></a>",
		"<a x='1'\n<c/>\n</a>":              `<a x="1"><c></c></a>`,
		"<a><b x=\"1/>\n<c y=\"2\"/></a>":   `<a><b x="1"></b><c y="2"></c></a>`,
		"<a><b x='1>2'/><c x='1><d/></c>":   `<a><b x="1&gt;2"></b><c x="1"><d></d></c></a>`,
		"<a x y= z='1' z='2' p:q='' ; />":   `<a z="1"></a>`,
		"<a xmlns:p='' xmlns=''><p:b/></a>": `<a xmlns=""></a>`,

		// An end tag that is missing or wrong
		"<a>\n <b>\n  <c/>\n <d/>\n  <e/>\n</a>": "<a><b><c></c></b><d></d><e></e></a>",
		"<a>\n <b><c>\n <d/>\n</a>":              "<a><b><c></c></b><d></d></a>",
		"<a><b></x><c/></b></a>":                 "<a><b><c></c></b></a>",
		"<a>\n<b/>":                              "<a><b></b></a>",
		"<a><b></b<c/></a>":                      "<a><b></b><c></c></a>",
		"text":                                   "",
	} {
		if got := string(Parse(text).Repair(all)); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAt(t *testing.T) {
	for text, want := range map[string]string{
		"|":                       "content  ",
		"<|":                      "name  ",
		"<a|b c='d'/>":            "name ab ab",
		"<a |/>":                  "tag a ",
		"<a |":                    "tag a ",
		"<a b|c='d'/>":            "tag a bc",
		"<a b=|'d'/>":             "",
		"<a b='d'|/>":             "",
		"<a b='c d|e f'/>":        "value a de",
		"<a b='|'/>":              "value a ",
		"<a b=\"x:|\n</a>":        "value a x:",
		"<a/>|":                   "content  ",
		"<a>|</a>":                "content a ",
		"<a>x y|z</a>":            "content a yz",
		"<a><b/>|<c/></a>":        "content a ",
		"<a><b></b>|</a>":         "content a ",
		"<a><b></b |></a>":        "",
		"<a>\n <b>|\n <c/>\n</a>": "content b ",
		"<a></|a>":                "end a a",
		"<a><b></|</a>":           "end b ",
		"<a><!-- | --></a>":       "",
		"<a><!-- -->|</a>":        "content a ",
		"<a><!-- |":               "",
	} {
		tree := Parse(strings.Replace(text, "|", "", 1))
		c, got := tree.At(strings.Index(text, "|")), ""
		if c.Part != Nowhere {
			part := []string{InContent: "content", InName: "name", InEndName: "end", InTag: "tag", InValue: "value"}[c.Part]
			got = part + " " + cmp.Or(c.Element, new(Element)).Written + " " + tree.Slice(c.Span)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSiblings(t *testing.T) {
	const text = "<p><a/><b/><x<c/></p>"
	for _, c := range []struct{ offset, before, after int }{{3, 0, 4}, {7, 1, 3}, {13, 2, 1}, {17, 4, 0}} {
		parent, before, after := Parse(text).At(c.offset).Siblings()
		if parent.Written != "p" || len(before) != c.before || len(after) != c.after {
			t.Errorf("at %d: %d before, %d after", c.offset, len(before), len(after))
		}
	}
}

func TestNamespaces(t *testing.T) {
	b := Parse(`<a xmlns="d" xmlns:p="1" xmlns:q="1" xmlns:r="3"><b xmlns:p="2" xmlns:r=""/></a>`).Root().Children[0]
	for space, want := range map[string]string{"d": "x -", "1": "q:x q:x", "2": "p:x p:x", "": "- x", "3": "- -", xmlchar.Namespace: "xml:x xml:x"} {
		name := builtin.QName{Space: space, Local: "x"}
		element, _ := b.Spell(name)
		attribute, _ := b.SpellAttr(name)
		if got := cmp.Or(element, "-") + " " + cmp.Or(attribute, "-"); got != want {
			t.Errorf("%q: got %s", space, got)
		}
		if back, _ := b.Resolve(element); element != "" && back != name || attribute != "" && b.AttrName(attribute) != name {
			t.Errorf("%q is not resolved", space)
		}
	}
	if _, ok := b.Resolve("r:x"); ok || edit.FreePrefix(b, "p") != "p2" || edit.FreePrefix(b, "r") != "r" {
		t.Error("r is undeclared, and p is taken")
	}
}

func TestTextOf(t *testing.T) {
	tree := Parse("<a>1 &lt; <b>2</b><!-- x --><![CDATA[ &lt;]]></a>")
	if got := tree.TextOf(tree.Root()); got != "1 < 2 &lt;" {
		t.Errorf("got %q", got)
	}
}

func TestReferencesAreThoseOfXML(t *testing.T) {
	if got := new(Tree).Unescape("&apos;&#x41;&#150;&copy;&#;"); got != "'A\u0096&copy;&#;" {
		t.Errorf("got %q", got)
	}
}

func TestDepthIsBounded(t *testing.T) {
	text := strings.Repeat("<a>", 3*maxDepth)
	if depth := len(Parse(text).At(len(text)).Element.Path()); depth != maxDepth {
		t.Errorf("got %d", depth)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("<?xml?><!DOCTYPE a [<!ENTITY e 'x'>]>\n<a b='&e;' xmlns:p='n'>\n <p:c d=\"\n <e>t</\n</a><!--")
	f.Fuzz(func(t *testing.T, text string) {
		tree := Parse(text)
		var walk func(elements []*Element, within Span)
		walk = func(elements []*Element, within Span) {
			for _, e := range elements {
				offsets := []int{within.Start, e.Span.Start, e.NameSpan.End, e.Content.Start, e.Content.End, e.Span.End, within.End}
				if !slices.IsSorted(offsets) {
					t.Fatalf("<%s> has the offsets %v", e.Written, offsets)
				}
				tree.TextOf(e)
				walk(e.Children, e.Content)
				within.Start = e.Span.End
			}
		}
		walk(tree.Top, Span{0, len(text)})
		for offset := range min(len(text), 300) + 1 {
			if c := tree.At(offset); c.Part != Nowhere && !c.Span.Touches(offset) {
				t.Fatalf("at %d: %+v", offset, c)
			}
		}
		if repaired := tree.Repair(all); !bytes.Equal(Parse(string(repaired)).Repair(all), repaired) {
			t.Fatalf("%q is not final", repaired)
		}
	})
}

func TestATagWithManyAttributes(t *testing.T) {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, " a%d='%d' xmlns:p%[1]d='%[2]d'", i%50, i)
	}
	e := Parse("<e" + text.String() + "/>").Root()
	written, _ := e.Spell(builtin.QName{Space: "7", Local: "x"})
	if _, isSpelled := e.Spell(builtin.QName{Space: "57"}); isSpelled || written != "p7:x" || e.Value("a7") != "7" || e.Attr("b") != nil {
		t.Error("of the attributes with one name, the first must count")
	}
}
