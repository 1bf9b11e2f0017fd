package schema

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/schema/internal/catalog"
)

// A Loader reads schema files, each at most once. It reads only regular local
// files, and never opens a network connection. Its zero value reads XSD 1.0
// from the operating system. It is not safe for concurrent use.
type Loader struct {
	Version builtin.Version

	// FS, if set, is read in place of the operating system's files.
	FS fs.FS

	// Overlay gives the contents of some files, such as an editor's buffers.
	Overlay map[string][]byte

	// Root, if set, is a folder of the operating system outside which no
	// directive may lead, even through a symbolic link.
	Root string

	// Catalogs names OASIS XML catalog files, by path or file: URL.
	Catalogs []string

	// Resolve, if set, is asked before the catalogs for the file that a
	// directive means. It gets the imported namespace, if any, and the location
	// resolved against the document's own, if there is one.
	Resolve func(namespace, location string) (file string, ok bool)

	Limits Limits

	byName     map[string]*entry
	byIdentity map[identity][]*entry
	overlay    map[string][]byte // by absolute name
	catalogs   map[string]catalog.File
	faults     diag.List // of the catalogs
}

// An entry is a file that exists. Its result is ready after once has run.
type entry struct {
	name string
	info fs.FileInfo // nil for an overlay

	once sync.Once
	file *File
	err  error
}

// An identity is equal for two names of one file, and seldom for others.
type identity struct{ size, modified, node int64 }

// find returns the entry of a file, which is the same under each of its names.
func (l *Loader) find(name string) (*entry, error) {
	if e := l.byName[name]; e != nil {
		return e, nil
	}
	if l.byName == nil {
		l.byName, l.byIdentity = map[string]*entry{}, map[identity][]*entry{}
	}
	if l.overlaid(name) != nil {
		key := l.absolute(name)
		if l.byName[key] == nil {
			l.byName[key] = &entry{name: name}
		}
		return l.byName[key], nil
	}
	info, err := l.statRegular(name)
	if err != nil {
		return nil, err
	}
	id := identity{info.Size(), info.ModTime().UnixNano(), inode(info)}
	for _, e := range l.byIdentity[id] {
		if os.SameFile(e.info, info) {
			l.byName[name] = e
			return e, nil
		}
	}
	e := &entry{name: name, info: info}
	if l.byName[name] = e; l.FS == nil {
		l.byIdentity[id] = append(l.byIdentity[id], e)
	}
	return e, nil
}

// load reads an entry, or waits for the goroutine that is reading it.
func (l *Loader) load(ctx context.Context, e *entry) (*File, error) {
	e.once.Do(func() {
		if e.err = ctx.Err(); e.err != nil {
			return
		}
		data, err := l.read(e)
		if fault, ok := errors.AsType[*diag.Diagnostic](err); ok {
			e.file = &File{Name: e.name, Diagnostics: diag.List{fault}}
		} else if e.err = err; err == nil {
			e.file, e.err = l.parse(ctx, e.name, data, l.Limits.xml())
		}
	})
	return e.file, e.err
}

// A readAhead loads entries in the background, for a caller that then takes
// them in its own order. So the results do not depend on timing.
type readAhead struct {
	work    sync.WaitGroup
	turns   chan struct{}
	stopped chan struct{}
}

func newReadAhead() *readAhead {
	return &readAhead{turns: make(chan struct{}, runtime.GOMAXPROCS(0)), stopped: make(chan struct{})}
}

func (r *readAhead) start(load func()) {
	r.work.Go(func() {
		select {
		case r.turns <- struct{}{}:
			load()
			<-r.turns
		case <-r.stopped:
		}
	})
}

func (r *readAhead) stop() {
	close(r.stopped)
	r.work.Wait()
}

// Open reads the named files in parallel. The error is an [*fs.PathError] for
// the first that cannot be read, or the context's. What is wrong within a file
// is among its diagnostics.
func (l *Loader) Open(ctx context.Context, names ...string) ([]*File, error) {
	ahead := newReadAhead()
	defer ahead.stop()
	entries := make([]*entry, len(names))
	for i, name := range names {
		e, err := l.find(location.FromPath(name))
		if err != nil {
			return nil, err
		}
		if entries[i] = e; i > 0 {
			ahead.start(func() { _, _ = l.load(ctx, e) })
		}
	}
	files := make([]*File, len(names))
	for i, e := range entries {
		var err error
		if files[i], err = l.load(ctx, e); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// A Link is where a directive leads. Both fields are nil if it names no
// document, as with an import of a namespace alone.
type Link struct {
	File    *File
	Failure *diag.Diagnostic // why there is no file: a warning, unless a rule forbids it
}

// Follow reads all that the documents refer to, directly or not, in parallel.
// It returns where each directive leads, and the faults of the catalogs. The
// error is the context's, an [*fs.PathError] for one of Catalogs, or a
// [*diag.Diagnostic] if there are too many documents.
func (l *Loader) Follow(ctx context.Context, docs ...*Document) (map[*Directive]Link, diag.List, error) {
	if err := l.openCatalogs(ctx); err != nil {
		return nil, nil, err
	}
	ahead := newReadAhead()
	defer ahead.stop()

	type pending struct {
		directive *Directive
		entry     *entry
	}
	var queue []pending
	links, started, entered := map[*Directive]Link{}, map[*entry]bool{}, map[*Document]bool{}
	enter := func(docs []*Document) {
		for _, doc := range docs {
			if entered[doc] {
				continue
			}
			entered[doc] = true
			for _, d := range doc.Directives {
				e, failure := l.locate(ctx, doc, d)
				if links[d] = (Link{Failure: failure}); e == nil {
					continue
				}
				if queue = append(queue, pending{d, e}); !started[e] {
					started[e] = true
					ahead.start(func() { _, _ = l.load(ctx, e) })
				}
			}
		}
	}
	enter(docs)
	for limit := l.Limits.WithDefaults().Documents; len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		file, err := l.load(ctx, next.entry)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if err != nil {
			links[next.directive] = Link{Failure: l.cannotLoad(next.directive, next.entry.name, err)}
			continue
		}
		links[next.directive] = Link{File: file}
		if enter(file.Documents); len(entered) > limit {
			return nil, nil, &diag.Diagnostic{Pos: next.directive.Pos, Code: diag.LimitExceeded,
				Message: fmt.Sprintf("the schema has more than the documents limit of %d", limit)}
		}
	}
	return links, l.faults, nil
}
