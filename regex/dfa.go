package regex

import (
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/automaton"
	"github.com/xsdc/xsdc/internal/charset"
	"github.com/xsdc/xsdc/internal/pattern"
)

// A dfa is a table laid out for speed. A state is the index of its row, which
// has the next state for each class, and then 1 if the state accepts.
type dfa struct {
	rows     []uint32
	classes  uint32
	alphabet *charset.Alphabet
	low      [0x180]uint16 // the classes of ASCII and most Latin letters
}

// maxCells caps a table at 256 KiB, and building it at some tens of milliseconds.
const maxCells = 1 << 16

// newDFA returns nil if the table would be too large.
func newDFA(tree *pattern.Node) *dfa {
	t := automaton.Determinize(tree, maxCells)
	if t == nil {
		return nil
	}
	classes := len(t.Alphabet.Classes)
	d := &dfa{classes: uint32(classes), alphabet: t.Alphabet, rows: make([]uint32, 0, len(t.Next)+len(t.Accepts))}
	for state, accepts := range t.Accepts {
		for _, next := range t.Next[state*classes:][:classes] {
			d.rows = append(d.rows, next*(d.classes+1))
		}
		if d.rows = append(d.rows, 0); accepts {
			d.rows[len(d.rows)-1] = 1
		}
	}
	for r := range d.low {
		d.low[r] = uint16(t.Alphabet.Class(rune(r)))
	}
	return d
}

func (d *dfa) match(s string) bool {
	rows, state := d.rows, automaton.Start*(d.classes+1)
	for i := 0; i < len(s); {
		if c := s[i]; c < utf8.RuneSelf {
			state = rows[state+uint32(d.low[c])]
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		switch i += size; {
		case size == 1:
			return false
		case int(r) < len(d.low):
			state = rows[state+uint32(d.low[r])]
		default:
			state = rows[state+uint32(d.alphabet.Class(r))]
		}
	}
	return rows[state+d.classes] == 1
}
