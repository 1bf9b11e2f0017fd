// Package selector parses the selectors and fields of identity constraints, which
// are a small subset of XPath (Part 1, §3.11.6):
//
//	Paths    = Path { "|" Path }
//	Path     = [ ".//" ] Step { "/" Step }
//	Step     = "." | [ "child::" ] NameTest | ( "@" | "attribute::" ) NameTest
//	NameTest = QName | "*" | NCName ":*"
//
// Only the last step of a field can be an attribute.
package selector

import (
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// An Error says what is wrong, and at which bytes of the text.
type Error struct {
	Start, End    int
	Message, Help string
}

// Options is how to read a text.
type Options struct {
	Field      bool
	Names      *charset.Names
	Namespaces builtin.Namespaces // the prefix "" gives the namespace of elements without one
}

// Parse returns the paths of a selector or a field.
func Parse(text string, options Options) ([]graph.SelectionPath, *Error) {
	p := parser{Options: options, text: text}
	if strings.Trim(text, whiteSpace) == "" {
		return nil, &Error{End: len(text), Message: "the path is empty", Help: `"." is the element itself`}
	}
	var paths []graph.SelectionPath
	for more := true; more; more = p.accept("|") {
		path, err := p.path()
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	if p.at < len(text) {
		return nil, p.unexpected(`"/", "|" or the end of the path`)
	}
	return paths, nil
}

const whiteSpace = " \t\r\n"

type parser struct {
	Options
	text string
	at   int
}

func (p *parser) skipSpace() {
	p.at = len(p.text) - len(strings.TrimLeft(p.text[p.at:], whiteSpace))
}

// accept moves past the tokens if they come next, with any white space around them.
func (p *parser) accept(tokens ...string) bool {
	p.skipSpace()
	start := p.at
	for _, token := range tokens {
		if !strings.HasPrefix(p.text[p.at:], token) {
			p.at = start
			return false
		}
		p.at += len(token)
		p.skipSpace()
	}
	return true
}

func (p *parser) path() (path graph.SelectionPath, err *Error) {
	path.AnyDepth = p.accept(".", "//")
	for {
		if err := p.step(&path); err != nil {
			return path, err
		}
		p.skipSpace()
		if strings.HasPrefix(p.text[p.at:], "//") || !p.accept("/") {
			return path, nil
		}
	}
}

func (p *parser) step(path *graph.SelectionPath) *Error {
	p.skipSpace()
	start := p.at
	switch {
	case path.Attribute != nil:
		return &Error{Start: start, End: len(p.text), Message: "nothing can follow an attribute"}
	case strings.HasPrefix(p.text[p.at:], ".."):
		return p.unexpected("a name")
	case p.accept("."):
		return nil
	case p.accept("@") || p.accept("attribute", "::"):
		test, err := p.nameTest(false)
		if err == nil && !p.Field {
			const help = "select the element here, and its attribute in a field"
			return &Error{Start: start, End: p.at, Message: "a selector cannot select an attribute", Help: help}
		}
		path.Attribute = &test
		return err
	}
	p.accept("child", "::")
	test, err := p.nameTest(true)
	path.Steps = append(path.Steps, test)
	return err
}

func (p *parser) nameTest(ofElement bool) (test graph.NameTest, err *Error) {
	if p.accept("*") {
		return graph.NameTest{AnySpace: true, AnyLocal: true}, nil
	}
	start := p.at
	first := p.name()
	if first == "" {
		return test, p.unexpected("a name")
	}
	rest := p.text[p.at:]
	if !strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, "::") {
		test.Name.Local = first
		if ofElement {
			test.Name.Space, _ = p.namespace("")
		}
		return test, nil
	}
	var bound bool
	test.Name.Space, bound = p.namespace(first)
	if !bound {
		return test, &Error{Start: start, End: p.at, Message: "the prefix " + phrase.Plain(first) + " is not declared"}
	}
	p.at++
	if strings.HasPrefix(p.text[p.at:], "*") {
		p.at++
		test.AnyLocal = true
		return test, nil
	}
	test.Name.Local = p.name()
	if test.Name.Local == "" {
		return test, p.unexpected("a name or *")
	}
	return test, nil
}

func (p *parser) namespace(prefix string) (string, bool) {
	switch {
	case prefix == "xml":
		return xmlchar.Namespace, true
	case p.Namespaces == nil:
		return "", false
	}
	return p.Namespaces.Namespace(prefix)
}

// name moves past an NCName and returns it, or returns "".
func (p *parser) name() string {
	rest := p.text[p.at:]
	name, _, _ := strings.Cut(rest[:xmlchar.TokenLength(rest, p.Names)], ":")
	if !xmlchar.IsNCName(name, p.Names) {
		return ""
	}
	p.at += len(name)
	return name
}

// beyondSubset explains the parts of XPath that authors most often try, by how they start.
var beyondSubset = []struct{ start, help string }{
	{"//", "// can only stand at the start, as .//"},
	{"/", "a path starts from the element that has the constraint, so it has no leading /"},
	{"..", "a path can only lead down; declare the constraint on an outer element"},
	{"[", "predicates are not allowed here"},
	{"(", "functions and node tests are not allowed here"},
	{"::", "the only axes are child and attribute"},
}

func (p *parser) unexpected(expected string) *Error {
	rest := p.text[p.at:]
	if rest == "" {
		return &Error{Start: 0, End: len(p.text), Message: "expected " + expected + " at the end of the path"}
	}
	_, size := utf8.DecodeRuneInString(rest)
	err := &Error{Start: p.at}
	for _, row := range beyondSubset {
		if strings.HasPrefix(rest, row.start) {
			size, err.Help = len(row.start), row.help
			break
		}
	}
	err.End = p.at + size
	err.Message = "expected " + expected + ", not " + phrase.Quote(rest[:size])
	return err
}
