package main

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/internal/phrase"
)

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

func paletteFor(f *os.File) report.Palette {
	return report.Palette(isTerminal(f) && os.Getenv("NO_COLOR") == "")
}

// progressInterval is also how long a run takes before progress appears.
var progressInterval = 500 * time.Millisecond

// progress shows on a terminal how many things are done, until stop is called.
func (a *app) progress(noun string) (done *atomic.Int64, stop func()) {
	done = new(atomic.Int64)
	if !a.showProgress {
		return done, func() {}
	}
	const clearLine = "\r\x1b[K"
	quit, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		start, ticker, shown := time.Now(), time.NewTicker(progressInterval), ""
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				shown = clearLine
				fmt.Fprintf(a.errOut, "%sworking: %s done in %.0f s", clearLine, phrase.Count(int(done.Load()), noun), time.Since(start).Seconds())
			case <-quit:
				fmt.Fprint(a.errOut, shown)
				return
			}
		}
	}()
	return done, func() {
		close(quit)
		<-finished
	}
}
