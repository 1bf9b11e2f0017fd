package xmlscan

import (
	"strings"
)

// doctype is what the internal subset declares (XML 1.0, §2.8).
type doctype struct {
	entities, parameters map[string]*entity
	attlists             map[string]*attlist

	incomplete bool // some declarations are outside the document
	ignoring   bool // later declarations may be overridden by unread ones (§5.1)
}

type attlist struct {
	tokenized map[string]bool // by attribute, whether its type is not CDATA
	defaults  []Attr
}

func (p *Scanner) doctypeDeclaration() {
	p.entities = map[string]*entity{}
	p.parameters = map[string]*entity{}
	p.requireSpace()
	p.name()
	p.skipSpace()
	p.incomplete = p.acceptExternalID(false)
	p.skipSpace()
	if p.accept("[") {
		p.declarations()
		p.expect("]")
		p.skipSpace()
	}
	p.expect(">")
}

// acceptExternalID reads SYSTEM or PUBLIC and its identifiers, if one is next.
func (p *Scanner) acceptExternalID(systemOptional bool) bool {
	public := p.accept("PUBLIC")
	if !public && !p.accept("SYSTEM") {
		return false
	}
	p.requireSpace()
	p.quoted()
	if public {
		spaced := p.skipSpace()
		if systemOptional && p.sees(">") {
			return true
		}
		if !spaced {
			p.failHere("expected a system identifier")
		}
		p.quoted()
	}
	return true
}

// declarations reads to the end of the internal subset, or of a parameter entity.
func (p *Scanner) declarations() {
	for {
		p.skipMisc()
		if p.i == len(p.s) || len(p.inputs) == 0 && p.sees("]") {
			return
		}
		start := p.i
		if p.accept("%") {
			p.parameterReference(start)
			continue
		}
		if !p.accept("<!") {
			p.failHere("expected a declaration or the end of the DOCTYPE")
		}
		keyword := p.token()
		p.requireSpace()
		switch keyword {
		case "ENTITY":
			p.entityDeclaration()
		case "ATTLIST":
			p.attlistDeclaration()
		case "ELEMENT":
			p.name()
			p.requireSpace()
			p.skipModel("#(),|?*+")
		case "NOTATION":
			p.Notations = append(p.Notations, p.name())
			p.requireSpace()
			if !p.acceptExternalID(true) {
				p.failHere("expected SYSTEM or PUBLIC")
			}
		default:
			p.fail(p.span(start, p.i), "expected ENTITY, ATTLIST, ELEMENT or NOTATION", "")
		}
		p.skipSpace()
		p.expect(">")
	}
}

// skipModel skips names, spaces and the given punctuation. Content models and
// enumerations do not affect a schema document, so their grammar is not checked.
func (p *Scanner) skipModel(punctuation string) {
	for {
		if strings.IndexByte(punctuation, p.peek()) >= 0 {
			p.i++
		} else if !p.skipSpace() && p.token() == "" {
			return
		}
	}
}

func (p *Scanner) parameterReference(start int) {
	e := p.parameters[p.name()]
	p.expect(";")
	if e == nil || e.external {
		p.incomplete = true
		p.ignoring = !p.standalone
		return
	}
	p.enterEntity(e, p.span(start, p.i))
	p.declarations()
	p.leaveEntity()
}

func (p *Scanner) entityDeclaration() {
	table := p.entities
	isParameter := p.accept("%")
	if isParameter {
		table = p.parameters
		p.requireSpace()
	}
	name := p.name()
	p.requireSpace()
	e := &entity{external: p.acceptExternalID(false)}
	if !e.external {
		e.text = p.entityValue()
	} else if !isParameter && p.skipSpace() && p.accept("NDATA") {
		e.unparsed = true
		p.requireSpace()
		p.name()
	}
	if table[name] == nil && !p.ignoring { // the first declaration counts
		table[name] = e
		if e.unparsed {
			p.UnparsedEntities = append(p.UnparsedEntities, name)
		}
	}
}

// entityValue replaces character references now, and leaves entity references
// for when the entity is used (§4.5).
func (p *Scanner) entityValue() string {
	raw, _ := p.quoted()
	end := p.i - 1
	var text strings.Builder
	p.i = end - len(raw)
	for p.i < end {
		start := p.i
		switch p.s[start] {
		case '%':
			p.fail(p.span(start, start+1), "an entity's value in the document cannot contain %", "write &#37;")
		case '&':
			character, _, _ := p.readReference()
			if p.s[start+1] == '#' {
				text.WriteString(character)
				continue
			}
		default:
			p.i++
		}
		text.WriteString(p.s[start:p.i])
	}
	p.i++
	return text.String()
}

func (p *Scanner) attlistDeclaration() {
	element := p.name()
	for p.skipSpace() && !p.sees(">") {
		start := p.i
		a := Attr{Name: Name{Written: p.name()}}
		a.at = p.span(start, p.i)
		p.requireSpace()
		tokenized := p.attributeType()
		p.requireSpace()
		hasDefault := !p.accept("#REQUIRED") && !p.accept("#IMPLIED")
		if hasDefault {
			if p.accept("#FIXED") {
				p.requireSpace()
			}
			if p.ignoring {
				p.quoted()
			} else {
				a.Value, a.valueAt = p.attributeValue()
			}
		}
		if !p.ignoring {
			p.addToAttlist(element, a, tokenized, hasDefault)
		}
	}
}

func (p *Scanner) attributeType() (tokenized bool) {
	start := p.i
	switch p.token() {
	case "CDATA":
		return false
	case "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS":
	case "NOTATION", "":
		p.skipSpace()
		p.expect("(")
		p.skipModel("|")
		p.expect(")")
	default:
		p.fail(p.span(start, p.i), "expected an attribute type such as CDATA", "")
	}
	return true
}

func (p *Scanner) addToAttlist(element string, a Attr, tokenized, hasDefault bool) {
	if p.attlists == nil {
		p.attlists = map[string]*attlist{}
	}
	list := p.attlists[element]
	if list == nil {
		list = &attlist{tokenized: map[string]bool{}}
		p.attlists[element] = list
	}
	if _, declared := list.tokenized[a.Written]; declared {
		return
	}
	list.tokenized[a.Written] = tokenized
	if hasDefault {
		list.defaults = append(list.defaults, a)
	}
}

// applyAttlist adds the defaults, and collapses the spaces of tokenized attributes.
func (p *Scanner) applyAttlist(element string, attrs []Attr) []Attr {
	list := p.attlists[element]
	if list == nil {
		return attrs
	}
	given := make(map[string]bool, len(attrs))
	for _, a := range attrs {
		given[a.Written] = true
	}
	for _, a := range list.defaults {
		if !given[a.Written] {
			p.countExpansion(len(a.Written)+len(a.Value)+len(` =""`), p.span(p.i, p.i+1))
			attrs = append(attrs, a)
		}
	}
	for i, a := range attrs {
		if list.tokenized[a.Written] {
			attrs[i].Value = strings.Join(strings.FieldsFunc(a.Value, func(r rune) bool { return r == ' ' }), " ")
		}
	}
	return attrs
}
