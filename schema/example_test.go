package schema_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xsdc/xsdc/schema"
)

func Example() {
	var loader schema.Loader
	files, err := loader.Open(context.Background(), "../examples/order/order.xsd")
	if err != nil {
		log.Fatal(err)
	}
	discount := files[0].Documents[0].SimpleTypes[2]
	fmt.Println(discount.Name, "restricts", discount.Base.Name)
	for _, f := range discount.Facets {
		fmt.Println("line", f.Pos.Line(), f.Kind, f.Value)
	}
	// Output:
	// Discount restricts Percent
	// line 20 maxInclusive 50
	// line 21 fractionDigits 2
}

func ExampleLoader_OpenXML() {
	loader := schema.Loader{Overlay: map[string][]byte{"a.xml": []byte("<order>\n  <qty unit='box'>2</qty>\n</order>")}}
	doc, err := loader.OpenXML(context.Background(), "a.xml")
	if err != nil {
		log.Fatal(err)
	}
	qty := doc.Root.SelectElement("qty")
	fmt.Println(qty.Text(), doc.Pos(qty), doc.AttrPos(qty, "unit"))
	// Output: 2 a.xml:2:4 a.xml:2:14
}
