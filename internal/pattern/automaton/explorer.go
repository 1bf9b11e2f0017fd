package automaton

import (
	"bytes"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// The states that every Explorer has.
const (
	Dead  = 0 // no mark is left
	Start = 1 // nothing has been read
)

// An Explorer is a pattern's deterministic automaton, whose states are found as
// they are asked for. Once it is complete, it is safe for concurrent use.
type Explorer struct {
	Sets     []charset.Set     // the pattern's
	Alphabet *charset.Alphabet // of Sets

	machine *Machine
	states  []exploredState
	numbers map[string]uint32 // of the states, by what the machine saves
	key     []byte            // scratch space for looking one up
}

type exploredState struct {
	saved   []byte // by Machine.save
	accepts bool
	row     []uint32 // nil until it is asked for
}

// Work is measured in cells of the table. These amounts cost about as much as one.
const (
	rangesPerCell     = 64  // visited in making the alphabet
	savedBytesPerCell = 128 // of a machine's state, saved or restored
)

// Explore returns the automaton of a pattern, or nil if its alphabet alone
// would cost more than the budget.
func Explore(tree *pattern.Node, budget int) *Explorer {
	sets := tree.Sets()
	ranges := 0
	for _, set := range sets {
		ranges += len(set)
	}
	if len(sets)*ranges/rangesPerCell > budget {
		return nil
	}
	e := &Explorer{
		Sets:     sets,
		Alphabet: charset.NewAlphabet(sets),
		machine:  Compile(tree).NewMachine(),
		numbers:  map[string]uint32{"": Dead},
	}
	e.states = []exploredState{
		Dead:  {row: make([]uint32, len(e.Alphabet.Classes))}, // every class leads back to Dead
		Start: {accepts: e.machine.Accepts()},
	}
	return e
}

// States returns how many states are known.
func (e *Explorer) States() uint32 { return uint32(len(e.states)) }

// Accepts reports whether a state accepts.
func (e *Explorer) Accepts(state uint32) bool { return e.states[state].accepts }

// Row returns the next state for each class, and what finding them cost: the
// cells and, at a lower rate, the size of the states behind them.
func (e *Explorer) Row(state uint32) (row []uint32, cost int) {
	if row := e.states[state].row; row != nil {
		return row, 0
	}
	m := e.machine
	saved := e.states[state].saved
	row = make([]uint32, len(e.Alphabet.Classes))
	for i, class := range e.Alphabet.Classes {
		if state == Start {
			m.Reset()
		} else {
			m.restore(saved)
		}
		m.Step(class[0].Lo) // any character of the class would do
		e.key = m.save(e.key[:0])
		next, ok := e.numbers[string(e.key)]
		if !ok {
			next = e.States()
			e.numbers[string(e.key)] = next
			e.states = append(e.states, exploredState{saved: bytes.Clone(e.key), accepts: m.Accepts()})
		}
		row[i] = next
		cost += 1 + (len(e.key)+len(saved))/savedBytesPerCell
	}
	e.states[state].row = row
	return row, cost
}

// Complete finds all the states, unless that would cost more than the budget.
func (e *Explorer) Complete(budget int) bool {
	// Counting to n takes n states, and a state has two cells or more.
	if e.machine.program.largestCount() > budget/2 {
		return false
	}
	for state := uint32(Start); state < e.States() && budget >= 0; state++ {
		_, cost := e.Row(state)
		budget -= cost
	}
	return budget >= 0
}
