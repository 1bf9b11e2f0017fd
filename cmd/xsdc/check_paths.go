package main

import (
	"fmt"
	"os"

	"github.com/xsdc/xsdc/cmd/internal/exclude"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/schema"
)

// applyExclusions makes c leave out what --exclude names and, in a pre-commit
// hook, what is no part of the commit. It returns the paths that still have a schema.
func (r *checkRun) applyExclusions(c *compile.Compiler, paths []string) ([]string, error) {
	inHook := os.Getenv("PRE_COMMIT") == "1" // as pre-commit sets it for its hooks
	if len(r.globs) == 0 && !inHook {
		return paths, nil
	}
	patterns, err := exclude.Parse(r.globs, paths)
	if err != nil {
		return nil, fmt.Errorf("--exclude %w", err)
	}
	var untracked exclude.Untracked
	if inHook {
		untracked, err = exclude.ListUntracked()
		if err != nil {
			r.warn("untracked files are checked too: " + err.Error())
		}
	}
	c.Exclude = func(name string, isFolder bool) bool {
		return patterns.Match(name, isFolder) || untracked.Has(name)
	}

	// The compiler refuses a folder with no schema, as a wrong call. It is none if
	// the schemas are excluded, or in a hook, which runs on every commit.
	all := schema.Loader{Root: c.Root}
	remaining := schema.Loader{Root: c.Root, Exclude: c.Exclude}
	var kept []string
	for _, path := range paths {
		if findsNothing(&remaining, path) && (inHook || !findsNothing(&all, path)) {
			r.warn("no schema is left to check in " + path)
		} else {
			kept = append(kept, path)
		}
	}
	return kept, nil
}

// findsNothing reports whether path is a folder that can be read, and has no schema.
func findsNothing(l *schema.Loader, path string) bool {
	files, _, err := l.Find(path)
	return err == nil && len(files) == 0
}
