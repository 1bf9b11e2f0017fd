package regex

import (
	"sync"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/automaton"
	"github.com/xsdc/xsdc/internal/pattern"
)

// An engine matches with a table if the pattern has a small one, and otherwise
// with a counting machine.
type engine struct {
	dfa      *dfa
	program  *automaton.Program
	machines sync.Pool
}

// maxCells caps a table at 256 KiB, and building it at some tens of milliseconds.
const maxCells = 1 << 16

func newEngine(tree *pattern.Node) *engine {
	e := &engine{program: automaton.Compile(tree)}
	if table := automaton.Determinize(e.program, tree.Sets(), maxCells); table != nil {
		e.dfa = newDFA(table)
	}
	return e
}

// mismatch implements [Regexp.Mismatch] with the machine.
func (e *engine) mismatch(s string) int {
	m, ok := e.machines.Get().(*automaton.Machine)
	if !ok {
		m = e.program.NewMachine()
	}
	defer e.machines.Put(m)
	m.Reset()
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == utf8.RuneError && size == 1 || !m.Step(r) {
			return i
		}
		i += size
	}
	if m.Accepts() {
		return -1
	}
	return len(s)
}
