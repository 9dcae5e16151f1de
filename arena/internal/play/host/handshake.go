package host

import (
	"context"
	"net/netip"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// handshakeLine captures the core version, protocol version, network, address and transport.
var handshakeLine = lazy.Regexp(`^(\d+)\|(\d+)\|([^|]*)\|([^|]*)\|?([^|]*)`)

// awaitHandshake checks the first line of output itself, because go-plugin
// gives one message for every way in which it can be wrong.
func (p *process) awaitHandshake(first <-chan string) error {
	limit := p.host.limits.Start
	p.deadline.set(limit, faultf(StartTimeout,
		"no handshake within %v; main must call the SDK's Serve at once (--start-timeout sets the limit)", limit))
	var line string
	select {
	case line = <-first:
	case <-p.exited:
		// A child may still hold the pipe, so that it never ends.
		p.killGroup()
		closesWithin(p.drained, exitGrace)
		select {
		case line = <-first:
		default:
		}
	case <-p.ctx.Done():
		return context.Cause(p.ctx)
	}
	p.handshake = strings.TrimSpace(line)
	if !handshakeLine().MatchString(p.handshake) {
		return p.diagnoseStart(line)
	}
	p.deadline.blame(faultf(NotServing,
		"it announced an address but did not answer there within %v (--start-timeout sets the limit)", limit))
	if fault := checkHandshake(p.handshake); fault != nil {
		return fault
	}
	return nil
}

// diagnoseStart explains a first line that is no handshake.
func (p *process) diagnoseStart(line string) *Fault {
	const advice = "a plugin's main calls the SDK's Serve (see `rbm plugin new`)"
	if !p.exitsSoon() {
		if line == "" {
			return faultf(NotAPlugin, "it closed its standard output without a handshake; %s", advice)
		}
		return faultf(EarlyOutput, "it printed %.80q where the handshake belongs; before Serve, print only to standard error", p.handshake)
	}
	fault := p.exitFault()
	switch {
	case fault.Cause == Panic:
		return faultf(Panic, "it crashed while starting (%v)", p.cmd.ProcessState)
	case line != "":
		return faultf(NotAPlugin, "it printed %.80q and ended (%v) without a handshake; %s", p.handshake, p.cmd.ProcessState, advice)
	}
	return faultf(NotAPlugin, "it ended (%v) without a handshake; %s", p.cmd.ProcessState, advice)
}

func checkHandshake(line string) *Fault {
	parts := handshakeLine().FindStringSubmatch(line)
	core, version, network, address, transport := parts[1], parts[2], parts[3], parts[4], parts[5]
	want := strconv.Itoa(int(wire.Handshake().ProtocolVersion))
	switch {
	case core != "1" || version != want:
		return faultf(WrongProtocol, "it speaks protocol version %.20s (go-plugin core %.20s) and this rbm speaks %s (core 1); "+
			"build it with this rbm's SDK, or upgrade rbm", version, core, want)
	case transport != "grpc":
		return faultf(WrongProtocol, "its handshake names the transport %.20q; it must be \"grpc\"", transport)
	case network == "unix":
		return nil
	}
	if target, err := netip.ParseAddrPort(address); network != "tcp" || err != nil || !target.Addr().IsLoopback() {
		return faultf(WrongProtocol, "it announced %.20q address %.80q; use a unix socket or a loopback tcp address", network, address)
	}
	return nil
}
