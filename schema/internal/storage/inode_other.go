//go:build !unix

package storage

import "io/fs"

func inode(fs.FileInfo) int64 { return 0 }
