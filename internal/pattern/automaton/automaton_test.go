package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/automaton"
)

func parse(t *testing.T, text string) *pattern.Node {
	t.Helper()
	tree, _, err := pattern.Syntax{}.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return tree
}

// ends is the definition of matching. Given a bit for each offset in s where n
// may start, it returns a bit for each offset where n can end.
func ends(n *pattern.Node, s string, starts uint64) (result uint64) {
	switch n.Op {
	case pattern.Chars:
		for i, r := range s {
			if n.Set.Contains(r) {
				result |= starts & (1 << i) << 1
			}
		}
	case pattern.Alternate:
		for _, sub := range n.Subs {
			result |= ends(sub, s, starts)
		}
	case pattern.Repeat:
		for round := 0; round <= n.Max && starts&^result != 0; round++ {
			if round >= n.Min {
				result |= starts
			}
			starts = ends(n.Subs[0], s, starts)
		}
	default:
		result = starts
		for _, sub := range n.Subs {
			result = ends(sub, s, result)
		}
	}
	return result
}

func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "a", "a", "b", "[ab]", "[ab]", "b?", "()"}[r.IntN(8)]
	}
	a, b := randomPattern(r, depth-1), randomPattern(r, r.IntN(depth))
	body := []string{a, a + b, b + a, a + "|" + b}[r.IntN(4)]
	n := r.IntN(5)
	quantifiers := []string{"", "", "?", "*", "+", fmt.Sprintf("{%d}", n), fmt.Sprintf("{%d}", n),
		fmt.Sprintf("{%d,}", n), fmt.Sprintf("{%d,%d}", n, n+1), fmt.Sprintf("{%d,%d}", n, n+r.IntN(4))}
	return "(" + body + ")" + quantifiers[r.IntN(len(quantifiers))]
}

// checkEngines holds the machine and the explorer to the definition, on every
// prefix of each string.
func checkEngines(t *testing.T, text string, inputs ...string) {
	tree := parse(t, text)
	m := automaton.Compile(tree).NewMachine()
	e := automaton.Explore(tree, 1000)
	for _, s := range inputs {
		matching := ends(tree, s, 1)
		m.Reset()
		state := uint32(automaton.Start)
		for i := 0; ; i++ {
			if want := matching>>i&1 == 1; m.Accepts() != want || e.Accepts(state) != want {
				t.Fatalf("%s on %q: machine %t, explorer %t, want %t", text, s[:i], m.Accepts(), e.Accepts(state), want)
			}
			if i == len(s) {
				break
			}
			row, _ := e.Row(state)
			state = row[e.Alphabet.Class(rune(s[i]))]
			if alive := m.Step(rune(s[i])); alive != (state != automaton.Dead) || !alive && matching>>i > 1 {
				t.Fatalf("%s on %q: Step gives %t, in state %d", text, s[:i+1], alive, state)
			}
		}
	}
}

func TestEnginesFollowTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2500 {
		inputs := []string{strings.Repeat("a", 30), "ac"}
		for range 6 {
			s := make([]byte, 20)
			rarity := 2 + r.IntN(6)
			for i := range s {
				s[i] = "ba"[min(r.IntN(rarity), 1)]
			}
			inputs = append(inputs, string(s))
		}
		checkEngines(t, randomPattern(r, 1+r.IntN(3)), inputs...)
	}
}

// Nested repeats are flattened, and marks merged, only where no count is gained.
func TestGapsBetweenCounts(t *testing.T) {
	as := strings.Repeat("a", 40)
	for i := range 5 * 3 * 4 * 3 {
		a, b, c, d := i%5, i%5+i/5%3, i/15%4, i/15%4+i/60
		for _, format := range []string{
			"(a{%d,%d}){%d,%d}", "(a{%d,%d}b?){%d,%d}", "(aaa)*(a{%d,%d}b?){%d,%d}", "(aaaa)?a?(a{%d,%d}|aaaaa){%d,%d}",
		} {
			checkEngines(t, fmt.Sprintf(format, a, b, c, d), as, "aaaab"+as, "aaaaaaabaaab"+as)
		}
	}
}

func FuzzEngines(f *testing.F) {
	f.Add(uint64(1), uint32(0b100100))
	f.Fuzz(func(t *testing.T, seed uint64, bits uint32) {
		s := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%032b", bits))
		checkEngines(t, randomPattern(rand.New(rand.NewPCG(seed, 0)), 4), s)
	})
}

func TestNestedRounds(t *testing.T) {
	for text, want := range map[string]int{
		`a`:                    1,
		`a{100}b{100}`:         1,
		`(a{3}b){5}`:           3,
		`(b|a{5}){3,9}`:        3,
		`((a{2}b){7}c){3}`:     6,
		`((a{4}b)*c){3}`:       3,
		`(a{0,9}b){5}`:         1,
		`((a?b?){4}c){5}`:      1, // empty rounds cost nothing
		`(a{30}){50}`:          1, // it is a{1500}
		`(a{3,4}){2,5}`:        1, // it is a{6,20}
		`(a{4,5}){2,5}`:        2, // it cannot match 11
		`(((a{4})+){3}b){100}`: 12,
		`(((a{9999999999}b){9999999999}c){9999999999}d){9999999999}`: pattern.Unbounded,
	} {
		if got := automaton.Compile(parse(t, text)).NestedRounds(); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

// Merging marks changes no verdict, but without it the states multiply. These
// bounds are what it achieves: lower them if it improves.
func TestMergingKeepsStatesFew(t *testing.T) {
	for text, most := range map[string]uint32{
		`a{2,}`:                          4,
		`(a|b)*`:                         4,
		`(a?){1,}b{1}`:                   4,
		`[ab]*a[ab]{0,30}`:               64,
		`[ab]*a[ab]{5,12}`:               68,
		`[ab]*a([ab]{2,3}c?){3,4}`:       216,
		`(a|aa|aaa){20}`:                 62,
		`(a{1,8}b?){1,8}`:                74,
		`(a{2,5}b?){3,6}`:                58,
		`((a{1,4}b?){1,4}c?){1,4}`:       86,
		`((a{2,3}|b){2,3}[ab]?){2,3}a?b`: 100,
	} {
		e := automaton.Explore(parse(t, text), 1<<16)
		if !e.Complete(1<<16) || e.States() > most {
			t.Errorf("%s has %d states, want at most %d", text, e.States(), most)
		}
	}
}

func TestBudget(t *testing.T) {
	for _, tc := range []struct {
		text     string
		budget   int
		complete bool
		states   uint32
	}{
		{`abc`, 16, true, 5}, // four rows of four classes
		{`abc`, 15, false, 5},
		{`abc`, 4, false, 4},
		{`a{10}`, 22, true, 12},
		{`a{10}`, 20, false, 12},
		{`a{10}`, 19, false, 2}, // hopeless, so not tried
		{`a{0,10}`, 19, false, 2},
		{`a{10,}`, 19, false, 2},
		{`a+`, 4, true, 3},
	} {
		e := automaton.Explore(parse(t, tc.text), tc.budget)
		if got := e.Complete(tc.budget); got != tc.complete || e.States() != tc.states {
			t.Errorf("%s within %d: got %t, with %d states", tc.text, tc.budget, got, e.States())
		}
	}
	eightSets := parse(t, "abcdefgh")
	if automaton.Explore(eightSets, 0) != nil || automaton.Explore(eightSets, 1) == nil {
		t.Error("eight sets of one range should cost 1")
	}
	e := automaton.Explore(parse(t, strings.Repeat("a?", 100)), 1000)
	if row, cost := e.Row(automaton.Start); cost <= len(row) {
		t.Errorf("a row with a large state costs only %d", cost)
	}
	if _, cost := e.Row(automaton.Start); cost != 0 {
		t.Errorf("a known row costs %d", cost)
	}
}

func TestWarmMachineAllocatesNothing(t *testing.T) {
	m := automaton.Compile(parse(t, `(a{1,300}b?){1,300}`)).NewMachine()
	allocations := testing.AllocsPerRun(1, func() {
		m.Reset()
		for range 5000 {
			m.Step('a')
		}
	})
	if allocations > 0 || !m.Accepts() {
		t.Errorf("%v allocations, accepts %t", allocations, m.Accepts())
	}
}
