package xpath

import (
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A parser has no separate scanner, since XPath's keywords are also names. Its
// position is always at the start of a token.
type parser struct {
	Options
	text     string
	at, end  int // of the next token's start, and of the last token's end
	depth    int
	warnings []*Error

	scope      []builtin.QName // the variables, by slot
	variables  int             // the most slots in use at once
	predicates int             // how many are open, and so whether there is a focus
}

func (p *parser) failAt(start int, code diag.Code, message string) {
	panic(&Error{code, start, max(p.end, start), message})
}

func (p *parser) unsupported(start int, what string) {
	p.failAt(start, diag.NotSupported, what+" is not supported in an assertion")
}

func (p *parser) unexpected(want string) {
	if p.at == len(p.text) {
		p.failAt(p.at, diag.AssertionSyntax, "expected "+want+", but the expression ends")
	}
	_, size := utf8.DecodeRuneInString(p.rest())
	p.end = p.at + max(len(p.peekName()), size)
	p.failAt(p.at, diag.AssertionSyntax, "expected "+want+", not "+phrase.Quote(p.text[p.at:p.end]))
}

func (p *parser) rest() string { return p.text[p.at:] }

func (p *parser) advance(n int) string {
	token := p.rest()[:n]
	p.at += n
	p.end = p.at
	p.skip()
	return token
}

// skip passes white space and comments, which nest.
func (p *parser) skip() {
	for start, open := p.at, 0; ; {
		switch rest := p.rest(); {
		case strings.HasPrefix(rest, "(:"):
			p.at, open = p.at+2, open+1
		case open > 0 && strings.HasPrefix(rest, ":)"):
			p.at, open = p.at+2, open-1
		case rest == "" && open > 0:
			p.failAt(start, diag.AssertionSyntax, "this comment is never closed")
		case rest != "" && (open > 0 || xmlchar.IsSpace(rest[0])):
			p.at++
		default:
			return
		}
	}
}

// sees reports whether the next token is the given keyword or starts with the given symbol.
func (p *parser) sees(token string) bool {
	if !strings.HasPrefix(p.rest(), token) {
		return false
	}
	return token[0] == ':' || !xmlchar.StartsName(token, &charset.FifthEdition) || p.peekName() == token
}

// accept reads the first of the tokens that is next, or returns "".
func (p *parser) accept(tokens ...string) string {
	for _, token := range tokens {
		if p.sees(token) {
			return p.advance(len(token))
		}
	}
	return ""
}

func (p *parser) expect(token string) {
	if p.accept(token) == "" {
		p.unexpected(token)
	}
}

// acceptBefore reads one of the keywords if the given symbol follows it, and
// leaves the symbol.
func (p *parser) acceptBefore(symbol string, keywords ...string) string {
	at, end := p.at, p.end
	if keyword := p.accept(keywords...); keyword != "" && p.sees(symbol) {
		return keyword
	}
	p.at, p.end = at, end
	return ""
}

// peekName returns the QName that is next, or "".
func (p *parser) peekName() string {
	ncName := func(s string) string {
		name, _, _ := strings.Cut(s[:xmlchar.TokenLength(s, &charset.FifthEdition)], ":")
		if !xmlchar.StartsName(name, &charset.FifthEdition) {
			return ""
		}
		return name
	}
	name := ncName(p.rest())
	if rest, ok := strings.CutPrefix(p.rest()[len(name):], ":"); ok && name != "" && ncName(rest) != "" {
		return p.rest()[:len(name)+1+len(ncName(rest))]
	}
	return name
}

const functionNamespace = "http://www.w3.org/2005/xpath-functions"

func (p *parser) namespace(prefix string) (string, bool) {
	if prefix == "xml" {
		return xmlchar.Namespace, true
	}
	if p.Namespaces != nil {
		if uri, ok := p.Namespaces.Namespace(prefix); ok {
			return uri, true
		}
	}
	// Processors commonly bind these two, and definitions made in Go have no others.
	switch prefix {
	case "xs":
		return builtin.Namespace, true
	case "fn":
		return functionNamespace, true
	}
	return "", false
}

// name reads a QName, which is in defaultSpace if it has no prefix.
func (p *parser) name(defaultSpace string) builtin.QName {
	start, written := p.at, p.peekName()
	if written == "" {
		p.unexpected("a name")
	}
	prefix, local, qualified := strings.Cut(p.advance(len(written)), ":")
	if !qualified {
		return builtin.QName{Space: defaultSpace, Local: written}
	}
	space, ok := p.namespace(prefix)
	if !ok {
		p.failAt(start, diag.AssertionSyntax, "the prefix "+phrase.Plain(prefix)+" is not declared")
	}
	return builtin.QName{Space: space, Local: local}
}

// literal reads a string or a number, if one is next.
func (p *parser) literal() (v item, ok bool) {
	rest := p.rest()
	if rest != "" && (rest[0] == '"' || rest[0] == '\'') {
		return p.stringLiteral(rest[:1]), true
	}
	_, after, ok := decimal.Scan(rest)
	if !ok || rest[0] == '+' || rest[0] == '-' {
		return v, false
	}
	typ := "integer"
	if strings.Contains(rest[:len(rest)-len(after)], ".") {
		typ = "decimal"
	}
	if after != "" && after[0]|0x20 == 'e' {
		_, unsigned := decimal.Sign(after[1:])
		if digits, extra := decimal.Digits(unsigned); digits != "" {
			typ, after = "double", extra
		}
	}
	v = makeItem(typ, p.advance(len(rest)-len(after)))
	if p.at == p.end && p.peekName() != "" {
		p.unexpected("a space after the number")
	}
	return v, true
}

func (p *parser) stringLiteral(quote string) item {
	rest, end := p.rest(), 0
	for strings.HasPrefix(rest[end:], quote) { // a doubled quote goes on
		n := strings.Index(rest[end+1:], quote)
		if n < 0 {
			p.end = p.at + 1
			p.failAt(p.at, diag.AssertionSyntax, "this string is never closed")
		}
		end += n + 2
	}
	start := p.at
	v, err := typeNamed("string").Parse(strings.ReplaceAll(p.advance(end)[1:end-1], quote+quote, quote), nil)
	if err != nil {
		p.failAt(start, diag.AssertionSyntax, "this is not a string: "+err.Error())
	}
	return v
}
