package host

import (
	"net"
	"os"
	"syscall"

	"github.com/hashicorp/go-hclog"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// killGroup kills the plugin alone: Windows groups cannot be killed as one. It goes
// by the handle from the launch, as the process id may be a stranger's by now.
func killGroup(leader *os.Process) { _ = leader.Kill() } // it may be gone already

// On Windows memory is not measured, children are not tracked, and a plugin
// relies on its SDK to exit when the arena is killed.

func groupAlive(int) bool           { return false }
func exceedsMemory(int, int64) bool { return false }
func familyWorks(int) bool          { return false }
func peerOf(net.Conn) int           { return 0 }
func killEscaped(string)            {}

func (*process) strays(int) (found, working bool) { return false, false }

type reaper struct{}

func startReaper(string, hclog.Logger) *reaper { return nil }
func (*reaper) watch(int)                      {}
func (*reaper) forget(int)                     {}
func (*reaper) stop()                          {}
