package diag

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Source is the text of one file, as UTF-8 with "\n" line ends.
type Source struct {
	name       string
	text       string
	references []reference

	once  sync.Once
	marks []mark // the place of every markInterval'th byte
}

// A reference is a stretch of source that stands for length bytes of a value.
type reference struct{ start, end, length int }

type mark struct{ line, column int }

// markInterval bounds the work of finding a place, however long the lines are.
const markInterval = 1024

// NewSource returns the source of the named file, whose text is below 2 GiB.
func NewSource(name, text string) *Source {
	return &Source{name: name, text: text}
}

// Span returns the position of the bytes from start up to end.
func (s *Source) Span(start, end int) Pos {
	start = min(max(start, 0), len(s.text))
	return Pos{s, int32(start), int32(min(max(end, start), len(s.text)))}
}

// AddReference records that the bytes from start up to end, such as "&amp;",
// stand for length bytes of a value, so that [Pos.Slice] can count across them.
// References are added in source order, before positions are shared.
func (s *Source) AddReference(start, end, length int) {
	if n := len(s.references); n == 0 || s.references[n-1].end <= start {
		s.references = append(s.references, reference{start, end, length})
	}
}

func (s *Source) locate(offset int) mark {
	s.once.Do(func() {
		if s.marks != nil {
			return
		}
		s.marks = []mark{{1, 1}}
		for i := markInterval; i <= len(s.text); i += markInterval {
			s.marks = append(s.marks, s.marks[len(s.marks)-1].after(s.text[i-markInterval:i]))
		}
	})
	i := offset / markInterval
	return s.marks[i].after(s.text[i*markInterval : offset])
}

func (m mark) after(text string) mark {
	for i := range len(text) {
		if text[i] == '\n' {
			m = mark{m.line + 1, 1}
		} else if utf8.RuneStart(text[i]) {
			m.column++
		}
	}
	return m
}

// A Pos is a stretch of a source file. The zero Pos is nowhere, which is
// where built-in types and definitions written in Go are.
type Pos struct {
	source     *Source
	start, end int32
}

// At returns a position that has no source text. A line of 0 means the whole file.
func At(file string, line, column int) Pos {
	return Pos{source: &Source{name: file, marks: []mark{{line, column}}}}
}

// IsValid reports whether p is in a file.
func (p Pos) IsValid() bool { return p.source != nil }

// File returns the name of p's file, or "" for the zero Pos.
func (p Pos) File() string {
	if p.source == nil {
		return ""
	}
	return p.source.name
}

// Line returns the line that p starts on, from 1, or 0 if that is unknown.
func (p Pos) Line() int { return p.place().line }

// Column returns the character that p starts at within its line, from 1, or 0
// if that is unknown.
func (p Pos) Column() int { return p.place().column }

func (p Pos) place() mark {
	if p.source == nil {
		return mark{}
	}
	return p.source.locate(int(p.start))
}

// End returns the empty position just after p.
func (p Pos) End() Pos { return Pos{p.source, p.end, p.end} }

// Slice returns the position of value[from:to], where p is the position of
// value. A character that came from a reference has the reference's position.
func (p Pos) Slice(from, to int) Pos {
	if p.source == nil {
		return p
	}
	start, end := p.byteAt(from)
	if to > from {
		_, end = p.byteAt(to - 1)
	}
	return p.source.Span(min(start, int(p.end)), min(end, int(p.end)))
}

// byteAt returns the source bytes that produced byte n of the value at p.
func (p Pos) byteAt(n int) (start, end int) {
	at, refs := int(p.start), p.source.references
	first := sort.Search(len(refs), func(i int) bool { return refs[i].start >= at })
	for _, r := range refs[first:] {
		if r.start >= int(p.end) || n < r.start-at {
			break
		}
		if n -= r.start - at; n < r.length {
			return r.start, r.end
		}
		n, at = n-r.length, r.end
	}
	return at + n, at + n + 1
}

// Excerpt returns the line that p starts on, cut at both ends of p, with at
// most width bytes in each part. All are empty when there is no source text.
func (p Pos) Excerpt(width int) (before, within, after string) {
	if p.source == nil {
		return "", "", ""
	}
	text := p.source.text
	boundary := func(i int) int {
		for i = min(max(i, 0), len(text)); i < len(text) && !utf8.RuneStart(text[i]); {
			i++
		}
		return i
	}
	start := boundary(int(p.start))
	end := boundary(min(int(p.end), start+width))
	before = text[boundary(start-width):start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	within, _, multiline := strings.Cut(text[start:end], "\n")
	if !multiline {
		after, _, _ = strings.Cut(text[end:boundary(end+width)], "\n")
	}
	return before, within, after
}

// String returns "file:line:column", or as much of that as is known.
func (p Pos) String() string {
	if m := p.place(); m.line > 0 {
		return fmt.Sprintf("%s:%d:%d", p.File(), m.line, m.column)
	}
	return p.File()
}

// Compare orders positions by file name, then by place in the file.
func (p Pos) Compare(q Pos) int {
	if p.source == q.source {
		return cmp.Compare(p.start, q.start)
	}
	if c := strings.Compare(p.File(), q.File()); c != 0 {
		return c
	}
	a, b := p.place(), q.place()
	return slices.Compare([]int{a.line, a.column}, []int{b.line, b.column})
}
