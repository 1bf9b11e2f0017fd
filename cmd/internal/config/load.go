package config

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/xsdc/xsdc/internal/xml/location"
)

// This file opens a settings file, and keeps it within the root folder.

// Load reads a settings file. The error is a diag.List of its faults, or says why it cannot be read.
//
// If root is set and the file is in or below it, the file is trusted no more than the
// schemas beside it: neither it nor a path in it may lead outside, even through a link.
func Load(file, root string) (*Config, error) {
	if root != "" && !isWithin(root, filepath.Dir(file)) && !location.Contains(absolute(root), absolute(file)) {
		root = ""
	}
	if root != "" && !isWithin(root, file) {
		return nil, &fs.PathError{Op: "open", Path: file, Err: errOutsideRoot}
	}
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(f, maxSize+1))
	if err != nil {
		return nil, err
	}
	c, found := parse(file, text, root)
	return c, found.Err()
}

var errOutsideRoot = errors.New("it leads outside the root folder")

// isWithin reports whether a name leads to a place in a folder, with links followed.
func isWithin(folder, name string) bool {
	return location.Contains(followLinks(absolute(folder)), followLinks(absolute(name)))
}
