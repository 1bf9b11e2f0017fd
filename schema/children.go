package schema

import (
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/schema/internal/grammar"
)

// children steps through the children of one element, and holds them to the grammar.
type children struct {
	r      *reader
	parent *element
	cursor grammar.Cursor

	grammar.Step                  // about the latest child
	fault        *diag.Diagnostic // about the latest child, if one was reported

	faulty bool // whether a fault in any child was one of datatypes
	lost   bool // whether a child that may matter cannot be used
}

// open checks the attributes of e, and starts on its children.
func (r *reader) open(e *element, p grammar.Production) children {
	rule := &r.grammar[p]
	r.recordID(e.Attr("id"))
	if rule.Structural {
		r.structural(func() { r.checkAttributes(e, rule) })
	} else {
		r.checkAttributes(e, rule)
	}
	return children{r: r, parent: e, cursor: grammar.Cursor{Rule: rule}}
}

// next returns the next child that conditional inclusion keeps, or nil at the
// end. A child that is out of place is reported, and still returned.
func (c *children) next() *element {
	child := c.r.nextChild(c.parent, c.checkText)
	c.fault = nil
	if child == nil {
		c.checkComplete()
		return nil
	}
	c.Step = c.cursor.Advance(xsdName(child))
	if c.Verdict == grammar.Placed {
		return child
	}
	c.faulty = c.faulty || !c.Structural
	c.lost = c.lost || c.Verdict != grammar.OutOfOrder && c.Production != grammar.Annotation
	c.report(c.Structural, func() { c.fault = c.reportMisplaced(child) })
	return child
}

// nextPlaced is next, but passes over the children that are out of place.
func (c *children) nextPlaced() *element {
	for {
		if child := c.next(); child == nil || c.Verdict == grammar.Placed {
			return child
		}
	}
}

// report runs a function that reports a fault, as one of structure or not.
func (c *children) report(structural bool, report func()) {
	if structural {
		c.r.structural(report)
	} else {
		report()
	}
}

func (c *children) checkText() {
	text := xmlchar.Trim(c.r.xml.Text())
	if text == "" {
		return
	}
	c.report(c.cursor.Rule.Structural, func() {
		message := tag(c.parent) + " cannot contain the text " + phrase.Quote(xmlchar.Collapse(text))
		d := c.r.errorAt(c.parent, diag.ElementNotAllowed, message)
		d.Help = "text belongs in <documentation>, inside <annotation>"
	})
}

// checkComplete reports a missing child, unless another may have been meant for it.
func (c *children) checkComplete() {
	missing := c.cursor.Missing()
	if missing == nil || c.lost {
		return
	}
	c.lost = true
	c.report(c.cursor.Rule.Structural, func() {
		c.r.errorAt(c.parent, diag.ElementMissing, tag(c.parent)+" needs a "+phrase.Join(missing, "or"))
	})
}

// reportMisplaced reports the latest child, with help for the likeliest cause.
func (c *children) reportMisplaced(child *element) *diag.Diagnostic {
	r := c.r
	if c.Verdict == grammar.TooNew || r.needsXSD11(child) {
		d := r.reportNeedsXSD11(child)
		if !r.needsXSD11(child) {
			d.Message = tag(child) + " in " + tag(c.parent) + " is new in XSD 1.1"
		}
		return d
	}
	d := r.errorAt(child, diag.ElementNotAllowed, tag(child)+" is not allowed here in "+tag(c.parent))
	previous := "<" + prefixOf(c.parent) + c.cursor.Previous() + ">"
	switch {
	case c.Production == grammar.Annotation:
		d.Help = "there can be one annotation, and it comes first"
	case c.Verdict == grammar.OutOfOrder:
		d.Help = "it must come before " + previous
	case c.Verdict == grammar.Repeated:
		d.Help = "there can be only one " + phrase.Join(c.cursor.Rivals(child.Local), "or")
	case c.Verdict == grammar.Excluded && (c.Production == grammar.SimpleContent || c.Production == grammar.ComplexContent):
		d.Help = "it must be the type's only child; move " + previous + " into its restriction or extension"
	case c.Verdict == grammar.Excluded:
		d.Help = "it belongs in the restriction or extension within " + previous
	default:
		d.Help = c.unknownChildHelp(child)
	}
	return d
}

func (c *children) unknownChildHelp(child *element) string {
	expected := c.cursor.Expected()
	parents := c.r.grammar.Parents(child.Local)
	nearest, isNear := phrase.Nearest(child.Local, slices.Values(append(expected, "annotation")))
	switch {
	case child.Space != builtin.Namespace && slices.Contains(expected, child.Local):
		return "it is not in the XML Schema namespace; write <" + prefixOf(c.parent) + child.Local + ">"
	case isNear && parents == nil:
		return "did you mean " + nearest + "?"
	case child.Space == builtin.Namespace && parents != nil:
		// A definition can also stand at the top level, which is seldom what was meant.
		if len(parents) > 3 {
			parents = slices.DeleteFunc(parents, func(p string) bool { return p == "redefine" || p == "override" })
		}
		return "it belongs in " + phrase.Join(parents, "or") + "; " + c.expectation(expected)
	}
	return c.expectation(expected)
}

func (c *children) expectation(expected []string) string {
	if len(expected) == 0 {
		return "expected the end of " + tag(c.parent)
	}
	return "expected " + phrase.Join(expected, "or")
}
