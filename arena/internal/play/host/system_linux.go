package host

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"net"
	"os"
	"path/filepath"
	"slices"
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
		if livesInGroup(pid, group) {
			return true
		}
	}
	return false
}

func livesInGroup(pid, group int) bool {
	own, err := syscall.Getpgid(pid)
	return err == nil && own == group && !strings.Contains("ZX", stateOf(pid))
}

// stateOf returns the letter for the state of a process or thread, or "" if it is gone.
func stateOf(pid int, thread ...string) string {
	stat := readProc(pid, append(thread, "stat")...)
	// The state follows the name, which is in parentheses.
	state, _, _ := strings.Cut(strings.TrimSpace(string(stat[bytes.LastIndexByte(stat, ')')+1:])), " ")
	return state
}

// works reports whether a thread of the process runs, waits for a core or a disk, or is ending.
func works(pid int) bool {
	threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pid))
	return slices.ContainsFunc(threads, func(thread os.DirEntry) bool {
		return strings.ContainsAny(stateOf(pid, "task", thread.Name()), "RDZX")
	})
}

func familyWorks(pid int) bool { return slices.ContainsFunc(withDescendants(pid), works) }

// strays reports whether the plugin has processes besides the one that serves and the scripts
// around that, and whether any of them works. It looks at no process id below lowest.
func (p *process) strays(lowest int) (found, working bool) {
	leader := p.cmd.Process.Pid
	var others []int
	for pid := range processes() {
		if pid >= lowest && pid != leader && (livesInGroup(pid, leader) || wasGiven(pid, p.socketDir)) {
			others = append(others, pid)
		}
	}
	// A look at a process's threads makes its exit dearer, so that comes last.
	if len(others) > 0 && !p.exitsWithin(0) {
		family, children := withDescendants(leader), withDescendants(cmp.Or(int(p.server.Load()), leader))[1:]
		others = slices.DeleteFunc(others, func(pid int) bool { return slices.Contains(family, pid) && !slices.Contains(children, pid) })
	}
	return len(others) > 0, slices.ContainsFunc(others, works)
}

// wasGiven knows descendants that left the plugin's group by the socket folder in their environment, which no other process has.
func wasGiven(pid int, socketDir string) bool {
	return bytes.Contains(readProc(pid, "environ"), []byte(plugin.EnvUnixSocketDir+"="+socketDir+"\x00"))
}

// killEscaped kills descendants that left the plugin's group.
func killEscaped(socketDir string) {
	for pid := range processes() {
		if wasGiven(pid, socketDir) {
			_ = syscall.Kill(pid, syscall.SIGKILL) // it may be gone already
		}
	}
}

// peerOf returns the id of the process at the other end of a Unix socket, and otherwise 0.
func peerOf(conn net.Conn) (pid int) {
	socket, isUnix := conn.(*net.UnixConn)
	if !isUnix {
		return 0
	}
	if raw, err := socket.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { // on an error the peer stays unknown
			if peer, err := syscall.GetsockoptUcred(int(fd), syscall.SOL_SOCKET, syscall.SO_PEERCRED); err == nil {
				pid = int(peer.Pid)
			}
		})
	}
	return pid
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
