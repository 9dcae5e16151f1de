package host

import (
	"sync"
	"time"

	"github.com/dustin/go-humanize"
)

const (
	monitorTick = 20 * time.Millisecond
	// Reading /proc is dear enough to show in a tournament's time.
	ticksPerMemoryCheck = 4
)

// deadline is the time left for what the host is waiting on. It is counted
// down by ticks, so a suspended arena does not time out its plugins on waking.
type deadline struct {
	mu    sync.Mutex
	left  time.Duration
	fault *Fault // nil while the host waits for nothing
}

func (d *deadline) set(limit time.Duration, fault *Fault) {
	d.mu.Lock()
	defer d.mu.Unlock()
	// Part of the next tick has already passed.
	d.left, d.fault = limit+monitorTick, fault
}

// blame changes the fault without extending the time.
func (d *deadline) blame(fault *Fault) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.fault = fault
}

func (d *deadline) clear() { d.blame(nil) }

// tick returns the fault once the time is up.
func (d *deadline) tick() *Fault {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.left -= monitorTick; d.left > 0 {
		return nil
	}
	return d.fault
}

// monitor enforces the time and memory limits until the process is given up.
func (p *process) monitor() {
	ticker := time.NewTicker(monitorTick)
	defer ticker.Stop()
	for tick := 1; ; tick++ {
		select {
		case <-p.ctx.Done():
			return
		case <-ticker.C:
		}
		if fault := p.deadline.tick(); fault != nil {
			p.abort(fault)
		}
		if limit := p.host.limits.Memory; tick%ticksPerMemoryCheck == 0 && exceedsMemory(p.cmd.Process.Pid, limit) {
			p.abort(faultf(OutOfMemory, "it used more than %s of memory (--plugin-memory sets the limit)", humanize.IBytes(uint64(limit))))
		}
	}
}
