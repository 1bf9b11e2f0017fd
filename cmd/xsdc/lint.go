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
		MinArgs:  1,
		MaxArgs:  cli.Unlimited,
	}
	r := a.checkFlags(cmd)
	var lists []string
	cmd.Strings(&lists, cli.Flag{
		Name:     "disable",
		Value:    "CODE,...",
		Help:     "switch off these rules; may be repeated",
		Complete: lintCodes,
	})
	cmd.Run = func(paths []string) error {
		disabled, err := parseRules(lists)
		if err != nil {
			return cmd.WrongCall(err)
		}
		var findings diag.List
		err = r.compile(paths, func(compiled *component.Schema) {
			for _, d := range analysis.Lint(compiled) {
				if !disabled[d.Code] {
					findings = append(findings, d)
				}
			}
		})
		if err != nil {
			return err
		}
		r.found = append(r.found, findings...)
		return r.print("linted", len(findings) > 0)
	}
	return cmd
}

// parseRules returns the set of the lint codes in lists that commas separate.
func parseRules(lists []string) (map[diag.Code]bool, error) {
	known := lintCodes()
	rules := map[diag.Code]bool{}
	for code := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		if code == "" {
			continue
		}
		if !slices.Contains(known, code) {
			return nil, fmt.Errorf("there is no rule %s; the rules are %s",
				phrase.Quote(code), phrase.Join(known, "and"))
		}
		rules[diag.Code(code)] = true
	}
	return rules, nil
}
