package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
)

// typesOutput is the JSON of the types command.
type typesOutput struct {
	Types []typeRow `json:"types"`
}

type typeRow struct {
	Type       string `json:"type"`
	Namespace  string `json:"namespace"`
	Kind       string `json:"kind"`
	Variety    string `json:"variety"`
	Derivation string `json:"derivation"`
	*report.Place
}

func (a *app) typesCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "types",
		Usage:   "FILE...",
		Summary: "List the simple types of a schema",
		Details: `Types lists the named simple types, the complex types with simple content, and the
elements and attributes whose type is anonymous, as -t spells them.`,
		Examples: "  xsdc types order.xsd",
		MinArgs:  1,
		MaxArgs:  cli.Unlimited,
	}
	source := a.sourceFlags(cmd)
	format := formatFlag(cmd, textFormat, jsonFormat)
	cmd.Run = func(files []string) error {
		compiled, err := source.load(files...)
		if err != nil {
			return err
		}
		out := typesOutput{Types: []typeRow{}}
		for b := range compiled.Bindings() {
			if b.Defines() {
				out.Types = append(out.Types, typeRowOf(b))
			}
		}
		if *format == jsonFormat {
			return report.Encode(a.out, out)
		}
		table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
		for _, row := range out.Types {
			where := "built in"
			if row.Place != nil {
				where = fmt.Sprintf("%s:%d", phrase.Visible(row.File), row.Line)
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", phrase.Visible(row.Type), row.Derivation, where)
		}
		return table.Flush()
	}
	return cmd
}

func typeRowOf(b component.Binding) typeRow {
	row := typeRow{
		Type:       b.Spelling(),
		Namespace:  b.Name().Space,
		Kind:       b.Kind().String(),
		Variety:    b.Type().Variety().String(),
		Derivation: derivation(b.Type()),
		Place:      report.PlaceOf(b.Pos()),
	}
	if b.Kind() != component.SimpleTypeBinding && !isAnonymous(b.Type()) {
		row.Derivation = "content of type " + b.Type().String()
	}
	return row
}

func isAnonymous(t *component.SimpleType) bool { return t.Name().Local == "" }

// derivation says in a few words how a type is made.
func derivation(t *component.SimpleType) string {
	name := func(t *component.SimpleType) string {
		if isAnonymous(t) {
			return "(anonymous " + t.Variety().String() + ")"
		}
		return t.String()
	}
	operands := operandsOf(t)
	switch {
	case t.Primitive() == t:
		return "primitive"
	case len(operands) == 0:
		return "special"
	case t.IsRestriction():
		return "restriction of " + name(t.Base())
	case t.Variety() == component.List:
		return "list of " + name(t.Item())
	default:
		return "union of " + phrase.Some(len(operands), "and", func(i int) string { return name(operands[i]) })
	}
}

// operandsOf returns the types that t is made from directly.
func operandsOf(t *component.SimpleType) []*component.SimpleType {
	switch {
	case t.IsRestriction():
		return []*component.SimpleType{t.Base()}
	case t.Item() != nil:
		return []*component.SimpleType{t.Item()}
	}
	return t.Members()
}
