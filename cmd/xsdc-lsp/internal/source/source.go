// Package source holds one version of a file's text, and converts between the ways
// of naming a place in it: offsets, the protocol's positions, and those of diagnostics.
package source

import (
	"context"
	"io"
	"path"
	"regexp"
	"strings"

	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/names"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

// A File is one version of a file. It is not safe for concurrent use.
type File struct {
	Path    string // absolute, with forward slashes
	Text    string
	Version int32 // as the editor numbers it; 0 for a file on disk

	// These are made on first use.
	lines       []int // the offset of each
	checkpoints []counts
	tree        *markup.Tree
	names       *names.Index
	bytes       []byte
}

// A Location is a stretch of a file.
type Location struct {
	File *File
	markup.Span
}

// Decode returns the file whose bytes are on disk, with the text that an editor would show.
func Decode(path string, data []byte) *File {
	stop := func(s *xmlscan.Scanner, _ *xmlscan.Element) { s.Abandon(io.EOF) }
	scanner, _ := xmlscan.Scan(context.Background(), path, data, xmlscan.DocumentLimits, stop)
	return &File{Path: path, Text: scanner.Decoded}
}

// Tree returns the elements of f, however broken.
func (f *File) Tree() *markup.Tree {
	if f.tree == nil {
		f.tree = markup.Parse(f.Text)
	}
	return f.tree
}

// Names returns the names that the schemas in f define and use.
func (f *File) Names() *names.Index {
	if f.names == nil {
		f.names = names.NewIndex(f.Tree())
	}
	return f.names
}

var declaredEncoding = regexp.MustCompile(`^\x{FEFF}?<\?xml\s[^<>]*?(encoding\s*=\s*(?:"[^"<>]*"|'[^'<>]*'))`)

// Bytes returns the text for the scanner. An editor sends UTF-8 whatever the file is
// saved in, so blanks take the place of the encoding that it declares.
func (f *File) Bytes() []byte {
	if f.bytes != nil {
		return f.bytes
	}
	f.bytes = []byte(f.Text)
	if match := declaredEncoding.FindSubmatch(f.bytes); match != nil {
		for i, c := range match[1] {
			if !xmlchar.IsSpace(c) {
				match[1][i] = ' '
			}
		}
	}
	return f.bytes
}

// IsSchema reports whether f is a schema or a WSDL file, by its name or else by its root.
func (f *File) IsSchema() bool {
	if extension := strings.ToLower(path.Ext(f.Path)); extension == ".xsd" || extension == ".wsdl" {
		return true
	}
	const head = 16 << 10 // a large document need not be parsed for this
	root := markup.Parse(f.Text[:min(len(f.Text), head)]).Root()
	return root != nil && names.XSD(root) == "schema"
}

// SpanOf returns the stretch of f that a diagnostic's position means.
func (f *File) SpanOf(pos diag.Pos) markup.Span {
	offset := func(pos diag.Pos) int {
		p := Position{Line: max(pos.Line()-1, 0), Column: max(pos.Column()-1, 0)}
		if pos.Line() == 1 && strings.HasPrefix(f.Text, "\uFEFF") { // which the scanner does not count
			p.Column++
		}
		return f.Offset(p, UTF32)
	}
	return markup.Span{Start: offset(pos), End: offset(pos.End())}
}

// LineEnd returns what f ends its lines with.
func (f *File) LineEnd() string {
	if first, _, found := strings.Cut(f.Text, "\n"); found && strings.HasSuffix(first, "\r") {
		return "\r\n"
	}
	return "\n"
}
