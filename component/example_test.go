package component_test

import (
	"errors"
	"fmt"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
)

func ExampleBuiltin() {
	for _, name := range []string{
		"int",
		"#int",
		"http://www.w3.org/2001/XMLSchema#int",
		"http://www.w3.org/2001/XMLSchema-datatypes#int",
	} {
		t := component.Builtin(builtin.XSD10, name)
		fmt.Println(t, t.Validate("42"))
	}
	// Output:
	// xs:int <nil>
	// xs:int <nil>
	// xs:int <nil>
	// xs:int <nil>
}

func ExampleValue_Equal() {
	decimal := component.Builtin(builtin.XSD10, "decimal")
	a, _ := decimal.Parse("1.50")
	b, _ := decimal.Parse(" +01.5")
	fmt.Println(a.Equal(b))
	// Output: true
}

func ExampleValue_Key() {
	dateTime := component.Builtin(builtin.XSD10, "dateTime")
	count := map[component.Key]int{}
	for _, s := range []string{"2024-01-01T12:00:00Z", "2024-01-01T13:00:00+01:00", "2024-01-01T13:00:00Z"} {
		v, _ := dateTime.Parse(s)
		count[v.Key()]++
	}
	fmt.Println(len(count), "instants")
	// Output: 2 instants
}

func ExampleSimpleType_IDKind() {
	for _, name := range []string{"ID", "IDREF", "IDREFS", "NCName"} {
		fmt.Println(name, component.Builtin(builtin.XSD10, name).IDKind())
	}
	// Output:
	// ID ID
	// IDREF IDREF
	// IDREFS IDREFS
	// NCName none
}

func ExampleContext() {
	document := component.Context{
		Namespaces: builtin.Prefixes{"p": "urn:example"},
		IsEntity:   func(name string) bool { return name == "logo" },
	}
	v, _ := document.Parse(component.Builtin(builtin.XSD10, "QName"), "p:order")
	fmt.Println(v.Atom().QName())

	err := document.Validate(component.Builtin(builtin.XSD10, "ENTITY"), "photo")
	if rejection, ok := errors.AsType[*component.ValueError](err); ok {
		fmt.Println(rejection.Code)
	}
	// Output:
	// {urn:example}order <nil>
	// cvc-simple-type
}
