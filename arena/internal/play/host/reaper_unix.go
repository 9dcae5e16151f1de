//go:build unix

package host

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"syscall"

	"github.com/hashicorp/go-hclog"
)

// reaperScript reads the current process groups, a line at a time. Its input
// ends when the arena does, however that happens; it then kills the groups of
// the last line and removes the scratch folder.
const reaperScript = `trap '' HUP INT TERM
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
rm -rf -- "$1"`

// reaper cleans up after an arena that was killed outright. A nil reaper does nothing.
type reaper struct {
	cmd    *exec.Cmd
	mu     sync.Mutex
	pipe   io.WriteCloser
	groups map[int]bool
}

func startReaper(dir string, log hclog.Logger) *reaper {
	cmd := exec.Command("/bin/sh", "-c", reaperScript, "sh", dir)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	pipe, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		log.Debug("no shell to clean up after a kill", "error", err)
		return nil
	}
	return &reaper{cmd: cmd, pipe: pipe, groups: map[int]bool{}}
}

func (r *reaper) watch(group int)  { r.update(func() { r.groups[group] = true }) }
func (r *reaper) forget(group int) { r.update(func() { delete(r.groups, group) }) }

func (r *reaper) update(change func()) {
	if r == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	var line []byte
	for group := range r.groups {
		line = fmt.Appendf(line, "%d ", group)
	}
	_, _ = r.pipe.Write(append(line, '\n')) // a dead reaper only costs the cleanup after a kill
}

func (r *reaper) stop() {
	if r == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.groups) == 0 {
		_ = r.cmd.Process.Kill() // that spares it starting rm; it may be gone already
	}
	r.pipe.Close()
	_ = r.cmd.Wait() // it has nothing to report
}

func killGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) } // it may be gone already
