package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
)

type changeRow struct {
	Type     string            `json:"type"`
	Relation analysis.Relation `json:"relation"`
	Lost     *string           `json:"lost,omitempty"`
	Gained   *string           `json:"gained,omitempty"`
}

func (a *app) diffCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "diff",
		Usage:   "OLD NEW",
		Summary: "Compare two schemas by the strings that their types accept",
		Details: `Diff says whether each type is wider, narrower, incomparable, unknown, added or removed,
with a string that only OLD accepts (lost) and one that only NEW does (gained).
The exit status is 1 if anything is lost, removed or unknown.`,
		Examples: "  xsdc diff order.xsd order-v2.xsd\n  git show HEAD:order.xsd | xsdc diff - order.xsd",
		Least:    2,
		Most:     2,
	}
	source, format := a.sourceFlags(cmd), formatFlag(cmd, textFormat, jsonFormat)
	cmd.Run = func(files []string) error {
		before, oldErr := source.load(files[0])
		after, newErr := source.load(files[1])
		if oldErr != nil || newErr != nil {
			return worse(oldErr, newErr)
		}
		changes := analysis.Diff(before, after)
		var out struct {
			Changes []changeRow `json:"changes"`
		}
		out.Changes = []changeRow{}
		breaking := 0
		for _, c := range changes {
			if out.Changes = append(out.Changes, changeRow{c.Name, c.Relation, c.Lost, c.Gained}); c.Relation.Breaking() {
				breaking++
			}
		}
		if *format == jsonFormat {
			return cmp.Or(report.Encode(a.out, out), findingIf(breaking > 0))
		}
		for _, c := range changes {
			a.printChange(c)
		}
		fmt.Fprintf(a.out, "%s changed, %d breaking\n", phrase.Count(len(changes), "type"), breaking)
		return findingIf(breaking > 0)
	}
	return cmd
}

// worse prefers a wrong call to a finding.
func worse(a, b error) error {
	if a == errFinding {
		return cmp.Or(b, a)
	}
	return cmp.Or(a, b)
}

func (a *app) printChange(c analysis.Change) {
	style := report.Green
	if c.Relation.Breaking() {
		style = report.Red
	}
	fmt.Fprintf(a.out, "%s: %s\n", phrase.Visible(c.Name), a.outColors.Paint(style, string(c.Relation)))
	if c.Lost != nil {
		fmt.Fprintf(a.out, "  lost:   %s\n", phrase.Quote(*c.Lost))
	}
	if c.Gained != nil {
		fmt.Fprintf(a.out, "  gained: %s\n", phrase.Quote(*c.Gained))
	}
	if c.Before == nil || c.After == nil {
		return
	}
	before, after := traitsOf(c.Before), traitsOf(c.After)
	printed := a.printTraits("-", before, after) + a.printTraits("+", after, before)
	if printed == 0 && c.After.Variety() != component.Atomic {
		fmt.Fprintf(a.out, "  the change is in a type that this %s is made of\n", c.After.Variety())
	}
}

// A trait is a facet in force, or what the type is made from.
type trait struct{ name, value string }

func traitsOf(t *component.SimpleType) (traits []trait) {
	root := t
	for root.IsRestriction() && !root.IsBuiltin() {
		root = root.Base()
	}
	if traits = []trait{{"base", root.String()}}; !root.IsBuiltin() {
		traits[0].value = derivation(root)
	}
	for f := range t.EffectiveFacets() {
		if value := phrase.Plain(f.Literal()); f.Kind() == builtin.Enumeration {
			traits = append(traits, trait{f.Kind().String(), phrase.Quote(f.Literal())})
		} else if !f.Owner().IsBuiltin() && (f.Kind() != builtin.WhiteSpaceFacet || f.Owner().IsRestriction()) {
			traits = append(traits, trait{f.Kind().String(), value})
		}
	}
	return traits
}

// printTraits prints the traits that the others lack, and returns how many lines that took.
func (a *app) printTraits(sign string, traits, others []trait) (lines int) {
	shared := map[trait]bool{}
	for _, t := range others {
		shared[t] = true
	}
	traits = slices.DeleteFunc(slices.Clone(traits), func(t trait) bool { return shared[t] })
	for ; len(traits) > 0; lines++ {
		n := 1
		for n < len(traits) && traits[n].name == traits[0].name && strings.HasPrefix(traits[0].name, "enum") {
			n++
		}
		fmt.Fprintf(a.out, "  %s %s %s\n", sign, traits[0].name, phrase.Some(n, "and", func(i int) string { return traits[i].value }))
		traits = traits[n:]
	}
	return lines
}
