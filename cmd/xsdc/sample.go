package main

import (
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
)

const (
	usualSamples = 10
	maxSamples   = 10_000_000
)

func (a *app) sampleCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "sample",
		Usage:   "[-s FILE]... (-t TYPE | --element NAME)",
		Summary: "Make valid values of a type, near misses, or a whole document",
		Details: `Sample prints distinct valid values, one to a line, the boundaries first. With --invalid it
prints near misses, first one for each facet. Line ends and invisible characters are shown
as escapes; --format json has the exact strings. An element or attribute gives its default
first, and nothing else if its value is fixed.

With --element it prints a valid document, which shows optional parts unless --minimal is
given. NAME is that of a top-level element: order or {namespace}order.

` + typeHelp,
		Examples: `  xsdc sample -s order.xsd -t Sku -n 5
  xsdc sample -s order.xsd -t Discount --invalid --format json
  xsdc sample -s order.xsd --element order --minimal`,
	}
	selection := a.selectionFlags(cmd)
	format := formatFlag(cmd, textFormat, jsonFormat)
	var (
		n       int64 = usualSamples
		seed    int64 = 1
		invalid bool
		element string
		minimal bool
	)
	cmd.Int(&n, cli.Flag{Name: "count", Short: 'n', Value: "N", Help: "how many values at most (default 10)"})
	cmd.Int(&seed, cli.Flag{Name: "seed", Value: "N", Help: "the seed of the random choices (default 1)"})
	cmd.Bool(&invalid, cli.Flag{Name: "invalid", Help: "make values that the type rejects"})
	cmd.String(&element, cli.Flag{Name: "element", Value: "NAME", Help: "make a document with this root"})
	cmd.Bool(&minimal, cli.Flag{Name: "minimal", Help: "make the smallest document"})
	cmd.Run = func([]string) error {
		switch {
		case element == "" && minimal:
			return cmd.WrongCall(errors.New("--minimal needs --element"))
		case element == "":
		case selection.spelling != "" || invalid || n != usualSamples || *format != textFormat:
			return cmd.WrongCall(errors.New("--element makes one document: drop -t, -n, --invalid and --format"))
		case len(selection.files) == 0:
			return cmd.WrongCall(errors.New("give a schema with -s"))
		default:
			return selection.sampleDocument(element, analysis.SampleOptions{Minimal: minimal, Seed: uint64(seed)})
		}
		if n < 1 || n > maxSamples {
			return cmd.WrongCall(fmt.Errorf("-n must be from 1 to %d", maxSamples))
		}
		t, err := selection.selected(cmd)
		if err != nil {
			return err
		}
		sample, verb := t.samples, "accepts"
		if invalid {
			sample, verb = t.nearMisses, "rejects"
		}
		values, err := sample(int(n), uint64(seed))
		switch err {
		case analysis.ErrNone:
			fmt.Fprintf(a.errOut, "xsdc: %s %s no value: that set of strings is empty\n", t.typ, verb)
		case analysis.ErrNotFound:
			fmt.Fprintf(a.errOut, "xsdc: no value that %s %s was found, although there may be some\n", t.typ, verb)
		}
		if *format == jsonFormat {
			if values == nil {
				values = []string{} // so that it prints as [], not null
			}
			return worse(findingIf(err != nil), report.Encode(a.out, values))
		}
		for _, value := range values {
			fmt.Fprintln(a.out, phrase.Visible(value))
		}
		return findingIf(err != nil)
	}
	return cmd
}

// presets returns the default and fixed values of t, and whether it takes no others.
func (t target) presets() (values []component.Value, allFixed bool) {
	allFixed = len(t.bindings) > 0
	for _, b := range t.bindings {
		v, fixed, ok := b.Default()
		if ok && !slices.ContainsFunc(values, v.Equal) {
			values = append(values, v)
		}
		allFixed = allFixed && fixed
	}
	return values, allFixed
}

// samples is [analysis.Sample] for a target, whose default and fixed values come first.
func (t target) samples(n int, seed uint64) ([]string, error) {
	presets, allFixed := t.presets()
	if len(presets) == 0 {
		return analysis.Sample(t.typ, n, seed)
	}
	var texts []string
	for _, v := range presets {
		texts = append(texts, v.Literal())
	}
	if !allFixed {
		isPreset := func(text string) bool {
			v, err := t.parse(component.Context{}, text)
			return slices.Contains(texts, text) || err == nil && slices.ContainsFunc(presets, v.Equal)
		}
		others, _ := analysis.Sample(t.typ, n+1, seed) // if it finds none, the presets still stand
		texts = append(texts, slices.DeleteFunc(others, isPreset)...)
	}
	return texts[:min(n, len(texts))], nil
}

// nearMisses is [analysis.NearMisses] for a target. If its value is fixed, the
// first is another value of its type. An element with a preset accepts "".
func (t target) nearMisses(n int, seed uint64) ([]string, error) {
	misses, err := analysis.NearMisses(t.typ, n+1, seed)
	if others := t.otherThanFixed(n, seed); len(others) > 0 {
		misses = slices.Concat(others[:1], misses, others[1:])
		err = nil
	}
	misses = slices.DeleteFunc(misses, t.accepts)
	if len(misses) == 0 && err == nil {
		err = analysis.ErrNotFound
	}
	return misses[:min(n, len(misses))], err
}

// otherThanFixed returns distinct strings that t rejects only because its value is fixed, the nearest first.
func (t target) otherThanFixed(n int, seed uint64) []string {
	presets, allFixed := t.presets()
	if !allFixed {
		return nil
	}
	near := neighbours(presets[0].Literal())
	samples, _ := analysis.Sample(t.typ, n+len(presets)+1, seed) // if it finds none, the neighbours may serve
	samples = slices.DeleteFunc(samples, func(text string) bool { return slices.Contains(near, text) })
	return slices.DeleteFunc(append(near, samples...), func(text string) bool {
		return t.typ.Validate(text) != nil || t.accepts(text)
	})
}

// neighbours returns the literal with the next and the previous letter or digit at its end.
func neighbours(literal string) []string {
	last, size := utf8.DecodeLastRuneInString(literal)
	var texts []string
	for _, r := range []rune{last + 1, last - 1} {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			texts = append(texts, literal[:len(literal)-size]+string(r))
		}
	}
	return texts
}

func (t target) accepts(text string) bool {
	_, err := t.parse(component.Context{}, text)
	return err == nil
}
