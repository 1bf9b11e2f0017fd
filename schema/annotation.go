package schema

import (
	"github.com/xsdc/xsdc/internal/grammar"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// appendAnnotation checks an <annotation>, and appends what it says.
func (r *reader) appendAnnotation(annotations []Annotation, e *element) []Annotation {
	r.walkAnnotation(e, func(part *element, source string) {
		a := Annotation{AppInfo: part.Local == "appinfo", Source: source, Text: r.xml.AllText(part)}
		if lang := part.AttrIn(xmlchar.Namespace, "lang"); lang != nil {
			a.Lang = xmlchar.Trim(lang.Value)
		}
		annotations = append(annotations, a)
	})
	return annotations
}

// appendStructuralAnnotation is appendAnnotation for a part of a schema that only Part 1 keeps.
func (r *reader) appendStructuralAnnotation(annotations []Annotation, e *element) []Annotation {
	if r.structures {
		return r.appendAnnotation(annotations, e)
	}
	r.checkAnnotation(e)
	return annotations
}

// checkAnnotation checks an <annotation> whose text is not kept.
func (r *reader) checkAnnotation(e *element) {
	r.walkAnnotation(e, func(*element, string) {})
}

// walkAnnotation checks an <annotation>, and visits each <documentation> and <appinfo>.
func (r *reader) walkAnnotation(e *element, visit func(part *element, source string)) {
	c := r.open(e, grammar.Annotation)
	for part := c.nextPlaced(); part != nil; part = c.nextPlaced() {
		r.checkAttributes(part, &r.grammar[grammar.AnnotationPart])
		r.checkLanguage(part)
		visit(part, r.uri(part.Attr("source")))
	}
}

// leaf reads an element whose only child can be an annotation.
func (r *reader) leaf(e *element, p grammar.Production) (annotations []Annotation) {
	c := r.open(e, p)
	for child := c.nextPlaced(); child != nil; child = c.nextPlaced() {
		annotations = r.appendAnnotation(annotations, child)
	}
	return annotations
}
