package xmlscan

// This file checks the syntax of the DOCTYPE's content models and enumerations. Nothing is kept, since
// only a processor that validates against the DTD has a use for them.

// contentSpec reads what an element may contain (XML 1.0, §3.2).
func (p *Scanner) contentSpec() {
	if p.accept("EMPTY") || p.accept("ANY") {
		return
	}
	if !p.accept("(") {
		p.failHere("expected EMPTY, ANY or (")
	}
	p.skipSpace()
	if p.accept("#PCDATA") {
		p.mixedContent()
	} else {
		p.elementContent()
	}
}

// mixedContent reads what follows "(#PCDATA" (§3.2.2).
func (p *Scanner) mixedContent() {
	p.skipSpace()
	if p.accept(")") {
		p.accept("*")
		return
	}
	for p.accept("|") {
		p.skipSpace()
		p.qName()
		p.skipSpace()
	}
	if !p.accept(")*") {
		p.failHere("expected | or )*")
	}
}

// elementContent reads a choice or a sequence after its "(" (§3.2.1). Groups may nest to any depth, so it
// does not recurse: each turn reads one name, with the groups that open before it and close after it.
func (p *Scanner) elementContent() {
	const notSeen = 0
	separators := []byte{notSeen} // of each open group
	for {
		p.skipSpace()
		for p.accept("(") {
			separators = append(separators, notSeen)
			p.skipSpace()
		}
		p.qName()
		p.skipOccurrence()
		p.skipSpace()
		for p.accept(")") {
			p.skipOccurrence()
			separators = separators[:len(separators)-1]
			if len(separators) == 0 {
				return
			}
			p.skipSpace()
		}
		next := p.peek()
		if next != '|' && next != ',' {
			p.failHere("expected a comma, | or )")
		}
		separator := &separators[len(separators)-1]
		if *separator != notSeen && *separator != next {
			p.fail(p.span(p.i, p.i+1), "a group cannot have both commas and |", "put one part in parentheses")
		}
		*separator = next
		p.i++
	}
}

func (p *Scanner) skipOccurrence() {
	if c := p.peek(); c == '?' || c == '*' || c == '+' {
		p.i++
	}
}

// enumeration reads the values of an attribute type, in their parentheses (§3.3.1).
func (p *Scanner) enumeration(readValue func()) {
	p.expect("(")
	for {
		p.skipSpace()
		readValue()
		p.skipSpace()
		if p.accept(")") {
			return
		}
		if !p.accept("|") {
			p.failHere("expected | or )")
		}
	}
}

func (p *Scanner) nameToken() {
	if p.token() == "" {
		p.failHere("expected a name token")
	}
}
