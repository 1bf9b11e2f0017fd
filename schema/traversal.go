package schema

import (
	"context"
	"fmt"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema/internal/locate"
)

// A traversal follows directives breadth first. To visit a document is to locate
// the file of each directive, start reading it, and put it in the queue. Files
// leave the queue in that order however soon they are ready, and then their own
// documents are visited.
type traversal struct {
	locator locate.Locator
	pool    *pool
	limit   int // of visited documents

	links   map[*Directive]Link
	visited map[*Document]bool
	queue   []pendingLink
}

// A pendingLink is a directive whose file is being read.
type pendingLink struct {
	directive *Directive
	task      *task
}

// run fills in the links of all the directives that the roots lead to.
func (t *traversal) run(ctx context.Context, roots []*Document) error {
	t.visit(ctx, roots)
	for len(t.queue) > 0 {
		next := t.queue[0]
		t.queue = t.queue[1:]
		d := next.directive

		file, err := t.pool.result(ctx, next.task)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			t.links[d] = Link{Failure: t.locator.CannotLoad(d.Pos, next.task.source.Name, err)}
			continue
		}
		t.links[d] = Link{File: file}
		t.visit(ctx, file.Documents)
		if len(t.visited) > t.limit {
			message := fmt.Sprintf("the schema has more than the documents limit of %d", t.limit)
			return &diag.Diagnostic{Pos: d.Pos, Code: diag.LimitExceeded, Message: message}
		}
	}
	return nil
}

func (t *traversal) visit(ctx context.Context, docs []*Document) {
	for _, doc := range docs {
		if t.visited[doc] {
			continue
		}
		t.visited[doc] = true
		for _, d := range doc.Directives {
			t.enqueue(ctx, doc, d)
		}
	}
}

// enqueue starts reading the file of a directive. If there is none, the link is known at once.
func (t *traversal) enqueue(ctx context.Context, doc *Document, d *Directive) {
	source, failure := t.locator.Locate(ctx, locate.Reference{
		Base:      doc.Location,
		Location:  d.Location,
		Import:    d.Kind == Import,
		Namespace: d.Namespace,
		Pos:       d.Pos,
	})
	if source == nil {
		t.links[d] = Link{Failure: failure}
		return
	}
	t.queue = append(t.queue, pendingLink{directive: d, task: t.pool.start(ctx, source)})
}
