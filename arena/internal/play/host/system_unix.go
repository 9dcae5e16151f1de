//go:build unix && !linux

package host

import "syscall"

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func groupAlive(group int) bool { return syscall.Kill(-group, 0) == nil }

// Without /proc, memory is not measured and a child that leaves its group is out of reach.

func exceedsMemory(int, int64) bool { return false }
func killEscaped(string)            {}
