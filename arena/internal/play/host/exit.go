package host

import (
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/emptypb"
)

const (
	// exitGrace is how long the signs of an exit (a closed socket, closed pipes, the exit itself) may lie apart.
	exitGrace = 500 * time.Millisecond
	// shutdownGrace is how long a plugin without children may take to exit when asked. Then it is killed, and not blamed.
	shutdownGrace = time.Second
)

// askToExit returns at once, unlike go-plugin's Kill, which waits forever on a stopped process and kills a slow one.
// deaf becomes true if the plugin does not serve the request.
func (s *Session) askToExit() (deaf *atomic.Bool) {
	deaf = &atomic.Bool{}
	go func() {
		err := s.conn.Invoke(s.process.ctx, "/plugin.GRPCController/Shutdown", &emptypb.Empty{}, &emptypb.Empty{})
		deaf.Store(status.Code(err) == codes.Unimplemented)
		s.conn.Close()
	}()
	return deaf
}

// awaitExit returns a fault if a process that was asked to exit leaves children. A plugin
// may yet stop the children that it has, so it gets as long for that as it gets to start.
func (p *process) awaitExit(deaf *atomic.Bool) error {
	const advice = "wait for or stop what the plugin starts"
	limit := p.host.limits.Start
	for waited := shutdownGrace; !p.exitsWithin(shutdownGrace); waited += shutdownGrace {
		switch found, _ := p.strays(0); {
		case deaf.Load() || !found:
			return nil
		case waited < limit:
		case p.server.Load() == 0:
			return nil // the other process may be the plugin itself, under a script that starts it
		default:
			return faultf(StrayChild, "it left a child process running for %v after it was asked to exit; %s "+
				"(--start-timeout sets the limit)", limit, advice)
		}
	}
	gone := func() bool { return closesWithin(p.drained, monitorTick) && !groupAlive(p.cmd.Process.Pid) }
	working := func() bool {
		_, working := p.strays(0)
		return working
	}
	if settles(gone, working, limit) {
		return nil
	}
	return faultf(StrayChild, "it left a child process running when it exited; %s", advice)
}

// exitsSoon reports whether the process is on its way out.
func (p *process) exitsSoon() bool {
	return settles(func() bool { return p.exitsWithin(monitorTick) }, func() bool { return familyWorks(p.cmd.Process.Pid) }, 6*exitGrace)
}

// settles reports whether done comes true within exitGrace. Time in which the processes concerned
// are working, or waiting for a core, counts only toward limit, so a busy machine gives the same answer.
func settles(done, working func() bool, limit time.Duration) bool {
	var waited, idle time.Duration
	// Looking at other processes is dear, so the steps grow.
	for step := monitorTick / 4; !done(); step = min(2*step, exitGrace/4) {
		if idle > exitGrace || waited > max(limit, exitGrace) {
			return false
		}
		if waited += step; !working() {
			idle += step
		}
		time.Sleep(step)
	}
	return true
}

func (p *process) exitsWithin(limit time.Duration) bool { return closesWithin(p.exited, limit) }

func closesWithin(done <-chan struct{}, limit time.Duration) bool {
	select {
	case <-done:
	case <-time.After(limit):
	}
	// After a stall both may be ready, and select would choose at random.
	select {
	case <-done:
		return true
	default:
		return false
	}
}

// exitFault describes a process that has exited unasked.
func (p *process) exitFault() *Fault {
	closesWithin(p.drained, exitGrace)
	if p.output.sawCrash() {
		return faultf(Panic, "it crashed (%v)", p.cmd.ProcessState)
	}
	return faultf(Exited, "it ended before the arena was done with it (%v)", p.cmd.ProcessState)
}
