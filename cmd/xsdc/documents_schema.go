package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/hint"
	"github.com/xsdc/xsdc/structure"
)

// A schemaSource gives each document its schema: that of -s, or else the one that it names.
type schemaSource struct {
	compiler *compile.Compiler
	strict   bool
	given    *compiledSchema

	mutex sync.Mutex
	named map[string]func() (*compiledSchema, error) // by folder and hints
}

// A compiledSchema is a schema that documents share.
type compiledSchema struct {
	structure *structure.Schema
	found     diag.List
	isEmpty   bool // whether no file was read for it

	hints   []hint.Hint // of the document that it was compiled for
	atHints diag.List   // what is wrong with those
}

func (s *compiledSchema) isSound() bool { return s.found.Err() == nil && s.atHints.Err() == nil }

func (v *validation) newSchemaSource() (*schemaSource, error) {
	c, paths, err := v.compiler(v.files)
	if err != nil {
		return nil, err
	}
	c.Structures = true
	s := &schemaSource{compiler: c, strict: v.strict, named: map[string]func() (*compiledSchema, error){}}
	if len(paths) > 0 {
		s.given, err = s.accept(c.Files(context.Background(), paths...))
	}
	return s, err
}

// accept takes what the compiler returns. People must use schemas that they cannot
// change, so two faults that do not hinder validation are only warnings, unless --strict.
func (s *schemaSource) accept(result compile.Result, err error) (*compiledSchema, error) {
	if result.Schema == nil {
		return nil, err
	}
	found := asWarnings(result.Diagnostics, func(d *diag.Diagnostic) bool {
		return !s.strict && (d.Code == diag.Ambiguous || d.Code == diag.ParticleRestriction)
	})
	return &compiledSchema{structure: result.Structure, found: found}, nil
}

// choose sets the schema of a document, and returns a reader that is at the document's start.
func (s *schemaSource) choose(o *outcome, in io.Reader) (io.Reader, error) {
	if s.given != nil {
		o.schema = s.given
		return in, nil
	}
	hints, in, err := readHints(o.file, in)
	if err != nil && (len(hints) == 0 || in == nil) { // otherwise validation meets the same fault
		return nil, err
	}
	schema, compileErr := s.compileOnce(o.file, hints)
	switch {
	case compileErr != nil:
		return nil, compileErr
	case schema.isEmpty && len(schema.atHints) == 0 && err != nil:
		return nil, err
	case schema.isEmpty && len(schema.atHints) == 0:
		return nil, noSchemaError(o.file, hints)
	}
	o.schema = schema
	o.found = append(schema.findingsAt(hints), hint.Late(hints, s.compiler.Version)...)
	return in, nil
}

// noSchemaError explains a document whose hints lead to no file.
func noSchemaError(file string, hints []hint.Hint) error {
	if slices.ContainsFunc(hints, func(h hint.Hint) bool { return h.Namespace == builtin.Namespace }) {
		return fmt.Errorf("%s is a schema; put -s before it, or use xsdc check", phrase.Visible(file))
	}
	return fmt.Errorf("%s names no schema; give one with -s FILE", phrase.Visible(file))
}

// readHints searches all of a file. A pipe cannot be read twice, so there it searches
// only the root, and keeps what it has read.
func readHints(name string, in io.Reader) ([]hint.Hint, io.Reader, error) {
	if file, ok := in.(io.Seeker); ok {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			hints, fault := hint.Find(context.Background(), name, in, hint.WholeDocument)
			if _, err := file.Seek(start, io.SeekStart); err != nil {
				return nil, nil, err
			}
			return hints, in, fault
		}
	}
	var start bytes.Buffer
	hints, err := hint.Find(context.Background(), name, io.TeeReader(in, &start), hint.RootOnly)
	return hints, io.MultiReader(&start, in), err
}

// compileOnce compiles what the hints lead to, unless a document in the same folder has the same.
func (s *schemaSource) compileOnce(file string, hints []hint.Hint) (*compiledSchema, error) {
	parts := []string{filepath.Dir(file)}
	for _, h := range hints {
		parts = append(parts, h.Namespace, h.Location)
	}
	key := strings.Join(parts, "\x00")
	s.mutex.Lock()
	if s.named[key] == nil {
		s.named[key] = sync.OnceValues(func() (*compiledSchema, error) { return s.compileHints(file, hints) })
	}
	get := s.named[key]
	s.mutex.Unlock()
	return get()
}

func (s *schemaSource) compileHints(file string, hints []hint.Hint) (*compiledSchema, error) {
	result, err := s.compiler.Documents(context.Background(), hint.Importer(file, hints))
	schema, err := s.accept(result, err)
	if err != nil {
		return nil, err
	}
	schema.hints = hints
	schema.isEmpty = !slices.ContainsFunc(result.Files, func(read string) bool { return read != file })
	all := schema.found
	schema.found = nil
	for _, d := range all {
		if schema.indexOfHint(d) < 0 {
			schema.found = append(schema.found, d)
			continue
		}
		if schema.isEmpty {
			d.Severity = diag.Error // an import may fail, but the document then has no schema at all
		}
		schema.atHints = append(schema.atHints, d)
	}
	return schema, nil
}

func (s *compiledSchema) indexOfHint(d *diag.Diagnostic) int {
	return slices.IndexFunc(s.hints, func(h hint.Hint) bool { return h.IsIn(d) })
}

// findingsAt returns what is wrong with the hints, at their places in another document that has the same.
func (s *compiledSchema) findingsAt(hints []hint.Hint) (found diag.List) {
	for _, d := range s.atHints {
		i := s.indexOfHint(d)
		found = append(found, hint.Reword(d, s.hints[i], hints[i]))
	}
	return found
}
