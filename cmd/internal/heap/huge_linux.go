package heap

import (
	"syscall"
	"unsafe"
)

// reserveSize is how much of the heap gets huge pages. It is enough for most schemas.
const reserveSize = 16 << 20

// reserveHugePages has the start of the heap backed by huge pages. Taken 4 KiB at
// a time, fresh memory can cost more than all the work of compiling a schema,
// above all in a virtual machine.
//
// The hint holds only for memory that the runtime has mapped already. So this takes
// a block from the heap, gives the hint, and returns the block untouched; the
// runtime then serves what follows from it. The block is a goroutine's stack,
// which comes back when the goroutine ends. A slice would need a garbage
// collection, and that takes longer than checking a small schema.
func reserveHugePages() {
	done := make(chan struct{})
	go func() {
		growStack(false)
		adviseStack()
		close(done)
	}()
	<-done
}

// growStack makes the stack reserveSize long, since stacks grow to a power of two.
// Its frame has room for a large argument, which is never written.
//
//go:noinline
func growStack(call bool) {
	if call {
		discard([reserveSize / 2]byte{})
	}
}

//go:noinline
func discard([reserveSize / 2]byte) {}

// adviseStack gives the hint for the whole huge pages below its own frame.
func adviseStack() {
	const hugePage = 2 << 20
	var frame byte
	end := uintptr(unsafe.Pointer(&frame)) &^ (hugePage - 1)
	const size = reserveSize - hugePage
	// If this fails, the pages are small.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, end-size, size, syscall.MADV_HUGEPAGE)
}
