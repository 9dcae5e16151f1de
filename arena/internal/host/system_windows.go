package host

import (
	"os"
	"syscall"

	"github.com/hashicorp/go-hclog"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// killGroup kills the plugin alone: Windows groups cannot be killed as one.
func killGroup(pid int) {
	if process, err := os.FindProcess(pid); err == nil {
		_ = process.Kill() // it may be gone already
		_ = process.Release()
	}
}

// On Windows memory is not measured, children are not tracked, and a plugin
// relies on its SDK to exit when the arena is killed.

func groupAlive(int) bool     { return false }
func residentBytes(int) int64 { return 0 }
func killEscaped(string)      {}

type reaper struct{}

func startReaper(string, hclog.Logger) *reaper { return nil }
func (*reaper) watch(int)                      {}
func (*reaper) forget(int)                     {}
func (*reaper) stop()                          {}
