//go:build !unix

package schema

import "io/fs"

func inode(fs.FileInfo) int64 { return 0 }
