package explain

import (
	"errors"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
)

func TestRule(t *testing.T) {
	reject := func(value string) *component.ValueError {
		rejection, _ := errors.AsType[*component.ValueError](component.Builtin(builtin.XSD10, "byte").Validate(value))
		return rejection
	}
	for rejection, want := range map[*component.ValueError]string{
		reject("200"):               "the maxInclusive of xs:byte is here",
		reject("x"):                 "xs:byte is defined here",
		{Code: diag.ElementValid}:   "it is fixed here",
		{Code: diag.AttributeValid}: "it is fixed here",
	} {
		if got := Rule(rejection); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
