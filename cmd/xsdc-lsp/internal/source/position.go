package source

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// An Encoding is what columns count.
type Encoding uint8

// The encodings.
const (
	UTF16 Encoding = iota
	UTF8
	UTF32
)

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

// counts has the length of some text in each encoding.
type counts [3]int

// checkpointInterval bounds the work of finding a column, however long the lines are.
const checkpointInterval = 256

func (c counts) after(text string) counts {
	c[UTF8] += len(text)
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			c[UTF32]++
			c[UTF16]++
		}
		if text[i] >= 0xF0 { // a character of four bytes takes a surrogate pair
			c[UTF16]++
		}
	}
	return c
}

// unitsBefore returns the length of the text up to an offset.
func (f *File) unitsBefore(offset int, e Encoding) int {
	if f.checkpoints == nil {
		f.checkpoints = []counts{{}}
	}
	for last := len(f.checkpoints) - 1; last < offset/checkpointInterval; last++ {
		stretch := f.Text[last*checkpointInterval:][:checkpointInterval]
		f.checkpoints = append(f.checkpoints, f.checkpoints[last].after(stretch))
	}
	i := offset / checkpointInterval
	return f.checkpoints[i].after(f.Text[i*checkpointInterval : offset])[e]
}

// lineStarts returns the offset of each line. A line ends in \n, \r\n or \r.
func (f *File) lineStarts() []int {
	if f.lines != nil {
		return f.lines
	}
	f.lines = []int{0}
	for i := range len(f.Text) {
		if c := f.Text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(f.Text[i:], "\r\n") {
			f.lines = append(f.lines, i+1)
		}
	}
	return f.lines
}

// Position returns the position of an offset.
func (f *File) Position(offset int, e Encoding) Position {
	starts := f.lineStarts()
	line := sort.SearchInts(starts, offset+1) - 1
	return Position{Line: line, Column: f.unitsBefore(offset, e) - f.unitsBefore(starts[line], e)}
}

// Offset returns the offset of a position. One beyond its line is at the end of that,
// and one within a character is after it.
func (f *File) Offset(p Position, e Encoding) int {
	starts := f.lineStarts()
	if p.Line < 0 || p.Line >= len(starts) {
		return len(f.Text)
	}
	start := starts[p.Line]
	end := len(f.Text)
	if p.Line+1 < len(starts) {
		end = start + len(strings.TrimRight(f.Text[start:starts[p.Line+1]], "\r\n"))
	}
	before := f.unitsBefore(start, e)
	offset := start + sort.Search(end-start, func(n int) bool { return f.unitsBefore(start+n, e)-before >= p.Column })
	for offset < end && !utf8.RuneStart(f.Text[offset]) {
		offset++
	}
	return offset
}
