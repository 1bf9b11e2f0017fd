package document

import "fmt"

// pendingRefs has the references to what had not been seen when they were, by what they
// refer to. Only the first is kept, so memory depends on the keys and not on their uses.
//
// One that has been answered stays until the table is crowded, or its scope ends. That
// spares each new key a search for its references.
type pendingRefs struct {
	refs *table[pendingRef]
	kept int // how many were still open when the answered ones were last dropped
}

type pendingRef struct {
	at    bookmark
	shown string // how a message gives the value of a keyref
	more  int    // further references to the same
}

// manyRefs is where a table of references starts to save memory.
const manyRefs = 10_000

// isCrowded reports whether it is time to drop the answered references. The table
// has doubled since the last time, so all the dropping takes linear time.
func (p *pendingRefs) isCrowded() bool { return p.refs.len() >= max(2*p.kept, manyRefs) }

// keep replaces the references with those that are still open.
func (p *pendingRefs) keep(open *table[pendingRef]) {
	p.refs = open
	p.kept = open.len()
}

// addPending notes a reference. It returns its record if it is the first to its key, and otherwise nil.
func (a *assessor) addPending(p *pendingRefs, key []byte, at site) *pendingRef {
	if p.refs == nil {
		p.refs = new(table[pendingRef])
	}
	ref, isNew := p.refs.add(key)
	switch {
	case !isNew:
		ref.more++
		return nil
	case p.refs.len() <= manyRefs:
		ref.at = a.bookmark(at)
	default: // a million must fit in memory, so they keep less of their lines
		ref.at = bookmark{mark: a.scanner.ShortMark(at.spot), path: a.path(at.attribute)}
	}
	return ref
}

func (r *pendingRef) others() string {
	if r.more == 0 {
		return ""
	}
	return fmt.Sprintf("; this is the first of %d references to it", r.more+1)
}
