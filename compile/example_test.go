package compile_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/schema"
)

func Example() {
	s, err := compile.Files("../examples/order/order.xsd")
	if err != nil {
		log.Fatal(err)
	}
	discount, err := s.Lookup("Discount")
	if err != nil {
		log.Fatal(err)
	}
	v, _ := discount.Parse(" 01.50 ")
	fmt.Println(v.Canonical())

	if rejection, ok := errors.AsType[*component.ValueError](discount.Validate("-1")); ok {
		fmt.Println(rejection.Code, rejection.Facet.Kind(), rejection.Type, rejection.Pos.Line())
	}
	// Output:
	// 1.5
	// cvc-minInclusive-valid minInclusive Percent 13
}

// An editor gets the good types of a broken file.
func ExampleCompiler() {
	c := compile.Compiler{Version: builtin.XSD11, FS: fstest.MapFS{"a.xsd": {Data: []byte(`
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="Good"><xs:list itemType="xs:dateTimeStamp"/></xs:simpleType>
  <xs:simpleType name="Bad"><xs:list itemType="xs:interger"/></xs:simpleType>
</xs:schema>`)}}}
	result, _ := c.Files(context.Background(), "a.xsd")
	for _, d := range result.Diagnostics {
		fmt.Println(d.Pos, d.Code, d.Help)
	}
	for t := range result.Schema.Types() {
		fmt.Println(t, t.Variety())
	}
	// Output:
	// a.xsd:4:48 src-resolve did you mean xs:integer?
	// Good list
}

func ExampleCompiler_Restrict() {
	var c compile.Compiler
	percent, _ := c.Restrict(component.Builtin(builtin.XSD10, "int"),
		schema.Facet{Kind: builtin.MinInclusive, Value: "0"},
		schema.Facet{Kind: builtin.MaxInclusive, Value: "100"})
	fmt.Println(percent.Validate("100") == nil, percent.Validate("101") == nil)

	// The constraints are those that a schema file must meet.
	_, err := c.Restrict(percent, schema.Facet{Kind: builtin.MaxInclusive, Value: "200"})
	fmt.Println(err)
	// Output:
	// true false
	// error: maxInclusive 200 is above 100, the limit of the anonymous base type [maxInclusive-valid-restriction]
}

func ExampleCompiler_Union() {
	var c compile.Compiler
	either, _ := c.Union(component.Builtin(builtin.XSD10, "int"), component.Builtin(builtin.XSD10, "date"))
	list, _ := c.List(either)

	v, _ := list.Parse("007 2024-02-29")
	for _, item := range v.Items() {
		fmt.Println(item.Type(), item)
	}
	// Output:
	// xs:int 7
	// xs:date 2024-02-29
}

func ExampleCompiler_Documents() {
	doc := &schema.Document{Definitions: schema.Definitions{SimpleTypes: []*schema.SimpleType{
		{Name: "Codes", Item: schema.Ref{Name: builtin.QName{Local: "Code"}}},
		{Name: "Code", Base: schema.Builtin("token"), Facets: []schema.Facet{{Kind: builtin.Length, Value: "2"}}},
	}}}
	result, err := new(compile.Compiler).Documents(context.Background(), doc)
	if err != nil {
		log.Fatal(err)
	}
	codes, _ := result.Schema.Lookup("Codes")
	fmt.Println(codes.Validate("de fr"))
	// Output: <nil>
}
