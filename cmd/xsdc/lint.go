package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

func lintCodes() (codes []string) {
	for _, code := range diag.Codes() {
		if strings.HasPrefix(string(code), "lint-") {
			codes = append(codes, string(code))
		}
	}
	return codes
}

func (a *app) lintCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "lint",
		Usage:   "PATH...",
		Summary: "Find what is legal but surely a mistake",
		Details: `Lint does what check does, and also reports types that accept nothing, enumeration
values and union members that can never be used, and patterns that cannot mean what they say.`,
		Examples: "  xsdc lint .\n  xsdc lint --disable lint-unreachable-member order.xsd",
		Least:    1,
		Most:     -1,
	}
	s := a.surveyFlags(cmd)
	var given []string
	cmd.Strings(&given, cli.Flag{Name: "disable", Value: "CODE,...", Help: "switch off these rules; may be repeated", Complete: lintCodes})
	cmd.Run = func(paths []string) error {
		disabled := map[diag.Code]bool{}
		for _, code := range strings.FieldsFunc(strings.Join(given, ","), func(r rune) bool { return r == ',' }) {
			if disabled[diag.Code(code)] = true; !slices.Contains(lintCodes(), code) {
				return cmd.WrongCall(fmt.Errorf("there is no rule %s; the rules are %s", phrase.Quote(code), phrase.Join(lintCodes(), "and")))
			}
		}
		var findings diag.List
		err := s.compile(paths, func(compiled *component.Schema) {
			findings = append(findings, slices.DeleteFunc(analysis.Lint(compiled), func(d *diag.Diagnostic) bool { return disabled[d.Code] })...)
		})
		if err != nil {
			return err
		}
		s.found = append(s.found, findings...)
		return s.print("linted", len(findings) > 0)
	}
	return cmd
}
