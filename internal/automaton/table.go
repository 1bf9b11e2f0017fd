package automaton

import (
	"github.com/xsdc/xsdc/internal/charset"
	"github.com/xsdc/xsdc/internal/pattern"
)

// The states that every Table has.
const (
	Dead  = 0
	Start = 1
)

// A Table is a deterministic automaton.
type Table struct {
	Alphabet *charset.Alphabet
	Next     []uint32 // indexed by state×len(Alphabet.Classes) + class
	Accepts  []bool
}

// Determinize builds the table of a pattern. It
// returns nil rather than spend more than the budget, which counts table cells
// and, at a lower rate, the size of the states behind them.
func Determinize(tree *pattern.Node, budget int) *Table {
	p, sets, ranges := Compile(tree), tree.Sets(), 0
	for _, set := range sets {
		ranges += len(set)
	}
	if len(sets)*ranges/64 > budget || p.largestCount() > budget/2 {
		return nil
	}
	alphabet := charset.NewAlphabet(sets)
	m := p.NewMachine()
	t := &Table{alphabet, make([]uint32, len(alphabet.Classes)), []bool{false, m.Accepts()}}
	saved := [][]byte{nil, nil}
	numbers := map[string]uint32{"": Dead}
	var key []byte
	for state := Start; state < len(saved); state++ {
		for _, class := range alphabet.Classes {
			if m.Reset(); state != Start {
				m.restore(saved[state])
			}
			m.Step(class[0].Lo)
			key = m.save(key[:0])
			next, ok := numbers[string(key)]
			if !ok {
				next = uint32(len(saved))
				numbers[string(key)] = next
				saved, t.Accepts = append(saved, append([]byte(nil), key...)), append(t.Accepts, m.Accepts())
			}
			t.Next = append(t.Next, next)
			if budget -= 1 + (len(key)+len(saved[state]))/128; budget < 0 {
				return nil
			}
		}
	}
	return t
}
