package host

import (
	"bytes"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/hashicorp/go-plugin"
)

// ownGroup also has the kernel kill the plugin with the arena, which covers the
// moment before the reaper hears of it. That is tied to the starting thread,
// and Go ends a thread only under runtime.LockOSThread, which the arena never calls.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// exceedsMemory reports whether a process and its descendants hold more than limit bytes.
func exceedsMemory(pid int, limit int64) bool {
	family := withDescendants(pid)
	total := func(measure func(pid int) int64) (sum int64) {
		for _, member := range family {
			sum += measure(member)
		}
		return sum
	}
	// The resident sizes are cheap to read, but count a page for every process that shares it.
	return total(residentBytes) > limit && (len(family) == 1 || total(proportionalBytes) > limit)
}

func withDescendants(pid int) []int {
	family := []int{pid}
	threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pid))
	for _, thread := range threads {
		for field := range bytes.FieldsSeq(readProc(pid, "task", thread.Name(), "children")) {
			if child, err := strconv.Atoi(string(field)); err == nil {
				family = append(family, withDescendants(child)...)
			}
		}
	}
	return family
}

func residentBytes(pid int) int64 {
	var size, pages int64
	_, _ = fmt.Sscan(string(readProc(pid, "statm")), &size, &pages) // 0 for a process that has ended
	return pages * int64(os.Getpagesize())
}

// proportionalBytes divides each page among the processes that share it.
func proportionalBytes(pid int) int64 {
	_, rest, _ := bytes.Cut(readProc(pid, "smaps_rollup"), []byte("\nPss:"))
	var kibibytes int64
	if _, err := fmt.Sscan(string(rest), &kibibytes); err != nil {
		return residentBytes(pid) // the kernel does not tell
	}
	return kibibytes << 10
}

// groupAlive ignores zombies, which stay in their group where init is slow to collect them.
func groupAlive(group int) bool {
	if syscall.Kill(-group, 0) != nil {
		return false
	}
	for pid := range processes() {
		stat := readProc(pid, "stat")
		// After the name in parentheses come the state, the parent and the group.
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) > 2 && fields[0] != "Z" && fields[2] == strconv.Itoa(group) {
			return true
		}
	}
	return false
}

// killEscaped kills descendants that left the plugin's group. They are known by
// the socket folder in their environment, which no other process was given.
func killEscaped(socketDir string) {
	marker := []byte(plugin.EnvUnixSocketDir + "=" + socketDir + "\x00")
	for pid := range processes() {
		if bytes.Contains(readProc(pid, "environ"), marker) {
			_ = syscall.Kill(pid, syscall.SIGKILL) // it may be gone already
		}
	}
}

func processes() iter.Seq[int] {
	return func(yield func(int) bool) {
		entries, _ := os.ReadDir("/proc")
		for _, entry := range entries {
			if pid, err := strconv.Atoi(entry.Name()); err == nil && !yield(pid) {
				return
			}
		}
	}
}

// readProc returns nothing for a process that has ended or is someone else's.
func readProc(pid int, path ...string) []byte {
	data, _ := os.ReadFile(filepath.Join("/proc", strconv.Itoa(pid), filepath.Join(path...)))
	return data
}
