package xpath

import (
	"math"
	"slices"

	"github.com/xsdc/xsdc/internal/value/kind"
)

// The functions on sequences (Functions and Operators, §15).

func zeroOrOne(s sequence) sequence {
	if len(s) == 0 {
		return nil
	}
	return exactlyOne(s)
}

func exactlyOne(s sequence) sequence { return sequence{one(s)} }

func oneOrMore(s sequence) sequence {
	if len(s) == 0 {
		return exactlyOne(s) // which fails
	}
	return s
}

func reverse(s sequence) sequence {
	reversed := slices.Clone(s)
	slices.Reverse(reversed)
	return reversed
}

func subsequence(e *env, args []sequence) sequence {
	bounds := args[1:]
	for i, bound := range bounds {
		bounds[i] = e.atomize(bound)
	}
	return window(args[0], bounds)
}

// window returns the part of s that substring and subsequence take for their
// start and optional length, which are rounded doubles counted from 1.
func window[T item | rune](s []T, bounds []sequence) []T {
	start := roundedDouble(bounds[0])
	end := math.Inf(+1)
	if len(bounds) > 1 {
		end = start + roundedDouble(bounds[1])
	}
	start = max(start, 1)
	end = min(end, float64(len(s)+1))
	if start < end { // and so neither is NaN
		return s[int(start)-1 : int(end)-1]
	}
	return nil
}

func roundedDouble(s sequence) float64 {
	return math.Floor(floatOf(doubleClass, numeric(one(s))) + 0.5)
}

// distinctValues compares each item only with the earlier ones in its bucket,
// so that a long list does not take quadratic time.
func distinctValues(e *env, args []sequence) (distinct sequence) {
	buckets := map[bucket]sequence{}
	precision := leastPrecision(args[0])
	for _, v := range args[0] {
		b := e.bucketOf(v, precision)
		if e.search(buckets[b], v) < 0 {
			buckets[b] = append(buckets[b], v)
			distinct = append(distinct, v)
		}
	}
	return distinct
}

// search returns the index of the first item of s that is the same as v, or -1.
func (e *env) search(s sequence, v item) int {
	for i, w := range s {
		e.spendOnPair(v, w)
		if e.relate(v, w).isSame() {
			return i
		}
	}
	return -1
}

// A bucket is a hash key that equal items share, and few others do.
type bucket struct {
	number float64
	text   string
}

// leastPrecision returns the coarsest class that two numbers of s can be compared in.
func leastPrecision(s sequence) class {
	for _, c := range [...]class{floatClass, doubleClass} {
		if slices.ContainsFunc(s, func(v item) bool { return classOf(v) == c }) {
			return c
		}
	}
	return decimalClass
}

func (e *env) bucketOf(v item, precision class) bucket {
	c := classOf(v)
	switch {
	case c.isText():
		return bucket{text: v.Literal()}
	case isNaN(v):
		return bucket{} // a map would never find a key with NaN in it
	case c.isNumeric() && precision == floatClass:
		return bucket{number: float64(float32(floatOf(doubleClass, v)))}
	case c.isNumeric() && precision == doubleClass:
		return bucket{number: floatOf(doubleClass, v)}
	case c == momentClass:
		return bucket{text: e.zoned(v).Timeline().String()}
	}
	return bucket{text: v.Key().String()}
}

func indexOf(e *env, args []sequence) (positions sequence) {
	wanted := one(args[1])
	for i, v := range args[0] {
		e.spendOnPair(v, wanted)
		if e.relate(v, wanted).isSame() && !isNaN(v) {
			positions = append(positions, integer(i+1))
		}
	}
	return positions
}

// indexArgument turns a position, counted from 1, into an index.
func (e *env) indexArgument(s sequence) int { return clamp(integerOf(one(e.atomize(s)))) - 1 }

func insertBefore(e *env, args []sequence) sequence {
	s, inserts := args[0], args[2]
	i := min(max(e.indexArgument(args[1]), 0), len(s))
	return slices.Concat(s[:i], inserts, s[i:])
}

func remove(e *env, args []sequence) sequence {
	s := args[0]
	i := e.indexArgument(args[1])
	if i < 0 || i >= len(s) {
		return s
	}
	return slices.Concat(s[:i], s[i+1:])
}

func sum(e *env, args []sequence) sequence {
	s := args[0]
	if len(s) == 0 {
		if len(args) > 1 {
			return zeroOrOne(args[1]) // the caller's own zero
		}
		return sequence{integer(0)}
	}
	total := s[0]
	if !classOf(total).isOrderedDuration() {
		total = numeric(total)
	}
	for _, v := range s[1:] {
		e.spendOnPair(total, v)
		if classOf(v) == momentClass { // + would add it to a duration
			failType(v, "a number or a duration")
		}
		total = e.arithmetic(opAdd, total, v)
	}
	return sequence{total}
}

func average(e *env, args []sequence) sequence {
	total := sum(e, args)[0]
	return sequence{e.arithmetic(opDivide, total, integer(len(args[0])))}
}

// extreme returns min for opLess, and max for opGreater. NaN beats every number.
func extreme(beats operator) body {
	return func(e *env, args []sequence) sequence {
		s := promote(args[0])
		best := s[0]
		for _, v := range s { // the first is compared with itself, to find a type that has no order
			e.spendOnPair(v, best)
			if e.valueCompare(beats, v, best) || isNaN(v) {
				best = v
			}
		}
		return sequence{best}
	}
}

// promote converts the items of min or max to a common type (§15.4.3): untyped
// ones to double, numbers to the widest float among them, and URIs to string if
// there is a string. Every other item keeps its type.
func promote(s sequence) sequence {
	promoted := make(sequence, len(s))
	var widest class
	hasString := false
	for i, v := range s {
		promoted[i] = untypedAs(kind.Double, v)
		widest = max(widest, classOf(promoted[i]))
		hasString = hasString || kindOf(v).Is(kind.String)
	}
	for i, v := range promoted {
		switch {
		case widest.isFloat() && classOf(v).isNumeric():
			promoted[i] = cast(v, numericKinds[widest])
		case hasString && kindOf(v) == kind.AnyURI:
			promoted[i] = cast(v, kind.String)
		}
	}
	return promoted
}
