package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/policy"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

func (a *app) checkCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "check",
		Usage:   "PATH...",
		Summary: "Report what is wrong with schemas",
		Details: `Check reports every breach of XML Schema in each PATH and all that it includes.
A PATH is a schema, a WSDL file, a folder of them, or - for standard input.

A fault in a simple type is an error. A fault in structure, such as a content model,
is a warning, and with --strict an error.`,
		Examples: `  xsdc check --strict order.xsd
  xsdc check --catalog catalog.xml --format github .
  xsdc check --fail-on warning --disable duplicate-import --exclude vendor/ .`,
		MinArgs: 1,
		MaxArgs: cli.Unlimited,
	}
	r := a.checkFlags(cmd)
	cli.Choice(cmd, &r.failOn, cli.Flag{Name: "fail-on", Help: "the least that fails the run"}, onError, onWarning)
	cmd.Run = func(paths []string) error {
		if err := r.compile(paths, func(compile.Result) {}); err != nil {
			return err
		}
		return r.print("checked", false)
	}
	return cmd
}

// A threshold is a value of --fail-on.
type threshold string

const (
	onError   threshold = "error"
	onWarning threshold = "warning"
)

// A checkRun is one run of check or lint. It gathers the diagnostics of many schemas.
type checkRun struct {
	*source
	cmd       *cli.Command
	merge     bool
	strict    bool
	format    *format
	failOn    threshold
	globs     []string // of --exclude
	codeLists []string // of --disable

	disabled policy.Disabled
	found    diag.List
	lenient  int             // how many schemas are invalid only in structure, and pass
	hidden   int             // how many of those have all their faults disabled
	unjudged int             // how many pass, but have structures that are beyond a limit
	schemas  int             // how many were compiled
	files    map[string]bool // those that were read
}

func (a *app) checkFlags(cmd *cli.Command) *checkRun {
	r := &checkRun{
		source: a.sourceFlags(cmd),
		format: formatFlag(cmd, textFormat, jsonFormat, sarifFormat, githubFormat),
		cmd:    cmd,
		failOn: onError,
		files:  map[string]bool{},
	}
	cmd.Bool(&r.strict, cli.Flag{Name: "strict", Help: "make faults in structure errors, and not warnings"})
	cmd.Bool(&r.merge, cli.Flag{Name: "merge", Help: "make one schema of all the paths"})
	cmd.Strings(&r.globs, cli.Flag{
		Name:  "exclude",
		Value: "GLOB",
		Help:  "leave out of folders what matches, as in .gitignore; may be repeated",
	})
	cmd.Strings(&r.codeLists, cli.Flag{
		Name:     "disable",
		Value:    "CODE,...",
		Help:     "switch off these warnings; may be repeated",
		Complete: policy.WarningCodes,
	})
	return r
}

// compile compiles the paths, and calls visit with each schema.
func (r *checkRun) compile(paths []string, visit func(compile.Result)) error {
	disabled, err := policy.ParseDisabled(r.codeLists)
	if err != nil {
		return r.cmd.WrongCall(err)
	}
	r.disabled = disabled
	c, paths, err := r.compiler(paths)
	if err != nil {
		return err
	}
	c.Structures = true
	paths, err = r.applyExclusions(c, paths)
	if err != nil || len(paths) == 0 {
		return err
	}
	done, stop := r.progress("schema")
	defer stop()
	results := c.Each(context.Background(), paths...)
	if r.merge {
		results = func(yield func(compile.Result, error) bool) {
			yield(c.Files(context.Background(), paths...))
		}
	}
	for result, err := range results {
		if result.Schema == nil { // otherwise err only repeats the diagnostics
			return err
		}
		r.add(result.Diagnostics)
		for _, file := range result.Files {
			r.files[file] = true
		}
		visit(result)
		r.schemas++
		done.Add(1)
	}
	return nil
}

// add takes in the diagnostics of one schema.
func (r *checkRun) add(found diag.List) {
	errs, _ := found.Err().(diag.List)
	if r.strict || errs == nil {
		r.found = append(r.found, r.disabled.Filter(found)...)
		return
	}
	shown := r.disabled.Filter(policy.ForChecking(found, r.strict))
	r.found = append(r.found, shown...)
	switch {
	case shown.Err() != nil:
	case !slices.ContainsFunc(errs, func(d *diag.Diagnostic) bool { return d.Code != diag.LimitExceeded }):
		r.unjudged++
	default:
		r.lenient++
		if !slices.ContainsFunc(shown, func(d *diag.Diagnostic) bool { return d.Structural }) {
			r.hidden++
		}
	}
}

// print prints the diagnostics, each once, and for people a summary line. It
// returns errFinding if there are errors, other findings, or warnings under --fail-on warning.
func (r *checkRun) print(verb string, findings bool) error {
	found := withFlags(r.found.Sorted())
	errs, _ := found.Err().(diag.List)
	for _, code := range r.disabled.CodesOf(errs) {
		r.warn(fmt.Sprintf("--disable switches off only warnings, so the errors with the code %s stay", code))
	}
	if r.hidden > 0 { // on standard error, since not every format has a summary
		r.warn("--disable hides every fault of " + phrase.Count(r.hidden, "invalid schema"))
	}
	failsOnWarnings := r.failOn == onWarning && len(found) > 0
	outcome := findingIf(findings || len(errs) > 0 || failsOnWarnings)
	switch *r.format {
	case jsonFormat:
		return cmp.Or(report.JSON(r.out, found), outcome)
	case sarifFormat:
		return cmp.Or(report.SARIF(r.out, found, version()), outcome)
	case githubFormat:
		report.GitHub(r.out, found)
	default:
		report.Text(r.out, found, r.outColors)
	}
	fmt.Fprintf(r.out, "%s %s in %s: %s, %s%s\n",
		verb, phrase.Count(r.schemas, "schema"), phrase.Count(len(r.files), "file"),
		phrase.Count(len(errs), "error"), phrase.Count(len(found)-len(errs), "warning"), r.caveat())
	return outcome
}

// caveat returns what the summary must add, so that it does not mislead.
func (r *checkRun) caveat() string {
	switch {
	case r.lenient == 0 && r.unjudged > 0:
		return "; a limit left structures unchecked, and --strict fails on that"
	case r.lenient == 0:
		return ""
	case r.schemas == 1:
		return "; the schema is invalid, and --strict fails on it"
	case r.lenient == 1:
		return "; 1 schema without errors is invalid, and --strict fails on it"
	}
	return fmt.Sprintf("; %d schemas without errors are invalid, and --strict fails on them", r.lenient)
}
