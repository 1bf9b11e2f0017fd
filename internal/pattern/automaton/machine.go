package automaton

import "encoding/binary"

// A Machine reads one string, a character at a time.
type Machine struct {
	program  *Program
	states   []state // one for each node
	started  bool
	now, old arena
	char     rune
}

type state struct {
	active bool  // whether some leaf below holds a mark
	final  marks // the marks that have just matched the whole node
}

// NewMachine returns a machine at the start of a string.
func (p *Program) NewMachine() *Machine {
	return &Machine{program: p, states: make([]state, len(p.nodes))}
}

// Reset returns m to the start of a string.
func (m *Machine) Reset() {
	m.visitActive(m.program.root, func(id int32) { m.states[id] = state{} })
	m.started = false
}

// Accepts reports whether the characters read so far match the pattern.
func (m *Machine) Accepts() bool {
	if !m.started {
		return m.program.nodes[m.program.root].nullable
	}
	return len(m.states[m.program.root].final) > 0
}

var startMark = marks{{}}

// Step reads a character, and reports whether any mark is left.
func (m *Machine) Step(r rune) bool {
	m.now, m.old = arena{spans: m.old.spans[:0]}, m.now
	var in marks
	if !m.started {
		in = startMark
	}
	m.char, m.started = r, true
	return m.shift(m.program.root, in, 1).active
}

// shift moves the marks within a node, and those that enter it, over m.char.
func (m *Machine) shift(id int32, in marks, width int) state {
	if len(in) == 0 && !m.states[id].active {
		return state{}
	}
	nodes, a := m.program.nodes, &m.now
	var s state
	switch n := &nodes[id]; n.op {
	case opChars:
		if len(in) > 0 && n.set.Contains(m.char) {
			s = state{true, a.clone(in)}
		}
	case opConcat:
		across := m.states[n.left].final
		if nodes[n.left].nullable {
			across = a.union(across, in, width)
		}
		left, right := m.shift(n.left, in, width), m.shift(n.right, across, width)
		s = state{left.active || right.active, right.final}
		if nodes[n.right].nullable {
			s.final = a.union(s.final, left.final, width)
		}
	case opAlternate:
		left, right := m.shift(n.left, in, width), m.shift(n.right, in, width)
		s = state{left.active || right.active, a.union(left.final, right.final, width)}
	case opOptional:
		s = m.shift(n.left, in, width)
	case opLoop:
		s = m.shift(n.left, a.union(in, m.states[n.left].final, width), width)
	case opCount:
		in = a.union(a.again(m.states[n.left].final, width+1), a.enter(in, width, n), width+1)
		s = m.shift(n.left, in, width+1)
		s.final = a.leave(s.final, width+1)
	}
	m.states[id] = s
	return s
}

// visitActive calls visit for the active nodes, children first.
func (m *Machine) visitActive(id int32, visit func(id int32)) {
	if !m.states[id].active {
		return
	}
	switch n := &m.program.nodes[id]; n.op {
	case opConcat, opAlternate:
		m.visitActive(n.left, visit)
		m.visitActive(n.right, visit)
	case opOptional, opLoop, opCount:
		m.visitActive(n.left, visit)
	}
	visit(id)
}

// save appends the state of a machine that has started to b.
func (m *Machine) save(b []byte) []byte {
	m.visitActive(m.program.root, func(id int32) {
		final := m.states[id].final
		b = binary.AppendUvarint(binary.AppendUvarint(b, uint64(id)), uint64(len(final)))
		for _, s := range final {
			b = binary.AppendUvarint(binary.AppendUvarint(b, uint64(s.lo)), uint64(s.hi))
		}
	})
	return b
}

// restore puts m in the state that save gave.
func (m *Machine) restore(saved []byte) {
	m.Reset()
	m.started, m.now = true, arena{spans: m.now.spans[:0]}
	next := func() int {
		n, size := binary.Uvarint(saved)
		saved = saved[size:]
		return int(n)
	}
	for len(saved) > 0 {
		id := next()
		for range next() {
			m.now.spans = append(m.now.spans, span{next(), next()})
		}
		m.states[id] = state{true, m.now.finish()}
	}
}
