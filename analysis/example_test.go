package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
)

func ExampleDiff() {
	before, err := compile.Files("../examples/order/order.xsd")
	if err != nil {
		log.Fatal(err)
	}
	after, err := compile.Files("../examples/order/order-v2.xsd")
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range analysis.Diff(before, after) {
		if change.Lost != nil {
			fmt.Println(change.Name, "is", change.Relation, "and now rejects", *change.Lost)
		}
	}
	// Output: Discount is narrower and now rejects 31
}

func ExampleSample() {
	fmt.Println(analysis.Sample(component.Builtin(builtin.XSD10, "byte"), 2, 0))
	// Output: [-128 127] <nil>
}

func ExampleSampleDocument() {
	c := compile.Compiler{Structures: true}
	result, err := c.Files(context.Background(), "../examples/order/order.xsd")
	if err != nil {
		log.Fatal(err)
	}
	root := builtin.QName{Local: "order"}
	options := analysis.SampleOptions{Minimal: true}
	text, err := analysis.SampleDocument(context.Background(), result.Structure, root, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", text)
	// Output:
	// <order>
	//   <sku>914-JG</sku>
	//   <qty>1</qty>
	// </order>
}
