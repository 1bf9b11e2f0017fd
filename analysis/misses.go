package analysis

import (
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/strset"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// NearMisses returns up to n distinct strings that t rejects, each close to one
// that it accepts. There is first one for each facet that can reject anything,
// which breaks no other facet if that is possible; then one that is not a literal
// of the type at all; and then more by chance, which depends only on the seed.
func NearMisses(t *component.SimpleType, n int, seed uint64) ([]string, error) {
	s := newWorld(t).sampler(seed)
	misses := s.covering(t, map[*simpleType]bool{})
	seen := map[string]bool{}
	keep := func(text string) bool {
		fresh := !seen[text] && !s.valid(t, text)
		seen[text] = true
		return fresh
	}
	misses = slices.DeleteFunc(misses, func(text string) bool { return !keep(text) })
	samples := append(slices.Clone(s.take(t, parts)), "")
	for failures := 0; len(misses) < n && failures < 300; failures++ {
		if text := s.spoil(samples[s.random.IntN(len(samples))]); keep(text) {
			misses, failures = append(misses, text), 0
		}
	}
	if len(misses) > 0 || n <= 0 {
		return misses[:min(len(misses), max(n, 0))], nil
	}
	return nil, s.whyNone(s.Minus(s.All, s.accepted(t)), func(text string) bool { return !s.valid(t, text) })
}

// covering returns a string that breaks each constraint of t and of its items or members.
func (s *sampler) covering(t *simpleType, visited map[*simpleType]bool) (misses []string) {
	if visited[t] {
		return nil
	}
	visited[t] = true
	constraints := constraintsOf(t)
	const mostCovered = 64
	for i := range constraints[:min(len(constraints), mostCovered)] {
		if text, ok := s.breaking(t, constraints, i); ok {
			misses = append(misses, text)
		}
	}
	misses = append(misses, s.pastPattern(t)...)
	for _, member := range t.EffectiveMembers() {
		misses = append(misses, s.covering(member, visited)...)
	}
	if t.Item() != nil {
		least, _ := lengthsOf(t)
		others := s.joined(t, min(max(least-1, 0), longestBoundary))
		for _, item := range s.covering(t.Item(), visited) {
			misses = append(misses, strings.TrimSpace(others+" "+item))
		}
	}
	malformed := func(text string) bool { return s.rejectedBy(t, text, component.Facet{}) }
	candidates := s.edits(t)
	if i := slices.IndexFunc(candidates, malformed); i >= 0 {
		return append(misses, candidates[i])
	}
	if text, answer := s.find(s.Minus(s.All, s.unrestricted(t)), malformed); answer == strset.Found {
		misses = append(misses, text)
	}
	return misses
}

// rejectedBy reports whether the validator blames a facet, or for the zero Facet none.
func (s *sampler) rejectedBy(t *simpleType, text string, f component.Facet) bool {
	e, rejected := s.context.Validate(t, text).(*component.ValueError)
	return rejected && e.Facet == f
}

// breaking returns a string that breaks the i'th constraint.
func (s *sampler) breaking(t *simpleType, constraints [][]component.Facet, i int) (string, bool) {
	f := constraints[i][0]
	if f.Kind() == builtin.Pattern && f.Owner().IsBuiltin() || f.Kind() == builtin.FractionDigits && t.Builtin().DerivesFrom("integer") {
		return "", false // these are part of being a literal
	}
	s.Budget = max(s.Budget, budget/8)
	others := s.constrained(t, slices.Delete(slices.Clone(constraints), i, i+1))
	own := s.satisfying(t, constraints[i])
	blamed := func(text string) bool { return s.rejectedBy(t, text, f) }
	alone := s.Minus(others, own)
	candidates := slices.DeleteFunc(append(s.beyond(t, f), s.edits(t)...), func(text string) bool { return !blamed(text) })
	if j := s.FirstMember(s.Upper(alone), candidates); j >= 0 {
		return candidates[j], true
	}
	if text, answer := s.find(alone, blamed); answer == strset.Found {
		return text, true
	}
	if len(candidates) > 0 {
		return candidates[0], true
	}
	// Other facets hide this one, but it can be broken along with them.
	text, answer := s.find(s.Minus(s.unrestricted(t), own), func(text string) bool { return !s.valid(t, text) })
	return text, answer == strset.Found
}

// beyond returns strings that are just past a facet.
func (s *sampler) beyond(t *simpleType, f component.Facet) (texts []string) {
	switch kind := f.Kind(); {
	case kind <= builtin.MaxLength:
		for _, n := range []int{f.Count() + 1, f.Count() - 1} {
			if 0 <= n && n <= longestExample && f.Count() <= longestExample {
				texts = append(texts, s.filler(t, n))
			}
		}
	case builtin.MinInclusive <= kind && kind <= builtin.MaxExclusive:
		b := boundOf(f)
		texts = append([]string{b.value.Literal()}, neighbours(t, b.value, -int(b.side))...)
	case kind == builtin.TotalDigits && f.Count() < longestBoundary:
		texts = []string{"1" + strings.Repeat("0", f.Count())}
	case kind == builtin.FractionDigits && f.Count() < longestBoundary:
		texts = []string{"1." + strings.Repeat("0", f.Count()) + "1"}
	}
	return texts
}

// edits returns small changes to some valid strings.
func (s *sampler) edits(t *simpleType) (edited []string) {
	for _, text := range s.take(t, parts) {
		for range 6 {
			edited = append(edited, s.spoil(text))
		}
	}
	return slices.DeleteFunc(edited, func(text string) bool { return text != xmlchar.Trim(text) || len(text) > longestBoundary })
}

// spoil drops, adds or changes one character.
func (s *sampler) spoil(text string) string {
	runes, other := []rune(text), rune(s.oneOf("x", "X", "0", "9", "-", ".", ",", "_", "#", "%", "Z", " ", ":")[0])
	if len(runes) == 0 {
		return string(other)
	}
	switch i := s.random.IntN(len(runes)); s.random.IntN(4) {
	case 0:
		return string(slices.Delete(runes, i, i+1))
	case 1:
		return string(slices.Insert(runes, i, other))
	case 2:
		return text + string(other)
	default:
		runes[i] = other
		return string(runes)
	}
}
