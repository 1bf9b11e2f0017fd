package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/xsdc/xsdc/cmd/internal/docschema"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/document"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A documentRun is one run of validate on documents.
type documentRun struct {
	*validation
	schemas *schemaSource
}

// An outcome is what came of one document.
type outcome struct {
	file   string
	schema *docschema.Schema // nil if it did not get that far
	found  diag.List
	err    error // why it could not be read, or has no schema
}

func (v *validation) runDocuments(paths []string) error {
	files, err := findDocuments(paths)
	if err != nil {
		return err
	}
	schemas, err := v.newSchemaSource()
	if err != nil {
		return err
	}
	r := &documentRun{validation: v, schemas: schemas}
	printer := newOutcomePrinter(v)
	done, stop := v.progress("document")
	inOrder(files, r.validate, func(o outcome) {
		done.Add(1)
		printer.add(o)
	})
	stop()
	return printer.finish()
}

// findDocuments puts the .xml files in and below each folder in its place. It leaves out hidden folders.
func findDocuments(paths []string) (files []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
			files = append(files, path) // a missing file is reported in its turn
			continue
		}
		before := len(files)
		top := path + string(filepath.Separator) // so that a link to a folder is followed
		err := filepath.WalkDir(top, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && name != top && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case strings.EqualFold(filepath.Ext(name), ".xml") && isRegular(name):
				files = append(files, name)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("the folder %s has no .xml file", phrase.Visible(path))
		}
	}
	return files, nil
}

func isRegular(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

// inOrder works on the files with all cores, and hands over the outcomes in the order of the files.
func inOrder(files []string, work func(string) outcome, take func(outcome)) {
	// Work runs ahead only so far, which bounds the outcomes that wait in memory.
	const ahead = 256
	var slots [ahead]chan outcome
	turns := make(chan struct{}, ahead)
	for i := range slots {
		slots[i] = make(chan outcome, 1)
	}
	var next atomic.Int64
	for range min(runtime.GOMAXPROCS(0), len(files), ahead) {
		go func() {
			for {
				turns <- struct{}{}
				i := int(next.Add(1)) - 1
				if i >= len(files) {
					return
				}
				slots[i%ahead] <- work(files[i])
			}
		}()
	}
	for i := range files {
		take(<-slots[i%ahead])
		<-turns
	}
}

func (r *documentRun) validate(path string) outcome {
	o := outcome{file: path}
	in := r.in
	if path == "-" {
		o.file = stdinName
	} else {
		file, err := os.Open(path)
		if err != nil {
			o.err = openError(path, err)
			return o
		}
		defer file.Close()
		in = file
	}
	err := r.judge(&o, in)
	if found, ok := errors.AsType[diag.List](err); ok {
		o.found = append(o.found, found...)
	} else if fault, ok := errors.AsType[*diag.Diagnostic](err); ok {
		o.found = append(o.found, fault)
	} else {
		o.err = err
	}
	return o
}

// openError adds a hint if the path looks more like a value, for which -t was forgotten.
func openError(path string, err error) error {
	looksLikeFile := strings.EqualFold(filepath.Ext(path), ".xml") || filepath.Base(path) != path
	if errors.Is(err, fs.ErrNotExist) && !looksLikeFile {
		return fmt.Errorf("%s; to validate a string, give a type with -t", describeError(err))
	}
	return err
}

// judge finds the schema for a document, and validates it if that is sound.
func (r *documentRun) judge(o *outcome, in io.Reader) error {
	in, err := r.schemas.choose(o, in)
	if err != nil || !o.schema.IsSound() {
		return err
	}
	v := document.Validator{
		Schema:    o.schema.Structure,
		MaxErrors: int(min(r.maxErrors, 1<<30)),
		Warn:      func(d *diag.Diagnostic) { o.found = append(o.found, d) },
	}
	if r.maxErrors == 0 {
		v.MaxErrors = -1
	}
	return v.Validate(context.Background(), o.file, in)
}

// hintAtDocuments warns of a value that is more likely a document, for which -t is a slip.
func (v *validation) hintAtDocuments(values []string) {
	isDocument := func(value string) bool { return strings.EqualFold(filepath.Ext(value), ".xml") && isRegular(value) }
	if i := slices.IndexFunc(values, isDocument); i >= 0 {
		fmt.Fprintf(v.errOut, "xsdc: hint: with -t, %s is taken as a string; to validate that file, leave out -t\n",
			phrase.Quote(values[i]))
	}
}
