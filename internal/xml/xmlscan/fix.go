package xmlscan

import (
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/edit"
)

// This file has what fixes need to know from the scanner.

// OfferRename gives d a fix that renames e, which has just started. The fix
// changes both tags, so it is added only when the end tag is read.
func (p *Scanner) OfferRename(d *diag.Diagnostic, e *Element, meant string) {
	written := strings.Clone(e.Written)
	start := edit.Name(p.Pos(e), written, meant)
	if e.closed {
		edit.Offer(d, edit.ChangeTo(meant), start)
		return
	}
	e.atEndTag = func(name diag.Pos) { edit.Offer(d, edit.ChangeTo(meant), start, edit.Name(name, written, meant)) }
}

// Gap returns the empty position after the tag before the latest one. It is not for a stream.
func (p *Scanner) Gap() diag.Pos { return p.pos(span{p.textAt.start, p.textAt.start}) }

// SetLayout attaches a layout to the scopes within e, which has just started. It is not for a stream.
func (e *Element) SetLayout(l *edit.Layout) {
	if e.depth > 0 || e.Scope == nil { // the scope may be shared with its siblings
		e.Scope = &Scope{parent: e.Scope}
	}
	e.Scope.layout = l
}

// Layout returns that of the <schema> around, or nil.
func (s *Scope) Layout() *edit.Layout {
	for ; s != nil; s = s.parent {
		if s.layout != nil {
			return s.layout
		}
	}
	return nil
}
