// Xsdc checks XML schemas, validates documents and strings against them, and
// reasons about their types. Run "xsdc help" for its commands.
package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/heap"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/internal/phrase"
)

// The exit statuses.
const (
	exitOK        = 0
	exitFinding   = 1
	exitWrongCall = 2
)

// errFinding ends a command that has already printed what it found wrong.
var errFinding = errors.New("something is wrong with the input")

// errReported ends a command that has already printed which files it cannot use.
var errReported = errors.New("a file cannot be used")

func findingIf(found bool) error {
	if found {
		return errFinding
	}
	return nil
}

// worse returns the error with the higher exit status, or else the first.
func worse(a, b error) error {
	if a == errFinding {
		return cmp.Or(b, a)
	}
	return cmp.Or(a, b)
}

// An app is one run of the command.
type app struct {
	in                   io.Reader
	inEncoding           string // of in, once eachLine knows it
	out                  *bufio.Writer
	errOut               io.Writer
	outColors, errColors report.Palette
	showProgress         bool
}

func main() {
	heap.Tune()
	a := &app{
		in:           os.Stdin,
		out:          bufio.NewWriterSize(os.Stdout, 32<<10),
		errOut:       os.Stderr,
		outColors:    paletteFor(os.Stdout),
		errColors:    paletteFor(os.Stderr),
		showProgress: isTerminal(os.Stderr),
	}
	os.Exit(a.run(os.Args[1:]))
}

// run runs a command line, and returns the exit status.
func (a *app) run(args []string) int {
	err := a.program().Run(args)
	if flushErr := a.out.Flush(); flushErr != nil {
		err = flushErr
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errFinding):
		return exitFinding
	case errors.Is(err, errReported):
		return exitWrongCall
	}
	a.printError(err)
	return exitWrongCall
}

// describeError returns an error's message, in the user's words if it is about a file.
func describeError(err error) string {
	pathErr, ok := errors.AsType[*fs.PathError](err)
	if !ok {
		return err.Error()
	}
	verb := pathErr.Op
	if verb == "stat" || verb == "" { // to the user, that is a part of opening
		verb = "open"
	}
	return fmt.Sprintf("cannot %s %s: %v", verb, phrase.Visible(pathErr.Path), pathErr.Err)
}

// printError prints an error of one or more lines, which may quote the user's text.
func (a *app) printError(err error) {
	message := strings.ReplaceAll(strings.TrimSpace(describeError(err)), "\t", "  ")
	for line := range strings.SplitSeq("xsdc: "+message, "\n") {
		fmt.Fprintln(a.errOut, phrase.Visible(line))
	}
}

// warn prints a warning about the call, which has no place in a schema.
func (a *app) warn(message string) {
	fmt.Fprintln(a.errOut, "xsdc: warning:", phrase.Visible(message))
}

func (a *app) program() *cli.Program {
	return &cli.Program{
		Name: "xsdc",
		Details: `xsdc checks XML schemas, and validates XML documents and strings against them.
For check and lint, a fault in complex types, content models, wildcards or identity constraints
is a warning, and with --strict an error.

Settings come from the nearest xsdc.toml in or above a file's folder. Flags win over them.

Exit status: 0 nothing wrong, 1 a finding, 2 a wrong call or setting, or a file that cannot be opened.`,
		Examples: `  xsdc check --strict .
  xsdc validate -s order.xsd order.xml
  xsdc validate -s order.xsd -t Sku 926-AA
  xsdc describe -s order.xsd -t //qty`,
		Version: cli.Version,
		Out:     a.out,
		Commands: []*cli.Command{
			a.checkCommand(),
			a.validateCommand(),
			a.typesCommand(),
			a.describeCommand(),
			a.graphCommand(),
			a.lintCommand(),
			a.diffCommand(),
			a.sampleCommand(),
			a.exportCommand(),
			a.regexCommand(),
			a.upgradeCommand(),
		},
	}
}

// A format is a form of output.
type format string

const (
	textFormat     format = "text"
	jsonFormat     format = "json"
	sarifFormat    format = "sarif"
	githubFormat   format = "github"
	markdownFormat format = "markdown"
	dotFormat      format = "dot"
	mermaidFormat  format = "mermaid"
)

// formatFlag adds --format. The first option is the default.
func formatFlag(cmd *cli.Command, options ...format) *format {
	value := options[0]
	cli.Choice(cmd, &value, cli.Flag{Name: "format", Help: "the form of the output"}, options...)
	return &value
}
