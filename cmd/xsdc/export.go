package main

import (
	"errors"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
)

func (a *app) exportCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "export",
		Usage:   "--to json-schema|xsd FILE...",
		Summary: "Write the simple types as JSON Schema, or as one XSD document",
		Details: `Export prints the simple types as the $defs of a JSON Schema (draft 2020-12), or as one
self-contained XSD document. What the target cannot hold is a warning on standard error.`,
		Examples: "  xsdc export --to json-schema order.xsd > order.schema.json",
		MinArgs:  1,
		MaxArgs:  cli.Unlimited,
	}
	source := a.sourceFlags(cmd)
	var target string
	cli.Choice(cmd, &target, cli.Flag{Name: "to", Help: "the language to write"}, "json-schema", "xsd")
	cmd.Run = func(files []string) error {
		if target == "" {
			return cmd.WrongCall(errors.New("give a language with --to"))
		}
		compiled, err := source.load(files...)
		if err != nil {
			return err
		}
		export := analysis.ExportJSONSchema
		if target == "xsd" {
			export = analysis.ExportXSD
		}
		text, warnings := export(compiled)
		report.Text(a.errOut, warnings, a.errColors)
		_, err = a.out.Write(text)
		return err
	}
	return cmd
}
