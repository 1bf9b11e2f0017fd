package pattern

import (
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// This file says how XSD spells what an author has written in another way.

// A Spelling is what to write in place of the bytes of a pattern from Start up to End.
type Spelling struct {
	Start, End int
	Text       string
}

// metacharacters are those that a backslash makes ordinary.
const metacharacters = `\|.?*+(){}-[]^`

// failSpelled is fail for a fault that may have a known spelling.
func (p *parser) failSpelled(start int, message, help string, spelling *Spelling) {
	panic(&Error{Start: start, End: p.at, Message: message, Help: help, Spelling: spelling})
}

// spell returns a spelling of what was read since start.
func (p *parser) spell(start int, text string) *Spelling { return &Spelling{start, p.at, text} }

// spellGroup spells the start of a Perl group that only groups, after its opening.
func (p *parser) spellGroup(start int, opening string) *Spelling {
	switch opening {
	case "?:", "?>":
		return p.spell(start, "(")
	case "?<", "?P<", "?'":
		rest := p.text[p.at:]
		if n := xmlchar.ASCIINameLength(rest); n > 0 && strings.IndexAny(rest, ">'") == n {
			return &Spelling{start, p.at + n + 1, "("}
		}
	}
	return nil
}

// spellAnchor removes \A from the start of the pattern, or \Z or \z from its end.
func (p *parser) spellAnchor(start int, letter rune) *Spelling {
	if letter == 'A' && start == 0 || (letter == 'Z' || letter == 'z') && p.at == len(p.text) {
		return p.spell(start, "")
	}
	return nil
}

// spellCodePoint spells the \uHHHH, \xHH or \x{H…} that was read since start, if it is whole.
func (p *parser) spellCodePoint(start int) *Spelling {
	escape := p.text[start:p.at]
	digits, braced := strings.CutPrefix(escape[len(`\x`):], "{")
	digits, closed := strings.CutSuffix(digits, "}")
	isWhole := closed || !braced && (len(digits) == 4 || escape[1] == 'x' && len(digits) == 2)
	n, err := strconv.ParseInt(digits, 16, 32)
	r := rune(n)
	if !isWhole || err != nil || !xmlchar.IsChar(r) {
		return nil
	}
	if i := strings.IndexRune("\n\r\t", r); i >= 0 {
		return p.spell(start, `\`+"nrt"[i:i+1])
	}
	if strings.ContainsRune(metacharacters, r) {
		return p.spell(start, `\`+string(r))
	}
	return p.spell(start, string(r))
}

// posixClasses has the members of each class in the POSIX locale.
var posixClasses = map[string]string{
	"alpha": "A-Za-z", "upper": "A-Z", "lower": "a-z", "digit": "0-9", "alnum": "0-9A-Za-z", "xdigit": "0-9A-Fa-f",
	"space": `\s`, "blank": ` \t`, "graph": "!-~", "print": " -~", "punct": "!-/:-@\\[-`{-~",
}

// spellPOSIX spells a class such as [:alpha:], after its "[".
func (p *parser) spellPOSIX(start int) *Spelling {
	name, _, closed := strings.Cut(p.text[p.at+len(":"):], ":]")
	if members := posixClasses[name]; closed && members != "" {
		return &Spelling{start, start + len("[:"+name+":]"), members}
	}
	return nil
}

// spellNoLowerBound spells {,n}, after its comma.
func (p *parser) spellNoLowerBound(start int) *Spelling {
	rest := p.text[p.at:]
	if after := strings.TrimLeft(rest, "0123456789"); after != rest && strings.HasPrefix(after, "}") {
		return p.spell(start, "{0,")
	}
	return nil
}
