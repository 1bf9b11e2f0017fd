package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// diffOutput is the JSON of the diff command.
type diffOutput struct {
	Changes []changeRow `json:"changes"`
}

type changeRow struct {
	Type     string            `json:"type"`
	Relation analysis.Relation `json:"relation"`
	Lost     *string           `json:"lost,omitempty"`
	Gained   *string           `json:"gained,omitempty"`
	Notes    []string          `json:"notes,omitempty"`
	File     string            `json:"file,omitempty"`
}

func (a *app) diffCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "diff",
		Usage:   "OLD NEW",
		Summary: "Compare two schemas by the strings that their types accept",
		Details: `Diff says whether each type is wider, narrower, incomparable, unknown, added or removed,
with a string that only OLD accepts (lost) and one that only NEW does (gained).
Elements and attributes are compared with their fixed, default and nillable.
Content models are not compared. Two folders are compared schema by schema.
The exit status is 1 if anything is lost, removed or unknown.`,
		Examples: "  xsdc diff order.xsd order-v2.xsd\n  git show HEAD:order.xsd | xsdc diff - order.xsd",
		MinArgs:  2,
		MaxArgs:  2,
	}
	source := a.sourceFlags(cmd)
	format := formatFlag(cmd, textFormat, jsonFormat)
	cmd.Run = func(files []string) error {
		before, after, err := source.loadReleases(files[0], files[1])
		if err != nil {
			return err
		}
		changes := diffReleases(before, after)
		out := diffOutput{Changes: []changeRow{}}
		breaking := 0
		for _, c := range changes {
			out.Changes = append(out.Changes, changeRow{
				Type:     c.Name,
				Relation: c.Relation,
				Lost:     c.Lost,
				Gained:   c.Gained,
				Notes:    c.notes(),
				File:     c.file,
			})
			if c.Relation.Breaking() {
				breaking++
			}
		}
		if *format == jsonFormat {
			return cmp.Or(report.Encode(a.out, out), findingIf(breaking > 0))
		}
		for _, c := range changes {
			a.printChange(c)
		}
		fmt.Fprintf(a.out, "%s changed, %d breaking (only simple types were compared, not content models)\n",
			phrase.Count(len(changes), "type"), breaking)
		return findingIf(breaking > 0)
	}
	return cmd
}

func (a *app) printChange(c fileChange) {
	style := report.Green
	if c.Relation.Breaking() {
		style = report.Red
	}
	if c.file != "" {
		fmt.Fprintf(a.out, "%s: ", phrase.Visible(c.file))
	}
	fmt.Fprintf(a.out, "%s: %s\n", phrase.Visible(c.Name), a.outColors.Paint(style, string(c.Relation)))
	if c.Lost != nil {
		fmt.Fprintf(a.out, "  lost:   %s\n", phrase.Quote(*c.Lost))
	}
	if c.Gained != nil {
		fmt.Fprintf(a.out, "  gained: %s\n", phrase.Quote(*c.Gained))
	}
	for _, note := range c.notes() {
		fmt.Fprintf(a.out, "  %s\n", note)
	}
	if c.Before == nil || c.After == nil {
		return
	}
	if c.Notes != "" && (isAnySimpleType(c.Before) || isAnySimpleType(c.After)) {
		return // it stands in for other content, which a note describes
	}
	before, after := traitsOf(c.Before), traitsOf(c.After)
	removed, added := without(before, after), without(after, before)
	a.printTraits("-", removed)
	a.printTraits("+", added)
	if len(removed) == 0 && len(added) == 0 && c.Notes == "" && c.After.Variety() != component.Atomic {
		fmt.Fprintf(a.out, "  the change is in a type that this %s is made of\n", c.After.Variety())
	}
}

func isAnySimpleType(t *component.SimpleType) bool {
	return t.IsBuiltin() && kind.Of(t.Builtin()) == kind.AnySimpleType
}

// A trait is a facet in force, or what the type is made from.
type trait struct{ name, value string }

// traitsOf returns what t is made from, and then the facets that its schema gives it.
func traitsOf(t *component.SimpleType) []trait {
	root := t
	for root.IsRestriction() && !root.IsBuiltin() {
		root = root.Base()
	}
	base := root.String()
	if !root.IsBuiltin() {
		base = derivation(root)
	}
	traits := []trait{{"base", base}}
	for f := range t.EffectiveFacets() {
		switch {
		case f.Kind() == builtin.Enumeration:
			traits = append(traits, trait{f.Kind().String(), phrase.Quote(f.Literal())})
		case f.Owner().IsBuiltin():
			// The base implies it.
		case f.Kind() == builtin.WhiteSpaceFacet && !f.Owner().IsRestriction():
			// Every list has it.
		default:
			traits = append(traits, trait{f.Kind().String(), phrase.Plain(f.Literal())})
		}
	}
	return traits
}

// without returns the traits that the others lack.
func without(traits, others []trait) []trait {
	shared := map[trait]bool{}
	for _, t := range others {
		shared[t] = true
	}
	return slices.DeleteFunc(slices.Clone(traits), func(t trait) bool { return shared[t] })
}

// printTraits prints a line for each trait. The values of an enumeration share one.
func (a *app) printTraits(sign string, traits []trait) {
	for len(traits) > 0 {
		name := traits[0].name
		n := 1
		if name == builtin.Enumeration.String() {
			for n < len(traits) && traits[n].name == name {
				n++
			}
		}
		values := phrase.Some(n, "and", func(i int) string { return traits[i].value })
		fmt.Fprintf(a.out, "  %s %s %s\n", sign, name, values)
		traits = traits[n:]
	}
}
