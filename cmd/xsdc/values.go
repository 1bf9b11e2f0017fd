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

// This file validates strings against a type, and prints the verdicts.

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
