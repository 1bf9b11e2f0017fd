package compile

import "slices"

// A pile gathers a list of unknown length in chunks. That allocates twice the size
// of the list in all, where appending to one long slice allocates five times.
type pile[T any] struct {
	full  [][]T
	last  []T
	count int
}

const pileChunk = 64

func (p *pile[T]) add(item T) {
	if len(p.last) == pileChunk {
		p.full = append(p.full, p.last)
		p.last = make([]T, 0, pileChunk)
	}
	p.last = append(p.last, item)
	p.count++
}

// all returns the items in the order of their adding.
func (p *pile[T]) all() []T {
	if len(p.full) == 0 {
		return p.last
	}
	return slices.Concat(append(p.full, p.last)...)
}
