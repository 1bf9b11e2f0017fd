package main

import (
	"fmt"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/internal/phrase"
)

const maxSamples = 10_000_000

func (a *app) sampleCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "sample",
		Usage:   "[-s FILE]... -t TYPE",
		Summary: "Make valid values of a type, or near misses",
		Details: `Sample prints distinct valid values, one to a line, the boundaries first. With --invalid it
prints near misses, first one for each facet. Line ends and invisible characters are shown
as escapes; --format json has the exact strings.
` + typeHelp,
		Examples: `  xsdc sample -s order.xsd -t Sku -n 5
  xsdc sample -s order.xsd -t Discount --invalid --format json`,
	}
	selection := a.selectionFlags(cmd)
	format := formatFlag(cmd, textFormat, jsonFormat)
	var (
		n       int64 = 10
		seed    int64 = 1
		invalid bool
	)
	cmd.Int(&n, cli.Flag{Name: "count", Short: 'n', Value: "N", Help: "how many values at most (default 10)"})
	cmd.Int(&seed, cli.Flag{Name: "seed", Value: "N", Help: "the seed of the random choices (default 1)"})
	cmd.Bool(&invalid, cli.Flag{Name: "invalid", Help: "make values that the type rejects"})
	cmd.Run = func([]string) error {
		if n < 1 || n > maxSamples {
			return cmd.WrongCall(fmt.Errorf("-n must be from 1 to %d", maxSamples))
		}
		t, err := selection.selected(cmd)
		if err != nil {
			return err
		}
		sample, verb := analysis.Sample, "accepts"
		if invalid {
			sample, verb = analysis.NearMisses, "rejects"
		}
		values, err := sample(t.typ, int(n), uint64(seed))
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
