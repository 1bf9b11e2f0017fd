package builtin_test

import (
	"fmt"

	"github.com/xsdc/xsdc/builtin"
)

func Example() {
	dateTime := builtin.Lookup(builtin.XSD10, "dateTime")
	noon, _ := dateTime.Parse("2024-01-31T12:00:00+01:00", nil)
	local, _ := dateTime.Parse("2024-01-31T12:00:00", nil)
	month, _ := builtin.Lookup(builtin.XSD10, "duration").Parse("P1M", nil)

	fmt.Println(noon.Canonical(), noon.Compare(local))
	fmt.Println(local.Add(month))
	// Output:
	// 2024-01-31T11:00:00Z incomparable
	// 2024-02-29T12:00:00 <nil>
}

func ExampleValue_Int64() {
	v, _ := builtin.Lookup(builtin.XSD10, "decimal").Parse("12.5", nil)
	fmt.Println(v.Int64())
	// Output: 12 inexact conversion: the number has a fraction
}
