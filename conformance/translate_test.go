package conformance

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/regex"
	"github.com/xsdc/xsdc/schema"
)

// A trial is a pattern of the suite, translated, with values from its instances
// and from samples, and whether each matches.
type trial struct {
	source  string
	Pattern string
	Values  []string
	want    []bool
}

// An engine says, for each trial, which of its values match.
type engine func(*testing.T, []trial) [][]bool

// suitePatterns returns the valid patterns of the suite, each with values to try.
func suitePatterns(t *testing.T) map[string][]string {
	suite := openSuite(t)
	values := map[string][]string{}
	for _, g := range readIndex(t, suite, builtin.XSD10) {
		if g.set != "ms/Regex" || !g.schema.valid {
			continue
		}
		var texts []string
		for _, i := range g.instances {
			if xml, err := (&schema.Loader{FS: suite}).OpenXML(t.Context(), i.file); err == nil {
				for _, e := range append(xml.Root.FindElements("//*"), xml.Root) {
					texts = append(texts, e.Text(), e.SelectAttrValue("att", ""))
				}
			}
		}
		result, _ := (&compile.Compiler{FS: suite}).Files(t.Context(), g.schemas...)
		for typ := range result.Schema.Types() {
			if f, ok := typ.Facet(builtin.Pattern); ok && f.Owner() == typ {
				valid, _ := analysis.Sample(typ, 3, 1)
				invalid, _ := analysis.NearMisses(typ, 3, 1)
				values[f.Literal()] = slices.Concat(values[f.Literal()], texts[:min(len(texts), 40)], valid, invalid)
			}
		}
	}
	return values
}

// TestTranslations holds other engines, on the translated patterns, to xsdc's verdicts.
func TestTranslations(t *testing.T) {
	patterns := suitePatterns(t)
	engines := map[regex.Dialect]engine{regex.Go: runGo, regex.ECMAScript: runNode, regex.PCRE: runGrep}
	for dialect, run := range engines {
		t.Run(string(dialect), func(t *testing.T) {
			trials := trialsOf(t, patterns, dialect)
			count := 0
			for i, matches := range run(t, trials) {
				x := trials[i]
				count += len(matches)
				if matches == nil && len(x.Values) > 0 {
					t.Logf("%s makes this engine backtrack too long", x.source)
				}
				for j, got := range matches {
					if got != x.want[j] && !hasUnassigned(x.Values[j]) {
						t.Errorf("%s as %s on %+q: got %t", x.source, x.Pattern, x.Values[j], got)
					}
				}
			}
			t.Logf("%d patterns on %d values; %d refused", len(trials), count, len(patterns)-len(trials))
		})
	}
}

// trialsOf returns a trial for each pattern that the dialect can express.
func trialsOf(t *testing.T, patterns map[string][]string, dialect regex.Dialect) (trials []trial) {
	for source, values := range patterns {
		re, err := regex.Compile(source)
		if err != nil {
			t.Fatal(err)
		}
		translated, err := re.Translate(dialect)
		if err != nil {
			continue
		}
		x := trial{source: source, Pattern: translated, Values: slices.Clone(values)}
		slices.Sort(x.Values)
		x.Values = slices.Compact(x.Values)
		for _, s := range x.Values {
			x.want = append(x.want, re.MatchString(s))
		}
		trials = append(trials, x)
	}
	return trials
}

// hasUnassigned reports whether s has a code point that a later Unicode than Go's may assign.
func hasUnassigned(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Cn, r) })
}

func runGo(_ *testing.T, trials []trial) (results [][]bool) {
	for _, x := range trials {
		var row []bool
		re := regexp.MustCompile(x.Pattern)
		for _, s := range x.Values {
			row = append(row, re.MatchString(s))
		}
		results = append(results, row)
	}
	return results
}

func runNode(t *testing.T, trials []trial) (results [][]bool) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node.js is not installed")
	}
	input, _ := json.Marshal(trials)
	// Node.js backtracks, which takes for ever on some patterns. Such a trial gets no results.
	node := exec.CommandContext(t.Context(), "node", "-e", `
		const script = new (require("vm").Script)('x.Values.map(s => new RegExp(x.Pattern, "u").test(s))')
		const run = x => {
			globalThis.x = x
			try { return script.runInThisContext({timeout: 3000}) }
			catch (e) { if (e.code == "ERR_SCRIPT_EXECUTION_TIMEOUT") return null; throw e }
		}
		console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(run)))`)
	node.Stdin = bytes.NewReader(input)
	node.Stderr = os.Stderr
	out, err := node.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out, &results); err != nil {
		t.Fatal(err)
	}
	return results
}

func runGrep(t *testing.T, trials []trial) (results [][]bool) {
	if out, _ := exec.Command("grep", "-cP", "", os.DevNull).Output(); string(out) != "0\n" {
		t.Skip("there is no grep with -P")
	}
	for _, x := range trials {
		grep := exec.Command("grep", "-zP", x.Pattern)
		grep.Env = []string{"LC_ALL=C.UTF-8"}
		grep.Stdin = strings.NewReader(strings.Join(x.Values, "\x00") + "\x00")
		out, err := grep.Output()
		if exit, ok := err.(*exec.ExitError); ok && bytes.Contains(exit.Stderr, []byte("backtracking limit")) {
			results = append(results, nil)
			continue
		} else if ok && exit.ExitCode() > 1 {
			t.Errorf("%s as %s: %s", x.source, x.Pattern, exit.Stderr)
		}
		matched := strings.Split(string(out), "\x00")
		var row []bool
		for _, s := range x.Values {
			row = append(row, slices.Contains(matched[:len(matched)-1], s))
		}
		results = append(results, row)
	}
	return results
}
