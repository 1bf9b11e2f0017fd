package schema

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
)

// This file is the Loader's only access to files.

// system is the operating system's files, under any name and not only those
// that fs.ValidPath allows.
type system struct{}

func (system) Open(name string) (fs.File, error)     { return os.Open(name) }
func (system) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

func (l *Loader) storage() fs.FS {
	if l.FS != nil {
		return l.FS
	}
	return system{}
}

func (l *Loader) absolute(name string) string {
	if l.FS == nil {
		if abs, err := filepath.Abs(name); err == nil {
			name = abs
		}
	}
	return location.FromPath(name)
}

// overlaid returns the overlay's contents for a file, or nil.
func (l *Loader) overlaid(name string) []byte {
	if len(l.Overlay) == 0 {
		return nil
	}
	if l.overlay == nil {
		l.overlay = map[string][]byte{}
		for name, data := range l.Overlay {
			if data == nil {
				data = []byte{}
			}
			l.overlay[l.absolute(name)] = data
		}
	}
	return l.overlay[l.absolute(name)]
}

// statRegular refuses devices and pipes before they are opened, which could block.
func (l *Loader) statRegular(name string) (fs.FileInfo, error) {
	info, err := fs.Stat(l.storage(), name)
	switch {
	case err != nil:
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
	case info.IsDir():
		err = errors.New("it is a folder")
	case !info.Mode().IsRegular():
		err = errors.New("it is not a regular file")
	default:
		return info, nil
	}
	return nil, &fs.PathError{Op: "open", Path: name, Err: err}
}

// read returns a file's bytes for the caller to keep. A file that is too large
// gives a *diag.Diagnostic.
func (l *Loader) read(e *entry) ([]byte, error) {
	limit := l.Limits.WithDefaults().DocumentSize
	var data []byte
	if e.info == nil {
		data = bytes.Clone(l.overlaid(e.name))
	} else if e.info.Size() <= int64(limit) {
		f, err := l.storage().Open(e.name)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		// Reading no more than the size keeps out system files that have no end.
		data = make([]byte, e.info.Size())
		n, err := io.ReadFull(f, data)
		if data = data[:n]; err != nil && err != io.ErrUnexpectedEOF && err != io.EOF {
			return nil, err
		}
	}
	if len(data) > limit || e.info != nil && e.info.Size() > int64(limit) {
		return nil, &diag.Diagnostic{Pos: diag.At(e.name, 0, 0), Code: diag.LimitExceeded,
			Message: fmt.Sprintf("the file is larger than the document size limit of %d bytes", limit)}
	}
	return data, nil
}

// insideRoot reports whether a file is within Root once links are followed. A
// file that does not exist is judged by its name.
func (l *Loader) insideRoot(name string) bool {
	if l.Root == "" || l.FS != nil {
		return true
	}
	root, file := l.absolute(l.Root), l.absolute(name)
	if realFile, err := filepath.EvalSymlinks(file); err == nil {
		file = realFile
		if root, err = filepath.EvalSymlinks(root); err != nil {
			return false
		}
	}
	relative, err := filepath.Rel(root, file)
	return err == nil && filepath.IsLocal(relative)
}

// otherCase returns the existing file whose name differs from the given one
// only in the case of its letters.
func (l *Loader) otherCase(name string) (string, bool) {
	if _, err := fs.Stat(l.storage(), name); err == nil {
		return name, true
	}
	if path.Dir(name) == name {
		return "", false
	}
	dir, ok := l.otherCase(path.Dir(name))
	if !ok {
		return "", false
	}
	entries, _ := fs.ReadDir(l.storage(), dir)
	for _, e := range entries {
		if strings.EqualFold(e.Name(), path.Base(name)) {
			return path.Join(dir, e.Name()), true
		}
	}
	return "", false
}

// Find returns the .xsd and .wsdl files in a folder and below it, in order,
// leaving out hidden folders and links that leave Root. For anything but a
// folder, it returns the name itself and false.
func (l *Loader) Find(name string) (files []string, isFolder bool, err error) {
	if info, err := fs.Stat(l.storage(), location.FromPath(name)); err != nil || !info.IsDir() {
		return []string{name}, false, nil
	}
	top := location.FromPath(name)
	err = fs.WalkDir(l.storage(), top, func(name string, d fs.DirEntry, err error) error {
		switch extension := strings.ToLower(path.Ext(name)); {
		case err != nil:
			return err
		case d.IsDir() && name != top && strings.HasPrefix(d.Name(), "."):
			return fs.SkipDir
		case extension != ".xsd" && extension != ".wsdl":
		case d.Type().IsRegular():
			files = append(files, name)
		default:
			if _, err := l.statRegular(name); err == nil && l.insideRoot(name) {
				files = append(files, name)
			}
		}
		return nil
	})
	return files, true, err
}
