package xmlscan

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file gives positions in a stream, where the text is gone by the time that
// they are printed. Lines are counted only when a place is asked for, or the window slides.

// A Place is a line and a column, both counted from 1.
type Place struct{ Line, Column int }

// A lineCounter finds places in the window. It goes on from the latest one, so
// asking about every element takes linear time. Its lines and columns count from 0.
type lineCounter struct {
	offset       int
	line, column int // at offset
	firstColumn  int // at the start of the window
}

func (c *lineCounter) place(window string, offset int) Place {
	between, sign := window[min(c.offset, offset):max(c.offset, offset)], cmp.Compare(offset, c.offset)
	if lines := strings.Count(between, "\n"); lines == 0 {
		c.column += sign * characters(between)
	} else {
		c.line += sign * lines
		lineStart := strings.LastIndexByte(window[:offset], '\n') + 1
		c.column = characters(window[lineStart:offset])
		if lineStart == 0 {
			c.column += c.firstColumn
		}
	}
	c.offset = offset
	return Place{c.line + 1, c.column + 1}
}

// drop moves the start of the window on by n bytes.
func (c *lineCounter) drop(window string, n int) {
	c.place(window, n)
	c.offset, c.firstColumn = 0, c.column
}

// characters counts those that start in s.
func characters(s string) (n int) {
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}

// A Mark is a position that outlives the window. It has a copy of the text around it.
type Mark struct {
	excerpt      string
	line, column int   // of the start of the position
	start, end   int16 // in the excerpt
}

// These are how many bytes a Mark keeps on either side, and within.
const (
	fullReach  = 100
	shortReach = 24
)

func (p *Scanner) mark(at span, reach int) Mark {
	text := view(p.stream.buffer)
	start := min(int(at.start), len(text))
	end := min(int(at.end), start+reach, len(text))
	from := max(start-reach, 0)
	from += strings.LastIndexByte(text[from:start], '\n') + 1
	to := min(end+reach, len(text))
	if i := strings.IndexAny(text[start:to], "\r\n"); i >= 0 {
		to = start + i
	}
	for from < start && !utf8.RuneStart(text[from]) {
		from++
	}
	for start < to && to < len(text) && !utf8.RuneStart(text[to]) {
		to--
	}
	place := p.stream.lines.place(text, start)
	return Mark{
		excerpt: strings.Clone(text[from:to]),
		line:    place.Line,
		column:  place.Column,
		start:   int16(start - from),
		end:     int16(min(end, to) - from),
	}
}

// PosOf returns the position that a mark stands for.
func (p *Scanner) PosOf(m Mark) diag.Pos {
	if p.options.NoPositions {
		return diag.At(p.File, 0, 0)
	}
	column := m.column - characters(m.excerpt[:m.start])
	return diag.NewExcerpt(p.File, m.excerpt, m.line, column).Span(int(m.start), int(m.end))
}

// PosAt returns the position of a place, without its text.
func (p *Scanner) PosAt(place Place) diag.Pos {
	if p.options.NoPositions {
		place = Place{}
	}
	return diag.At(p.File, place.Line, place.Column)
}

// A Spot is a part of the current element of a stream that can be pointed at: its
// name, an attribute or its text. It is valid only as long as the scanner's strings are.
type Spot struct {
	element *Element // if it is its name, which may have left the window
	at      span
}

// Spot returns the spot of e's name.
func (e *Element) Spot() Spot { return Spot{element: e, at: e.at} }

// NameSpot returns the spot of a's name.
func (a *Attr) NameSpot() Spot { return Spot{at: a.at} }

// ValueSpot returns the spot of a's value.
func (a *Attr) ValueSpot() Spot { return Spot{at: a.valueAt} }

// TextSpot returns the spot of the text before the latest tag, without the white
// space around it. If that is blank or long, it returns the spot of e's name.
func (p *Scanner) TextSpot(e *Element) Spot {
	at := p.textAt
	if at.end-at.start > history/2 || at.start < 0 || at.end <= at.start || int(at.end) > p.stream.size {
		return e.Spot()
	}
	text := view(p.stream.buffer[at.start:at.end])
	trimmed := xmlchar.Trim(text)
	if trimmed == "" {
		return e.Spot()
	}
	start := at.start + int32(strings.Index(text, trimmed))
	return Spot{at: span{start, start + int32(len(trimmed))}}
}

// Mark returns a mark for a spot.
func (p *Scanner) Mark(s Spot) Mark { return p.markSpot(s, fullReach) }

// ShortMark returns a mark that keeps little of its line, for a caller who holds very many.
func (p *Scanner) ShortMark(s Spot) Mark { return p.markSpot(s, shortReach) }

func (p *Scanner) markSpot(s Spot, reach int) Mark {
	if s.element != nil && s.element.mark.line > 0 {
		return s.element.mark
	}
	return p.mark(s.at, reach)
}

// Place returns where a spot starts. Unlike [Scanner.Mark], it allocates nothing.
func (p *Scanner) Place(s Spot) Place {
	if s.element != nil && s.element.mark.line > 0 {
		return Place{s.element.mark.line, s.element.mark.column}
	}
	return p.stream.lines.place(view(p.stream.buffer), int(s.at.start))
}
