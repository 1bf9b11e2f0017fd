package domain

import (
	"strconv"

	"github.com/xsdc/xsdc/analysis/internal/lexical"
	"github.com/xsdc/xsdc/analysis/internal/ordered"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// scientific is the numerals with an exponent. They are taken as exact real
// numbers, so that float and double share the domain.
type scientific struct{}

// From returns the condition that a numeral with an exponent is above a limit, or also at it.
func From(limit decimal.Decimal, inclusive bool, examples []string) *Condition {
	holds := func(v value) bool {
		order := v.number.Compare(limit)
		return order > 0 || order == 0 && inclusive
	}
	return &Condition{Domain: scientific{}, Points: []decimal.Decimal{limit}, Examples: examples, holds: holds}
}

func (scientific) Pattern() string { return lexical.Scientific }

func (scientific) Representatives(conditions []*Condition) ([]string, bool) {
	points := append(allPoints(conditions), decimal.Decimal{}) // the traits change at zero
	step := epsilon(points)
	literals := []string{"1E0", "-1E0"}
	for _, p := range points {
		literals = append(literals, p.String()+"E0", p.Add(step).String()+"E0", p.Sub(step).String()+"E0")
	}
	return literals, true
}

func (scientific) read(literal string) (value, bool) {
	number, ok := ordered.Exact(literal)
	return value{literal: literal, number: number}, ok
}

func (scientific) traits(v value) []Trait {
	return []Trait{
		{`-[^eE]*[1-9].*`, v.number.Negative},
		{`[^eE]*[1-9].*`, !v.number.IsZero()},
	}
}

// spellings rounds to each number of digits, with either letter for the exponent.
func (scientific) spellings(v value) []string {
	f, err := strconv.ParseFloat(v.literal, 64)
	if err != nil {
		return nil // it is beyond every double
	}
	var literals []string
	for digits := range 16 {
		literals = append(literals, strconv.FormatFloat(f, 'E', digits, 64), strconv.FormatFloat(f, 'e', digits, 64))
	}
	return literals
}
