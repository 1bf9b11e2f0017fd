package lookup

import (
	"strings"
	"testing"

	"github.com/xsdc/xsdc/compile"
)

const shop = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="a/b" xmlns="a/b">
<xs:element name="order" type="Order"/>
<xs:element name="pay" type="xs:string"/>
<xs:element name="card" substitutionGroup="pay"/>
<xs:attribute name="unit" type="xs:token"/>
<xs:complexType name="Base"><xs:group ref="Lines"/><xs:attribute ref="unit" fixed="kg"/></xs:complexType>
<xs:group name="Lines"><xs:sequence><xs:element name="item" type="time"/></xs:sequence></xs:group>
<xs:complexType name="Order"><xs:complexContent><xs:extension base="Base"><xs:sequence>
  <xs:element ref="pay"/><xs:element name="n" type="xs:int"/><xs:element name="n" type="xs:date" form="qualified"/>
</xs:sequence></xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="time"><xs:sequence>
  <xs:element name="qty" type="xs:int"/><xs:element name="item" type="time" minOccurs="0"/>
</xs:sequence></xs:complexType>
</xs:schema>`

func shopIndex(t testing.TB) *Index {
	c := compile.Compiler{Structures: true, Overlay: map[string][]byte{"a.xsd": []byte(shop)}}
	result, err := c.Files(t.Context(), "a.xsd")
	if err != nil {
		t.Fatal(err)
	}
	return NewIndex(result.Structure)
}

func TestFind(t *testing.T) {
	x := shopIndex(t)
	for spelling, want := range map[string]string{
		"/order":               "/order",
		"{a/b}Order":           "Order",
		"time":                 "{a/b}time",
		"/order/item/item/qty": "time/qty",
		"Lines/item/qty":       "time/qty",
		"//item/qty":           "time/qty",
		"//item":               "Lines/item or time/item",
		"Order/@unit":          "Base/@unit",
		"/order/card":          "/card",
		"/order/n":             "Order/{}n or Order/n",
		"/order/{a/b}n":        "Order/n",
		"Lines":                `there is no type "Lines"`,
		"order":                `there is no type "order"; did you mean /order?`,
		"/ordr/pay":            `there is no top-level element "ordr"; did you mean /order/pay?`,
		"/qty":                 `there is no top-level element "qty"; did you mean //qty?`,
		"//@unti":              `there is no attribute "@unti"; did you mean //@unit?`,
		"{c}Order":             `there is no type "{c}Order"; did you mean {a/b}Order?`,
		"/order/iten/qty":      `/order has no child "iten"; did you mean /order/item/qty?`,
		"/order/p:n":           `/order has no child "p:n"; did you mean /order/n?`,
		"/order/unit":          `/order has no child "unit"; did you mean /order/@unit?`,
		"//item/colour":        `//item has no child "colour"; it has qty and item`,
		"/pay/@x":              `/pay has no attribute "x", and declares none`,
	} {
		matches, err := x.Find(spelling)
		got := x.Either(matches)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", spelling, got, want)
		}
	}
}

func TestAWrongStartSaysIfItIsAlone(t *testing.T) {
	for spelling, want := range map[string]bool{"/ordr": true, "/ordr/pay": false} {
		_, err := shopIndex(t).Find(spelling)
		if start, ok := err.(*StartError); !ok || start.IsAlone != want {
			t.Errorf("%s: got %#v", spelling, err)
		}
	}
}

func TestBindings(t *testing.T) {
	x := shopIndex(t)
	for spelling, want := range map[string]string{"/order/@unit": "Base/@unit", "/order/card": "/card"} {
		matches, _ := x.Find(spelling)
		b, ok := x.Binding(matches[0])
		if !ok || b.Path() != want {
			t.Fatalf("%s lacks the binding %s", spelling, want)
		}
		if m, _ := x.Bound(b); m.Element != matches[0].Element {
			t.Errorf("the binding of %s does not lead back to it", spelling)
		}
	}
}

func FuzzFind(f *testing.F) {
	x := shopIndex(f)
	for _, seed := range []string{"", "/", "//", "{", "{}", "{a/b}//item/{}qty", "/order/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, spelling string) {
		if matches, err := x.Find(spelling); (err == nil) == (len(matches) == 0) {
			t.Errorf("got %d matches, and %v", len(matches), err)
		}
		if got := parse(spelling).String(); !strings.Contains(spelling, "{") && got != spelling {
			t.Errorf("it prints as %q", got)
		}
	})
}
