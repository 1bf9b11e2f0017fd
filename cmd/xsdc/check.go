package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

func (a *app) checkCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "check",
		Usage:   "PATH...",
		Summary: "Report what is wrong with the simple types of schemas",
		Details: `Check reports every breach of XML Schema Part 2 in each PATH and all that it includes.
A PATH is a schema, a WSDL file, a folder of them, or - for standard input.
Content models, wildcards and identity constraints are not judged.`,
		Examples: `  xsdc check order.xsd
  xsdc check --catalog catalog.xml --format github .`,
		Least: 1,
		Most:  -1,
	}
	s := a.surveyFlags(cmd)
	cmd.Run = func(paths []string) error {
		if err := s.compile(paths, func(*component.Schema) {}); err != nil {
			return err
		}
		return s.print("checked", false)
	}
	return cmd
}

func findingIf(found bool) error {
	if found {
		return errFinding
	}
	return nil
}

// A survey gathers the diagnostics of many schemas.
type survey struct {
	*source
	merge  bool
	format *format

	found   diag.List
	schemas int
	files   map[string]bool
}

func (a *app) surveyFlags(cmd *cli.Command) *survey {
	s := &survey{source: a.sourceFlags(cmd), format: formatFlag(cmd, textFormat, jsonFormat, sarifFormat, githubFormat), files: map[string]bool{}}
	cmd.Bool(&s.merge, cli.Flag{Name: "merge", Help: "make one schema of all the paths"})
	return s
}

// compile compiles the paths, and calls visit with each schema.
func (s *survey) compile(paths []string, visit func(*component.Schema)) error {
	c, paths, err := s.compiler(paths)
	if err != nil {
		return err
	}
	done, stop := s.progress("schema")
	defer stop()
	results := c.Each(context.Background(), paths...)
	if s.merge {
		results = func(yield func(compile.Result, error) bool) { yield(c.Files(context.Background(), paths...)) }
	}
	for result, err := range results {
		if result.Schema == nil {
			return err
		}
		s.found = append(s.found, result.Diagnostics...)
		for _, file := range result.Files {
			s.files[file] = true
		}
		visit(result.Schema)
		s.schemas = int(done.Add(1))
	}
	return nil
}

// print prints the diagnostics, each once, and for people a summary line. It
// returns errFinding if there are errors, or other findings.
func (s *survey) print(verb string, findings bool) error {
	found := withFlags(s.found.Sorted())
	errs, _ := found.Err().(diag.List)
	outcome := findingIf(findings || len(errs) > 0)
	switch *s.format {
	case jsonFormat:
		return cmp.Or(report.JSON(s.out, found), outcome)
	case sarifFormat:
		return cmp.Or(report.SARIF(s.out, found, version()), outcome)
	case githubFormat:
		report.GitHub(s.out, found)
	default:
		report.Text(s.out, found, s.outColors)
	}
	fmt.Fprintf(s.out, "%s the simple types of %s in %s: %s, %s (content models are not checked)\n", verb, phrase.Count(s.schemas, "schema"),
		phrase.Count(len(s.files), "file"), phrase.Count(len(errs), "error"), phrase.Count(len(found)-len(errs), "warning"))
	return outcome
}
