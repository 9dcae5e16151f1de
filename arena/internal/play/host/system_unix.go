//go:build unix && !linux

package host

import (
	"net"
	"syscall"
)

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func groupAlive(group int) bool { return syscall.Kill(-group, 0) == nil }

// strays cannot tell a plugin that still runs from its children.
func (p *process) strays(int) (found, working bool) { return groupAlive(p.cmd.Process.Pid), false }

// Without /proc, memory and work are not measured, and a child that leaves its group is out of reach.

func exceedsMemory(int, int64) bool { return false }
func familyWorks(int) bool          { return false }
func peerOf(net.Conn) int           { return 0 }
func killEscaped(string)            {}
