package xpath

import (
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

func BenchmarkFacet(b *testing.B) {
	a, _ := Compile(`$value ge 0 and $value lt 100`, options)
	v, _ := builtin.Lookup(builtin.XSD11, "int").Parse("42", nil)
	value := []builtin.Value{v}
	for b.Loop() {
		if holds, err := a.Holds(value); !holds {
			b.Fatal(err)
		}
	}
}
