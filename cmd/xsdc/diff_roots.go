package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/config"
	"github.com/xsdc/xsdc/cmd/internal/gitfs"
	"github.com/xsdc/xsdc/cmd/internal/policy"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// This file loads the two releases that diff compares, and pairs their schemas.

// A release is OLD or NEW.
type release struct {
	path  string
	roots []compile.Result // one, unless it is a folder that is compared with a folder

	isFolder   bool
	excludedAs string // the folder on disk that it stands for when exclusions are matched
	version    builtin.Version

	// These are set if the release is in git.
	revision string
	tree     *gitfs.FS
}

// A fileChange is a change, and the schema of a folder in which it was found.
type fileChange struct {
	file string // empty if each release has only one schema
	analysis.Change
}

func (c fileChange) notes() []string {
	return strings.FieldsFunc(c.Notes, func(r rune) bool { return r == '\n' })
}

// loadReleases compiles OLD and NEW, and prints their diagnostics to standard error.
func (d *diffCall) loadReleases(oldPath, newPath string) (before, after release, err error) {
	before, oldErr := findRelease(oldPath)
	after, newErr := findRelease(newPath)
	if oldErr != nil || newErr != nil {
		return release{}, release{}, worse(oldErr, newErr)
	}
	// Both have the settings of NEW, so that a change of settings does not pass for one of the schemas.
	settings, err := d.settingsOf(after.onDisk())
	if err != nil {
		return release{}, release{}, err
	}
	rootByRoot := before.isFolder && after.isFolder
	before.excludedAs = before.onDisk()
	after.excludedAs = after.onDisk()
	if rootByRoot {
		before.excludedAs = after.excludedAs
	}
	before, oldErr = d.loadRelease(before, settings, rootByRoot)
	after, newErr = d.loadRelease(after, settings, rootByRoot)
	if oldErr != nil || newErr != nil {
		return release{}, release{}, worse(oldErr, newErr)
	}
	switch {
	case before.tree != nil || after.tree != nil:
		// Git shares no file with the disk.
	case oldPath == "-":
		d.warnOfSharedFiles(before, after)
	case newPath == "-":
		d.warnOfSharedFiles(after, before)
	}
	return before, after, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// onDisk returns the release's path, or for one in git its place in the working tree.
func (r release) onDisk() string {
	if r.tree == nil {
		return r.path
	}
	return filepath.Join(r.tree.Top, r.path)
}

func (d *diffCall) loadRelease(r release, settings *config.Config, rootByRoot bool) (release, error) {
	base, paths, err := d.flagCompiler([]string{r.path})
	if err != nil {
		return release{}, err
	}
	c := d.configured(base, settings)
	c.Exclude = func(name string, isFolder bool) bool {
		return settings.Excludes(filepath.Join(r.excludedAs, r.relative(name)), isFolder)
	}
	c.Structures = d.documents
	if r.tree != nil {
		r.readFromGit(c)
	}
	r.path = paths[0]
	r.version = c.Version
	var found diag.List
	for result, err := range schemasOf(c, paths, !rootByRoot) {
		if result.Schema == nil { // otherwise err only repeats the diagnostics
			return release{}, r.labelError(err)
		}
		r.roots = append(r.roots, result)
		found = append(found, result.Diagnostics...)
	}
	found = policy.ForValidating(found, false) // what hinders no validation hinders no comparison
	found = settings.Disabled.Filter(found)
	report.Text(d.errOut, r.labelDiagnostics(withFlags(found.Sorted())), d.errColors)
	if found.Err() != nil {
		return release{}, errFinding
	}
	if file, ok := r.emptiedRoot(); ok {
		fmt.Fprintf(d.errOut, "xsdc: cannot compare %s: its vc: attributes leave it empty under XSD %s\n",
			phrase.Visible(r.label(file)), r.version)
		return release{}, errFinding
	}
	return r, nil
}

// emptiedRoot returns a root of which nothing is left to compare. It would
// otherwise pass, whatever was changed in it.
func (r release) emptiedRoot() (file string, ok bool) {
	for _, root := range r.roots {
		for _, d := range root.Diagnostics {
			if isEmptiedDocument(d) && d.Pos.File() == root.Files[0] {
				return d.Pos.File(), true
			}
		}
	}
	return "", false
}

// warnOfSharedFiles warns if a schema on standard input has the very includes of
// the other release. It has no folder of its own, so an old one gets the new files.
func (s *source) warnOfSharedFiles(piped, other release) {
	var shared []string
	for _, file := range piped.roots[0].Files {
		isSame := func(name string) bool { return isSameFile(file, name) }
		if slices.ContainsFunc(other.roots[0].Files, isSame) {
			shared = append(shared, phrase.Visible(file))
		}
	}
	if len(shared) > 0 {
		fmt.Fprintf(s.errOut, "xsdc: warning: standard input and %s both include or import %s from disk, "+
			"so no change there can be seen; put each release in a folder of its own\n",
			phrase.Visible(other.path), phrase.Some(len(shared), "and", func(i int) string { return shared[i] }))
	}
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// relative returns the name of a file within the release's folder.
func (r release) relative(file string) string {
	if name, err := filepath.Rel(r.path, file); err == nil {
		return filepath.ToSlash(name)
	}
	return file
}

// diffReleases compares each old schema with its successor. One that has none is
// compared with an empty schema, as is a new one that succeeds none.
func diffReleases(before, after release) []fileChange {
	if len(before.roots) == 1 && len(after.roots) == 1 {
		return withFile("", analysis.Diff(before.roots[0].Schema, after.roots[0].Schema))
	}
	var changes []fileChange
	var gone []compile.Result
	compared := map[string]bool{} // the files, by their relative names
	succeeds := map[*component.Schema]bool{}
	for _, old := range before.roots {
		now, ok := successorOf(old, before, after)
		if !ok {
			gone = append(gone, old)
			continue
		}
		succeeds[now.Schema] = true
		for _, file := range now.Files {
			compared[after.relative(file)] = true
		}
		changes = append(changes, withFile(after.relative(now.Files[0]), analysis.Diff(old.Schema, now.Schema))...)
	}
	for _, old := range gone {
		changes = append(changes, before.outside(compared, old, analysis.Diff(old.Schema, nil))...)
	}
	for _, now := range after.roots {
		if !succeeds[now.Schema] {
			changes = append(changes, after.outside(compared, now, analysis.Diff(nil, now.Schema))...)
		}
	}
	return withoutRepeats(changes)
}

func withFile(file string, changes []analysis.Change) []fileChange {
	rows := make([]fileChange, len(changes))
	for i, c := range changes {
		rows[i] = fileChange{file, c}
	}
	return rows
}

// successorOf returns the new schema that has an old one's root file, at best as
// its own root. If the file was renamed, it is the new root with most of its names.
func successorOf(old compile.Result, before, after release) (best compile.Result, ok bool) {
	isRootFile := func(file string) bool { return after.relative(file) == before.relative(old.Files[0]) }
	if i := slices.IndexFunc(after.roots, func(r compile.Result) bool { return isRootFile(r.Files[0]) }); i >= 0 {
		return after.roots[i], true
	}
	paths := ownPaths(old)
	most := 0
	for _, now := range after.roots {
		if slices.ContainsFunc(now.Files, isRootFile) {
			return now, true
		}
		if before.hasRoot(after.relative(now.Files[0])) {
			continue
		}
		shared := 0
		for b := range now.Schema.Bindings() {
			if paths[b.Path()] {
				shared++
			}
		}
		if shared > most {
			best = now
			most = shared
		}
	}
	return best, most > 0
}

// ownPaths returns the names in a root's own file or, if it has none, in all its files.
func ownPaths(root compile.Result) map[string]bool {
	own, all := map[string]bool{}, map[string]bool{}
	for b := range root.Schema.Bindings() {
		all[b.Path()] = true
		if b.Pos().File() == root.Files[0] {
			own[b.Path()] = true
		}
	}
	if len(own) == 0 {
		return all
	}
	return own
}

func (r release) hasRoot(name string) bool {
	return slices.ContainsFunc(r.roots, func(root compile.Result) bool { return r.relative(root.Files[0]) == name })
}

// outside returns those changes of a root that are not in files that were compared as part of another.
func (r release) outside(compared map[string]bool, root compile.Result, changes []analysis.Change) []fileChange {
	known := map[string]bool{}
	for b := range root.Schema.Bindings() {
		known[b.Spelling()] = compared[r.relative(b.Pos().File())]
	}
	changes = slices.DeleteFunc(changes, func(c analysis.Change) bool { return known[c.Name] })
	return withFile(r.relative(root.Files[0]), changes)
}

// withoutRepeats keeps the first report of a change in a file that several schemas share.
func withoutRepeats(changes []fileChange) []fileChange {
	type key struct {
		name, notes   string
		relation      analysis.Relation
		before, after diag.Pos
	}
	var kept []fileChange
	seen := map[key]bool{}
	for _, c := range changes {
		k := key{name: c.Name, notes: c.Notes, relation: c.Relation}
		if c.Before != nil {
			k.before = c.Before.Pos()
		}
		if c.After != nil {
			k.after = c.After.Pos()
		}
		hasPlace := k.before != diag.Pos{} || k.after != diag.Pos{} // a built-in type has none
		if !seen[k] || !hasPlace {
			kept = append(kept, c)
		}
		seen[k] = true
	}
	return kept
}

// isEmptiedDocument tells the warning for an emptied document from those for other things that are skipped.
func isEmptiedDocument(d *diag.Diagnostic) bool {
	return d.Code == diag.Skipped && strings.HasPrefix(d.Message, phrase.DocumentSkipped)
}
