package xpath

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

type body func(e *env, args []sequence) sequence

type function struct {
	least, most int // arguments
	body        body
}

// functions holds those of XQuery 1.0 and XPath 2.0 Functions and Operators
// that need no nodes, documents or collations. call has the few that need the parser.
var functions = sync.OnceValue(func() map[string]function {
	table := map[string]function{
		"true":    {0, 0, func(*env, []sequence) sequence { return boolean(true) }},
		"false":   {0, 0, func(*env, []sequence) sequence { return boolean(false) }},
		"not":     {1, 1, ofSequence(func(s sequence) sequence { return boolean(!truth(s)) })},
		"boolean": {1, 1, ofSequence(func(s sequence) sequence { return boolean(truth(s)) })},
		"error":   {0, 3, func(*env, []sequence) sequence { fail("it calls error()"); return nil }},

		"number":             {1, 1, toNumber},
		"abs":                {1, 1, abs},
		"floor":              {1, 1, rounding(func(d decimal.Decimal, _ []sequence) decimal.Decimal { return d.Floor() })},
		"ceiling":            {1, 1, rounding(func(d decimal.Decimal, _ []sequence) decimal.Decimal { return d.Neg().Floor().Neg() })},
		"round":              {1, 1, rounding(func(d decimal.Decimal, _ []sequence) decimal.Decimal { return roundHalfUp(d) })},
		"round-half-to-even": {1, 2, rounding(roundHalfToEven)},

		"string":               {1, 1, concat},
		"concat":               {2, math.MaxInt, concat},
		"string-join":          {2, 2, stringJoin},
		"substring":            {2, 3, substring},
		"string-length":        {1, 1, ofString(func(s string) sequence { return sequence{integer(utf8.RuneCountInString(s))} })},
		"normalize-space":      {1, 1, ofString(func(s string) sequence { return text(xmlchar.Collapse(s)) })},
		"normalize-unicode":    {1, 2, normalizeUnicode},
		"upper-case":           {1, 1, ofString(func(s string) sequence { return text(charset.Upper(s)) })},
		"lower-case":           {1, 1, ofString(func(s string) sequence { return text(charset.Lower(s)) })},
		"translate":            {3, 3, translate},
		"contains":             {2, 2, ofStrings(func(s, t string) sequence { return boolean(strings.Contains(s, t)) })},
		"starts-with":          {2, 2, ofStrings(func(s, t string) sequence { return boolean(strings.HasPrefix(s, t)) })},
		"ends-with":            {2, 2, ofStrings(func(s, t string) sequence { return boolean(strings.HasSuffix(s, t)) })},
		"substring-before":     {2, 2, ofStrings(func(s, t string) sequence { return text(s[:max(strings.Index(s, t), 0)]) })},
		"substring-after":      {2, 2, ofStrings(func(s, t string) sequence { _, after, _ := strings.Cut(s, t); return text(after) })},
		"compare":              {2, 2, ifAll(ofStrings(func(s, t string) sequence { return sequence{integer(strings.Compare(s, t))} }))},
		"codepoint-equal":      {2, 2, ifAll(ofStrings(func(s, t string) sequence { return boolean(s == t) }))},
		"string-to-codepoints": {1, 1, stringToCodepoints},
		"codepoints-to-string": {1, 1, ofSequence(codepointsToString)},

		"data":            {1, 1, ofSequence(slices.Clip)},
		"unordered":       {1, 1, ofSequence(slices.Clip)},
		"count":           {1, 1, ofSequence(func(s sequence) sequence { return sequence{integer(len(s))} })},
		"empty":           {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) == 0) })},
		"exists":          {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) > 0) })},
		"zero-or-one":     {1, 1, ofSequence(func(s sequence) sequence { optional(s); return s })},
		"exactly-one":     {1, 1, ofSequence(func(s sequence) sequence { one(s); return s })},
		"one-or-more":     {1, 1, ofSequence(func(s sequence) sequence { one(s[:min(len(s), 1)]); return s })},
		"reverse":         {1, 1, ofSequence(func(s sequence) sequence { s = slices.Clone(s); slices.Reverse(s); return s })},
		"distinct-values": {1, 1, distinctValues},
		"index-of":        {2, 2, indexOf},
		"insert-before":   {3, 3, insertBefore},
		"remove":          {2, 2, remove},
		"subsequence":     {2, 3, func(_ *env, args []sequence) sequence { return window(args[0], args[1:]) }},
		"deep-equal":      {2, 2, func(e *env, args []sequence) sequence { return boolean(slices.EqualFunc(args[0], args[1], e.same)) }},
		"sum":             {1, 2, sum},
		"avg":             {1, 1, ifAll(average)},
		"min":             {1, 1, ifAll(extreme("lt"))},
		"max":             {1, 1, ifAll(extreme("gt"))},

		"QName":                    {2, 2, ofStrings(makeQName)},
		"local-name-from-QName":    {1, 1, namePart("NCName", func(_ string, name builtin.QName) string { return name.Local })},
		"namespace-uri-from-QName": {1, 1, namePart("anyURI", func(_ string, name builtin.QName) string { return name.Space })},
		"prefix-from-QName":        {1, 1, namePart("NCName", func(prefix string, _ builtin.QName) string { return prefix })},

		"dateTime":              {2, 2, typed("date", dateTime)},
		"implicit-timezone":     {0, 0, func(e *env, _ []sequence) sequence { return sequence{offsetItem(e.offset())} }},
		"years-from-duration":   {1, 1, durationPart(true, 12, 0)},
		"months-from-duration":  {1, 1, durationPart(true, 1, 12)},
		"days-from-duration":    {1, 1, durationPart(false, 86400, 0)},
		"hours-from-duration":   {1, 1, durationPart(false, 3600, 24)},
		"minutes-from-duration": {1, 1, durationPart(false, 60, 60)},
		"seconds-from-duration": {1, 1, durationPart(false, 1, 60)},
	}
	for typ, parts := range map[string]string{
		"dateTime": "year month day hours minutes seconds timezone",
		"date":     "year month day timezone",
		"time":     "hours minutes seconds timezone",
	} {
		table["current-"+typ] = function{0, 0, current(typ)}
		table["adjust-"+typ+"-to-timezone"] = function{1, 2, adjust(typ)}
		for part := range strings.FieldsSeq(parts) {
			table[part+"-from-"+typ] = function{1, 1, momentPart(part, typ)}
		}
	}
	return table
})

func ofSequence(f func(sequence) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(args[0]) }
}

// ifAll returns the empty sequence if any argument is empty.
func ifAll(f body) body {
	return func(e *env, args []sequence) sequence {
		if slices.ContainsFunc(args, func(s sequence) bool { return len(s) == 0 }) {
			return nil
		}
		return f(e, args)
	}
}

// call reads a function call.
func (p *parser) call() expr {
	start, name := p.at, p.name(functionNamespace)
	nameEnd := p.end
	var args []expr
	var literals []*string // for each argument that is a string literal
	for p.expect("("); p.accept(")") == ""; {
		if len(args) > 0 {
			p.expect(",")
		}
		literals = append(literals, p.peekString())
		args = append(args, p.single())
	}
	f, known := functions()[name.Local]
	switch local := name.Local; {
	case name.Space == builtin.Namespace:
		convert := p.caster(start, name, true)
		f, known = function{1, 1, ofSequence(convert)}, true
	case name.Space != functionNamespace:
		known = false
	case local == "position" && args == nil:
		return p.focus(start, func(e *env) item { return integer(e.position) })
	case local == "last" && args == nil:
		return p.focus(start, func(e *env) item { return integer(e.last) })
	case args == nil && slices.Contains([]string{"string", "number", "string-length", "normalize-space"}, local):
		args = []expr{p.focus(start, func(e *env) item { return makeItem("string", stringOf(e.focus)) })}
	case local == "matches", local == "replace", local == "tokenize":
		f, known = p.patternFunction(start, local, literals), true
	}
	if !known {
		p.end = nameEnd
		p.unsupported(start, "the function "+phrase.Plain(name.Local))
	}
	if len(args) < f.least || len(args) > f.most {
		p.unsupported(start, phrase.Plain(name.Local)+" with "+phrase.Count(len(args), "argument"))
	}
	return func(e *env) sequence {
		values := make([]sequence, len(args))
		for i, arg := range args {
			values[i] = e.eval(arg)
		}
		return f.body(e, values)
	}
}

// peekString returns the next argument if it is just a string literal, or nil.
func (p *parser) peekString() *string {
	ahead := *p
	if v, ok := ahead.literal(); ok && kindOf(v) == stringKind && (ahead.sees(",") || ahead.sees(")")) {
		return new(v.Literal())
	}
	return nil
}
