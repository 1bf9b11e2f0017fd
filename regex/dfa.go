package regex

import (
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/automaton"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A dfa is a table laid out for speed. A state is the index of its row, which
// has the next state for each class, then 1 if the state accepts, and then, if
// there is room, the state after each pair of classes. Each step waits for the
// load before it, so taking two bytes at a time is nearly twice as fast.
type dfa struct {
	rows           []uint32
	start, classes uint32
	alphabet       *charset.Alphabet
	low            [0x180]uint16          // the classes of ASCII and most Latin letters
	pairs          *[utf8.RuneSelf]uint32 // where in a row the pairs that start with a byte are
}

// maxCells caps a table at 256 KiB, and building it at some tens of milliseconds.
const maxCells = 1 << 16

// newDFA returns nil if the table would be too large.
func newDFA(tree *pattern.Node) *dfa {
	t := automaton.Explore(tree, maxCells)
	if t == nil || !t.Complete(maxCells) {
		return nil
	}
	classes := len(t.Alphabet.Classes)
	d := &dfa{classes: uint32(classes), alphabet: t.Alphabet}
	for r := range d.low {
		d.low[r] = uint16(t.Alphabet.Class(rune(r)))
	}
	width := d.classes + 1
	if int(t.States())*classes*classes <= maxCells/4 {
		d.pairs = new([utf8.RuneSelf]uint32)
		for c := range d.pairs {
			d.pairs[c] = width + uint32(d.low[c])*d.classes
		}
		width += d.classes * d.classes
	}
	d.start, d.rows = automaton.Start*width, make([]uint32, 0, t.States()*width)
	addRow := func(state uint32) []uint32 {
		row, _ := t.Row(state)
		for _, next := range row {
			d.rows = append(d.rows, next*width)
		}
		return row
	}
	for state := range t.States() {
		row := addRow(state)
		if d.rows = append(d.rows, 0); t.Accepts(state) {
			d.rows[len(d.rows)-1] = 1
		}
		if d.pairs != nil {
			for _, middle := range row {
				addRow(middle)
			}
		}
	}
	return d
}

func (d *dfa) match(s string) bool {
	rows, state, pairs := d.rows, d.start, d.pairs
	for i := 0; i < len(s); {
		if pairs != nil {
			for ; i < len(s)-1 && s[i]|s[i+1] < utf8.RuneSelf; i += 2 {
				state = rows[state+(pairs[s[i]&0x7F]+uint32(d.low[s[i+1]]))]
			}
			if i == len(s) {
				break
			}
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		switch i += size; {
		case int(r) < len(d.low):
			state = rows[state+uint32(d.low[r])]
		case size == 1:
			return false
		default:
			state = rows[state+uint32(d.alphabet.Class(r))]
		}
	}
	return rows[state+d.classes] == 1
}
