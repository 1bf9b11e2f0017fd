// Package compile turns XML Schema documents into a graph of simple types, and
// reports every breach of XML Schema Part 2 on the way.
//
// It works in phases:
//
//  1. Package schema reads the documents and finds those that they refer to.
//  2. Composition gives each document its namespace, applies redefine and
//     override, and fills the table of names.
//  3. Each definition is checked and built after those that it refers to.
//
// Checking goes on after an error. A type with an error is left out, and causes
// no further errors in what refers to it.
package compile

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"time"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/compile/internal/derive"
	"github.com/xsdc/xsdc/compile/internal/fault"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/graph"
	"github.com/xsdc/xsdc/schema"
)

// Files compiles the named files as one XSD 1.0 schema. If they have errors, it
// returns a [diag.List] of them all, and the types that compiled anyway.
func Files(names ...string) (*component.Schema, error) {
	result, err := new(Compiler).Files(context.Background(), names...)
	return result.Schema, err
}

// A Compiler holds the settings for compiling. Its zero value compiles XSD 1.0
// from the operating system's files. It keeps no state, so it may be used from
// many goroutines.
type Compiler struct {
	// These are as in [schema.Loader].
	Version  builtin.Version
	FS       fs.FS
	Overlay  map[string][]byte
	Root     string
	Catalogs []string
	Resolve  func(namespace, location string) (file string, ok bool)
	Exclude  func(name string, isFolder bool) bool
	Limits   schema.Limits

	// Now is the clock of the assertions that are compiled, whose time zone is
	// their implicit one. If it is nil, they use time.Now in UTC.
	Now func() time.Time
}

// A Result is what came of compiling one schema.
//
// The error that comes with it is nil, or the errors among Diagnostics as a
// [diag.List]. If the context ends, or a file that the caller named cannot be
// read, the error is the context's or an [*fs.PathError], and the Result is zero,
// as it is after a wrong call, such as one with an unknown Version.
type Result struct {
	Schema      *component.Schema // all that compiled
	Diagnostics diag.List         // errors and warnings, in file order
	Files       []string          // the files read, those that the caller named first

	// OptionalFiles are those of Files that only a [schema.Link] that is Optional leads to.
	OptionalFiles []string
}

func (c *Compiler) newLoader() (*schema.Loader, error) {
	if c.Version > builtin.XSD11 {
		return nil, errors.New("compile: unknown version of XML Schema: " + c.Version.String())
	}
	return &schema.Loader{
		Version:  c.Version,
		FS:       c.FS,
		Overlay:  c.Overlay,
		Root:     c.Root,
		Catalogs: c.Catalogs,
		Resolve:  c.Resolve,
		Exclude:  c.Exclude,
		Limits:   c.Limits,
	}, nil
}

// Files compiles schema files, WSDL files and folders of them as one schema.
func (c *Compiler) Files(ctx context.Context, paths ...string) (Result, error) {
	l, err := c.newLoader()
	if err != nil {
		return Result{}, err
	}
	roots, err := rootsOf(ctx, l, paths)
	if err != nil {
		return Result{}, err
	}
	return c.compile(ctx, l, readByLoader, underOneName(roots)...)
}

// Element compiles a <schema> element, or the root of a WSDL document, as
// [schema.Loader.Element] reads it.
func (c *Compiler) Element(ctx context.Context, location string, e *etree.Element) (Result, error) {
	l, err := c.newLoader()
	if err != nil {
		return Result{}, err
	}
	file, err := l.Element(ctx, location, e)
	if err != nil {
		return Result{}, err
	}
	return c.compile(ctx, l, readByLoader, file)
}

// An origin says where the definitions to compile come from.
type origin uint8

const (
	readByLoader origin = iota // no one else can reach them, so the graph may keep them
	heldByCaller               // they may change after the call
)

func (c *Compiler) compile(ctx context.Context, l *schema.Loader, from origin, roots ...*schema.File) (Result, error) {
	links, faults, err := l.Follow(ctx, documentsOf(roots)...)
	if tooMany, ok := errors.AsType[*diag.Diagnostic](err); ok {
		return newResult(graph.NewSchema(c.Version), diag.List{tooMany}, nil)
	}
	if err != nil {
		return Result{}, err
	}

	limit := c.Limits.WithDefaults().Documents
	input := compose.Input{Version: c.Version, Roots: roots, Links: links, MaxDocuments: limit}
	whole := c.build(ctx, input, from)
	if whole.names.HasOptional {
		whole = c.withoutOptionalErrors(ctx, input, from, whole)
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	result, err := newResult(whole.types, slices.Concat(faults, whole.found), whole.names.Files)
	result.OptionalFiles = whole.optionalFiles
	return result, err
}

// An outcome is what came of composing and building a schema once.
type outcome struct {
	names         *compose.Schema
	types         *graph.Schema
	found         diag.List
	optionalFiles []string
}

func (c *Compiler) build(ctx context.Context, input compose.Input, from origin) outcome {
	log := new(fault.Log)
	names := compose.Compose(input, log)
	limits := c.Limits.WithDefaults()
	options := derive.Options{Version: c.Version, Limits: limits, Now: c.Now, KeepFacets: from == readByLoader}
	types := buildTypes(ctx, names, derive.New(ctx, options, log), log)
	return outcome{names: names, types: types, found: log.List}
}

func newResult(types *graph.Schema, found diag.List, files []string) (Result, error) {
	found = found.Sorted()
	return Result{Schema: (*component.Schema)(&types.Handle), Diagnostics: found, Files: files}, found.Err()
}

func documentsOf(files []*schema.File) (docs []*schema.Document) {
	for _, f := range files {
		docs = append(docs, f.Documents...)
	}
	return docs
}
