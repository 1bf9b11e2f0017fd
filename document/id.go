package document

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

// An idTable has the IDs of a document, and the references that are still open (§3.3.4, clause 7).
type idTable struct {
	places  map[string]xmlscan.Place
	pending pendingRefs
	owners  map[string]int // under XSD 1.1, the serial of the element that each ID identifies
}

func (t *idTable) clear() {
	t.places = reuse(t.places)
	t.pending, t.owners = nil, nil
}

// reuse returns m emptied, or nil if it is large.
func reuse(m map[string]xmlscan.Place) map[string]xmlscan.Place {
	const small = 1024
	if len(m) > small {
		return nil
	}
	clear(m)
	return m
}

// recordIDs takes note of the IDs and IDREFs in a value.
func (a *assessor) recordIDs(v graph.Value, at site) {
	if v.List != nil {
		for _, item := range v.List.Items {
			a.recordIDs(item, at)
		}
		return
	}
	switch v.Type.Kind {
	case kind.ID:
		a.recordID(v.Literal(), at)
	case kind.IDRef:
		a.recordIDRef(v.Literal(), at)
	}
}

func (a *assessor) recordID(id string, at site) {
	t := &a.ids
	// Under XSD 1.1, an element can have one ID several times, and the ID in a child's text is its own (§3.17.5.2).
	owner := 0
	switch {
	case a.version() == builtin.XSD10:
	case at.attribute != "":
		owner = a.top().serial
	case a.depth > 1:
		owner = a.frames[a.depth-2].serial
	default:
		a.recordIDRef(id, at) // the root's text identifies nothing
		return
	}
	if first, used := t.places[id]; used {
		if owner == 0 || owner != t.owners[id] {
			a.errorAtMark(a.bookmark(at), diag.DuplicateID, "the ID %s is used twice", phrase.Quote(id)).
				AddNote(a.scanner.PosAt(first), "it is first used here")
		}
		return
	}
	if t.places == nil {
		t.places = map[string]xmlscan.Place{}
	}
	id = strings.Clone(id)
	t.places[id] = a.scanner.Place(at.spot)
	delete(t.pending, id)
	if owner != 0 {
		if t.owners == nil {
			t.owners = map[string]int{}
		}
		t.owners[id] = owner
	}
}

func (a *assessor) recordIDRef(id string, at site) {
	t := &a.ids
	if _, known := t.places[id]; !known && !t.pending.repeat(id) {
		t.pending.add(strings.Clone(id), a.pendingAt(at, t.pending))
	}
}

// checkIDRefs reports the references that no ID has answered.
func (a *assessor) checkIDRefs() {
	for _, id := range a.ids.pending.inOrder() {
		ref := a.ids.pending[id]
		d := a.errorAtMark(ref.at, diag.DuplicateID, "no element has the ID %s%s", phrase.Quote(id), ref.others())
		if len(a.found) <= mostSuggestions {
			if meant, ok := phrase.Nearest(id, maps.Keys(a.ids.places)); ok {
				d.Help = "did you mean " + phrase.Quote(meant) + "?"
			}
		}
	}
}

// mostSuggestions bounds the searches through all of a document's IDs.
const mostSuggestions = 10

// pendingRefs has the references to what has not been seen yet, by what they refer
// to. Only the first is kept, so memory depends on the keys and not on their uses.
type pendingRefs map[string]*pendingRef

type pendingRef struct {
	at    bookmark
	shown string // how a message gives the value of a keyref
	more  int    // further references to the same
}

func (p *pendingRefs) add(key string, ref *pendingRef) {
	if *p == nil {
		*p = pendingRefs{}
	}
	(*p)[key] = ref
}

// repeat counts one more reference to a key, and returns false if it is the first.
func (p pendingRefs) repeat(key string) bool {
	ref := p[key]
	if ref != nil {
		ref.more++
	}
	return ref != nil
}

// inOrder returns the keys in the order of the document.
func (p pendingRefs) inOrder() []string {
	if len(p) == 0 {
		return nil
	}
	return slices.SortedFunc(maps.Keys(p), func(a, b string) int {
		return cmp.Or(p[a].at.mark.Compare(p[b].at.mark), cmp.Compare(a, b))
	})
}

func (r *pendingRef) others() string {
	if r.more == 0 {
		return ""
	}
	return fmt.Sprintf("; this is the first of %d references to it", r.more+1)
}
