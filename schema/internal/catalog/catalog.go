// Package catalog maps identifiers to local files by OASIS XML Catalogs 1.1,
// whose sections the comments cite.
package catalog

import (
	"context"
	"errors"
	"fmt"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
	"github.com/xsdc/xsdc/schema/internal/storage"
)

// A Set is a list of catalogs, and those that they refer to. It reads each at
// most once, and the latter only when a search gets to them. Its zero value is empty.
type Set struct {
	store   *storage.Store
	options xmlscan.Options
	roots   []string           // the locations of the catalogs where a search starts
	entries map[string][]entry // of each catalog that has been read, by location
	faults  diag.List
}

// Open makes the named catalogs, each a path or a file: URL, the ones to search.
// The error is an [*fs.PathError] for one that cannot be read, or the context's.
// What is wrong within a catalog is among the faults.
func (s *Set) Open(ctx context.Context, store *storage.Store, options xmlscan.Options, names []string) error {
	s.store = store
	s.options = options
	s.roots = nil
	for _, name := range names {
		root := store.FromPath(name)
		if location.IsURI(name) {
			root = location.Resolve("", name)
		}
		if _, err := store.LookupNamed(ctx, root); err != nil {
			return err
		}
		if err := s.load(ctx, root, diag.Error); err != nil {
			return err
		}
		s.roots = append(s.roots, root)
	}
	return nil
}

// IsEmpty reports whether there is no catalog to search.
func (s *Set) IsEmpty() bool { return len(s.roots) == 0 }

// Faults returns what is wrong with the catalogs that have been read so far.
func (s *Set) Faults() diag.List { return s.faults }

// load reads a catalog into s.entries, unless it is there already. A file that
// is not a well-formed catalog has no entries, and a fault of the given severity.
func (s *Set) load(ctx context.Context, name string, severity diag.Severity) error {
	if _, loaded := s.entries[name]; loaded {
		return nil
	}
	if s.entries == nil {
		s.entries = map[string][]entry{}
	}
	var p parser
	data, err := s.store.ReadFile(name)
	if err == nil {
		_, err = xmlscan.Scan(ctx, name, data, s.options, p.parse)
	}
	fault, malformed := errors.AsType[*diag.Diagnostic](err)
	if err != nil && !malformed {
		return err
	}
	if !p.isCatalog && (fault == nil || fault.Code != diag.LimitExceeded) {
		// The fault could quote the file, which may be private.
		fault = &diag.Diagnostic{
			Pos:     diag.At(name, 0, 0),
			Code:    diag.BadCatalog,
			Message: "the file is not an XML catalog",
			Help:    fmt.Sprintf(`a catalog is well-formed XML whose root is <catalog xmlns=%q>`, namespace),
		}
	} else if !p.isCatalog {
		fault.Pos = diag.At(name, 0, 0) // with no excerpt, for the same reason
	}
	if fault != nil {
		fault.Severity = severity
		s.faults = append(s.faults, fault)
		s.entries[name] = nil
		return nil
	}
	s.faults = append(s.faults, p.warnings...)
	s.entries[name] = p.entries
	return nil
}

// entriesOf returns the entries of a catalog that is referred to at pos. One
// that cannot be used is empty (§8), with a warning the first time.
func (s *Set) entriesOf(ctx context.Context, name string, pos diag.Pos) []entry {
	if err := s.load(ctx, name, diag.Warning); err != nil && ctx.Err() == nil {
		s.entries[name] = nil
		message := fmt.Sprintf("cannot load the catalog %s: %s", phrase.Visible(name), storage.Reason(err))
		s.faults.Add(pos, diag.BadCatalog, message).Severity = diag.Warning
	}
	return s.entries[name]
}
