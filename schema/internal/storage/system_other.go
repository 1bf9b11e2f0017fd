//go:build !unix

package storage

import (
	"io/fs"
	"os"
)

const openFlags = os.O_RDONLY

func inode(fs.FileInfo) int64 { return 0 }
