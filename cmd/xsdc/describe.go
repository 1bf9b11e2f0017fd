package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A description is all that describe says of a type.
type description struct {
	Type          string      `json:"type"`
	Namespace     string      `json:"namespace"`
	Variety       string      `json:"variety"`
	Documentation []string    `json:"documentation"`
	Chain         []chainStep `json:"chain"`
	Members       []chainStep `json:"members,omitempty"`
	Item          *chainStep  `json:"item,omitempty"`
	Facets        []facetRow  `json:"facets"`
	Final         []string    `json:"final"`
	Fundamental   struct {
		Ordered     string `json:"ordered"`
		Bounded     bool   `json:"bounded"`
		Cardinality string `json:"cardinality"`
		Numeric     bool   `json:"numeric"`
	} `json:"fundamental"`
}

type chainStep struct {
	Type       string `json:"type"`
	Derivation string `json:"derivation"`
	*report.Place
	pos diag.Pos
}

type facetRow struct {
	Facet         string `json:"facet"`
	Value         string `json:"value"`
	Fixed         bool   `json:"fixed"`
	From          string `json:"from"`
	Documentation string `json:"documentation,omitempty"`
	*report.Place
	facet component.Facet
}

func (a *app) describeCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "describe",
		Usage:   "[-s FILE]... -t TYPE",
		Summary: "Show a type's derivation, facets and documentation",
		Details: `Describe shows a type's derivation chain, the facets in force and where each came from,
its fundamental facets and its documentation.
` + typeHelp,
		Examples: "  xsdc describe -s order.xsd -t //qty\n  xsdc describe -t xs:unsignedByte",
	}
	selection, format := a.selectionFlags(cmd), formatFlag(cmd, textFormat, jsonFormat)
	cmd.Run = func(_ []string) error {
		t, err := selection.selected(cmd)
		if err != nil {
			return err
		}
		if *format == jsonFormat {
			return report.Encode(a.out, describe(t))
		}
		return describe(t).print(a.out)
	}
	return cmd
}

func stepOf(t *component.SimpleType) chainStep {
	return chainStep{t.String(), derivation(t), report.PlaceOf(t.Pos()), t.Pos()}
}

func documentation(annotations []component.Annotation) []string {
	texts := []string{}
	for _, a := range annotations {
		if text := builtin.Collapse.Normalize(a.Text); !a.AppInfo && text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

func describe(t *component.SimpleType) *description {
	d := &description{Type: t.String(), Namespace: t.Name().Space, Variety: t.Variety().String(),
		Documentation: documentation(t.Annotations()), Facets: []facetRow{}, Final: []string{}}
	for step := t; ; step = step.Base() {
		if d.Chain = append(d.Chain, stepOf(step)); !step.IsRestriction() || step.Primitive() == step {
			break
		}
	}
	for _, member := range t.EffectiveMembers() {
		d.Members = append(d.Members, stepOf(member))
	}
	if t.Item() != nil {
		d.Item = new(stepOf(t.Item()))
	}
	for f := range t.EffectiveFacets() {
		d.Facets = append(d.Facets, facetRow{f.Kind().String(), f.Literal(), f.Fixed(), f.Owner().String(),
			strings.Join(documentation(f.Annotations()), " "), report.PlaceOf(f.Pos()), f})
	}
	final := t.Final()
	for i, isFinal := range []bool{final.Restriction, final.List, final.Union, final.Extension} {
		if isFinal {
			d.Final = append(d.Final, []string{"restriction", "list", "union", "extension"}[i])
		}
	}
	f := t.Fundamental()
	d.Fundamental.Ordered, d.Fundamental.Bounded, d.Fundamental.Numeric = f.Ordered.String(), f.Bounded, f.Numeric
	if d.Fundamental.Cardinality = "countably infinite"; f.Finite {
		d.Fundamental.Cardinality = "finite"
	}
	return d
}

func where(pos diag.Pos) string { return cmp.Or(phrase.Visible(pos.String()), "built in") }

func (d *description) print(w io.Writer) error {
	fmt.Fprintf(w, "%s: %s", d.Type, d.Variety)
	if d.Namespace != "" {
		fmt.Fprintf(w, ", in namespace %s", phrase.Visible(d.Namespace))
	}
	if len(d.Final) > 0 {
		fmt.Fprintf(w, ", final for %s", phrase.Join(d.Final, "and"))
	}
	fmt.Fprintln(w)
	for _, text := range d.Documentation {
		fmt.Fprintf(w, "  %s\n", phrase.Visible(text))
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	steps := func(title string, steps ...chainStep) {
		if len(steps) > 0 {
			fmt.Fprintf(table, "\n%s\n", title)
		}
		for _, s := range steps {
			fmt.Fprintf(table, "  %s\t%s\t%s\n", s.Type, s.Derivation, where(s.pos))
		}
	}
	steps("Derivation", d.Chain...)
	steps("Members, in the order tried", d.Members...)
	if d.Item != nil {
		steps("Items", *d.Item)
	}
	d.printFacets(table)
	f := d.Fundamental
	fmt.Fprintf(table, "\nFundamental facets\n  ordered: %s, bounded: %t, cardinality: %s, numeric: %t\n", f.Ordered, f.Bounded, f.Cardinality, f.Numeric)
	return table.Flush()
}

func (d *description) printFacets(table io.Writer) {
	const mostValues = 20
	if len(d.Facets) > 0 {
		fmt.Fprint(table, "\nFacets in force\n")
	}
	values := 0
	for i, row := range d.Facets {
		name, value := row.Facet, phrase.Visible(row.Value)
		switch kind := row.facet.Kind(); {
		case kind == builtin.Enumeration:
			values, value = values+1, phrase.Quote(row.Value)
			if row.Documentation != "" {
				value += " (" + phrase.Plain(row.Documentation) + ")"
			}
		case kind == builtin.Pattern && i > 0 && d.Facets[i-1].Facet == name && d.Facets[i-1].facet.Owner() == row.facet.Owner():
			name = "  or"
		case row.Fixed:
			value += " (fixed)"
		}
		isValue := row.facet.Kind() == builtin.Enumeration
		if !isValue || values <= mostValues {
			fmt.Fprintf(table, "  %s\t%s\tfrom %s\t%s\n", name, value, row.From, where(row.facet.Pos()))
		} else if i+1 == len(d.Facets) || d.Facets[i+1].Facet != name {
			fmt.Fprintf(table, "  %s\tand %d more\tfrom %s\t%s\n", name, values-mostValues, row.From, "--format json has all")
		}
	}
}
