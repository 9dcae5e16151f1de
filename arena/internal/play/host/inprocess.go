package host

import (
	"context"
	"io"

	"google.golang.org/grpc"

	"github.com/rbm-arena/rbm/sdk/wire"
)

// localStream hands turns to a server in this process, and takes its replies. It is the server's end of the stream too.
type localStream struct {
	grpc.ServerStream
	ctx     context.Context
	turns   chan *wire.Turn
	replies chan *wire.Reply
}

func openLocal(ctx context.Context, server wire.StrategyServer) *localStream {
	s := &localStream{ctx: ctx, turns: make(chan *wire.Turn, 1), replies: make(chan *wire.Reply, 1)}
	go func() {
		defer close(s.replies)
		_ = server.Play(s) // Send never fails
	}()
	return s
}

// exchange has no time limit: a goroutine cannot be stopped, and may be waiting at a breakpoint.
func (s *localStream) exchange(turn *wire.Turn) (*wire.Reply, error) {
	s.turns <- turn
	select {
	case <-s.ctx.Done():
		return nil, context.Cause(s.ctx)
	case reply, open := <-s.replies:
		if !open {
			return nil, faultf(Exited, "its goroutine ended in the middle of a game")
		}
		return reply, nil
	}
}

func (*localStream) allowOutput(int) {}
func (s *localStream) close()        { close(s.turns) }

func (s *localStream) Recv() (*wire.Turn, error) {
	if turn, open := <-s.turns; open {
		return turn, nil
	}
	return nil, io.EOF
}

func (s *localStream) Send(reply *wire.Reply) error {
	s.replies <- reply
	return nil
}
