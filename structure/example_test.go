package structure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/structure"
)

const orders = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="Item">
    <xs:sequence>
      <xs:element name="sku" type="xs:token"/>
      <xs:element name="qty" type="xs:int" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="Order">
    <xs:sequence>
      <xs:choice>
        <xs:element name="email" type="xs:string"/>
        <xs:element name="phone" type="xs:string"/>
      </xs:choice>
      <xs:element name="item" type="Item" maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:long" use="required"/>
    <xs:attribute name="due" type="xs:date"/>
  </xs:complexType>
</xs:schema>`

// A code generator makes a record of each complex type, with a field for each attribute and child.
func Example() {
	c := compile.Compiler{Structures: true, Overlay: map[string][]byte{"order.xsd": []byte(orders)}}
	result, err := c.Files(context.Background(), "order.xsd")
	if err != nil {
		log.Fatal(err)
	}
	for t := range result.Structure.ComplexTypes() {
		fmt.Println("record", t.Name().Local)
		for use := range t.Attributes() {
			a := use.Attribute()
			printField("@"+a.Name().Local, a.Type(), !use.Required(), false)
		}
		if p := t.Particle(); p != nil {
			printChildren(p, false, false)
		}
	}
	// Output:
	// record Item
	//   sku: token
	//   qty: optional int
	// record Order
	//   @id: long
	//   @due: optional date
	//   email: optional string
	//   phone: optional string
	//   item: list of Item
}

// printChildren flattens a content model. A child is optional or repeated if any group around it is.
func printChildren(p *structure.Particle, optional, repeated bool) {
	optional = optional || p.MinOccurs() == 0
	repeated = repeated || p.MaxOccurs() > 1
	switch term := p.Term().(type) {
	case *structure.Element:
		printField(term.Name().Local, term.Type(), optional, repeated)
	case *structure.Wildcard:
		fmt.Println("  other elements")
	case *structure.ModelGroup:
		for member := range term.Particles() {
			printChildren(member, optional || term.Compositor() == structure.Choice, repeated)
		}
	}
}

func printField(name string, t structure.Type, optional, repeated bool) {
	kind := t.Name().Local
	if repeated {
		kind = "list of " + kind
	} else if optional {
		kind = "optional " + kind
	}
	fmt.Printf("  %s: %s\n", name, kind)
}
