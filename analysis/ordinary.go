package analysis

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"iter"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// This file makes values that look like data. It heeds lengths and bounds, and
// leaves patterns to chance; the validator has the last word.

const vocabulary = "amber birch cedar delta ember fjord grove harbor island juniper kestrel lagoon meadow " +
	"north orchard prairie quartz river summit timber upland valley willow yarrow zenith"

func (s *sampler) word() string {
	words := strings.Fields(vocabulary)
	return words[s.random.IntN(len(words))]
}

func (s *sampler) oneOf(choices ...string) string { return choices[s.random.IntN(len(choices))] }

func (s *sampler) ordinary(t *simpleType) iter.Seq[string] {
	least, most := lengthsOf(t)
	length := func(usual int) int { return min(least+s.random.IntN(usual), most) }
	switch name := primitiveOf(t); {
	case least > longestExample, t.Variety() == component.Union:
		return nothing
	case name == "boolean":
		return forever(func() string { return s.oneOf("true", "false") })
	case name == "decimal", name == "float", name == "double":
		return s.numbers(t)
	case name == "duration":
		return s.durations(t)
	case calendar.FieldsOf(kind.Named(name)) != 0:
		return s.moments(t, calendar.FieldsOf(kind.Named(name)))
	case t.Builtin().Name() == "language":
		return forever(func() string {
			return s.oneOf("en", "de", "fr", "es", "pt", "nl", "ja", "zh", "ar") + s.oneOf("", "", "-US", "-CH", "-BR", "-CA")
		})
	case t.Variety() == component.List:
		return forever(func() string { return s.filler(t, max(length(5), min(1, most))) })
	case strings.HasSuffix(name, "Binary"):
		return forever(func() string { return s.filler(t, length(12)) })
	}
	return forever(func() string {
		text := s.words(t, 1+s.random.IntN(3))
		if name := primitiveOf(t); name == "anyURI" {
			text = "https://example.org/" + text
		}
		if len(text) < least || len(text) > most {
			return s.filler(t, max(length(12), min(1, most)))
		}
		return text
	})
}

func (s *sampler) words(t *simpleType, n int) string {
	separator := "-"
	switch t.Builtin().Name() {
	case "string", "normalizedString", "token", "anySimpleType", "anyAtomicType":
		separator = " "
	}
	words := make([]string, n)
	for i := range words {
		words[i] = s.word()
	}
	return strings.Join(words, separator)
}

// filler returns a literal of the given length.
func (s *sampler) filler(t *simpleType, n int) string {
	if t.Variety() == component.List {
		return s.joined(t, n)
	}
	text := s.words(t, n/5+1)[:n]
	switch primitiveOf(t) {
	case "hexBinary":
		return strings.ToUpper(hex.EncodeToString([]byte(text)))
	case "base64Binary":
		return base64.StdEncoding.EncodeToString([]byte(text))
	}
	if bare, ok := strings.CutSuffix(text, " "); ok {
		return bare + "s"
	}
	return text
}

// between returns a number from low to high, with the given fraction digits.
func (s *sampler) between(low, high decimal.Decimal, scale int) decimal.Decimal {
	const steps = 1e12
	d := low.Add(high.Sub(low).MulInt(s.random.Int64N(steps + 1)).Shift(-12))
	return d.Shift(scale).Add(decimal.Decimal{Fraction: "5"}).Floor().Shift(-scale)
}

func (s *sampler) numbers(t *simpleType) iter.Seq[string] {
	scale, widest := scaleOf(t), 6
	if f, ok := t.Facet(builtin.TotalDigits); ok {
		widest = min(widest, f.Count())
	}
	number := func(v builtin.Value) (decimal.Decimal, bool) {
		if primitiveOf(t) == "decimal" {
			return decimalOf(v), true
		}
		return exactValue(v.Canonical()), decimal.IsFloat(v.Canonical())
	}
	return forever(func() string {
		low, high := rangeOf(t, decimal.Decimal{}, decimal.FromInt(1).Shift(1+s.random.IntN(widest)), number)
		return s.between(low, high, s.random.IntN(min(scale, 4)+1)).String()
	})
}

func (s *sampler) moments(t *simpleType, fields calendar.Fields) iter.Seq[string] {
	local := calendar.Moment{Fields: fields, YearZero: s.version >= builtin.XSD11, Month: 1, Day: 1, Year: decimal.FromInt(2000)}
	first, span := local.With(fields).Timeline(), int64(30*365)
	switch {
	case fields == calendar.Time:
		span = 1
	case fields == calendar.Day:
		span = 31
	case fields&calendar.Year == 0:
		span = 366
	}
	low, high := rangeOf(t, first, first.AddInt(span*86400), func(v builtin.Value) (decimal.Decimal, bool) { return momentOf(v).Timeline(), true })
	misses := 0
	return forever(func() string {
		// A date usually has no time zone, and a time has one.
		m := local
		m.Zoned = fields&calendar.Time != 0 != (misses > 4 && misses%2 == 0)
		spellings := respellings(m.At(s.between(low, high, 0)).String())
		for _, text := range spellings {
			if s.valid(t, text) {
				return text
			}
		}
		misses++
		return spellings[0]
	})
}

func (s *sampler) durations(t *simpleType) iter.Seq[string] {
	low, high := rangeOf(t, decimal.Decimal{}, decimal.FromInt(90*86400), func(v builtin.Value) (decimal.Decimal, bool) {
		months, seconds := durationOf(v.Literal()).Totals()
		return months.MulInt(30 * 86400).Add(seconds), true
	})
	return forever(func() string {
		if s.random.IntN(4) == 0 {
			return fmt.Sprintf("P%s%dM", s.oneOf("", "1Y", "2Y", "10Y"), 1+s.random.IntN(11))
		}
		unit := []int64{86400, 3600, 60, 1}[s.random.IntN(4)]
		n, _ := s.between(low, high, 0).DivMod(unit)
		return calendar.NewDuration(decimal.Decimal{}, n.MulInt(unit)).String()
	})
}
