package host

import (
	"errors"
	"io"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/rbm-arena/rbm/sdk/wire"
)

// A stream carries games to a strategy: one reply for each turn.
type stream interface {
	exchange(*wire.Turn) (*wire.Reply, error)
	// allowOutput lets the plugin print for so many more decisions.
	allowOutput(decisions int)
	close()
}

// openStream returns a stream that can carry the replies of these jobs.
func (s *Session) openStream(jobs []*Job) (stream, error) {
	if s.process == nil {
		return openLocal(s.ctx, s.player.program.Server), nil
	}
	limit := s.process.host.limits.Move
	remote := &remoteStream{
		process: s.process,
		timeout: faultf(Timeout, "no move within %v: it hangs, is stopped or is too slow (--move-timeout sets the limit)", limit),
	}
	var err error
	if remote.client, err = s.strategy.Play(s.process.ctx, grpc.MaxCallRecvMsgSize(replyLimit(jobs))); err != nil {
		return nil, remote.fault(err)
	}
	return remote, nil
}

// replyLimit is more than the legal moves and failure messages of a turn can fill.
func replyLimit(jobs []*Job) int {
	const bytesPerRun = 10
	limit := 4 << 20
	for _, job := range jobs {
		limit += bytesPerRun * min(job.K, len(job.Items))
	}
	return limit
}

// remoteStream is a Play call to a process.
type remoteStream struct {
	process *process
	client  wire.Strategy_PlayClient
	timeout *Fault
}

func (s *remoteStream) exchange(turn *wire.Turn) (*wire.Reply, error) {
	s.process.deadline.set(s.process.host.limits.Move, s.timeout)
	// After a failed Send, Recv gives the reason.
	_ = s.client.Send(turn)
	reply, err := s.client.Recv()
	s.process.deadline.clear()
	if err != nil {
		return nil, s.fault(err)
	}
	return reply, nil
}

func (s *remoteStream) allowOutput(decisions int) { s.process.output.moves.Add(int64(decisions)) }

// close ignores failures, which change no game. gRPC frees a stream once its end has been read.
func (s *remoteStream) close() {
	_ = s.client.CloseSend()
	go func() { _, _ = s.client.Recv() }()
}

func (s *remoteStream) fault(err error) *Fault {
	message := status.Convert(err).Message()
	switch code := status.Code(err); {
	case code == codes.ResourceExhausted:
		return faultf(BadReply, "its reply is larger than any legal one: %.200s", message)
	// A lost connection is nearly always an exit, which a stalled machine reports late.
	case code != codes.Internal && s.process.exitsSoon(), code == codes.Unavailable && s.process.exitsWithin(6*exitGrace):
		return s.process.exitFault()
	case errors.Is(err, io.EOF):
		return faultf(BadReply, "it closed the Play stream with a turn unanswered")
	}
	return faultf(BadReply, "its Play stream failed or sent something that is no Reply: %.500s", message)
}
