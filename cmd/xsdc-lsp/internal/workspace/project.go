package workspace

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/config"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
	"github.com/xsdc/xsdc/schema"
)

// A project is a folder whose files have the same settings. Its schemas are those that
// checking the folder would find.
type project struct {
	folder string
	isFlat bool // whether its subfolders are no part of it

	isListed bool // whether the settings and the files are up to date
	config   *config.Config
	faults   diag.List // of the settings
	catalogs []string
	files    []string

	isLinked bool // whether the roots are up to date
	roots    []*Root
	headers  map[string]string // by file: all in it that bears on the roots
	edited   map[string]bool   // the files whose headers may have changed since
	targets  map[reference]string
}

// A reference is a schemaLocation in a file.
type reference struct{ file, location string }

// projectOf returns the project of a file. Its folder is the nearer of that with the settings
// and the editor's. Without either, it is the file's own, which may be a whole home directory.
func (w *Workspace) projectOf(file string) *project {
	if p := w.homes[file]; p != nil {
		return p
	}
	settings := config.Nearest(path.Dir(file))
	folder := ""
	if settings != "" {
		settings = location.FromPath(settings)
		folder = path.Dir(settings)
	}
	for _, open := range w.Folders {
		if isWithin(file, open) && len(open) > len(folder) {
			folder = open
		}
	}
	isFlat := folder == ""
	if isFlat {
		folder = path.Dir(file)
	}
	p := w.projects[folder]
	if p == nil {
		p = &project{folder: folder}
		w.projects[folder] = p
	}
	w.homes[file] = p
	if !p.isListed {
		p.isFlat = isFlat
		w.readSettings(p, settings)
		p.list()
	}
	return p
}

func isWithin(file, folder string) bool {
	return strings.HasPrefix(file, strings.TrimSuffix(folder, "/")+"/")
}

func (w *Workspace) readSettings(p *project, file string) {
	p.config, p.faults, p.catalogs = new(config.Config), nil, nil
	if file != "" {
		p.config, p.faults = config.Parse(file, []byte(w.File(file).Text))
	}
	for _, catalog := range slices.Concat(p.config.Catalogs, w.Catalogs) {
		if absolute, err := filepath.Abs(catalog); err == nil && isRegular(absolute) { // or else it is reported
			p.catalogs = append(p.catalogs, location.FromPath(absolute))
		}
	}
}

func isRegular(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

// list finds the schema files on disk.
func (p *project) list() {
	l := schema.Loader{Exclude: func(name string, isFolder bool) bool {
		isApart := isFolder && (p.isFlat || isRegular(path.Join(name, config.FileName)))
		return isApart || p.config.Excludes(name, isFolder)
	}}
	files, isFolder, _ := l.Find(p.folder) // what cannot be listed is only not searched for roots
	p.files = nil
	if isFolder {
		p.files = files
	}
	p.isListed, p.isLinked = true, false
}

// excludes reports whether the settings leave out a file, or a folder that it is in.
func (p *project) excludes(file string) bool {
	top := path.Dir(location.FromPath(p.config.File))
	for name := file; p.config.File != "" && name != top && isWithin(name, top); name = path.Dir(name) {
		if p.config.Excludes(name, name != file) {
			return true
		}
	}
	return false
}

func (p *project) isStrict(otherwise bool) bool {
	if p.config.Strict == nil {
		return otherwise
	}
	return *p.config.Strict
}

func (p *project) noteEdit(file string) {
	if _, known := p.headers[file]; known {
		p.edited[file] = true
	}
	for _, r := range p.roots {
		if r.Has(file) {
			r.isCompiled, r.isCurrent = false, false
		}
	}
}

// Version returns the version of XML Schema that a file is read in.
func (w *Workspace) Version(file string) builtin.Version { return w.projectOf(file).config.Version }

// Target returns the file that a schemaLocation in another leads to, or "".
func (w *Workspace) Target(ctx context.Context, file, schemaLocation string) (string, error) {
	p := w.projectOf(file)
	if err := w.link(ctx, p); err != nil {
		return "", err
	}
	return p.targets[reference{file, schemaLocation}], nil
}

// SchemaFiles returns those that are open, and those in the editor's folders.
func (w *Workspace) SchemaFiles() (files []string) {
	for _, folder := range w.Folders {
		files = append(files, w.projectOf(path.Join(folder, config.FileName)).files...)
	}
	for _, f := range w.openFiles() {
		if f.IsSchema() {
			files = append(append(files, f.Path), w.projectOf(f.Path).files...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(files)))
}
