package pages

import "syscall"

func adviseHuge(start, size uintptr) {
	const hugePage = 2 << 20
	within := start % hugePage
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start-within, size+within, syscall.MADV_HUGEPAGE) // without it, pages are small
}
