package heap

import (
	"runtime"
	"syscall"
)

// reserveHugePages has the start of the heap backed by huge pages. Taken 4 KiB at
// a time, fresh memory can cost more than all the work of compiling a schema,
// above all in a virtual machine.
//
// It allocates a block, gives the hint for it, and frees it untouched. That takes
// no memory yet, and the runtime serves what follows from the same addresses.
func reserveHugePages() {
	block := make([]byte, reserveSize)
	if syscall.Madvise(block, syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
