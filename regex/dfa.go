package regex

import (
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/automaton"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A dfa is a deterministic automaton, laid out for speed as one slice of rows.
// A state is the index of its row, so a step is an addition and a load. With n
// classes of characters, a row has:
//
//	n cells    the next state after each class
//	1 cell     1 if the state accepts, and otherwise 0
//	n×n cells  the state after each pair of classes, if the table is small
//
// Each step waits for the load before it, so taking two ASCII characters in one
// step is nearly twice as fast.
type dfa struct {
	rows     []uint32
	start    uint32
	classes  uint32 // n
	alphabet *charset.Alphabet
	low      [0x180]uint16          // the classes of ASCII and most Latin letters
	pairs    *[utf8.RuneSelf]uint32 // where in a row the pairs that start with a byte are, or nil
}

// maxCells caps a table at 256 KiB, and building it at some tens of milliseconds.
const maxCells = 1 << 16

// maxPairCells caps the cells for pairs, which pay only while they stay in cache.
const maxPairCells = maxCells / 4

// newDFA returns nil if the table would be too large.
func newDFA(tree *pattern.Node) *dfa {
	explorer := automaton.Explore(tree, maxCells)
	if explorer == nil {
		return nil
	}
	if complete := explorer.Complete(maxCells); !complete {
		return nil
	}
	classes := len(explorer.Alphabet.Classes)
	d := &dfa{classes: uint32(classes), alphabet: explorer.Alphabet}
	for r := range d.low {
		d.low[r] = uint16(d.alphabet.Class(rune(r)))
	}
	width := d.classes + 1
	if int(explorer.States())*classes*classes <= maxPairCells {
		d.pairs = new([utf8.RuneSelf]uint32)
		for c := range d.pairs {
			d.pairs[c] = width + uint32(d.low[c])*d.classes
		}
		width += d.classes * d.classes
	}
	d.fillRows(explorer, width)
	return d
}

// fillRows copies a complete automaton into rows of the given width.
func (d *dfa) fillRows(explorer *automaton.Explorer, width uint32) {
	appendStates := func(states []uint32) {
		for _, state := range states {
			d.rows = append(d.rows, state*width)
		}
	}
	d.start = automaton.Start * width
	d.rows = make([]uint32, 0, explorer.States()*width)
	for state := range explorer.States() {
		afterOne, _ := explorer.Row(state)
		appendStates(afterOne)
		var accepts uint32
		if explorer.Accepts(state) {
			accepts = 1
		}
		d.rows = append(d.rows, accepts)
		if d.pairs == nil {
			continue
		}
		for _, middle := range afterOne {
			afterTwo, _ := explorer.Row(middle)
			appendStates(afterTwo)
		}
	}
}

// match reports whether the whole of s matches.
func (d *dfa) match(s string) bool {
	rows, pairs := d.rows, d.pairs
	state := d.start
	for i := 0; i < len(s); {
		if pairs != nil {
			for ; i < len(s)-1 && s[i]|s[i+1] < utf8.RuneSelf; i += 2 {
				cell := pairs[s[i]&0x7F] + uint32(d.low[s[i+1]]) // the mask saves a bounds check
				state = rows[state+cell]
			}
			if i == len(s) {
				break
			}
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		i += size
		switch {
		case int(r) < len(d.low):
			state = rows[state+uint32(d.low[r])]
		case size == 1: // not UTF-8
			return false
		default:
			state = rows[state+uint32(d.alphabet.Class(r))]
		}
	}
	return rows[state+d.classes] == 1
}
