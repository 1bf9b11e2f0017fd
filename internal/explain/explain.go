// Package explain words what is said of a rejected value, wherever that is: in a
// schema, in a document or on the command line.
package explain

import (
	"fmt"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
)

// Rule returns the note for the position of a rejection, where the schema has the rule that is broken.
func Rule(rejection *component.ValueError) string {
	if rejection.Code == diag.ElementValid || rejection.Code == diag.AttributeValid {
		return "it is fixed here"
	}
	if facet := rejection.Facet.Kind(); facet != 0 {
		return fmt.Sprintf("the %s of %s is here", facet, rejection.Type)
	}
	return rejection.Type.String() + " is defined here"
}
