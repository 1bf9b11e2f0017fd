package main

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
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
		if err := r.compile(paths, func(*project, compile.Result) {}); err != nil {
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
	merge     bool
	strict    bool
	format    *format
	failOn    threshold
	globs     []string // of --exclude
	codeLists []string // of --disable

	disabled policy.Disabled // by --disable
	projects []*project
	found    diag.List
	lenient  int             // how many schemas are invalid only in structure, and pass
	hidden   map[string]int  // how many of those have all their faults disabled, by what disables them
	unjudged int             // how many pass, but have structures that are beyond a limit
	schemas  int             // how many were compiled
	files    map[string]bool // those that were read
}

func (a *app) checkFlags(cmd *cli.Command) *checkRun {
	r := &checkRun{
		source: a.sourceFlags(cmd),
		format: formatFlag(cmd, textFormat, jsonFormat, sarifFormat, githubFormat),
		failOn: onError,
		hidden: map[string]int{},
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
func (r *checkRun) compile(paths []string, visit func(*project, compile.Result)) error {
	disabled, err := policy.ParseDisabled(r.codeLists)
	if err != nil {
		return r.cmd.WrongCall(err)
	}
	r.disabled = disabled
	base, paths, err := r.flagCompiler(paths)
	if err != nil {
		return err
	}
	base.Structures = true
	r.projects, err = r.divide(base, paths)
	if err != nil {
		return err
	}
	done, stop := r.progress("schema")
	defer stop()
	for _, p := range r.projects {
		if len(p.paths) == 0 {
			continue
		}
		for result, err := range schemasOf(p.compiler, p.paths, r.merge) {
			if result.Schema == nil { // otherwise err only repeats the diagnostics
				return err
			}
			r.add(p, result.Diagnostics)
			for _, file := range result.Files {
				r.files[file] = true
			}
			visit(p, result)
			r.schemas++
			done.Add(1)
		}
	}
	return nil
}

// schemasOf compiles each of the paths, or all as one schema.
func schemasOf(c *compile.Compiler, paths []string, merge bool) iter.Seq2[compile.Result, error] {
	if merge {
		return func(yield func(compile.Result, error) bool) { yield(c.Files(context.Background(), paths...)) }
	}
	return c.Each(context.Background(), paths...)
}

// add takes in the diagnostics of one schema.
func (r *checkRun) add(p *project, found diag.List) {
	errs, _ := found.Err().(diag.List)
	shown := p.disabled.Filter(policy.ForChecking(found, p.strict))
	r.found = append(r.found, shown...)
	if stay, ok := shown.Err().(diag.List); ok {
		p.errors = append(p.errors, stay...)
	}
	switch {
	case errs == nil || shown.Err() != nil:
	case !slices.ContainsFunc(errs, func(d *diag.Diagnostic) bool { return d.Code != diag.LimitExceeded }):
		r.unjudged++
	default:
		r.lenient++
		if !slices.ContainsFunc(shown, func(d *diag.Diagnostic) bool { return d.Structural }) {
			r.hidden[r.disabler(p, errs[0].Code)]++
		}
	}
}

// print prints the diagnostics, each once, and for people a summary line. It
// returns errFinding if there are errors, other findings, or warnings under --fail-on warning.
func (r *checkRun) print(verb string, findings bool) error {
	found := withFlags(r.found.Sorted())
	errs, _ := found.Err().(diag.List)
	r.warnOfDisabled(errs)
	failsOnWarnings := r.failOn == onWarning && len(found) > 0
	outcome := findingIf(findings || len(errs) > 0 || failsOnWarnings)
	switch *r.format {
	case jsonFormat:
		return cmp.Or(report.JSON(r.out, found), outcome)
	case sarifFormat:
		return cmp.Or(report.SARIF(r.out, found, cli.Version()), outcome)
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

// warnOfDisabled says where disabling does less or more than it seems to. That goes
// to standard error, since not every format has a summary.
func (r *checkRun) warnOfDisabled(errs diag.List) {
	const stay = "%s switches off only warnings, so the errors with the code %s stay"
	for _, code := range r.disabled.CodesOf(errs) {
		r.warn(fmt.Sprintf(stay, "--disable", code))
	}
	for _, p := range r.projects {
		for _, code := range p.settings.Disabled.CodesOf(p.errors) {
			if !r.disabled[code] {
				r.warn(fmt.Sprintf(stay, r.disabler(p, code), code))
			}
		}
	}
	for _, disabler := range slices.Sorted(maps.Keys(r.hidden)) {
		r.warn(disabler + " hides every fault of " + phrase.Count(r.hidden[disabler], "invalid schema"))
	}
}

// disabler names what has switched off the warnings with a code.
func (r *checkRun) disabler(p *project, code diag.Code) string {
	if r.disabled[code] || len(p.settings.Disabled) == 0 {
		return "--disable"
	}
	return "disable in " + p.settings.File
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
