package xpath

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// XPath's patterns search, capture and prefer (Functions and Operators, §7.6),
// which XSD's automata do not. So they are translated for Go's regexp, which
// also runs in linear time.

func compilePattern(source, flags string) (*regexp.Regexp, *pattern.Error) {
	if strings.Trim(flags, "smix") != "" {
		return nil, &pattern.Error{Message: "the flags must be among s, m, i and x"}
	}
	if strings.Contains(flags, "x") {
		source = withoutSpaces(source)
	}
	tree, _, fault := pattern.Syntax{XSD11: true, XPath: true, DotAll: strings.Contains(flags, "s")}.Parse(source)
	if fault != nil {
		return nil, fault
	}
	dialect := pattern.Go
	dialect.Captures = true
	translated, err := dialect.Format(tree)
	for _, flag := range []string{"m", "i"} {
		if strings.Contains(flags, flag) {
			translated = "(?" + flag + ")" + translated
		}
	}
	re, tooLarge := regexp.Compile(translated)
	if err != nil || tooLarge != nil {
		return nil, &pattern.Error{Kind: pattern.Unsupported, Message: "repeat counts that multiply beyond 1000 are not supported"}
	}
	return re, nil
}

// withoutSpaces applies the flag x, which leaves character classes alone.
func withoutSpaces(source string) string {
	var b strings.Builder
	classes, escaped := 0, false
	for _, c := range []byte(source) {
		switch {
		case classes == 0 && xmlchar.IsSpace(c):
			continue
		case escaped:
		case c == '[':
			classes++
		case c == ']':
			classes--
		}
		escaped = c == '\\' && !escaped
		b.WriteByte(c)
	}
	return b.String()
}

// patternFunction returns matches, replace or tokenize. A pattern that is
// written out is checked and compiled now.
func (p *parser) patternFunction(start int, name string, literals []*string) function {
	f := function{least: 2, most: 3}
	if name == "replace" {
		f = function{least: 3, most: 4}
	}
	var fixed *regexp.Regexp
	if len(literals) == f.least {
		literals = append(literals, new(""))
	}
	if len(literals) == f.most && literals[1] != nil && literals[f.least] != nil {
		var fault *pattern.Error
		if fixed, fault = compilePattern(*literals[1], *literals[f.least]); fault != nil {
			code := diag.AssertionSyntax
			if fault.Kind != pattern.Malformed {
				code = diag.NotSupported
			}
			p.failAt(start, code, "in the pattern "+phrase.Quote(*literals[1])+", "+fault.Message)
		}
	}
	flagsAt := f.least
	f.body = func(e *env, args []sequence) sequence {
		re, s := fixed, stringArgument(args[0])
		if re == nil {
			re = e.pattern(args[1], args[flagsAt:])
		}
		e.spend(len(s) * (1 + len(re.String())/256) / 4)
		if name == "matches" {
			return boolean(re.MatchString(s))
		}
		if re.MatchString("") {
			fail("the pattern of " + name + " matches the empty string")
		}
		if name == "replace" {
			return e.replace(re, s, stringArgument(sequence{one(args[2])}))
		}
		return tokenize(re, s)
	}
	return f
}

func (e *env) pattern(source sequence, rest []sequence) *regexp.Regexp {
	text, flags := stringArgument(sequence{one(source)}), ""
	if len(rest) > 0 {
		flags = stringArgument(rest[0])
	}
	e.spend(1000 * (1 + len(text)))
	re, fault := compilePattern(text, flags)
	if fault != nil {
		fail("in the pattern " + phrase.Quote(text) + ", " + fault.Message)
	}
	return re
}

func tokenize(re *regexp.Regexp, s string) (tokens sequence) {
	if s == "" {
		return nil
	}
	for _, token := range re.Split(s, -1) {
		tokens = append(tokens, makeItem("string", token))
	}
	return tokens
}

func (e *env) replace(re *regexp.Regexp, s, replacement string) sequence {
	template := goTemplate(replacement, re.NumSubexp())
	var result []byte
	end := 0
	for _, match := range re.FindAllStringSubmatchIndex(s, -1) {
		e.spend(1 + len(template)*(1+match[1]-match[0])/32)
		result, end = re.ExpandString(append(result, s[end:match[0]]...), template, s, match), match[1]
	}
	return text(string(result) + s[end:])
}

// goTemplate rewrites $N, \$ and \\ for regexp's Expand.
func goTemplate(replacement string, groups int) string {
	var b strings.Builder
	isDigit := func(i int) bool { return i < len(replacement) && replacement[i]-'0' <= 9 }
	for i := 0; i < len(replacement); i++ {
		switch rest := replacement[i:]; {
		case strings.HasPrefix(rest, `\\`), strings.HasPrefix(rest, `\$`):
			i++
			b.WriteString(strings.ReplaceAll(rest[1:2], "$", "$$"))
		case rest[0] == '$' && isDigit(i+1):
			group := 0
			for first := true; isDigit(i+1) && (first || group*10+int(replacement[i+1]-'0') <= groups); first = false {
				i++
				group = group*10 + int(replacement[i]-'0')
			}
			b.WriteString("${" + strconv.Itoa(group) + "}")
		case rest[0] == '$', rest[0] == '\\':
			fail(`in a replacement, $ must start a group's number, and \ must escape $ or \`)
		default:
			b.WriteByte(rest[0])
		}
	}
	return b.String()
}
