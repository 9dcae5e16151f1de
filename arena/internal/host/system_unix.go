//go:build unix && !linux

package host

import "syscall"

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func groupAlive(group int) bool { return syscall.Kill(-group, 0) == nil }

// Without /proc, memory is not measured and a child that leaves its group is out of reach.

func residentBytes(int) int64 { return 0 }
func killEscaped(string)      {}
