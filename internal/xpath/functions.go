package xpath

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A body computes a function from the values of its arguments.
type body func(e *env, args []sequence) sequence

type function struct {
	minArgs, maxArgs int
	body             body
}

// functions holds those of XQuery 1.0 and XPath 2.0 Functions and Operators
// that need no nodes, documents or collations. call has the few that need the parser.
var functions = sync.OnceValue(func() map[string]function {
	table := map[string]function{
		"true":    {0, 0, func(*env, []sequence) sequence { return boolean(true) }},
		"false":   {0, 0, func(*env, []sequence) sequence { return boolean(false) }},
		"not":     {1, 1, ofSequence(func(s sequence) sequence { return boolean(!effectiveBoolean(s)) })},
		"boolean": {1, 1, ofSequence(func(s sequence) sequence { return boolean(effectiveBoolean(s)) })},
		"error":   {0, 3, raiseError},

		"number":             {1, 1, ofSequence(toNumber)},
		"abs":                {1, 1, ofSequence(abs)},
		"floor":              {1, 1, rounding(decimal.Decimal.Floor)},
		"ceiling":            {1, 1, rounding(ceiling)},
		"round":              {1, 1, rounding(roundHalfUp)},
		"round-half-to-even": {1, 2, roundHalfToEven},

		"string":               {1, 1, concat},
		"concat":               {2, math.MaxInt, concat},
		"string-join":          {2, 2, stringJoin},
		"substring":            {2, 3, substring},
		"string-length":        {1, 1, ofString(stringLength)},
		"normalize-space":      {1, 1, ofString(normalizeSpace)},
		"normalize-unicode":    {1, 2, normalizeUnicode},
		"upper-case":           {1, 1, ofString(upperCase)},
		"lower-case":           {1, 1, ofString(lowerCase)},
		"translate":            {3, 3, translate},
		"contains":             {2, 2, ofStrings(contains)},
		"starts-with":          {2, 2, ofStrings(startsWith)},
		"ends-with":            {2, 2, ofStrings(endsWith)},
		"substring-before":     {2, 2, ofStrings(substringBefore)},
		"substring-after":      {2, 2, ofStrings(substringAfter)},
		"compare":              {2, 2, unlessEmpty(ofStrings(compareStrings))},
		"codepoint-equal":      {2, 2, unlessEmpty(ofStrings(codepointEqual))},
		"string-to-codepoints": {1, 1, stringToCodepoints},
		"codepoints-to-string": {1, 1, ofSequence(codepointsToString)},

		"data":            {1, 1, ofSequence(slices.Clip)},
		"unordered":       {1, 1, ofSequence(slices.Clip)},
		"count":           {1, 1, ofSequence(func(s sequence) sequence { return sequence{integer(len(s))} })},
		"empty":           {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) == 0) })},
		"exists":          {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) > 0) })},
		"zero-or-one":     {1, 1, ofSequence(zeroOrOne)},
		"exactly-one":     {1, 1, ofSequence(exactlyOne)},
		"one-or-more":     {1, 1, ofSequence(oneOrMore)},
		"reverse":         {1, 1, ofSequence(reverse)},
		"distinct-values": {1, 1, distinctValues},
		"index-of":        {2, 2, indexOf},
		"insert-before":   {3, 3, insertBefore},
		"remove":          {2, 2, remove},
		"subsequence":     {2, 3, subsequence},
		"deep-equal":      {2, 2, deepEqual},
		"sum":             {1, 2, sum},
		"avg":             {1, 1, unlessEmpty(average)},
		"min":             {1, 1, unlessEmpty(extreme(opLess))},
		"max":             {1, 1, unlessEmpty(extreme(opGreater))},

		"QName":                    {2, 2, makeQName},
		"local-name-from-QName":    {1, 1, ofOptional(kind.QName, localNameFromQName)},
		"namespace-uri-from-QName": {1, 1, ofOptional(kind.QName, namespaceFromQName)},
		"prefix-from-QName":        {1, 1, ofOptional(kind.QName, prefixFromQName)},
	}
	maps.Copy(table, timeFunctions())
	return table
})

func raiseError(*env, []sequence) sequence {
	fail("it calls error()")
	return nil
}

// The adapters below make a body from a function of simpler arguments.

func ofSequence(f func(sequence) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(args[0]) }
}

func ofString(f func(s string) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(optionalString(args[0])) }
}

func ofStrings(f func(s, t string) sequence) body {
	return func(_ *env, args []sequence) sequence { return f(optionalString(args[0]), optionalString(args[1])) }
}

// ofOptional is for a function of one item of a type, which gives nothing for no item.
func ofOptional(k kind.Kind, f func(v item) sequence) body {
	return unlessEmpty(func(_ *env, args []sequence) sequence { return f(argument(k, one(args[0]))) })
}

// unlessEmpty gives the empty sequence if any argument is empty.
func unlessEmpty(f body) body {
	return func(e *env, args []sequence) sequence {
		if slices.ContainsFunc(args, func(s sequence) bool { return len(s) == 0 }) {
			return nil
		}
		return f(e, args)
	}
}

// takeContextString are the functions whose argument, if they are given none, is the context item as a string.
var takeContextString = []string{"string", "string-length", "normalize-space"}

// call = name arguments
func (p *parser) call() expr {
	start := p.pos
	name := p.placedName(functionNamespace)
	args, literals := p.arguments()

	var f function
	local := name.Local
	switch {
	case name.Space == builtin.Namespace:
		f = p.constructor(name, len(literals) == 1 && literals[0] != nil)
	case name.Space != functionNamespace:
	case local == "position" && len(args) == 0:
		return p.focusExpr(start, func(f focus) item { return integer(f.position) })
	case local == "last" && len(args) == 0:
		return p.focusExpr(start, func(f focus) item { return integer(f.size) })
	case local == "number" && len(args) == 0:
		f = functions()[local]
		args = []expr{p.focusExpr(start, func(f focus) item { return f.item })}
	case slices.Contains(takeContextString, local) && len(args) == 0:
		f = functions()[local]
		args = []expr{p.focusExpr(start, func(f focus) item { return makeItem(kind.String, stringOf(f.item)) })}
	case local == "matches":
		f = p.patternFunction(start, literals, 2, matches)
	case local == "replace":
		f = p.patternFunction(start, literals, 3, replace)
	case local == "tokenize":
		f = p.patternFunction(start, literals, 2, tokenize)
	default:
		f = functions()[local]
	}

	if f.body == nil {
		name.unsupported("the function " + phrase.Plain(local))
	}
	if len(args) < f.minArgs || len(args) > f.maxArgs {
		name.unsupported(phrase.Plain(local) + " with " + phrase.Count(len(args), "argument"))
	}
	return callExpr(f.body, args)
}

// arguments = "(" (single ("," single)*)? ")"
//
// For each argument, literals has its text if it is a string literal, and otherwise nil.
func (p *parser) arguments() (args []expr, literals []*string) {
	p.expect("(")
	for !p.accept(")") {
		if len(args) > 0 {
			p.expect(",")
		}
		literals = append(literals, p.peekStringBefore(",", ")"))
		args = append(args, p.single())
	}
	return args, literals
}
