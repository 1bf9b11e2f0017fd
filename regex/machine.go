package regex

import (
	"sync"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/pattern/automaton"
)

// machines lends out counting machines, which run a pattern of any size.
type machines struct {
	once    sync.Once
	program *automaton.Program
	idle    sync.Pool
}

// Mismatch returns the offset of the first character of s that the pattern has
// no place for, or len(s) if s ends too soon. It returns -1 if s matches. It
// builds no table, so it is slower than MatchString but quicker to start.
func (re *Regexp) Mismatch(s string) int {
	pool := &re.machines
	m, ok := pool.idle.Get().(*automaton.Machine)
	if !ok {
		pool.once.Do(func() { pool.program = automaton.Compile(re.tree()) })
		m = pool.program.NewMachine()
	}
	defer pool.idle.Put(m)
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
