package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/explain"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A validation is one run of the validate command.
type validation struct {
	*selection
	format       *format
	batch, quiet bool
	encoding     string
	bindings     []string // the values of --ns
	maxErrors    int64
	strict       bool

	prefixes builtin.Prefixes // the bindings, parsed
	printed  int              // how many verdicts are in the JSON so far
	invalid  int              // how many values were rejected
}

func (a *app) validateCommand() *cli.Command {
	cmd := &cli.Command{
		Name:        "validate",
		Usage:       "[-s FILE]... DOCUMENT... | [-s FILE]... -t TYPE [VALUE...]",
		MaxArgs:     cli.Unlimited,
		TakesValues: true,
		Summary:     "Validate XML documents, or strings against a type",
		Details: `Validate checks each DOCUMENT: a file, a folder of .xml files, or - for standard input.
Without -s, the schema is the one that xsdc.toml maps the document to, or else the one
that the document names with xsi:schemaLocation.

With -t, it checks each VALUE, or else each line of standard input, against a type.
` + typeHelp + `

With --batch, each line of standard input is {"type":…,"value":…}, with an optional
"ns":{prefix:namespace}, and is answered at once by one line of JSON.`,
		Examples: `  xsdc validate -s order.xsd order.xml
  xsdc validate --format github orders/
  xsdc validate -t xs:date 2024-02-30
  xsdc validate -s order.xsd -t Sku < skus.txt
  echo '{"type":"xs:decimal","value":" +01.50"}' | xsdc validate --batch`,
	}
	v := &validation{
		selection: a.selectionFlags(cmd),
		format:    formatFlag(cmd, textFormat, jsonFormat, sarifFormat, githubFormat),
		maxErrors: defaultMaxErrors,
	}
	cmd.Int(&v.maxErrors, cli.Flag{
		Name:  "max-errors",
		Value: "N",
		Help:  "errors to report for a document (default 100); 0 for all",
	})
	cmd.Bool(&v.strict, cli.Flag{
		Name: "strict",
		Help: "refuse a schema with an ambiguity or a bad particle restriction",
	})
	cmd.Bool(&v.batch, cli.Flag{Name: "batch", Help: "answer JSON Lines from standard input"})
	cmd.Bool(&v.quiet, cli.Flag{Name: "quiet", Short: 'q', Help: "print only what is invalid"})
	cmd.String(&v.encoding, cli.Flag{
		Name:  "encoding",
		Value: "NAME",
		Help:  "the encoding of standard input, if it is not UTF-8 or UTF-16",
	})
	cmd.Strings(&v.bindings, cli.Flag{
		Name:  "ns",
		Value: "PREFIX=URI",
		Help:  "bind a prefix for QName values; =URI sets the default namespace",
	})
	cmd.Run = func(args []string) error {
		takesDocuments := v.spelling == "" && !v.batch
		if err := v.checkCall(takesDocuments, args); err != nil {
			return cmd.WrongCall(err)
		}
		if takesDocuments {
			return v.runDocuments(args)
		}
		return v.runValues(cmd, args)
	}
	return cmd
}

const defaultMaxErrors = 100

// checkCall returns what is wrong with the flags, for documents or else for values.
func (v *validation) checkCall(takesDocuments bool, args []string) error {
	stdinUses := 0
	for _, path := range slices.Concat(args, v.files) {
		if path == "-" {
			stdinUses++
		}
	}
	switch {
	case !takesDocuments && (*v.format == sarifFormat || *v.format == githubFormat):
		return fmt.Errorf("--format %s is for documents; values take text or json", *v.format)
	case !takesDocuments && (v.strict || v.maxErrors != defaultMaxErrors):
		return errors.New("--strict and --max-errors are for documents, and do not go with -t or --batch")
	case !takesDocuments:
		return nil
	case len(args) == 0:
		return errors.New("give a document, or a type with -t")
	case v.encoding != "" || len(v.bindings) > 0:
		return errors.New("--encoding and --ns are for values, and need -t; a document declares its own")
	case v.maxErrors < 0:
		return errors.New("--max-errors takes a count, or 0 for all")
	case stdinUses > 1:
		return errors.New("standard input can hold only one schema or document")
	}
	return nil
}

func (v *validation) runValues(cmd *cli.Command, values []string) error {
	v.prefixes = builtin.Prefixes{}
	for _, binding := range v.bindings {
		prefix, uri, ok := strings.Cut(binding, "=")
		if !ok {
			return cmd.WrongCall(fmt.Errorf("--ns takes PREFIX=URI, not %s", phrase.Quote(binding)))
		}
		v.prefixes[prefix] = uri
	}
	switch {
	case len(values) == 0 && slices.Contains(v.files, "-"):
		return cmd.WrongCall(errors.New("standard input cannot hold both the schema and the values"))
	case v.batch && (len(values) > 0 || v.spelling != "" || v.quiet):
		return cmd.WrongCall(errors.New("--batch reads types and values from standard input, and answers every line"))
	case v.batch:
		return v.runBatch()
	}
	t, err := v.selected(cmd)
	if err != nil {
		return err
	}
	v.hintAtDocuments(values)
	if *v.format == jsonFormat {
		v.out.WriteString(`{"results": [`)
		defer v.out.WriteString("\n]}\n")
	}
	for _, value := range values {
		v.validate(t, 0, value)
	}
	if len(values) == 0 {
		err := v.eachLine(v.encoding, func(number int, line []byte) { v.validate(t, number, string(line)) })
		if err != nil {
			return err
		}
	}
	return findingIf(v.invalid > 0)
}

// A verdict is the JSON for one value.
type verdict struct {
	Line      int       `json:"line,omitzero"`
	Value     *string   `json:"value,omitempty"`
	Valid     bool      `json:"valid"`
	Canonical *string   `json:"canonical,omitempty"`
	Code      diag.Code `json:"code,omitempty"`
	Message   string    `json:"message,omitempty"`
}

func verdictOf(value component.Value, err error) verdict {
	if rejection, ok := errors.AsType[*component.ValueError](err); ok {
		return verdict{Code: rejection.Code, Message: rejection.Error()}
	}
	return verdict{Valid: true, Canonical: new(value.Canonical())}
}

// oneLine returns the JSON of a struct of strings and numbers, which cannot fail.
func oneLine[T verdict | batchError](value T) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(value)
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

// validate prints the verdict on s, which is from the given line of standard
// input, or is an argument if line is 0.
func (v *validation) validate(t target, line int, s string) {
	context := component.Context{Namespaces: v.prefixes}
	if v.quiet && !t.hasFixedValue() && context.Validate(t.typ, s) == nil { // this builds no value
		return
	}
	value, err := t.parse(context, s)
	if v.quiet && err == nil {
		return
	}
	if err != nil {
		v.invalid++
	}
	if *v.format == jsonFormat {
		result := verdictOf(value, err)
		result.Line = line
		result.Value = &s
		v.printJSON(result)
		return
	}
	if line > 0 {
		fmt.Fprintf(v.out, "line %d: ", line)
	}
	rejection, rejected := errors.AsType[*component.ValueError](err)
	switch {
	case !rejected:
		v.printValid(s, value)
	case line > 0:
		v.printInvalidLine(s, rejection)
	default:
		v.printInvalidArgument(rejection)
	}
}

// printJSON prints the next element of the array of results.
func (v *validation) printJSON(result verdict) {
	if v.printed > 0 {
		v.out.WriteByte(',')
	}
	v.printed++
	fmt.Fprintf(v.out, "\n  %s", oneLine(result))
}

func (v *validation) printValid(s string, value component.Value) {
	v.out.WriteString(v.outColors.Paint(report.Green, "valid:") + " " + phrase.Quote(s))
	if canonical := value.Canonical(); canonical != s {
		v.out.WriteString(", canonically " + phrase.Quote(canonical))
	}
	v.out.WriteByte('\n')
}

// printInvalidLine keeps to one line of output for a line of input.
func (v *validation) printInvalidLine(s string, rejection *component.ValueError) {
	fmt.Fprintf(v.out, "%s %s [%s]", v.outColors.Paint(report.Red, "invalid:"), rejection, rejection.Code)
	if !utf8.ValidString(s) {
		v.out.WriteString("; " + v.explainBadBytes())
	}
	v.out.WriteByte('\n')
}

// printInvalidArgument also says where the schema has the rule, and gives help.
func (v *validation) printInvalidArgument(rejection *component.ValueError) {
	fmt.Fprintf(v.out, "%s %s [%s]\n", v.outColors.Paint(report.Red, "invalid:"), rejection.Message(), rejection.Code)
	if rejection.Pos.IsValid() {
		report.Note(v.out, diag.Note{Pos: rejection.Pos, Message: explain.Rule(rejection)}, v.outColors)
	}
	report.Help(v.out, rejection.Help(), v.outColors)
}
