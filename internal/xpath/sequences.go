package xpath

import (
	"math"
	"slices"
)

// window returns the part of s that substring and subsequence take for their
// start and optional length, which are rounded doubles counted from 1.
func window[T item | rune](s []T, bounds []sequence) []T {
	round := func(arg sequence) float64 { return math.Floor(floatOf(doubleKind, numeric(one(arg))) + 0.5) }
	start, end := round(bounds[0]), math.Inf(1)
	if len(bounds) > 1 {
		end = start + round(bounds[1])
	}
	if start, end = max(start, 1), min(end, float64(len(s)+1)); start < end { // and neither is NaN
		return s[int(start)-1 : int(end)-1]
	}
	return nil
}

func distinctValues(e *env, args []sequence) (distinct sequence) {
	// Equal items share a bucket, so that a long list does not take quadratic time.
	type bucket struct {
		number float32
		text   string
	}
	buckets := map[bucket]sequence{}
	for _, v := range args[0] {
		var b bucket
		switch k := kindOf(v); {
		case k <= stringKind:
			b.text = v.Literal()
		case isNaN(v):
		case k.isNumeric():
			b.number = float32(floatOf(doubleKind, v))
		case k == momentKind:
			b.text = e.zoned(v).Timeline().String()
		default:
			b.text = v.Key().String()
		}
		if !slices.ContainsFunc(buckets[b], func(w item) bool { return e.same(v, w) }) {
			buckets[b], distinct = append(buckets[b], v), append(distinct, v)
		}
	}
	return distinct
}

func indexOf(e *env, args []sequence) (positions sequence) {
	wanted := one(args[1])
	for i, v := range args[0] {
		if e.same(v, wanted) && !isNaN(v) {
			positions = append(positions, integer(i+1))
		}
	}
	return positions
}

func insertBefore(_ *env, args []sequence) sequence {
	i := min(max(smallInteger(one(args[1]))-1, 0), len(args[0]))
	return slices.Concat(args[0][:i], args[2], args[0][i:])
}

func remove(_ *env, args []sequence) sequence {
	if i := smallInteger(one(args[1])) - 1; 0 <= i && i < len(args[0]) {
		return slices.Concat(args[0][:i], args[0][i+1:])
	}
	return args[0]
}

func sum(e *env, args []sequence) sequence {
	switch {
	case len(args[0]) > 0:
	case len(args) > 1:
		return args[1]
	default:
		return sequence{integer(0)}
	}
	total := args[0][0]
	if k := kindOf(total); k != monthsKind && k != secondsKind {
		total = numeric(total)
	}
	for _, v := range args[0][1:] {
		if e.spendOn(total, v); kindOf(v) == momentKind {
			typeError(v, "a number or a duration")
		}
		total = e.arithmetic("+", total, v)
	}
	return sequence{total}
}

func average(e *env, args []sequence) sequence {
	return sequence{e.arithmetic("div", sum(e, args)[0], integer(len(args[0])))}
}

// extreme returns min for the operator lt, and max for gt.
func extreme(operator string) body {
	return func(e *env, args []sequence) sequence {
		var best item
		var widest class
		for i, v := range args[0] {
			if kindOf(v) == untypedKind {
				v = numeric(v)
			}
			if i == 0 {
				best = v
			}
			if e.spendOn(v, best); e.valueCompare(operator, v, best) || isNaN(v) {
				best = v
			}
			widest = max(widest, kindOf(v))
		}
		if widest == floatKind || widest == doubleKind {
			best = floatItem(widest, floatOf(widest, best))
		}
		return sequence{best}
	}
}
