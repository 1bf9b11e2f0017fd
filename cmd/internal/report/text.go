// Package report prints diagnostics for people and for CI systems.
package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A Palette says whether to use a terminal's colours.
type Palette bool

// A Style is the parameters of an ANSI escape.
type Style string

// The styles.
const (
	Bold   Style = "1"
	Red    Style = "1;31"
	Green  Style = "1;32"
	Yellow Style = "1;33"
	Cyan   Style = "1;36"
)

// Paint returns text in a style, if colours are on.
func (p Palette) Paint(style Style, text string) string {
	if !p {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Text prints each diagnostic with its source line, its notes and its help.
func Text(w io.Writer, list diag.List, p Palette) {
	for _, d := range list {
		style := Red
		if d.Severity == diag.Warning {
			style = Yellow
		}
		severity := p.Paint(style, d.Severity.String()+":")
		message := p.Paint(Bold, phrase.Visible(d.Message))
		fmt.Fprintf(w, "%s%s %s [%s]\n", p.place(d.Pos), severity, message, d.Code)
		printExcerpt(w, d.Pos, p, style)
		for _, note := range d.Notes {
			Note(w, note, p)
		}
		Help(w, d.Help, p)
		printPath(w, d.Path, p)
	}
}

// Note prints a note on one line.
func Note(w io.Writer, note diag.Note, p Palette) {
	fmt.Fprintf(w, "%s%s %s\n", p.place(note.Pos), p.Paint(Cyan, "note:"), phrase.Visible(note.Message))
}

// Help prints help, unless it is empty.
func Help(w io.Writer, help string, p Palette) {
	if help != "" {
		fmt.Fprintf(w, "%s %s\n", p.Paint(Green, "help:"), phrase.Visible(help))
	}
}

// printPath prints the path of an element in a document, unless it is empty.
func printPath(w io.Writer, path string, p Palette) {
	if path != "" {
		fmt.Fprintf(w, "%s %s\n", p.Paint(Cyan, "path:"), phrase.Visible(path))
	}
}

func (p Palette) place(pos diag.Pos) string {
	if !pos.IsValid() {
		return ""
	}
	return p.Paint(Bold, phrase.Visible(pos.String())+":") + " "
}

// excerptSize is how many bytes of a line are shown before, in and after a position.
const excerptSize = 100

// printExcerpt prints the source line of pos with carets under it, and an
// ellipsis where it cuts the line short.
func printExcerpt(w io.Writer, pos diag.Pos, p Palette, style Style) {
	before, within, after := pos.Excerpt(excerptSize)
	if before+within+after == "" {
		return
	}
	if utf8.RuneCountInString(before) < pos.Column()-1 {
		before = "…" + before
	}
	// The line goes on if room for one more character gives more of it.
	_, moreWithin, moreAfter := pos.Excerpt(excerptSize + utf8.UTFMax)
	if moreWithin+moreAfter != within+after {
		after += "…"
	}
	gutter := fmt.Sprintf("%5d", pos.Line())
	line, carets := Underline(before, within, after)
	fmt.Fprintf(w, "%s | %s\n%*s | %s\n", gutter, line, len(gutter), "", p.Paint(style, carets))
}

// Underline returns a line that is safe to print, and the carets that go under
// its middle part.
func Underline(before, within, after string) (line, carets string) {
	show := func(s string) string { return phrase.Visible(strings.ReplaceAll(s, "\t", "    ")) }
	before, within = show(before), show(within)
	carets = strings.Repeat(" ", cells(before)) + strings.Repeat("^", max(cells(within), 1))
	return before + within + show(after), carets
}

// cells returns how wide a terminal draws printable text.
func cells(s string) (n int) {
	for _, r := range s {
		kind := width.LookupRune(r).Kind()
		switch {
		case unicode.In(r, unicode.Mn, unicode.Me):
			// A combining mark shares the cell before it.
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
