package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/document"
)

// messages are invoices for the schema of the first family.
var messages = []string{"ubl-tc434-example9.xml", "issue116.xml", "guide-example2.xml"}

// compareMessages times small documents as a server sees them: in memory, with both sides warm.
func compareMessages(out io.Writer, jar, folder, scratch string) error {
	schema := filepath.Join(folder, families[0].schema)
	var files []string
	for _, name := range messages {
		files = append(files, filepath.Join(folder, filepath.Dir(families[0].document), name))
	}
	java := exec.Command("java", "-cp", jar, filepath.Join(scratch, "XercesMessages.java"), schema)
	java.Args = append(java.Args, files...)
	java.Stderr = os.Stderr
	output, err := java.Output()
	if err != nil {
		return fmt.Errorf("running Xerces-J: %w", err)
	}
	return printMessageTable(out, schema, files, parseTimes(string(output)))
}

// printMessageTable takes Xerces-J's nanoseconds for each file, by its name.
func printMessageTable(out io.Writer, schema string, files []string, peer map[string]float64) error {
	ctx := context.Background()
	result, err := (&compile.Compiler{Structures: true}).Files(ctx, schema)
	if err != nil {
		return err
	}
	v := document.Validator{Schema: result.Structure}
	fmt.Fprintln(out, "| message | kB | xsdc, µs | Xerces-J, µs | ratio | allocations | two goroutines |")
	fmt.Fprintln(out, "| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		if err := v.Validate(ctx, file, bytes.NewReader(text)); err != nil {
			return err
		}
		pass := func() { _ = v.Validate(ctx, file, bytes.NewReader(text)) }
		ours, theirs := nanoseconds(pass), peer[filepath.Base(file)]
		allocations, speedup := testing.AllocsPerRun(100, pass), throughput(pass, 2)/throughput(pass, 1)
		fmt.Fprintf(out, "| %s | %.1f | %.1f | %.1f | %.1f | %.0f | %.2f× |\n",
			filepath.Base(file), float64(len(text))/1000, ours/1000, theirs/1000, theirs/ours, allocations, speedup)
	}
	fmt.Fprintln(out)
	return nil
}
