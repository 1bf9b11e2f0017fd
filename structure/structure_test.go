package structure_test

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/structure"
)

// In shop, [word] stands for an annotation.
const shop = `
<element name="head" type="t:Base" abstract="true" block="restriction" final="restriction">[head]</element>
<element name="member" type="t:Derived" substitutionGroup="t:head" nillable="true"/>
<element name="deeper" substitutionGroup="t:member"/>
<element name="root">
  <complexType mixed="true"><all><element name="n" type="int" default="+01"/></all></complexType>
  <key name="k">[key]<selector xpath=".//t:n"/><field xpath="."/><field xpath="@a"/></key>
  <keyref name="r" refer="t:k"><selector xpath="*"/><field xpath="@b"/><field xpath="@c"/></keyref>
</element>
<attribute name="unit" type="token" fixed=" kg ">[unit]</attribute>
<group name="G">[group]<choice><element ref="t:root" minOccurs="0">[ref]</element></choice></group>
<complexType name="Base" abstract="true" block="restriction" final="restriction">[base]
  <group ref="t:G" minOccurs="2" maxOccurs="unbounded"/>
  <attribute ref="t:unit">[use]</attribute>
</complexType>
<complexType name="Derived"><complexContent><extension base="t:Base">
  <sequence><any namespace="##other" processContents="lax">[any]</any></sequence>
  <attribute name="id" use="required"/>
  <anyAttribute namespace="##local" processContents="skip"/>
</extension></complexContent></complexType>
<complexType name="Price"><simpleContent><extension base="t:Amount"/></simpleContent></complexType>
<complexType name="Empty"/>
<simpleType name="Amount"><restriction base="decimal"/></simpleType>`

func build(t *testing.T, body string) (*structure.Schema, error) {
	t.Helper()
	annotate := strings.NewReplacer("[", "<annotation><documentation>", "]", "</documentation></annotation>")
	text := `<schema xmlns="` + builtin.Namespace + `" xmlns:t="urn:t" targetNamespace="urn:t">` +
		annotate.Replace(body) + `</schema>`
	c := compile.Compiler{Structures: true, Overlay: map[string][]byte{"a.xsd": []byte(text)}}
	result, err := c.Files(t.Context(), "a.xsd")
	return result.Structure, err
}

func buildShop(t *testing.T) *structure.Schema {
	t.Helper()
	s, err := build(t, shop)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func name(local string) builtin.QName { return builtin.QName{Space: "urn:t", Local: local} }

func complexType(s *structure.Schema, local string) *structure.ComplexType {
	return s.Type(name(local)).(*structure.ComplexType)
}

func names[T interface{ Name() builtin.QName }](all iter.Seq[T]) (locals []string) {
	for x := range all {
		locals = append(locals, x.Name().Local)
	}
	return locals
}

// source returns the line of a component, and what its annotations say.
func source(x interface {
	Pos() diag.Pos
	Annotations() []component.Annotation
}) string {
	text := fmt.Sprint(x.Pos().Line())
	for _, a := range x.Annotations() {
		text += ":" + a.Text
	}
	return text
}

// expect compares values, printed with spaces between them.
func expect(t *testing.T, want string, values ...any) {
	t.Helper()
	if got := strings.TrimSuffix(fmt.Sprintln(values...), "\n"); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestSchema(t *testing.T) {
	s := buildShop(t)
	expect(t, "[head member deeper root] [unit] [Base Derived Price Empty] [G]",
		names(s.Elements()), names(s.Attributes()), names(s.ComplexTypes()), names(s.Groups()))
	amount, err := s.SimpleTypes().Lookup("Amount")
	expect(t, "<nil> true", err, s.Type(name("Amount")) == structure.Type(amount))
	expect(t, "true true true", s.Element(name("n")) == nil, s.Attribute(name("id")) == nil, s.Type(name("G")) == nil)
	for range s.Elements() {
		break // an iterator that went on would panic
	}
}

func TestZeroSchema(t *testing.T) {
	var s structure.Schema
	anyType := s.Type(builtin.QName{Space: builtin.Namespace, Local: "anyType"}).(*structure.ComplexType)
	expect(t, "[] true", names(s.Elements()), s.Element(name("a")) == nil)
	expect(t, "xs:anyType mixed true lax",
		anyType, anyType.Content(), anyType.Base() == nil, anyType.AttributeWildcard().Processing())
}

func TestElements(t *testing.T) {
	s := buildShop(t)
	head, member, deeper := s.Element(name("head")), s.Element(name("member")), s.Element(name("deeper"))
	expect(t, "2:head true true false restriction restriction",
		source(head), head.Global(), head.Abstract(), head.Nillable(), head.Block(), head.Final())
	expect(t, "[member deeper] [member] Derived true false",
		names(head.Substitutes()), names(deeper.Heads()), deeper.Type(), member.Nillable(), member.Abstract())

	root := s.Element(name("root")).Type().(*structure.ComplexType)
	all := root.Particle().Term().(*structure.ModelGroup)
	n := slices.Collect(all.Particles())[0].Term().(*structure.Element)
	expect(t, "the type of element root mixed all", root, root.Content(), all.Compositor())
	d, ok := n.Default()
	_, headHasDefault := head.Default()
	expect(t, "true false true false +01 1 6 false",
		n.Name() == builtin.QName{Local: "n"}, n.Global(), ok, d.Fixed, d.Literal, d.Value.Canonical(), d.Pos.Line(),
		headHasDefault)
}

func TestComplexTypes(t *testing.T) {
	s := buildShop(t)
	base, derived := complexType(s, "Base"), complexType(s, "Derived")
	price, empty := complexType(s, "Price"), complexType(s, "Empty")
	expect(t, "12:base xs:anyType restriction true restriction restriction element-only",
		source(base), base.Base(), base.Derivation(), base.Abstract(), base.Block(), base.Final(), base.Content())
	expect(t, "true extension false", derived.Base() == structure.Type(base), derived.Derivation(), derived.Abstract())
	expect(t, "simple Amount Amount true", price.Content(), price.Base(), price.SimpleType(), price.Particle() == nil)
	expect(t, "empty true true true",
		empty.Content(), empty.SimpleType() == nil, empty.Particle() == nil, empty.AttributeWildcard() == nil)
}

func TestParticles(t *testing.T) {
	s := buildShop(t)
	inherited := complexType(s, "Base").Particle()
	g := inherited.Term().(*structure.ModelGroup)
	ref := slices.Collect(g.Particles())[0]
	expect(t, "13 2 true true",
		source(inherited), inherited.MinOccurs(), inherited.MaxOccurs() == structure.Unbounded, inherited.Emptiable())
	expect(t, "11:group choice true", source(g), g.Compositor(), g == slices.Collect(s.Groups())[0])
	expect(t, "11:ref true", source(ref), ref.Term() == structure.Term(s.Element(name("root"))))

	whole := complexType(s, "Derived").Particle()
	parts := slices.Collect(whole.Term().(*structure.ModelGroup).Particles())
	expect(t, "2 true false", len(parts), parts[0] == inherited, whole.Emptiable())
	w := slices.Collect(parts[1].Term().(*structure.ModelGroup).Particles())[0].Term().(*structure.Wildcard)
	namespaces, not := w.Namespaces()
	expect(t, "17:any lax [ urn:t] true", source(w), w.Processing(), namespaces, not)
	namespaces[1] = "urn:x" // it is a copy
	expect(t, "true false false", w.Allows(builtin.QName{Space: "urn:x"}), w.Allows(name("a")), w.Allows(builtin.QName{}))
}

func TestAttributes(t *testing.T) {
	s := buildShop(t)
	derived := complexType(s, "Derived")
	uses := map[string]*structure.AttributeUse{}
	for use := range derived.Attributes() {
		uses[use.Attribute().Name().Local] = use
	}
	unit, id := uses["unit"], uses["id"]
	expect(t, "2 true true", len(uses),
		unit == slices.Collect(complexType(s, "Base").Attributes())[0], unit.Attribute() == s.Attribute(name("unit")))
	expect(t, "14:use 10:unit false true xs:token",
		source(unit), source(unit.Attribute()), unit.Required(), unit.Attribute().Global(), unit.Attribute().Type())
	expect(t, "true false xs:anySimpleType", id.Required(), id.Attribute().Global(), id.Attribute().Type())
	inForce, _ := unit.Default()
	declared, _ := unit.Attribute().Default()
	expect(t, "true kg kg skip",
		inForce.Fixed, inForce.Value.Canonical(), declared.Value.Canonical(), derived.AttributeWildcard().Processing())
}

func TestIdentityConstraints(t *testing.T) {
	constraints := slices.Collect(buildShop(t).Element(name("root")).Constraints())
	key, ref := constraints[0], constraints[1]
	expect(t, "true key 7:key true", key.Name() == name("k"), key.Kind(), source(key), key.Refer() == nil)
	expect(t, "keyref true", ref.Kind(), ref.Refer() == key)
	space, _ := key.Selector().Namespaces.Namespace("t")
	_, hasDefault := key.Selector().Namespaces.Namespace("")
	fields := slices.Collect(key.Fields())
	expect(t, ".//t:n urn:t false . @a", key.Selector().Text, space, hasDefault, fields[0].Text, fields[1].Text)
}

func TestSchemaWithErrors(t *testing.T) {
	s, err := build(t, `<element name="a" type="t:Nope"/>
		<complexType name="T"><sequence><element ref="t:nope"/><group ref="t:nope"/></sequence></complexType>`)
	members := slices.Collect(complexType(s, "T").Particle().Term().(*structure.ModelGroup).Particles())
	expect(t, "true xs:anyType 1", err != nil, s.Element(name("a")).Type(), len(members))
	missing := members[0].Term().(*structure.Element)
	expect(t, "nope xs:anyType true", missing.Name().Local, missing.Type(), s.Element(name("nope")) == nil)
}
