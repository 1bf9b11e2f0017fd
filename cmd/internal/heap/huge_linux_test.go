package heap

import (
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"testing"
)

func TestReserveHugePages(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no huge pages")
	}
	var before, after runtime.MemStats
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	runtime.ReadMemStats(&before)
	reserveHugePages()
	runtime.ReadMemStats(&after)
	if after.HeapAlloc >= before.HeapAlloc+reserveSize {
		t.Error("the block is not freed")
	}
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	if !regexp.MustCompile(`VmFlags:.* hg`).Match(mappings) {
		t.Error("no memory has the hint")
	}
}
