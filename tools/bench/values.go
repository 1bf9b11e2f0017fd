package main

import (
	"context"
	"embed"
	"encoding/base64"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
)

//go:embed values.xsd XercesValues.java XercesMessages.java
var files embed.FS

// valueTable has a line for each value: a type's namespace and name, and the
// value in base64, between tabs. The lines of one type are together.
//
//go:embed values.tsv
var valueTable string

// A workload is a type and its valid values.
type workload struct {
	typ    *component.SimpleType
	values []string
}

func workloads() ([]*workload, error) {
	result, err := (&compile.Compiler{FS: files}).Files(context.Background(), "values.xsd")
	if err != nil {
		return nil, err
	}
	return parseWorkloads(result.Schema, valueTable)
}

// parseWorkloads reads a table like valueTable.
func parseWorkloads(schema *component.Schema, table string) ([]*workload, error) {
	var all []*workload
	var current *workload
	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if len(fields) != 3 {
			return nil, fmt.Errorf("the line %q does not have three fields", line)
		}
		typ, err := schema.Lookup(fields[1])
		if err != nil {
			return nil, err
		}
		value, err := base64.StdEncoding.DecodeString(fields[2])
		if err != nil {
			return nil, err
		}
		if current == nil || current.typ != typ {
			current = &workload{typ: typ}
			all = append(all, current)
		}
		current.values = append(current.values, string(value))
	}
	return all, nil
}

func (w *workload) validateAll() {
	for _, value := range w.values {
		if err := w.typ.Validate(value); err != nil {
			panic(err)
		}
	}
}

// nanoseconds times a pass as XercesValues.java does: the best of four rounds of 200 ms.
func nanoseconds(pass func()) float64 {
	best := math.Inf(1)
	for range 4 {
		start := time.Now()
		passes := 0
		for time.Since(start) < 200*time.Millisecond {
			pass()
			passes++
		}
		best = min(best, float64(time.Since(start))/float64(passes))
	}
	return best
}

// throughput returns the passes a second of all the goroutines together: the best of five rounds.
func throughput(pass func(), goroutines int) (best float64) {
	const passes = 2000
	for range 5 {
		var group sync.WaitGroup
		start := time.Now()
		for range goroutines {
			group.Go(func() {
				for range passes {
					pass()
				}
			})
		}
		group.Wait()
		best = max(best, float64(passes*goroutines)/time.Since(start).Seconds())
	}
	return best
}

// xerces returns Xerces-J's nanoseconds a value, by type.
func xerces(jar, scratch string) (map[string]float64, error) {
	program := filepath.Join(scratch, "XercesValues.java")
	java := exec.Command("java", "-cp", jar, program, "time", filepath.Join(scratch, "values.xsd"))
	java.Stdin = strings.NewReader(valueTable)
	java.Stderr = os.Stderr
	output, err := java.Output()
	if err != nil {
		return nil, err
	}
	return parseTimes(string(output)), nil
}

// parseTimes reads lines of a name, a tab and a number. It skips any other, since
// the Java runtime may print warnings among them.
func parseTimes(output string) map[string]float64 {
	times := map[string]float64{}
	for line := range strings.Lines(output) {
		name, field, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if number, err := strconv.ParseFloat(field, 64); err == nil {
			times[name] = number
		}
	}
	return times
}

func compareValues(out io.Writer, jar, scratch string) error {
	all, err := workloads()
	if err != nil {
		return err
	}
	peer, err := xerces(jar, scratch)
	if err != nil {
		return fmt.Errorf("running Xerces-J: %w", err)
	}
	for _, w := range all {
		if peer[w.typ.String()] <= 0 {
			return fmt.Errorf("there is no time for %s in the output of Xerces-J", w.typ)
		}
	}
	printValueTable(out, all, peer, func(w *workload) float64 {
		return nanoseconds(w.validateAll) / float64(len(w.values))
	})
	pass := func() {
		for _, w := range all {
			w.validateAll()
		}
	}
	speedup := throughput(pass, 2) / throughput(pass, 1)
	fmt.Fprintf(out, "Two goroutines give %.2f times the throughput of one.\n\n", speedup)
	return nil
}

// printValueTable prints each row as soon as measure has given xsdc's nanoseconds a value.
func printValueTable(out io.Writer, all []*workload, peer map[string]float64, measure func(*workload) float64) {
	fmt.Fprintln(out, "| type | xsdc, ns | Xerces-J, ns | ratio |")
	fmt.Fprintln(out, "| --- | ---: | ---: | ---: |")
	var ours, theirs []float64
	for i, w := range all {
		ours = append(ours, measure(w))
		theirs = append(theirs, peer[w.typ.String()])
		fmt.Fprintf(out, "| %s | %.1f | %.1f | %.1f |\n", w.typ, ours[i], theirs[i], theirs[i]/ours[i])
	}
	ourMean, theirMean := geometricMean(ours), geometricMean(theirs)
	fmt.Fprintf(out, "| geometric mean | %.1f | %.1f | **%.1f** |\n\n", ourMean, theirMean, theirMean/ourMean)
}
