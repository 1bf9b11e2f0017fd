// Package locate decides which file a reference to a schema document means, and
// says why if there is none.
package locate

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"path"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/advice"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
	"github.com/xsdc/xsdc/schema/internal/catalog"
	"github.com/xsdc/xsdc/schema/internal/storage"
)

// A Reference is what one document says about another.
type Reference struct {
	Base      string // the location of the document that it stands in
	Location  string // as written; an import may have none
	Import    bool   // whether the namespace can stand in for the location
	Namespace string // of an import
	Pos       diag.Pos
}

// A Locator finds the files that references mean.
type Locator struct {
	Store    *storage.Store
	Catalogs *catalog.Set
	Resolve  func(namespace, location string) (file string, ok bool) // as in schema.Loader; may be nil
}

// Locate returns the file that a reference means, or else why there is none.
// It returns neither if the reference needs no file. It tries, in this order:
//
//  1. the caller's Resolve;
//  2. the location, as the catalogs map it or else as it stands;
//  3. for an import, what the catalogs give for the namespace.
func (l *Locator) Locate(ctx context.Context, ref Reference) (*storage.File, *diag.Diagnostic) {
	target := ref.target()
	if l.Resolve != nil {
		if name, ok := l.Resolve(ref.Namespace, target); ok {
			return l.lookup(ref, location.FromPath(name))
		}
	}

	var failure *diag.Diagnostic
	if target != "" {
		var file *storage.File
		file, failure = l.lookup(ref, l.mapLocation(ctx, ref.Location, target))
		if file != nil || failure.Code == diag.OutsideRoot {
			return file, failure
		}
	}
	if !ref.Import {
		return nil, failure
	}

	if name, ok := l.Catalogs.Resolve(ctx, ref.Namespace); ok {
		return l.lookup(ref, name)
	}
	if ref.Namespace == xmlchar.Namespace || ref.Namespace == builtin.Namespace {
		return nil, nil // their simple types are known without a file
	}
	return nil, failure
}

// target returns the location resolved against the base, or "" if it names no
// other file. A fragment alone, "#id", is a schema in the same WSDL file.
func (r Reference) target() string {
	if r.Location == "" || strings.HasPrefix(r.Location, "#") {
		return ""
	}
	return location.Resolve(r.Base, r.Location)
}

// mapLocation returns what the catalogs make of a location, or else the target.
// A catalog may know it as it is written, as it is resolved, or as a file: URL.
func (l *Locator) mapLocation(ctx context.Context, written, target string) string {
	if l.Catalogs.IsEmpty() {
		return target
	}
	ids := []string{written, target}
	if !location.IsURI(target) {
		ids = append(ids, "file:///"+strings.TrimPrefix(l.Store.Absolute(target), "/"))
	}
	for _, id := range ids {
		if name, ok := l.Catalogs.Resolve(ctx, id); ok {
			return name
		}
	}
	return target
}

// lookup returns either the file at the location that ref has led to, or a failure.
func (l *Locator) lookup(ref Reference, name string) (*storage.File, *diag.Diagnostic) {
	// The root comes first, so that no message tells which files exist outside it.
	if !location.IsURI(name) && !l.Store.InsideRoot(name) {
		message := fmt.Sprintf("%s leads outside the root folder %s",
			phrase.Quote(ref.Location), phrase.Visible(l.Store.Root))
		return nil, &diag.Diagnostic{Pos: ref.Pos, Code: diag.OutsideRoot, Message: message}
	}
	file, err := l.Store.Lookup(name)
	if err != nil {
		return nil, l.CannotLoad(ref.Pos, name, err)
	}
	return file, nil
}

// CannotLoad returns the diagnostic for a reference at pos whose file gave an
// error. It is a warning, because a location may fail to resolve (Part 1, §4.2.1).
func (l *Locator) CannotLoad(pos diag.Pos, name string, err error) *diag.Diagnostic {
	failure := &diag.Diagnostic{Pos: pos, Severity: diag.Warning, Code: diag.DocumentMissing}
	reason := storage.Reason(err)
	switch {
	case errors.Is(err, storage.ErrRemote):
		failure.Help = catalogHelp(name)
	case errors.Is(err, fs.ErrNotExist):
		other, ok := l.Store.MatchCase(name)
		if ok && other != name && l.Store.InsideRoot(other) {
			reason = "the file's name differs in letter case: it is " + phrase.Visible(other)
			failure.Help = "only Windows and macOS ignore case; write the location as the file is named"
		}
	}
	failure.Message = fmt.Sprintf("cannot load %s: %s", phrase.Visible(name), reason)
	return failure
}

// catalogHelp gives the catalog entry that maps a URI to a local copy.
func catalogHelp(uri string) string {
	copyName := path.Base(strings.ReplaceAll(uri, ":", "/")) // the parts of a URN end at colons
	entry := fmt.Sprintf(`<uri name="%s" uri="%s"/>`, html.EscapeString(uri), html.EscapeString(copyName))
	return phrase.Visible("save a copy, and add " + entry + " " + advice.AddToCatalog)
}
