package server

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/assist"
	"github.com/xsdc/xsdc/internal/phrase"
)

func (s *server) hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	q, err := s.query(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	d, span, err := q.Hover(ctx)
	if d == nil {
		return nil, err
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plainText(d)}
	if s.client.hoverMarkdown {
		content = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown(d)}
	}
	return &protocol.Hover{Contents: content, Range: new(s.rangeOf(q.File, span))}, err
}

func plainText(d *assist.Description) string {
	return paragraphs(phrase.Visible(d.Title), prose(d.Documentation), strings.TrimRight(d.Table, "\n"))
}

// markdown keeps a schema's text from being taken for markup, such as an image that an editor would fetch.
func markdown(d *assist.Description) string {
	documentation := markdownMarks.ReplaceAllString(prose(d.Documentation), `\$0`)
	return paragraphs(codeBlock(phrase.Visible(d.Title)), documentation, codeBlock(strings.TrimRight(d.Table, "\n")))
}

// markdownMarks matches the characters that can start markup within a line, or at its start.
var markdownMarks = regexp.MustCompile("(?m)[\\\\`*_\\[\\]<>&~|$]|^[#+=-]")

func codeBlock(text string) string {
	if text == "" {
		return ""
	}
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + "text\n" + text + "\n" + fence
}

// prose returns documentation as paragraphs. Some schemas have pages of it.
func prose(texts []string) string {
	const mostCharacters = 2000
	visible := make([]string, len(texts))
	for i, text := range texts {
		visible[i] = phrase.Visible(text)
	}
	all := []rune(paragraphs(visible...))
	if len(all) > mostCharacters {
		return string(all[:mostCharacters]) + "…"
	}
	return string(all)
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n\n")
}
