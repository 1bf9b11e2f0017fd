package outline

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/structure"
)

// textOf returns the outline of the type T, with single spaces.
func textOf(t *testing.T, definitions string, depth int) string {
	text := `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + definitions + `</xs:schema>`
	c := compile.Compiler{Version: builtin.XSD11, Structures: true, Overlay: map[string][]byte{"a.xsd": []byte(text)}}
	result, err := c.Files(t.Context(), "a.xsd")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	Of(result.Structure.Type(builtin.QName{Local: "T"}).(*structure.ComplexType), depth).Print(&out, "", "")
	return strings.Join(strings.Fields(out.String()), " ")
}

func sequence(name, particles string) string {
	return `<xs:complexType name="` + name + `"><xs:sequence>` + particles + `</xs:sequence></xs:complexType>`
}

func TestMarks(t *testing.T) {
	extension := func(name, base, body string) string {
		return fmt.Sprintf(`<xs:complexType name=%q><xs:complexContent><xs:extension base=%q>%s
			</xs:extension></xs:complexContent></xs:complexType>`, name, base, body)
	}
	for want, definitions := range map[string]string{
		"a 0..* T recursive": sequence("T", `<xs:element name="a" type="T" minOccurs="0" maxOccurs="unbounded"/>`),
		"a 1 U c 2 xs:anyType b 1 U as above": sequence("U", `<xs:element name="c" minOccurs="2" maxOccurs="2"/>`) +
			sequence("T", `<xs:element name="a" type="U"/><xs:element name="b" type="U"/>`),
		`@x 1 xs:int fixed "1", from U a 1 xs:int from V (choice) 1 b 1 xs:int`: sequence("V",
			`<xs:element name="a" type="xs:int"/>`) +
			extension("U", "V", `<xs:attribute name="x" type="xs:int" use="required" fixed="1"/>`) +
			extension("T", "U", `<xs:choice><xs:element name="b" type="xs:int"/></xs:choice>`),
		"(any element) 1 lax in no namespace or u": sequence("T",
			`<xs:any namespace="##local u" processContents="lax"/>`),
		"(all) 1 a 1 xs:int from U b 1 xs:int (assert) 1 = 1": `<xs:complexType name="U">
			<xs:all><xs:element name="a" type="xs:int"/></xs:all></xs:complexType>` +
			extension("T", "U", `<xs:all><xs:element name="b" type="xs:int"/></xs:all><xs:assert test="1 = 1"/>`),
		"@x 0..1 xs:int inheritable (open content) 0..* strict at the end, in no namespace, except a, ##defined": `
			<xs:complexType name="T"><xs:openContent mode="suffix"><xs:any namespace="##local" notQName="a ##defined"/>
			</xs:openContent><xs:attribute name="x" type="xs:int" inheritable="true"/></xs:complexType>`,
		"a 1 xs:int type xs:byte if true() type xs:error otherwise": sequence("T", `<xs:element name="a" type="xs:int">
			<xs:alternative test="true()" type="xs:byte"/><xs:alternative type="xs:error"/></xs:element>`),
		"a 1 (restricts xs:int) b 1 (list)": sequence("T", `
			<xs:element name="a"><xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType></xs:element>
			<xs:element name="b"><xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType></xs:element>`),
		"(any element) 1 strict in any namespace": sequence("T", `<xs:any namespace="##other"/>`),
	} {
		if got := textOf(t, definitions, 0); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

// Each of 50 types uses the next twice, which makes 2^50 paths.
func TestDepth(t *testing.T) {
	definitions := sequence("T"+strings.Repeat("x", 50), "")
	for i := range 50 {
		name := "T" + strings.Repeat("x", i)
		definitions += sequence(name, `<xs:element name="a" type="`+name+`x"/><xs:element name="b" type="`+name+`x"/>`)
	}
	for depth, want := range map[int]int{0: screenful / 2, 1: 1, 3: 3, 1000: 50} {
		text := textOf(t, definitions, depth)
		if strings.Count(text, " b ") != want {
			t.Errorf("depth %d does not have %d levels: %s", depth, want, text)
		}
		if strings.Contains(text, "...") != (want < 50) {
			t.Errorf("depth %d is wrongly marked: %s", depth, text)
		}
	}
}

func TestLongGroupIsCut(t *testing.T) {
	got := textOf(t, sequence("T", strings.Repeat(`<xs:element name="a" type="xs:int"/>`, maxSiblings+3)), 0)
	if want := strings.Repeat("a 1 xs:int ", maxSiblings) + "and 3 more xsdc describe --format json has all"; got != want {
		t.Errorf("got %s", got)
	}
}
