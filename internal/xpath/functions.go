package xpath

import (
	"maps"
	"math"
	"slices"
	"sync"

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

// These tables hold XQuery 1.0 and XPath 2.0 Functions and Operators, with those of
// node_functions.go. call.go has the few that need the compiler.

// itemFunctions get their arguments as they are, nodes included.
var itemFunctions = sync.OnceValue(func() map[string]function {
	return map[string]function{
		"not":           {1, 1, ofSequence(func(s sequence) sequence { return boolean(!effectiveBoolean(s)) })},
		"boolean":       {1, 1, ofSequence(func(s sequence) sequence { return boolean(effectiveBoolean(s)) })},
		"unordered":     {1, 1, ofSequence(slices.Clip)},
		"count":         {1, 1, ofSequence(func(s sequence) sequence { return sequence{integer(len(s))} })},
		"empty":         {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) == 0) })},
		"exists":        {1, 1, ofSequence(func(s sequence) sequence { return boolean(len(s) > 0) })},
		"zero-or-one":   {1, 1, ofSequence(zeroOrOne)},
		"exactly-one":   {1, 1, ofSequence(exactlyOne)},
		"one-or-more":   {1, 1, ofSequence(oneOrMore)},
		"reverse":       {1, 1, ofSequence(reverse)},
		"insert-before": {3, 3, insertBefore},
		"remove":        {2, 2, remove},
		"subsequence":   {2, 3, subsequence},
		"deep-equal":    {2, 2, deepEqual},
		"string":        {1, 1, toString},
		"trace":         {2, 2, trace},
	}
})

// functions get their arguments atomized.
var functions = sync.OnceValue(func() map[string]function {
	table := map[string]function{
		"true":  {0, 0, func(*env, []sequence) sequence { return boolean(true) }},
		"false": {0, 0, func(*env, []sequence) sequence { return boolean(false) }},
		"error": {0, 3, raiseError},

		"number":             {1, 1, ofSequence(toNumber)},
		"abs":                {1, 1, ofSequence(abs)},
		"floor":              {1, 1, rounding(decimal.Decimal.Floor)},
		"ceiling":            {1, 1, rounding(ceiling)},
		"round":              {1, 1, rounding(roundHalfUp)},
		"round-half-to-even": {1, 2, roundHalfToEven},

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
		"distinct-values": {1, 1, distinctValues},
		"index-of":        {2, 2, indexOf},
		"sum":             {1, 2, sum},
		"avg":             {1, 1, unlessEmpty(average)},
		"min":             {1, 1, unlessEmpty(extreme(opLess))},
		"max":             {1, 1, unlessEmpty(extreme(opGreater))},

		"resolve-uri":       {1, 2, resolveURI},
		"static-base-uri":   {0, 0, func(e *env, _ []sequence) sequence { return optionalURI(e.options.BaseURI) }},
		"encode-for-uri":    {1, 1, escaping(isUnreserved)},
		"iri-to-uri":        {1, 1, escaping(isAllowedInURI)},
		"escape-html-uri":   {1, 1, escaping(isPrintable)},
		"default-collation": {0, 0, func(*env, []sequence) sequence { return text(codepointCollation) }},

		"QName":                    {2, 2, makeQName},
		"local-name-from-QName":    {1, 1, ofOptional(kind.QName, localNameFromQName)},
		"namespace-uri-from-QName": {1, 1, ofOptional(kind.QName, namespaceFromQName)},
		"prefix-from-QName":        {1, 1, ofOptional(kind.QName, prefixFromQName)},
	}
	maps.Copy(table, timeFunctions())
	return table
})

func raiseError(_ *env, args []sequence) sequence {
	message := "it calls error()"
	if len(args) > 1 && len(args[1]) == 1 {
		message += " with " + phrase.Quote(stringOf(args[1][0]))
	}
	fail(message)
	return nil
}

// trace gives its first argument, and writes nothing: where a trace goes is left to the implementation.
func trace(e *env, args []sequence) sequence {
	oneString(e.atomize(args[1]))
	return args[0]
}

func toString(e *env, args []sequence) sequence {
	if v, ok := optional(args[0]); ok && v.node != nil {
		return text(e.stringValue(v.node))
	}
	return concat(e, args)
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
