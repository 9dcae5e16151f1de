// Package progress shows that long work is under way: as one line that is
// redrawn on a terminal, and as a plain line now and then elsewhere.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"
)

const (
	redrawInterval = 200 * time.Millisecond
	// Plain lines come ever more rarely, so that a long run does not fill its log.
	firstPlainInterval = time.Second
	lastPlainInterval  = 30 * time.Second
)

// Start shows what status returns until stop is called. Work that ends within
// the first interval shows nothing. status is called from another goroutine.
func Start(w io.Writer, status func() string) (stop func()) {
	return StartWithAdvice(w, status, func() string { return "" })
}

// StartWithAdvice is Start that also prints, for good, the first text that advice returns.
func StartWithAdvice(w io.Writer, status, advice func() string) (stop func()) {
	if width := terminalWidth(w); width > 0 {
		return start(w, width, redrawInterval, status, advice)
	}
	return start(w, 0, firstPlainInterval, status, advice)
}

// start draws on a terminal if width is above 0.
func start(w io.Writer, width int, interval time.Duration, status, advice func() string) (stop func()) {
	done := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		// Spaces, not escape codes, wipe the line, so that any terminal will do.
		drawn := 0
		wipe := func() {
			if drawn > 0 {
				fmt.Fprintf(w, "\r%*s\r", drawn, "")
			}
		}
		defer wipe()
		for advised := false; ; {
			select {
			case <-done:
				return
			case <-ticker.C:
			}
			if text := advice(); text != "" && !advised {
				wipe()
				fmt.Fprintln(w, text)
				advised = true
			}
			if width == 0 {
				fmt.Fprintln(w, status())
				interval = min(2*interval, lastPlainInterval)
				ticker.Reset(interval)
				continue
			}
			line := runewidth.FillRight(runewidth.Truncate(status(), width-1, ""), drawn)
			drawn = runewidth.StringWidth(line)
			fmt.Fprint(w, "\r", line)
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		running.Wait()
	})
}

func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
		return width
	}
	return 80
}

// Estimate describes work of which a share is done, with the time left if it goes on at the same pace.
func Estimate(share float64, elapsed time.Duration) string {
	if !(share > 0) {
		return "starting"
	}
	left := time.Duration(float64(elapsed) * (1 - share) / share)
	return fmt.Sprintf("%d%%, ETA %v", int(100*share+1e-9), left.Round(time.Second))
}
