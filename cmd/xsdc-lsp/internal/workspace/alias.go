package workspace

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/xsdc/xsdc/internal/xml/location"
)

// Through symbolic links, a file can be opened under one name and included under others. Its unsaved text must
// count under all of them, and a rename must edit it only once. So each file has one path in a workspace:
// that of its buffer, or else the first of its names that is met.

// resetPaths forgets all names but those of the buffers.
func (w *Workspace) resetPaths() {
	w.paths = map[string]string{}
	w.aliases = map[string]string{}
	for _, path := range slices.Sorted(maps.Keys(w.buffers)) {
		w.paths[withoutLinks(path)] = path
	}
	for path := range w.buffers { // one file can be open twice
		w.paths[path] = path
	}
	for name, path := range w.paths {
		if name != path {
			w.aliases[name] = path
		}
	}
}

// pathOf returns the path of the file that has a name, and remembers it.
func (w *Workspace) pathOf(name string) string {
	if path, ok := w.paths[name]; ok {
		return path
	}
	target := withoutLinks(name)
	if w.paths[target] == "" {
		w.paths[target] = name
	}
	path := w.paths[target]
	w.paths[name] = path
	if w.buffers[path] != nil {
		w.aliases[name] = path
	}
	return path
}

// learnAliases takes in the names of files that have been read. If it returns true, one of them
// has turned out to be that of a buffer, so they must be read again.
func (w *Workspace) learnAliases(names []string) bool {
	known := len(w.aliases)
	for _, name := range names {
		w.pathOf(name)
	}
	return len(w.aliases) > known
}

// withoutLinks returns the name that the links in another lead to. If there is no such file, it is the same.
func withoutLinks(name string) string {
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return name
	}
	return location.FromPath(target)
}
