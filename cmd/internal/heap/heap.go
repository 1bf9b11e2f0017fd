// Package heap tunes Go's heap for a short process. It is for commands only: a
// library must leave its caller's heap alone.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// firstGoal is the GOGC that holds until the first collection. At 400, that is due at 16 MiB.
	firstGoal = 400

	// reserveSize is how much of the heap gets huge pages. It is enough for most schemas.
	reserveSize = 16 << 20
)

// Tune prepares for a run that keeps nearly all that it allocates, and then
// ends. It does nothing if the user has set GOGC.
func Tune() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(-1)
	reserveHugePages()

	// Most runs then need no collection. After the first, the usual pace resumes.
	debug.SetGCPercent(firstGoal)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
