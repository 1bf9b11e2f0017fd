package contentmodel

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/graph"
)

func accepts(model *Model, names []builtin.QName) bool {
	var m Matcher
	m.Reset(model)
	for _, name := range names {
		if _, ok := m.Next(name); !ok {
			return false
		}
	}
	return m.CanEnd()
}

func namesOf(run string) (names []builtin.QName) {
	for _, c := range run {
		names = append(names, nameOf(c))
	}
	return names
}

func openContent(suffix bool) *graph.OpenContent {
	return &graph.OpenContent{Suffix: suffix, Wildcard: graph.NewWildcard(graph.AnyNamespace, graph.Lax, graph.Source{})}
}

func TestOpenContent(t *testing.T) {
	for run, want := range map[string][2]bool{ // interleaved, and as a suffix
		"ab": {true, true}, "abN": {true, true}, "aNb": {true, false}, "Nab": {true, false},
		"abNa": {true, true}, "aN": {false, false}, "abNc": {true, true}, "abcc": {true, true},
	} {
		for i, suffix := range []bool{false, true} {
			if got := accepts(CompileXSD11(parse("(a,b,c?)"), openContent(suffix)), namesOf(run)); got != want[i] {
				t.Errorf("%s, suffix %t: accepted is %t", run, suffix, got)
			}
		}
	}
}

func TestElementsWinOverWildcards(t *testing.T) {
	p := parse("(a?,b)")
	p.Group.Particles[1].Element, p.Group.Particles[1].Wildcard = nil, openContent(false).Wildcard
	if len(Compile(p).Conflicts(unlimited)) != 1 || !accepts(Compile(p), namesOf("a")) {
		t.Error("under 1.0, the two must compete")
	}
	model := CompileXSD11(p, nil)
	if len(model.Conflicts(unlimited)) != 0 || accepts(model, namesOf("a")) || !accepts(model, namesOf("aa")) {
		t.Error("under 1.1, the element must take the first child")
	}
	p.Group.Particles[1].Wildcard.NoSiblings = true
	if accepts(model, namesOf("aa")) || !accepts(model, namesOf("ab")) {
		t.Error("##definedSibling must leave out just the model's own names")
	}
}

func randomAll(r *rand.Rand) *graph.Particle {
	var members []string
	for _, i := range r.Perm(4)[:1+r.IntN(3)] {
		members = append(members, string("abc~"[i])+[]string{"", "?", "?", "*", "+", "{0,2}", "{2}"}[r.IntN(7)])
	}
	p := parse("(" + strings.Join(members, ",") + ")" + []string{"", "", "?"}[r.IntN(3)])
	p.Group.Compositor = graph.All
	return p
}

func randomContent(r *rand.Rand, all bool) *Model {
	p := parse(randomModel(r, 1+r.IntN(2)))
	if all {
		p = randomAll(r)
	}
	return CompileXSD11(p, []*graph.OpenContent{nil, nil, nil, nil, openContent(false), openContent(true)}[r.IntN(6)])
}

// shortestLoss tries every run up to a length, and returns the length of the first that only narrow accepts.
func shortestLoss(narrow, wide *Model, longest int) (int, bool) {
	level := [][]builtin.QName{nil}
	for length := 0; length <= longest; length++ {
		var longer [][]builtin.QName
		for _, run := range level {
			if accepts(narrow, run) && !accepts(wide, run) {
				return length, true
			}
			for _, c := range alphabet {
				longer = append(longer, append(run[:length:length], nameOf(c)))
			}
		}
		level = longer
	}
	return 0, false
}

func TestAllGroupsAreComparedByParts(t *testing.T) {
	model := CompileXSD11(parse("(a&b?&c?&d?&e?&f?&g?&h?&k?&l?&m?&n?&o?&p?)"), nil)
	steps := 0
	q := Inclusion{Narrow: model, Wide: model, Subsumes: func(builtin.QName, Match, Match) bool { return true }}
	q.Spend = func(n int) bool {
		steps += n
		return true
	}
	if found := q.Counterexample(); found != nil || steps > 1000 {
		t.Errorf("got %v in %d steps; the members have 2¹³ subsets", found, steps)
	}
}

func TestInclusionAgainstAllRuns(t *testing.T) {
	included := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		narrow, wide := randomContent(r, seed%2 == 0), randomContent(r, seed%4 != 1 && seed%8 != 2)
		q := Inclusion{Narrow: narrow, Wide: wide, Spend: unlimited, Subsumes: func(builtin.QName, Match, Match) bool { return true }}
		found := q.Counterexample()
		length, loses := shortestLoss(narrow, wide, 4)
		if found == nil {
			included++
			if loses {
				t.Fatalf("seed %d: a run of %d is missed", seed, length)
			}
			continue
		}
		var run []builtin.QName
		for _, child := range found.Run {
			run = append(run, child.Name)
		}
		isExact := !narrow.isUnordered() || !wide.isUnordered()
		if !accepts(narrow, run) || accepts(wide, run) || loses && isExact && len(run) > length {
			t.Fatalf("seed %d: %v is no shortest counterexample (accepted: %t, %t; shortest: %d)",
				seed, run, accepts(narrow, run), accepts(wide, run), length)
		}
	}
	if included < 100 {
		t.Errorf("only %d pairs are included", included)
	}
}
