// Package assist answers an editor's questions about a place in a file: what is here, where
// it is defined and used, and what can be typed. It knows nothing of the protocol.
//
// Names are found in the text as it stands, and only types come from a compiled schema, by
// name. So all of it goes on working while a file is broken.
package assist

import (
	"context"

	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/source"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/workspace"
)

// A Query is a place in a file.
type Query struct {
	Workspace *workspace.Workspace
	File      *source.File
	Offset    int
}

func (q Query) cursor() markup.Cursor { return q.File.Tree().At(q.Offset) }

// Hover describes what is at q, and returns its span. The description is nil if there is nothing to say.
func (q Query) Hover(ctx context.Context) (*Description, markup.Span, error) {
	if q.File.IsSchema() {
		return q.hoverInSchema(ctx)
	}
	return q.hoverInDocument(ctx)
}

// Definitions returns where the name at q is defined, or the file that a location at q leads to.
func (q Query) Definitions(ctx context.Context) ([]source.Location, error) {
	if q.File.IsSchema() {
		return q.definitionsInSchema(ctx)
	}
	return q.declarationInDocument(ctx)
}

// Complete returns what can be typed at q, the likeliest first.
func (q Query) Complete(ctx context.Context) ([]Completion, error) {
	c := q.cursor()
	switch {
	case c.Part == markup.Nowhere:
		return nil, nil
	case c.Part == markup.InEndName:
		return q.completeEndTag(c), nil
	case q.File.IsSchema():
		return q.completeInSchema(ctx, c)
	default:
		return q.completeInDocument(ctx, c)
	}
}
