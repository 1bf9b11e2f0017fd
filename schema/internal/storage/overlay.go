package storage

import (
	"io/fs"
	"maps"
	"os"
	"slices"
)

// An overlay is the contents of some files, in place of what the file system has.
type overlay struct {
	byName map[string][]byte // by absolute name
	onDisk []overlaid        // those that exist, and so may have other names
}

type overlaid struct {
	info     fs.FileInfo
	contents []byte
}

func (s *Store) newOverlay() *overlay {
	o := &overlay{byName: make(map[string][]byte, len(s.Overlay))}
	for _, name := range slices.Sorted(maps.Keys(s.Overlay)) {
		o.byName[s.Absolute(name)] = s.Overlay[name]
		if info, err := s.statRegular(name); err == nil {
			o.onDisk = append(o.onDisk, overlaid{info, s.Overlay[name]})
		}
	}
	return o
}

// overlaidContents returns what the overlay has for a file, under this name or another. The
// info is nil if the file system has no such file.
func (s *Store) overlaidContents(name string, info fs.FileInfo) (contents []byte, ok bool) {
	if len(s.Overlay) == 0 {
		return nil, false
	}
	if s.overlay == nil {
		s.overlay = s.newOverlay()
	}
	if contents, ok := s.overlay.byName[s.Absolute(name)]; ok {
		return contents, true
	}
	for _, f := range s.overlay.onDisk {
		if os.SameFile(f.info, info) {
			return f.contents, true
		}
	}
	return nil, false
}

// unsaved returns a file that only the overlay has. Its absolute name tells it from others.
func (s *Store) unsaved(name string, contents []byte) *File {
	absolute := s.Absolute(name)
	if s.byName[absolute] == nil {
		s.byName[absolute] = &File{Name: name, Identity: name, contents: contents, inMemory: true}
	}
	return s.byName[absolute]
}
