package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

var usualSchemas = []string{"fhir-single.xsd", "catCartaPorte.xsd", "catComExt.xsd", "siri.xsd",
	"UBL-Invoice-2.1.xsd", "CrossIndustryInvoice_100pD16B.xsd", "camt.053.001.08.xsd"}

func compareSchemas(folder string, names []string, scratch string) error {
	xsdc := filepath.Join(scratch, "xsdc")
	if out, err := exec.Command("go", "build", "-o", xsdc, "github.com/xsdc/xsdc/cmd/xsdc").CombinedOutput(); err != nil {
		return fmt.Errorf("building xsdc: %w: %s", err, out)
	}
	fmt.Println("| schema | xsdc, ms | xmllint, ms | ratio | xsdc, MiB | xmllint, MiB |\n| --- | ---: | ---: | ---: | ---: | ---: |")
	var ratios []float64
	for _, name := range names {
		file, err := find(folder, name)
		if err != nil {
			return err
		}
		commands := [][]string{{xsdc, "check", file}, {"xmllint", "--nonet", "--noout", "--schema", file}}
		times, err := milliseconds(commands)
		if err != nil {
			return err
		}
		var memory [2]float64
		for i, command := range commands {
			if memory[i], err = mebibytes(command, scratch); err != nil {
				return err
			}
		}
		ratios = append(ratios, times[1]/times[0])
		fmt.Printf("| %s | %.1f | %.1f | %.1f | %.1f | %.1f |\n", name, times[0], times[1], times[1]/times[0], memory[0], memory[1])
	}
	fmt.Printf("| geometric mean | | | **%.1f** | | |\n", mean(ratios))
	return nil
}

// finished forgives the status 1 with which xmllint, having compiled the
// schema, asks for a document. A schema that it cannot compile gives 5.
func finished(command []string, err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && command[0] == "xmllint" && exit.ExitCode() == 1 {
		return nil
	}
	return err
}

func find(folder, name string) (found string, err error) {
	err = filepath.WalkDir(folder, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Name() == name {
			found, err = path, fs.SkipAll
		}
		return err
	})
	if err == nil && found == "" {
		err = fmt.Errorf("%s has no %s", folder, name)
	}
	return found, err
}

// milliseconds returns the median time of each whole process, run in turns.
func milliseconds(commands [][]string) (medians []float64, err error) {
	const runs = 41
	times := make([][]time.Duration, len(commands))
	for range runs {
		for i, command := range commands {
			process := exec.Command(command[0], command[1:]...)
			start := time.Now()
			if err := finished(command, process.Run()); err != nil {
				return nil, fmt.Errorf("%s: %w", strings.Join(command, " "), err)
			}
			times[i] = append(times[i], time.Since(start))
		}
	}
	for _, t := range times {
		slices.Sort(t)
		medians = append(medians, t[runs/2].Seconds()*1000)
	}
	return medians, nil
}

// mebibytes returns the peak resident memory. It asks GNU time, since a child
// of this process would start with this process's peak.
func mebibytes(command []string, scratch string) (float64, error) {
	report := filepath.Join(scratch, "memory")
	timed := exec.Command("time", append([]string{"-q", "-f", "%M", "-o", report}, command...)...)
	if err := finished(command, timed.Run()); err != nil {
		return 0, fmt.Errorf("running GNU time: %w", err)
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kibibytes / 1024, err
}
