package diag_test

import (
	"fmt"

	"github.com/xsdc/xsdc/diag"
)

func Example() {
	source := diag.NewSource("a.xsd", "<a>\n  <b size=\"-1\"/>\n</a>")
	var found diag.List
	d := found.Add(source.Span(15, 17), diag.AttributeValue, "size must not be negative")

	before, within, after := d.Pos.Excerpt(80)
	fmt.Println(found.Err())
	fmt.Printf("%s[%s]%s\n", before, within, after)
	// Output:
	// a.xsd:2:12: error: size must not be negative [s4s-att-invalid-value]
	//   <b size="[-1]"/>
}
