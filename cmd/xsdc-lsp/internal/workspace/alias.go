package workspace

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/xsdc/xsdc/internal/xml/location"
)

// Through symbolic links, a file can be opened under one name and included under others. Its diagnostics
// must reach its buffer, and a rename must edit it only once. So each file has one path in a workspace:
// that of its buffer, or else the first of its names that is met.

// resetPaths forgets all names but those of the buffers.
func (w *Workspace) resetPaths() {
	w.paths = map[string]string{}
	for _, path := range slices.Sorted(maps.Keys(w.buffers)) {
		w.paths[withoutLinks(path)] = path
	}
	for path := range w.buffers { // one file can be open twice
		w.paths[path] = path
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
	return path
}

// withoutLinks returns the name that the links in another lead to. If there is no such file, it is the same.
func withoutLinks(name string) string {
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return name
	}
	return location.FromPath(target)
}
