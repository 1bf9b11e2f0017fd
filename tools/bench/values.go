package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/base64"
	"fmt"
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

//go:embed values.xsd values.tsv XercesValues.java
var files embed.FS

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
	table, _ := files.ReadFile("values.tsv")
	var all []*workload
	for line := range strings.Lines(string(table)) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		typ, err := result.Schema.Lookup(fields[1])
		if err != nil {
			return nil, err
		}
		value, err := base64.StdEncoding.DecodeString(fields[2])
		if err != nil {
			return nil, err
		}
		if len(all) == 0 || all[len(all)-1].typ != typ {
			all = append(all, &workload{typ: typ})
		}
		all[len(all)-1].values = append(all[len(all)-1].values, string(value))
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

// nanoseconds times a value as XercesValues.java does: the best of four rounds of 200 ms.
func (w *workload) nanoseconds() float64 {
	best := math.Inf(1)
	for range 4 {
		start, count := time.Now(), 0
		for ; time.Since(start) < 200*time.Millisecond; count += len(w.values) {
			w.validateAll()
		}
		best = min(best, float64(time.Since(start))/float64(count))
	}
	return best
}

// throughput returns the best passes a second over all the workloads.
func throughput(all []*workload, goroutines int) (best float64) {
	const passes = 2000
	for range 5 {
		var group sync.WaitGroup
		start := time.Now()
		for range goroutines {
			group.Go(func() {
				for range passes {
					for _, w := range all {
						w.validateAll()
					}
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
	if err := os.CopyFS(scratch, files); err != nil {
		return nil, err
	}
	table, _ := files.ReadFile("values.tsv")
	java := exec.Command("java", "-cp", jar, filepath.Join(scratch, "XercesValues.java"), "time", filepath.Join(scratch, "values.xsd"))
	java.Stdin, java.Stderr = bytes.NewReader(table), os.Stderr
	out, err := java.Output()
	times := map[string]float64{}
	for line := range strings.Lines(string(out)) {
		name, number, _ := strings.Cut(strings.TrimSpace(line), "\t")
		times[name], _ = strconv.ParseFloat(number, 64)
	}
	return times, err
}

func compareValues(jar, scratch string) error {
	all, err := workloads()
	if err != nil {
		return err
	}
	peer, err := xerces(jar, scratch)
	if err != nil {
		return fmt.Errorf("running Xerces-J: %w", err)
	}
	fmt.Println("| type | xsdc, ns | Xerces-J, ns | ratio |\n| --- | ---: | ---: | ---: |")
	var ours, theirs []float64
	for i, w := range all {
		ours, theirs = append(ours, w.nanoseconds()), append(theirs, peer[w.typ.String()])
		fmt.Printf("| %s | %.1f | %.1f | %.1f |\n", w.typ, ours[i], theirs[i], theirs[i]/ours[i])
	}
	fmt.Printf("| geometric mean | %.1f | %.1f | **%.1f** |\n\n", mean(ours), mean(theirs), mean(theirs)/mean(ours))
	fmt.Printf("Two goroutines give %.2f times the throughput of one.\n\n", throughput(all, 2)/throughput(all, 1))
	return nil
}
