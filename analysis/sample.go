package analysis

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
)

var (
	// ErrNone is the error for asking for strings of which there are none.
	ErrNone = errors.New("there is no such string")

	// ErrNotFound is the error when no string was found, although there may be some.
	ErrNotFound = errors.New("no such string was found within the budget")
)

// Sample returns up to n strings that t accepts, no two with the same value. The
// boundaries come first, and then readable values that depend only on the seed.
func Sample(t *component.SimpleType, n int, seed uint64) ([]string, error) {
	s := newWorld(t).sampler(seed)
	if samples := s.take(t, n); len(samples) > 0 || n <= 0 {
		return samples, nil
	}
	return nil, s.whyNone(s.accepted(t), func(text string) bool { return s.valid(t, text) })
}

type sampler struct {
	*world
	random *rand.Rand
	taken  map[*simpleType][]string
}

func (w *world) sampler(seed uint64) *sampler {
	return &sampler{w, rand.New(rand.NewPCG(seed, 0)), map[*simpleType][]string{}}
}

func (s *sampler) whyNone(wanted *set, confirm func(string) bool) error {
	s.Budget = budget
	if _, answer := s.find(wanted, confirm); answer == strset.Empty {
		return ErrNone
	}
	return ErrNotFound
}

// take runs through the sources of candidates, best first, until it has n values.
func (s *sampler) take(t *simpleType, n int) (samples []string) {
	if known, ok := s.taken[t]; ok {
		return known
	}
	seen := map[component.Key]bool{}
	for _, source := range []func(*simpleType) iter.Seq[string]{s.listed, s.boundaries, s.ordinary, s.walkedBriefly, s.written, s.walked, s.found} {
		if len(samples) >= n {
			break
		}
		misses := 0
		for text := range source(t) {
			if v, err := s.context.Parse(t, text); err == nil && !seen[v.Key()] {
				seen[v.Key()], samples, misses = true, append(samples, text), 0
			} else {
				misses++
			}
			// The last of many values takes many draws to hit.
			if len(samples) >= n || misses > 100+10*len(samples) {
				break
			}
		}
		if has(t, builtin.Enumeration) && len(samples) > 0 {
			break
		}
	}
	s.taken[t] = samples
	return samples
}

func forever(next func() string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(next()) {
		}
	}
}

func nothing(func(string) bool) {}

// spell returns a literal that t accepts for a value, if the given one is not.
func (s *sampler) spell(t *simpleType, literal string, v component.Value) string {
	if s.valid(t, literal) || !has(t, builtin.Pattern) || primitiveOf(t) == "string" {
		return literal
	}
	spellings := s.byMember(t, map[*simpleType]*set{}, func(member *simpleType) *set { return s.normalized(member, s.denoting(member, v)) })
	if found, answer := s.find(s.And(s.accepted(t), spellings), func(text string) bool { return s.valid(t, text) }); answer == strset.Found {
		return found
	}
	return literal
}

// listed yields the enumeration: its ends, and then the rest by chance.
func (s *sampler) listed(t *simpleType) iter.Seq[string] {
	values := enumerationOf(t)
	if len(values) > 2 {
		rest := values[1:]
		rest[0], rest[len(rest)-1] = rest[len(rest)-1], rest[0]
		s.random.Shuffle(len(rest)-1, func(i, j int) { rest[i+1], rest[j+1] = rest[j+1], rest[i+1] })
	}
	return func(yield func(string) bool) {
		for _, f := range values {
			if literal := s.spell(t, f.Value().Literal(), f.Value()); s.valid(t, literal) && !yield(literal) {
				return
			}
		}
	}
}

// plain returns the regular strings around t's that need no normalising.
func (s *sampler) plain(t *simpleType) *set {
	upper := s.Upper(s.accepted(t))
	if t.WhiteSpace() == builtin.Preserve && t.Variety() != component.Union {
		return upper
	}
	return s.And(upper, s.fixed(`(\S+( \S+)*)?`))
}

// tidyPattern returns the literals of a type that read best, or "".
func tidyPattern(t *simpleType) string {
	switch name := primitiveOf(t); name {
	case "decimal", "float", "double":
		return `-?(0|[1-9][0-9]*)(\.[0-9]+)?`
	case "dateTime", "date", "gYearMonth", "gYear":
		return `(19[5-9]|20[0-4])[0-9]([^0-9].*)?`
	case "QName", "NOTATION", "base64Binary":
		return `[^: ]*`
	}
	return ""
}

// walked yields random walks through the automaton, the tidy ones first.
func (s *sampler) walked(t *simpleType) iter.Seq[string] {
	const slack, tries = 14, 40
	return func(yield func(string) bool) {
		if tidy := tidyPattern(t); tidy != "" {
			walker := s.Walker(s.And(s.plain(t), s.fixed(tidy)), slack)
			for i := 0; walker != nil && i < tries; i++ {
				if !yield(walker.Member(s.random, false)) {
					return
				}
			}
		}
		walker := s.Walker(s.plain(t), slack)
		for i := 0; walker != nil && yield(walker.Member(s.random, i > tries && i%2 == 0)); i++ {
		}
	}
}

// walkedBriefly is walked with a small share of the budget.
func (s *sampler) walkedBriefly(t *simpleType) iter.Seq[string] {
	return func(yield func(string) bool) { s.briefly(budget/30, func() { s.walked(t)(yield) }) }
}

// found yields the member that a full search finds, for types where chance fails.
func (s *sampler) found(t *simpleType) iter.Seq[string] {
	s.Budget = max(s.Budget, budget/8)
	if text, answer := s.find(s.accepted(t), func(text string) bool { return s.valid(t, text) }); answer == strset.Found {
		return slices.Values([]string{text})
	}
	return nothing
}

// parts is how many values of an item or member type are drawn on.
const parts = 24

// joined returns a list of n items.
func (s *sampler) joined(t *simpleType, n int) string {
	items := slices.DeleteFunc(slices.Clone(s.take(t.Item(), parts)), func(item string) bool { return item == "" || strings.ContainsAny(item, " \t\n\r") })
	if len(items) == 0 {
		return ""
	}
	chosen := make([]string, n)
	for i := range chosen {
		chosen[i] = items[s.random.IntN(len(items))]
	}
	return strings.Join(chosen, " ")
}

// interleaved yields the samples of a union's members in turn.
func (s *sampler) interleaved(t *simpleType) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range parts {
			for _, member := range t.EffectiveMembers() {
				if samples := s.take(member, parts); i < len(samples) && !yield(samples[i]) {
					return
				}
			}
		}
	}
}
