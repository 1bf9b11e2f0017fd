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
	"github.com/xsdc/xsdc/cmd/internal/docschema"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/hint"
)

// A schemaSource gives each document its schema: that of -s, or else the one that it names.
type schemaSource struct {
	compiler *compile.Compiler
	strict   bool
	given    *docschema.Schema

	mutex sync.Mutex
	named map[string]func() (*docschema.Schema, error) // by folder and hints
}

func (v *validation) newSchemaSource() (*schemaSource, error) {
	c, paths, err := v.compiler(v.files)
	if err != nil {
		return nil, err
	}
	c.Structures = true
	s := &schemaSource{compiler: c, strict: v.strict, named: map[string]func() (*docschema.Schema, error){}}
	if len(paths) > 0 {
		s.given, err = docschema.Given(context.Background(), c, paths, v.strict)
	}
	return s, err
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
	case schema.IsAbsent() && err != nil:
		return nil, err
	case schema.IsAbsent():
		return nil, noSchemaError(o.file, hints)
	}
	o.schema = schema
	o.found = schema.FaultsOf(hints)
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
func (s *schemaSource) compileOnce(file string, hints []hint.Hint) (*docschema.Schema, error) {
	parts := []string{filepath.Dir(file)}
	for _, h := range hints {
		parts = append(parts, h.Namespace, h.Location)
	}
	key := strings.Join(parts, "\x00")
	s.mutex.Lock()
	if s.named[key] == nil {
		s.named[key] = sync.OnceValues(func() (*docschema.Schema, error) {
			return docschema.Hinted(context.Background(), s.compiler, file, hints, s.strict)
		})
	}
	get := s.named[key]
	s.mutex.Unlock()
	return get()
}
