package schema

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
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
	"github.com/xsdc/xsdc/schema/internal/catalog"
)

var errRemote = errors.New("it is not a local file, and xsdc never uses the network")

// locate finds the file that a directive means. It may return neither a file
// nor a failure.
func (l *Loader) locate(ctx context.Context, from *Document, d *Directive) (*entry, *diag.Diagnostic) {
	target := ""
	if d.Location != "" && d.Location[0] != '#' { // "#id" is a schema in the same WSDL file
		target = location.Resolve(from.Location, d.Location)
	}
	if l.Resolve != nil {
		if file, ok := l.Resolve(d.Namespace, target); ok {
			return l.at(d, location.FromPath(file))
		}
	}
	var failure *diag.Diagnostic
	if target != "" {
		e, why := l.at(d, l.mapped(ctx, d.Location, target))
		if failure = why; e != nil || why.Severity == diag.Error {
			return e, why
		}
	}
	if d.Kind != Import {
		return nil, failure
	}
	if file, ok := l.fromCatalogs(ctx, d.Namespace); ok {
		return l.at(d, file)
	}
	if d.Namespace == xmlchar.Namespace || d.Namespace == builtin.Namespace {
		return nil, nil // their simple types are known without a file
	}
	return nil, failure
}

// mapped returns what the catalogs make of a location, as written or as resolved.
func (l *Loader) mapped(ctx context.Context, written, target string) string {
	if len(l.Catalogs) == 0 {
		return target
	}
	ids := []string{written, target}
	if !location.IsURI(target) {
		ids = append(ids, "file:///"+strings.TrimPrefix(l.absolute(target), "/"))
	}
	for _, id := range ids {
		if file, ok := l.fromCatalogs(ctx, id); ok {
			return file
		}
	}
	return target
}

func (l *Loader) at(d *Directive, target string) (*entry, *diag.Diagnostic) {
	if location.IsURI(target) {
		return nil, l.cannotLoad(d, target, errRemote)
	}
	if !l.insideRoot(target) {
		return nil, &diag.Diagnostic{Pos: d.Pos, Code: diag.OutsideRoot,
			Message: fmt.Sprintf("%s leads outside the root folder %s", phrase.Quote(d.Location), phrase.Visible(l.Root))}
	}
	e, err := l.find(target)
	if err != nil {
		return nil, l.cannotLoad(d, target, err)
	}
	return e, nil
}

func (l *Loader) cannotLoad(d *Directive, target string, err error) *diag.Diagnostic {
	failure := &diag.Diagnostic{Pos: d.Pos, Severity: diag.Warning, Code: diag.DocumentMissing}
	why := reasonOf(err)
	if err == errRemote {
		file := html.EscapeString(path.Base(strings.ReplaceAll(target, ":", "/")))
		failure.Help = phrase.Visible(fmt.Sprintf(`save a copy, and add <uri name="%s" uri="%s"/> %s`, html.EscapeString(target), file, advice.AddToCatalog))
	} else if errors.Is(err, fs.ErrNotExist) {
		if other, ok := l.otherCase(target); ok && other != target && l.insideRoot(other) {
			why = "the file's name differs in letter case: it is " + phrase.Visible(other)
			failure.Help = "only Windows and macOS ignore case; write the location as the file is named"
		}
	}
	failure.Message = fmt.Sprintf("cannot load %s: %s", phrase.Visible(target), why)
	return failure
}

func reasonOf(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return "there is no such file"
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return phrase.Visible(err.Error())
}

func (l *Loader) catalogLocations() []string {
	locations := make([]string, len(l.Catalogs))
	for i, name := range l.Catalogs {
		if locations[i] = location.FromPath(name); location.IsURI(name) {
			locations[i] = location.Resolve("", name)
		}
	}
	return locations
}

// openCatalogs reads the catalogs that the caller named, which must exist.
func (l *Loader) openCatalogs(ctx context.Context) error {
	for _, at := range l.catalogLocations() {
		if _, err := l.catalog(ctx, at); err != nil {
			return err
		}
	}
	return nil
}

func (l *Loader) fromCatalogs(ctx context.Context, id string) (string, bool) {
	if len(l.Catalogs) == 0 || id == "" {
		return "", false
	}
	open := func(at string, pos diag.Pos) catalog.File {
		f, err := l.catalog(ctx, at)
		if err != nil {
			l.catalogs[at] = nil
			l.faults.Add(pos, diag.BadCatalog, fmt.Sprintf("cannot load the catalog %s: %s", phrase.Visible(at), reasonOf(err))).Severity = diag.Warning
		}
		return f
	}
	return catalog.Resolver{Catalogs: l.catalogLocations(), Open: open}.Resolve(id)
}

// catalog returns the entries of a catalog file, and records its faults.
func (l *Loader) catalog(ctx context.Context, at string) (catalog.File, error) {
	if f, ok := l.catalogs[at]; ok {
		return f, nil
	}
	if l.catalogs == nil {
		l.catalogs = map[string]catalog.File{}
	}
	if location.IsURI(at) {
		return nil, &fs.PathError{Op: "open", Path: at, Err: errRemote}
	}
	var f catalog.File
	var warnings diag.List
	xml, err := l.scan(ctx, at, func(s *xmlscan.Scanner, _ *element) { f, warnings = catalog.New(s) })
	fault, isFault := errors.AsType[*diag.Diagnostic](err)
	if err != nil && !isFault {
		return nil, err
	}
	isCatalog := xml != nil && xml.Root != nil && xml.Root.Space == catalog.Namespace
	switch {
	case !isCatalog:
		l.faults.Add(diag.At(at, 0, 0), diag.BadCatalog, "the file is not an XML catalog").
			Help = fmt.Sprintf(`a catalog is well-formed XML whose root is <catalog xmlns=%q>`, catalog.Namespace)
		l.catalogs[at] = nil
	case isFault:
		l.faults, l.catalogs[at] = append(l.faults, fault), nil
	default:
		l.faults, l.catalogs[at] = append(l.faults, warnings...), f
	}
	return l.catalogs[at], nil
}

// scan reads any XML file, afresh.
func (l *Loader) scan(ctx context.Context, name string, read func(*xmlscan.Scanner, *element)) (*xmlscan.Scanner, error) {
	e, err := l.find(name)
	if err != nil {
		return nil, err
	}
	data, err := l.read(e)
	if err != nil {
		return nil, err
	}
	return xmlscan.Scan(ctx, name, data, l.Limits.xml(), read)
}
