package xpath

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// stringArgument returns an optional string, with "" for none.
func stringArgument(s sequence) string {
	v, ok := optional(s)
	if ok && kindOf(v) > stringKind {
		typeError(v, "a string")
	}
	return v.Literal()
}

func ofString(f func(s string) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(stringArgument(args[0])) }
}

func ofStrings(f func(s, t string) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(stringArgument(args[0]), stringArgument(args[1])) }
}

func concat(_ *env, args []sequence) sequence {
	var b strings.Builder
	for _, arg := range args {
		if v, ok := optional(arg); ok {
			b.WriteString(stringOf(v))
		}
	}
	return text(b.String())
}

func stringJoin(e *env, args []sequence) sequence {
	separator, parts := stringArgument(sequence{one(args[1])}), make([]string, len(args[0]))
	for i := range parts {
		e.spend(len(separator) / 8)
		parts[i] = stringArgument(args[0][i : i+1])
	}
	return text(strings.Join(parts, separator))
}

func substring(e *env, args []sequence) sequence {
	s := stringArgument(args[0])
	e.spend(len(s) / 8)
	return text(string(window([]rune(s), args[1:])))
}

func translate(e *env, args []sequence) sequence {
	to, mapping := []rune(stringArgument(sequence{one(args[2])})), map[rune]rune{}
	for i, r := range []rune(stringArgument(sequence{one(args[1])})) {
		if _, seen := mapping[r]; !seen {
			if mapping[r] = -1; i < len(to) {
				mapping[r] = to[i]
			}
		}
	}
	s := stringArgument(args[0])
	e.spend((len(s) + len(mapping)) / 4)
	return text(strings.Map(func(r rune) rune {
		if replacement, ok := mapping[r]; ok {
			return replacement
		}
		return r
	}, s))
}

func normalizeUnicode(_ *env, args []sequence) sequence {
	s, name := stringArgument(args[0]), "NFC"
	if len(args) > 1 {
		name = strings.ToUpper(xmlchar.Trim(stringArgument(args[1])))
	}
	if form, ok := map[string]norm.Form{"NFC": norm.NFC, "NFD": norm.NFD, "NFKC": norm.NFKC, "NFKD": norm.NFKD}[name]; ok {
		return text(form.String(s))
	}
	if name != "" {
		fail("the normalisation form " + phrase.Quote(name) + " is not supported")
	}
	return text(s)
}

func stringToCodepoints(e *env, args []sequence) (points sequence) {
	for _, r := range stringArgument(args[0]) {
		e.spend(2)
		points = append(points, integer(int(r)))
	}
	return points
}

func codepointsToString(points sequence) sequence {
	runes := make([]rune, len(points))
	for i, v := range points {
		if runes[i] = rune(smallInteger(v)); !xmlchar.IsChar(runes[i]) {
			typeError(v, "the code point of an XML character")
		}
	}
	return text(string(runes))
}

func makeQName(uri, literal string) sequence {
	return sequence{parseItem(typeNamed("QName"), literal, builtin.Prefixes{xmlchar.Prefix(literal): uri})}
}

func namePart(typ string, part func(prefix string, name builtin.QName) string) body {
	return typed("QName", func(_ *env, v item, _ []sequence) sequence {
		name, _ := v.QName()
		s := part(xmlchar.Prefix(v.Literal()), name)
		if s == "" && typ == "NCName" {
			return nil
		}
		return sequence{makeItem(typ, s)}
	})
}
