//go:build unix

package storage

import (
	"io/fs"
	"syscall"
)

// openFlags has O_NONBLOCK, which means nothing to a regular file. Without it, package os
// spends four system calls on setting it and taking it off again.
const openFlags = syscall.O_RDONLY | syscall.O_NONBLOCK

// inode tells apart files that an archive gave the same size and time.
func inode(info fs.FileInfo) int64 {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int64(stat.Ino)
	}
	return 0
}
