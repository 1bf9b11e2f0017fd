package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/regex"
)

type matchRow struct {
	Value  string `json:"value"`
	Match  bool   `json:"match"`
	Offset *int   `json:"offset,omitempty"` // in characters

	at int // in bytes, or -1
}

func (a *app) regexCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "regex",
		Usage:   "[--to go|ecmascript|pcre] PATTERN [VALUE...]",
		Summary: "Test values against a pattern, or translate it",
		Details: `Regex checks an XSD pattern, and shows where each VALUE fails to match. With --to it prints
the pattern in another dialect, anchored; for ecmascript, compile it with the u flag.`,
		Examples:    "  xsdc regex '\\d{3}-[A-Z]{2}' 926-AA 926-a\n  xsdc regex --to go '[a-z-[aeiou]]+'",
		Least:       1,
		Most:        -1,
		TakesValues: true,
	}
	var xsd string
	var dialect regex.Dialect
	versionFlag(cmd, &xsd)
	cli.Choice(cmd, &dialect, cli.Flag{Name: "to", Help: "the dialect to translate to"}, regex.Go, regex.ECMAScript, regex.PCRE)
	format := formatFlag(cmd, textFormat, jsonFormat)
	cmd.Run = func(args []string) error {
		re, err := a.compilePattern(args[0], xsd == builtin.XSD11.String())
		if err != nil {
			return err
		}
		var out struct {
			Translation string     `json:"translation,omitempty"`
			Results     []matchRow `json:"results"`
		}
		if dialect != "" {
			if out.Translation, err = re.Translate(dialect); err != nil {
				fmt.Fprintln(a.errOut, "xsdc:", err)
				return errFinding
			}
		}
		out.Results = []matchRow{}
		for _, value := range args[1:] {
			row := matchRow{Value: value, Match: true, at: re.Mismatch(value)}
			if row.at >= 0 {
				row.Match, row.Offset = false, new(utf8.RuneCountInString(value[:row.at]))
			}
			out.Results = append(out.Results, row)
		}
		switch {
		case *format == jsonFormat:
			err = report.Encode(a.out, out)
		case dialect != "":
			fmt.Fprintln(a.out, out.Translation)
			fallthrough
		case len(args) > 1:
			for _, row := range out.Results {
				a.printMatch(row.Value, row.at)
			}
		default:
			fmt.Fprintln(a.out, "the pattern is valid")
		}
		return cmp.Or(err, findingIf(slices.ContainsFunc(out.Results, func(row matchRow) bool { return !row.Match })))
	}
	return cmd
}

// compilePattern prints the faults of a pattern as if it were a file.
func (a *app) compilePattern(text string, xsd11 bool) (*regex.Regexp, error) {
	source := diag.NewSource("<pattern>", text)
	show := func(e *regex.Error, severity diag.Severity, code diag.Code) {
		if e.Limit {
			code = diag.LimitExceeded
		}
		report.Text(a.errOut, diag.List{{Pos: source.Span(e.Offset, e.End), Severity: severity, Code: code, Message: e.Message, Help: e.Help}}, a.errColors)
	}
	re, err := regex.Options{XSD11: xsd11}.Compile(text)
	if e, ok := errors.AsType[*regex.Error](err); ok {
		show(e, diag.Error, diag.PatternSyntax)
		return nil, errFinding
	}
	for _, e := range re.Warnings() {
		show(e, diag.Warning, diag.UnknownBlock)
	}
	return re, nil
}

func (a *app) printMatch(value string, at int) {
	if at < 0 {
		fmt.Fprintln(a.out, a.outColors.Paint(report.Green, "match:"), phrase.Quote(value))
		return
	}
	_, size := utf8.DecodeRuneInString(value[at:])
	why := "ends too soon"
	if size > 0 {
		why = fmt.Sprintf("fails at character %d", utf8.RuneCountInString(value[:at])+1)
	}
	const reach = 60
	before, after := []rune(value[:at]), []rune(value[at+size:])
	line, carets := report.Underline(phrase.Visible(string(before[max(len(before)-reach, 0):])), phrase.Visible(value[at:at+size]), string(after[:min(len(after), reach)]))
	fmt.Fprintf(a.out, "%s %s %s\n  %s\n  %s\n", a.outColors.Paint(report.Red, "no match:"), phrase.Quote(value), why, line, a.outColors.Paint(report.Red, carets))
}
