package automaton

import "encoding/binary"

// A Machine reads one string, a character at a time.
type Machine struct {
	program *Program
	states  []state // one for each node
	started bool    // whether it has read a character
	char    rune    // the latest one

	// A step reads the marks of the step before while it makes its own, so two
	// arenas take turns.
	current, previous arena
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

// startMark enters the root before the first character.
var startMark = marks{{}}

// Step reads a character, and reports whether any mark is left.
func (m *Machine) Step(r rune) bool {
	m.current, m.previous = m.previous.emptied(), m.current
	var in marks
	if !m.started {
		in = startMark
	}
	m.char = r
	m.started = true
	return m.shift(m.program.root, in, 1).active
}

// shift moves the marks within a node, and those that enter it, over m.char.
// Each mark in in has width spans. Until a node is shifted, m.states has its
// state from the step before.
func (m *Machine) shift(id int32, in marks, width int) state {
	if len(in) == 0 && !m.states[id].active {
		return state{}
	}
	nodes := m.program.nodes
	n := &nodes[id]
	a := &m.current
	var s state
	switch n.op {
	case opChars:
		if len(in) > 0 && n.set.Contains(m.char) {
			s = state{active: true, final: a.clone(in)} // in may be in the previous arena
		}
	case opConcat:
		intoRight := m.states[n.left].final
		if nodes[n.left].nullable {
			intoRight = a.union(intoRight, in, width)
		}
		left := m.shift(n.left, in, width)
		right := m.shift(n.right, intoRight, width)
		s = state{active: left.active || right.active, final: right.final}
		if nodes[n.right].nullable {
			s.final = a.union(s.final, left.final, width)
		}
	case opAlternate:
		left := m.shift(n.left, in, width)
		right := m.shift(n.right, in, width)
		s = state{active: left.active || right.active, final: a.union(left.final, right.final, width)}
	case opOptional:
		s = m.shift(n.left, in, width)
	case opLoop:
		intoBody := a.union(in, m.states[n.left].final, width)
		s = m.shift(n.left, intoBody, width)
	case opCount:
		bodyWidth := width + 1 // for this repeat's span
		repeating := a.again(m.states[n.left].final, bodyWidth)
		entering := a.enter(in, width, n)
		s = m.shift(n.left, a.union(repeating, entering, bodyWidth), bodyWidth)
		s.final = a.leave(s.final, bodyWidth)
	}
	m.states[id] = s
	return s
}

// visitActive calls visit for the active nodes, children first.
func (m *Machine) visitActive(id int32, visit func(id int32)) {
	if !m.states[id].active {
		return
	}
	n := &m.program.nodes[id]
	switch n.op {
	case opConcat, opAlternate:
		m.visitActive(n.left, visit)
		m.visitActive(n.right, visit)
	case opOptional, opLoop, opCount:
		m.visitActive(n.left, visit)
	}
	visit(id)
}

// save appends the state of a machine that has started to b: for each active
// node, its number, how many spans its final marks have, and those spans.
func (m *Machine) save(b []byte) []byte {
	m.visitActive(m.program.root, func(id int32) {
		final := m.states[id].final
		b = binary.AppendUvarint(b, uint64(id))
		b = binary.AppendUvarint(b, uint64(len(final)))
		for _, s := range final {
			b = binary.AppendUvarint(b, uint64(s.lo))
			b = binary.AppendUvarint(b, uint64(s.hi))
		}
	})
	return b
}

// restore puts m in the state that save gave.
func (m *Machine) restore(saved []byte) {
	m.Reset()
	m.started = true
	m.current = m.current.emptied()
	next := func() int {
		n, size := binary.Uvarint(saved)
		saved = saved[size:]
		return int(n)
	}
	for len(saved) > 0 {
		id := next()
		spans := next()
		for range spans {
			lo := next()
			hi := next()
			m.current.spans = append(m.current.spans, span{lo, hi})
		}
		m.states[id] = state{active: true, final: m.current.finish()}
	}
}
