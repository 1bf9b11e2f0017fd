// Package heap tunes Go's heap for a short process. It is for commands only: a
// library must leave its caller's heap alone.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Tune prepares for a run that keeps nearly all that it allocates, and then
// ends. It does nothing if the user has set GOGC.
func Tune() {
	if os.Getenv("GOGC") != "" {
		return
	}
	reserveHugePages()

	// The first collection is now due at 18 MiB, so most runs need none. It runs
	// the cleanup of an array that nothing refers to, and the usual pace resumes.
	usual := debug.SetGCPercent(450)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
