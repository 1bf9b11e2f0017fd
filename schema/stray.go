package schema

import (
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/grammar"
)

// This file reads an element that has no place where it stands. It is reported
// once, as a fault of structure. The simple types in it are still judged, since a
// caller who asks only about those is not told of that fault.

// walk adds the declarations in e and below it.
func (r *reader) walk(parent, e *element, into *[]*Declaration) {
	r.strays++
	defer func() { r.strays-- }()

	name := xsdName(e)
	if name == "element" || name == "any" || name == "group" {
		r.particles++
	}
	switch name {
	case "": // an element of another namespace
	case "annotation":
		r.checkAnnotation(e)
	case "element":
		r.walkDeclaration(e, grammar.LocalElement, into)
	case "attribute":
		r.walkDeclaration(e, grammar.LocalAttribute, into)
	case "simpleType", "notation":
		d := r.errorAt(e, diag.ElementNotAllowed, tag(e)+" is not allowed in "+tag(parent))
		d.Help = r.parentsHelp(name)
	default:
		if r.needsXSD11(e) {
			r.reportNeedsXSD11(e).Severity = diag.Warning // no simple type depends on it
		}
		r.recordID(e.Attr("id"))
		ignoreText := func() {}
		for child := r.nextChild(e, ignoreText); child != nil; child = r.nextChild(e, ignoreText) {
			r.walk(e, child, into)
		}
	}
}

func (r *reader) walkDeclaration(e *element, p grammar.Production, into *[]*Declaration) {
	if d, _ := r.declaration(e, p); d != nil {
		*into = append(*into, d)
	}
}

// skim is walk for a place where no declaration belongs: it finds only the faults.
func (r *reader) skim(parent, e *element) {
	var misplaced []*Declaration
	r.walk(parent, e, &misplaced)
}
