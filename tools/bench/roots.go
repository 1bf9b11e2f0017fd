package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/xsdc/xsdc/compile"
)

// compareRoots times every schema in the folders that no other includes, and that both tools accept.
func compareRoots(out io.Writer, xsdc, scratch string, folders ...string) error {
	const runs = 9
	var roots []string
	refused := 0
	for result, err := range (&compile.Compiler{Structures: true}).Each(context.Background(), folders...) {
		switch {
		case result.Schema == nil:
			return err
		case err != nil:
			refused++
		default:
			roots = append(roots, result.Files[0])
		}
	}
	var ratios []float64
	for _, root := range roots {
		ours, theirs, err := measureSchema(xsdc, root, scratch, runs)
		if err != nil {
			refused++
			continue
		}
		ratios = append(ratios, theirs.milliseconds/ours.milliseconds)
	}
	least := slices.Min(append(ratios, math.Inf(1)))
	fmt.Fprintf(out, "On all %d roots that both accept, of %d, the mean ratio is **%.1f**, and the least %.1f.\n\n",
		len(ratios), len(ratios)+refused, geometricMean(ratios), least)
	return nil
}
