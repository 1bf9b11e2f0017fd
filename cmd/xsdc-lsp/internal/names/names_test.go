package names

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
)

func TestIndex(t *testing.T) {
	const (
		named     = `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:t="t" targetNamespace="t"`
		chameleon = `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:t="t"`
	)
	for text, want := range map[string]string{
		named + `><x:simpleType name=" A "><x:union memberTypes="t:B C u:D"/>`:                                                                                                                              "def type {t}A, ref type {t}B, ref type {}C",
		chameleon + `><x:element name="a" type="B" substitutionGroup="t:c"/>`:                                                                                                                               "def element {in}a, ref type {in}B, ref element {t}c",
		named + `><x:redefine><x:group name="g"><x:all><x:group ref="t:g"/>`:                                                                                                                                "def group {t}g, ref group {t}g",
		named + ` defaultAttributes="t:g"><x:attributeGroup name="g"><x:attribute name="a"/><x:attribute name="b" form="qualified"/>`:                                                                       "ref attribute group {t}g, def attribute group {t}g, local attribute {}a, local attribute {t}b",
		chameleon + ` elementFormDefault="qualified"><x:group><x:element name="a"/><x:element name="b" form="unqualified"/><x:element name="c" targetNamespace="u"/>`:                                       "local element {in}a, local element {}b, local element {u}c",
		named + `><x:element><x:keyref name="r" refer="t:k"><x:selector xpath=".//t:a | child::b/*"/><x:field xpath="@t:c|attribute :: d"/>`:                                                                "def constraint {t}r, ref constraint {t}k, step element {t}a, step element {}b, step attribute {t}c, step attribute {}d",
		named + ` xmlns="d" xpathDefaultNamespace="##targetNamespace"><x:field xpath="a/@b"/><x:field xpath="c" xpathDefaultNamespace="##defaultNamespace"/><x:field xpath="e" xpathDefaultNamespace="u"/>`: "step element {t}a, step attribute {}b, step element {d}c, step element {u}e",
		named + `><x:restriction base="x:NOTATION"><x:enumeration value="t:gif"/></x:restriction><x:restriction><x:enumeration value="t:no"/>`:                                                              "ref type {http://www.w3.org/2001/XMLSchema}NOTATION, ref notation {t}gif",
		named + `><x:any notQName="t:a"/><x:anyAttribute notQName="t:b"/>`:                                                                                                                                  "ref element {t}a, ref attribute {t}b",
		named + `><x:annotation><x:element name="a"/></x:annotation><t:e type="t:B"/><x:element><x:simpleType name="C"/>`:                                                                                   "",
		`<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:t="t"><part name="p" element="t:a"/><binding type="t:b"/>`:                                                                             "ref element {t}a",
	} {
		tree := markup.Parse(text)
		x := NewIndex(tree)
		var got []string
		for _, o := range x.All {
			s := o.SymbolIn("in")
			got = append(got, fmt.Sprintf("%s %s {%s}%s", []string{"def", "ref", "local", "step"}[o.Role], s.Category, s.Name.Space, s.Name.Local))
			if tree.Slice(o.Span) != o.Local() || !slices.Contains(x.Named(o.Local()), o) {
				t.Errorf("%s is at %q", o.Local(), tree.Slice(o.Span))
			}
			if x.At(tree.At(o.Span.Start)) != o || x.At(tree.At(o.Span.End)) != o {
				t.Errorf("%s is not found at its place", o.Local())
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, strings.Join(got, ", "), want)
		}
	}
}

func TestAdopt(t *testing.T) {
	for _, c := range []struct{ target, written, want string }{{"", "", "in"}, {"", "u", "u"}, {"t", "", ""}} {
		schema := markup.Parse(`<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="` + c.target + `"/>`).Root()
		if got := Adopt(builtin.QName{Space: c.written, Local: "a"}, schema, "in"); got.Space != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
