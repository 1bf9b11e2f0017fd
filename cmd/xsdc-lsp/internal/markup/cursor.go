package markup

import (
	"slices"
	"sort"
	"strings"

	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A Part is a kind of place in a text.
type Part uint8

// The parts.
const (
	Nowhere   Part = iota // in a comment, say
	InContent             // of Element, which is nil outside the root
	InName                // of Element's start tag
	InEndName             // of an end tag that closes Element, or could
	InTag                 // at Attr's name, or with a nil Attr, where another could be
	InValue               // of Attr
)

// A Cursor is a place in a tree.
type Cursor struct {
	Part    Part
	Offset  int
	Element *Element
	Attr    *Attr
	Span    Span // the name, or the word of a value or of text, that it is at; possibly empty
}

// At says what is at an offset.
func (t *Tree) At(offset int) Cursor {
	if slices.ContainsFunc(t.opaque, func(s Span) bool { return s.Start < offset && offset < s.End }) {
		return Cursor{}
	}
	for _, stray := range t.strays {
		if stray.name.Touches(offset) && stray.open != nil {
			return Cursor{Part: InEndName, Offset: offset, Element: stray.open, Span: stray.name}
		}
	}
	var parent *Element
	for children := t.Top; ; children = parent.Children {
		before := sort.Search(len(children), func(i int) bool { return children[i].Span.Start >= offset })
		if before == 0 {
			break
		}
		e := children[before-1]
		if offset < e.Content.Start || offset == e.Content.Start && e.IsBroken {
			return t.inStartTag(e, offset)
		}
		if e.EndName != (Span{}) && e.EndName.Touches(offset) {
			return Cursor{Part: InEndName, Offset: offset, Element: e, Span: e.EndName}
		}
		if offset > e.Content.End && offset < e.Span.End {
			return Cursor{}
		}
		if e.isEmpty || offset > e.Content.End {
			break
		}
		parent = e
	}
	return Cursor{Part: InContent, Offset: offset, Element: parent, Span: t.wordAt(offset, Span{0, len(t.Text)})}
}

func (t *Tree) inStartTag(e *Element, offset int) Cursor {
	if e.NameSpan.Touches(offset) {
		return Cursor{Part: InName, Offset: offset, Element: e, Span: e.NameSpan}
	}
	for i := range e.Attrs {
		a := &e.Attrs[i]
		switch {
		case a.NameSpan.Touches(offset):
			return Cursor{Part: InTag, Offset: offset, Element: e, Attr: a, Span: a.NameSpan}
		case a.HasValue() && a.ValueSpan.Touches(offset):
			return Cursor{Part: InValue, Offset: offset, Element: e, Attr: a, Span: t.wordAt(offset, a.ValueSpan)}
		case a.NameSpan.End < offset && offset < a.ValueSpan.Start:
			return Cursor{}
		}
	}
	if !xmlchar.IsSpace(t.Text[offset-1]) {
		return Cursor{}
	}
	return Cursor{Part: InTag, Offset: offset, Element: e, Span: Span{offset, offset}}
}

// wordAt returns what is around an offset, up to white space or a tag.
func (t *Tree) wordAt(offset int, within Span) Span {
	const ends = " \t\r\n<>"
	start := within.Start + strings.LastIndexAny(t.Text[within.Start:offset], ends) + 1
	if n := strings.IndexAny(t.Text[offset:within.End], ends); n >= 0 {
		return Span{start, offset + n}
	}
	return Span{start, within.End}
}

// Slice returns the text of a span.
func (t *Tree) Slice(s Span) string { return t.Text[s.Start:s.End] }

// Siblings returns the element in which a child is being typed at c, and its other
// children before and after that.
func (c Cursor) Siblings() (parent *Element, before, after []*Element) {
	parent = c.Element
	if c.Part == InName {
		parent = c.Element.Parent
	}
	if parent == nil {
		return nil, nil, nil
	}
	for _, child := range parent.Children {
		switch {
		case child == c.Element:
		case child.Span.Start < c.Offset:
			before = append(before, child)
		default:
			after = append(after, child)
		}
	}
	return parent, before, after
}
