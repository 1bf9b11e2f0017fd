package storage

import (
	"bytes"
	"fmt"
	"io"

	"github.com/xsdc/xsdc/diag"
)

// Read returns a file's bytes, for the caller to keep or change. A file that is
// larger than MaxSize gives a [*diag.Diagnostic].
func (s *Store) Read(f *File) ([]byte, error) {
	if f.size() > int64(s.MaxSize) {
		return nil, &diag.Diagnostic{
			Pos:     diag.At(f.Name, 0, 0),
			Code:    diag.LimitExceeded,
			Message: fmt.Sprintf("the file is larger than the document size limit of %d bytes", s.MaxSize),
		}
	}
	if f.inMemory {
		return bytes.Clone(f.contents), nil
	}
	opened, err := s.fileSystem().Open(f.Name)
	if err != nil {
		return nil, err
	}
	defer opened.Close()

	// Reading no more than the size keeps out system files that have no end.
	// There may be less, if the file has shrunk since it was looked up.
	data := make([]byte, f.size())
	n, err := io.ReadFull(opened, data)
	if err != nil && err != io.ErrUnexpectedEOF && err != io.EOF {
		return nil, err
	}
	return data[:n], nil
}

// ReadFile is Lookup and then Read.
func (s *Store) ReadFile(name string) ([]byte, error) {
	f, err := s.Lookup(name)
	if err != nil {
		return nil, err
	}
	return s.Read(f)
}

func (f *File) size() int64 {
	if f.inMemory {
		return int64(len(f.contents))
	}
	return f.info.Size()
}
