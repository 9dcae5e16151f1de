package host

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
)

// process is a running plugin, and go-plugin's runner.Runner for it. With its
// own runner the host, not go-plugin, reads the plugin's output: go-plugin's
// log parser can panic, and its Kill waits for pipes that a grandchild may hold.
type process struct {
	host      *Host
	program   Program
	env       []string
	socketDir string

	// ctx ends with the first fault, or with the context of its session. That kills the process.
	ctx      context.Context
	abort    context.CancelCauseFunc
	deadline deadline
	output   *output

	cmd       *exec.Cmd
	handshake string
	pipes     []*os.File
	exited    chan struct{}
	drained   chan struct{} // closed when both pipes have ended
	stopKill  func() bool
	released  bool
	// server is the id of the process that listens, which differs from cmd's if a script starts it; 0 if unknown.
	server atomic.Int64
}

func newProcess(h *Host, program Program) *process {
	p := &process{host: h, program: program, exited: make(chan struct{}), drained: make(chan struct{})}
	p.ctx, p.abort = context.WithCancelCause(context.Background())
	p.output = &output{abort: p.abort}
	p.output.rename(h.log, program.Name)
	return p
}

// Start launches the process and waits for a valid handshake line.
func (p *process) Start(context.Context) error {
	line, err := p.launch()
	if err == nil {
		err = p.awaitHandshake(line)
	}
	if err != nil {
		p.abort(err)
	}
	return err
}

// launch returns a channel that gives the first line of standard output.
func (p *process) launch() (<-chan string, error) {
	cmd := exec.Command(p.program.Path, p.program.Args...)
	cmd.Env = slices.Concat(environment(), p.program.Env, p.env)
	cmd.SysProcAttr = ownGroup()
	for _, stream := range []*io.Writer{&cmd.Stdout, &cmd.Stderr} {
		r, w, err := os.Pipe()
		if err != nil {
			return nil, err
		}
		defer w.Close()
		*stream, p.pipes = w, append(p.pipes, r)
	}
	if err := cmd.Start(); err != nil {
		return nil, launchFault(p.program.Path, err)
	}
	p.cmd = cmd
	p.host.reaper.watch(cmd.Process.Pid)
	p.host.log.Trace("started", "plugin", p.program.Name, "pid", cmd.Process.Pid)
	p.stopKill = context.AfterFunc(p.ctx, p.killGroup)
	go func() {
		_ = cmd.Wait() // ProcessState holds the outcome
		close(p.exited)
	}()
	go p.monitor()

	first := make(chan string, 1)
	var readers sync.WaitGroup
	readers.Go(func() {
		stdout := bufio.NewReader(p.pipes[0])
		line, _ := stdout.ReadSlice('\n')
		first <- string(line)
		_, _ = stdout.WriteTo(p.output)
	})
	readers.Go(func() { _, _ = io.Copy(p.output, p.pipes[1]) })
	go func() {
		readers.Wait()
		close(p.drained)
	}()
	return first, nil
}

// launchFault blames the plugin unless the machine has run out of something.
func launchFault(path string, err error) error {
	info, statErr := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrPermission) && statErr == nil && info.Mode()&0o111 == 0o111:
		return faultf(NotExecutable, "%s, or the interpreter on its #! line, may not be executed where it is, as on a file system "+
			"mounted noexec; move it, or for Go source point TMPDIR elsewhere", path)
	case errors.Is(err, fs.ErrPermission):
		return faultf(NotExecutable, "%s may not be executed; if it is a program, run chmod +x on it", path)
	case errors.Is(err, fs.ErrNotExist):
		return faultf(NotExecutable, "%s, or the interpreter on its #! line, does not exist", path)
	case errors.Is(err, syscall.EAGAIN), errors.Is(err, syscall.ENOMEM), errors.Is(err, syscall.EMFILE):
		return err
	}
	return faultf(NotExecutable, "%v; give a program built for this system, a Go source folder or a .py file", err)
}

// dial connects to the address in the handshake, and notes which process answers.
func (p *process) dial(ctx context.Context, _ string) (net.Conn, error) {
	parts := handshakeLine().FindStringSubmatch(p.handshake)
	conn, err := new(net.Dialer).DialContext(ctx, parts[3], parts[4])
	if err == nil {
		p.server.Store(int64(peerOf(conn)))
	}
	return conn, err
}

func (p *process) killGroup() { killGroup(p.cmd.Process) }

// release kills the process with all it started, and waits for its last output.
func (p *process) release() {
	if p.released {
		return
	}
	p.released = true
	if p.cmd != nil {
		p.stopKill()
		p.killGroup()
		<-p.exited
		if !closesWithin(p.drained, exitGrace) {
			killEscaped(p.socketDir)
		}
		p.host.reaper.forget(p.cmd.Process.Pid)
	}
	for _, pipe := range p.pipes {
		pipe.Close()
	}
}

// The rest of runner.Runner. go-plugin gets the handshake line and no other output.

func (p *process) Stdout() io.ReadCloser         { return io.NopCloser(strings.NewReader(p.handshake)) }
func (*process) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
func (*process) Diagnose(context.Context) string { return "" }
func (p *process) Name() string                  { return p.program.Name }

func (p *process) ID() string {
	if p.cmd == nil {
		return ""
	}
	return strconv.Itoa(p.cmd.Process.Pid)
}

func (p *process) Wait(context.Context) error {
	<-p.exited
	return nil
}

func (p *process) Kill(context.Context) error {
	if !p.released {
		p.killGroup()
	}
	return nil
}

func (*process) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

func (*process) PluginToHost(network, address string) (string, string, error) {
	return network, address, nil
}
