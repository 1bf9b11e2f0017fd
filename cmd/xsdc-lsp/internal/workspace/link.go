package workspace

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/internal/linkage"
	"github.com/xsdc/xsdc/schema"
)

// This file works out a project's roots, and which files each has.

// RootsOf returns the schemas that a file is part of, in any project that has an open file.
// Those of its own project come first.
func (w *Workspace) RootsOf(ctx context.Context, file string) (roots []*Root, err error) {
	projects := []*project{w.projectOf(file)}
	for _, f := range w.openFiles() {
		if p := w.projectOf(f.Path); f.IsSchema() && !slices.Contains(projects, p) {
			projects = append(projects, p)
		}
	}
	for _, p := range projects {
		if err := w.link(ctx, p); err != nil {
			return nil, err
		}
		for _, r := range p.roots {
			if r.Has(file) {
				roots = append(roots, r)
			}
		}
	}
	return roots, nil
}

// link brings the roots up to date. Most edits change no directive, and leave them as they are.
func (w *Workspace) link(ctx context.Context, p *project) error {
	if p.isLinked && len(p.edited) == 0 {
		return nil
	}
	l := w.loader(p)
	for name := range p.edited {
		files, err := l.Open(ctx, name)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil || !isMalformed(files[0]) && headerOf(files[0]) != p.headers[name] {
			p.isLinked = false
		}
		delete(p.edited, name)
	}
	if p.isLinked {
		return nil
	}
	return w.findRoots(ctx, p)
}

func isMalformed(f *schema.File) bool { return malformedIn(f.Diagnostics) != nil }

// headerOf returns a text that changes with whatever in a file bears on the roots.
func headerOf(f *schema.File) string {
	var text strings.Builder
	for _, doc := range f.Documents {
		fmt.Fprintf(&text, "%q:", doc.TargetNamespace)
		for _, d := range doc.Directives {
			fmt.Fprintf(&text, "%s %q %q %q;", d.Kind, d.Namespace, d.XMLBase, d.Location)
		}
	}
	return text.String()
}

// withRepairs puts into an overlay what can be made of some malformed files.
func (w *Workspace) withRepairs(overlay map[string][]byte, files []string) {
	for _, name := range files {
		overlay[name] = w.File(name).Tree().Repair(func(*markup.Element) bool { return true })
	}
}

func (w *Workspace) findRoots(ctx context.Context, p *project) error {
	listed := slices.Clone(p.files)
	var excluded []string // but open, so they need a root for all but diagnostics
	for _, f := range w.openFiles() {
		switch {
		case !f.IsSchema() || w.projectOf(f.Path) != p || slices.Contains(listed, f.Path):
		case p.excludes(f.Path):
			excluded = append(excluded, f.Path)
		default:
			listed = append(listed, f.Path)
		}
	}
	slices.Sort(listed)
	files, links, err := w.openLinked(ctx, p, append(listed, excluded...))
	if err != nil {
		return err
	}
	isExcluded := func(f *schema.File) bool { return slices.Contains(excluded, f.Name) }
	earlier := map[string]*Root{}
	for _, r := range p.roots {
		earlier[r.path] = r
	}
	p.roots = nil
	p.headers, p.edited, p.targets = map[string]string{}, map[string]bool{}, map[reference]string{}
	add := func(f *schema.File) {
		r := cmp.Or(earlier[f.Name], &Root{path: f.Name, project: p})
		r.isCompiled, r.isCurrent, r.isSilent = false, false, isExcluded(f)
		r.units = map[string][]string{}
		p.enter(r, f, "", links)
		p.roots = append(p.roots, r)
	}
	for _, f := range linkage.Outermost(slices.DeleteFunc(slices.Clone(files), isExcluded), links) {
		add(f)
	}
	for _, f := range files {
		if _, reached := p.headers[f.Name]; !reached {
			add(f)
		}
	}
	p.isLinked = true
	return nil
}

// openLinked reads files, and follows their directives. A malformed file would fall out of
// its schema, and take all that it includes along, so it counts by what can be made of its text.
func (w *Workspace) openLinked(ctx context.Context, p *project, all []string) ([]*schema.File, linkage.Links, error) {
	l := w.loader(p)
	files := openReadable(ctx, l, all)
	var malformed []string
	for _, f := range files {
		if isMalformed(f) {
			malformed = append(malformed, f.Name)
		}
	}
	if malformed != nil {
		l = w.loader(p)
		w.withRepairs(l.Overlay, malformed)
		files = openReadable(ctx, l, all)
	}
	var docs []*schema.Document
	for _, f := range files {
		docs = append(docs, f.Documents...)
	}
	links, _, _ := l.Follow(ctx, docs...) // if a catalog has gone, compiling says so
	return files, links, ctx.Err()
}

// openReadable opens the files that can be. One may have gone since it was listed.
func openReadable(ctx context.Context, l *schema.Loader, names []string) []*schema.File {
	files, err := l.Open(ctx, names...)
	if err == nil {
		return files
	}
	for _, name := range names {
		one, _ := l.Open(ctx, name)
		files = append(files, one...)
	}
	return files
}

// enter adds a file to a root, with all that it leads to. The namespace is that of the
// document which includes it, and which it takes on if it has none of its own.
func (p *project) enter(r *Root, f *schema.File, namespace string, links linkage.Links) {
	if len(f.Documents) == 1 && f.Documents[0].TargetNamespace != "" {
		namespace = f.Documents[0].TargetNamespace
	}
	if slices.Contains(r.units[f.Name], namespace) {
		return
	}
	r.units[f.Name] = append(r.units[f.Name], namespace)
	if _, known := p.headers[f.Name]; !known {
		p.headers[f.Name] = headerOf(f)
	}
	for _, doc := range f.Documents {
		for _, d := range doc.Directives {
			target := links[d].File
			if target == nil {
				continue
			}
			p.targets[reference{f.Name, d.Location}] = target.Name
			if d.Kind == schema.Import {
				p.enter(r, target, "", links)
			} else {
				p.enter(r, target, cmp.Or(doc.TargetNamespace, namespace), links)
			}
		}
	}
}
