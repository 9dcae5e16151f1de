package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/rbm-arena/rbm/sdk/wire"
)

const (
	maxDescriptionBytes = 64 << 10
	// flowWindow holds any usual reply whole, which spares each turn gRPC's window probes.
	flowWindow = 4 << 20
)

// Session is a connection to one plugin process. After an error from any of
// its methods the process is gone; a failure of the plugin is a *Fault.
type Session struct {
	player *Player
	// The session lasts as long as ctx, unless unbind is called.
	ctx    context.Context
	unbind func() bool
	// Without a process the session is with the program's Server.
	process     *process
	client      *plugin.Client
	conn        *grpc.ClientConn
	strategy    wire.StrategyClient
	description *wire.Description
	// startup is how long the process took to start, and audited says that it has replayed games.
	startup time.Duration
	audited bool
}

// Describe starts a program to ask what it is.
func (h *Host) Describe(ctx context.Context, program Program) (*wire.Description, error) {
	session, err := (&Player{host: h, program: program}).Open(ctx)
	if err != nil {
		return nil, err
	}
	// Only its exit can show whether a plugin stops its children. They are younger, so their ids are higher as a rule.
	if process := session.process; process != nil && !program.Trusted {
		if found, _ := process.strays(process.cmd.Process.Pid); found {
			return session.description, session.Close()
		}
	}
	return session.description, session.standBy()
}

// Open returns a process that has played no game. The caller may use it for any, even the same
// sequence twice. Scored games go through Player.Play instead.
func (p *Player) Open(ctx context.Context) (*Session, error) {
	if p.broken != nil {
		fault := *p.broken
		return nil, &fault
	}
	if err := p.program.checkUnchanged(); err != nil {
		return nil, err
	}
	if server := p.program.Server; server != nil {
		description, err := server.Describe(ctx, &wire.DescribeRequest{})
		if err != nil {
			return nil, faultf(BadDescription, "Describe failed: %v", err)
		}
		return &Session{player: p, ctx: ctx, description: description}, nil
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	s := p.host.standby.take(ctx, p, false)
	if s == nil {
		var err error
		if s, err = p.start(ctx); err != nil {
			return nil, err
		}
	}
	p.startup.Store(int64(s.startup))
	return s, nil
}

func (p *Player) start(ctx context.Context) (*Session, error) {
	began := time.Now()
	s := &Session{player: p, process: newProcess(p.host, p.program)}
	s.bind(ctx)
	s.client = plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake(),
		Plugins:          wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		RunnerFunc: func(_ hclog.Logger, spec *exec.Cmd, socketDir string) (runner.Runner, error) {
			s.process.env, s.process.socketDir = spec.Env, socketDir
			return s.process, nil
		},
		SkipHostEnv:      true,
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: p.host.dir},
		Logger:           hclog.NewNullLogger(),
		SyncStdout:       s.process.output,
		SyncStderr:       s.process.output,
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithStaticStreamWindowSize(flowWindow), grpc.WithStaticConnWindowSize(flowWindow), grpc.WithContextDialer(s.process.dial),
		},
	})
	if _, err := s.client.Start(); err != nil {
		if s.process.socketDir == "" {
			return nil, s.fail(fmt.Errorf("cannot make a folder for a plugin's socket: %w", err))
		}
		return nil, s.fail(faultf(NotAPlugin, "its handshake was refused: %v", err))
	}
	if err := s.connect(); err != nil {
		return nil, s.fail(err)
	}
	s.process.deadline.clear()
	s.startup = time.Since(began)
	return s, nil
}

// bind makes the process end with ctx.
func (s *Session) bind(ctx context.Context) {
	s.ctx, s.unbind = ctx, context.AfterFunc(ctx, func() { s.process.abort(context.Cause(ctx)) })
}

func (s *Session) connect() error {
	notServing := func(err error) error {
		if status.Code(err) == codes.Unavailable && s.process.exitsSoon() {
			return s.process.exitFault()
		}
		return faultf(NotServing, "it announced an address but does not serve rbm.v1.Strategy there: %v", err)
	}
	protocol, err := s.client.Client()
	if err != nil {
		return notServing(err)
	}
	dispensed, err := protocol.Dispense(wire.PluginName)
	if err != nil {
		return notServing(err)
	}
	s.conn, s.strategy = protocol.(*plugin.GRPCClient).Conn, dispensed.(wire.StrategyClient)
	s.description, err = s.strategy.Describe(s.process.ctx, &wire.DescribeRequest{}, grpc.MaxCallRecvMsgSize(maxDescriptionBytes))
	switch status.Code(err) {
	case codes.OK:
		return nil
	case codes.Unknown, codes.Internal, codes.ResourceExhausted:
		return faultf(BadDescription, "Describe failed: %s", status.Convert(err).Message())
	}
	return notServing(err)
}

// Play fills in the result of every job, with no audit. An illegal move or a recovered
// panic forfeits its game alone; a *Fault leaves all the results in doubt.
func (s *Session) Play(jobs []*Job) (err error) {
	if s.player.PlaysAhead() {
		if jobs, err = s.playAhead(jobs, nil); err != nil || len(jobs) == 0 {
			return err
		}
	}
	return s.playInLockstep(jobs)
}

// Close stops the process, and reports a fault that shows only then. It may be called after an error too.
func (s *Session) Close() error {
	if s.process == nil || s.process.ctx.Err() != nil {
		return s.fail(nil)
	}
	return s.fail(s.process.awaitExit(s.askToExit()))
}

// fail ends the process and returns the first thing that went wrong with it,
// since err is often just the broken connection that followed.
func (s *Session) fail(err error) error {
	if s.process == nil {
		return err
	}
	s.unbind()
	if cause := cmp.Or(context.Cause(s.ctx), err); cause != nil {
		s.process.abort(cause)
	}
	s.process.release()
	s.client.Kill()
	if s.process.socketDir != "" {
		_ = os.RemoveAll(s.process.socketDir) // Host.Close removes whatever stays
	}
	s.process.abort(errClosed)
	// An edit under a running process voids its games, and excuses its failure.
	if changed := s.player.program.checkUnchanged(); changed != nil {
		return changed
	}
	err = context.Cause(s.process.ctx)
	if errors.Is(err, errClosed) {
		return nil
	}
	if fault := (*Fault)(nil); errors.As(err, &fault) {
		fault.Stderr = s.process.output.tail()
	}
	return err
}

var errClosed = errors.New("the plugin session is closed")
