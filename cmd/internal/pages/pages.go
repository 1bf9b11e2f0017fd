// Package pages asks the system to back the heap with huge pages. Taken 4 KiB at
// a time, fresh memory can cost more than all the work of compiling a schema,
// above all in a virtual machine. This is only a hint: it changes no contents.
package pages

import (
	"sync/atomic"
	"unsafe"
)

var enabled atomic.Bool

// Enable turns [Expect] on. It suits a short process that owns its heap.
func Enable() { enabled.Store(true) }

// Expect says that a new slice, and the memory after it, where a young heap
// grows next, are about to be filled. The runtime forgets the hint each time
// that it maps more, so callers repeat it.
func Expect[T any](s []T) {
	const ahead = 8 << 20
	var element T
	if enabled.Load() && cap(s) > 0 {
		adviseHuge(uintptr(unsafe.Pointer(unsafe.SliceData(s))), uintptr(cap(s))*unsafe.Sizeof(element)+ahead)
	}
}
