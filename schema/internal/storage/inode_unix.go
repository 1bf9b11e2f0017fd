//go:build unix

package storage

import (
	"io/fs"
	"syscall"
)

// inode tells apart files that an archive gave the same size and time.
func inode(info fs.FileInfo) int64 {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int64(stat.Ino)
	}
	return 0
}
