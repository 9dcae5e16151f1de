// Package host runs strategies as go-plugin processes and plays games with them,
// ahead or in lockstep. It survives any bug of a plugin, but is no sandbox.
package host

import (
	"cmp"
	"fmt"
	"os"
	"time"

	"github.com/hashicorp/go-hclog"
)

// The limits that apply where Limits holds zero.
const (
	DefaultStartTimeout = 10 * time.Second
	DefaultMoveTimeout  = 3 * time.Second
	DefaultMemory       = 2 << 30
)

// Limits bound each plugin process.
type Limits struct {
	// Start runs from the launch to the answer to Describe.
	Start time.Duration
	// Move is the time for one decision.
	Move time.Duration
	// Memory is the resident size, children included and shared pages counted once, in bytes. Only Linux enforces it.
	Memory int64
	// Lockstep sends no item before it arrives.
	Lockstep bool
}

// Flags returns the flags that set these limits, leaving out the defaults.
func (l Limits) Flags() (words []string) {
	if l.Start != DefaultStartTimeout {
		words = append(words, "--start-timeout", l.Start.String())
	}
	if l.Move != DefaultMoveTimeout {
		words = append(words, "--move-timeout", l.Move.String())
	}
	if l.Lockstep {
		words = append(words, "--lockstep")
	}
	switch {
	case l.Memory == DefaultMemory:
	case l.Memory%(1<<20) == 0:
		words = append(words, "--plugin-memory", fmt.Sprintf("%dMiB", l.Memory>>20))
	default:
		words = append(words, "--plugin-memory", fmt.Sprintf("%dB", l.Memory))
	}
	return words
}

// Host owns what the plugin processes of one command share.
type Host struct {
	limits  Limits
	log     hclog.Logger
	dir     string
	reaper  *reaper
	standby standby
}

// New returns a host. Close it when its players are done.
func New(limits Limits, log hclog.Logger) (*Host, error) {
	limits.Start = cmp.Or(limits.Start, DefaultStartTimeout)
	limits.Move = cmp.Or(limits.Move, DefaultMoveTimeout)
	limits.Memory = cmp.Or(limits.Memory, DefaultMemory)
	dir, err := makeScratch()
	if err != nil {
		return nil, err
	}
	return &Host{limits: limits, log: log, dir: dir, reaper: startReaper(dir, log)}, nil
}

// Limits returns the limits in force.
func (h *Host) Limits() Limits { return h.limits }

// Dir is a scratch folder that is removed with the host.
func (h *Host) Dir() string { return h.dir }

// Close stops the processes that wait for work, and removes the host's files.
func (h *Host) Close() {
	h.standby.close()
	if err := os.RemoveAll(h.dir); err != nil {
		h.log.Warn("cannot remove the scratch folder", "error", err)
	}
	h.reaper.stop()
}
