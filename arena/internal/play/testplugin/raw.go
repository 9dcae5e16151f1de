package testplugin

import (
	"context"
	"fmt"
	"net"
	"os"
	"slices"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/rbm-arena/rbm/sdk/wire"
)

// SpyLog is the variable that names the file to which the plugin "spy" appends
// every turn that it is sent, as a line of JSON.
const SpyLog = "RBM_TEST_SPY_LOG"

// replyFaults see each turn with its honest reply, and return the message to
// send. bad says whether the turn holds a game at BadK.
var replyFaults = map[string]func(turn *wire.Turn, reply *wire.Reply, bad bool) any{
	"huge-reply": func(_ *wire.Turn, reply *wire.Reply, bad bool) any {
		if bad {
			reply.Colors = make([]int32, 5<<20)
		}
		return reply
	},
	"short-reply": func(_ *wire.Turn, reply *wire.Reply, bad bool) any {
		if bad {
			reply.Colors = reply.Colors[1:]
		}
		return reply
	},
	"garbled-reply": func(_ *wire.Turn, reply *wire.Reply, bad bool) any {
		if bad {
			return wrapperspb.Bytes([]byte{0xff, 0xff}) // field 1, holding an unfinished varint
		}
		return reply
	},
	"spy": func(turn *wire.Turn, reply *wire.Reply, _ bool) any {
		log, err := os.OpenFile(os.Getenv(SpyLog), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
		if err != nil {
			panic(err)
		}
		defer log.Close()
		fmt.Fprintln(log, protojson.MarshalOptions{}.Format(turn))
		return reply
	},
}

// rawServer speaks the protocol without the SDK. It serves the color that was buffered last.
type rawServer struct {
	wire.UnimplementedStrategyServer
	name   string
	tamper func(*wire.Turn, *wire.Reply, bool) any
}

func serveRaw(server wire.StrategyServer) {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: wire.Handshake(), Plugins: wire.Plugins(server),
		GRPCServer: plugin.DefaultGRPCServer, Logger: hclog.NewNullLogger(),
	})
}

// serveWithoutShutdown serves the strategy alone, as a first SDK in a new language might.
func serveWithoutShutdown(strategy wire.StrategyServer) {
	listener, err := net.Listen("unix", socketPath())
	if err != nil {
		panic(err)
	}
	server := grpc.NewServer()
	wire.RegisterStrategyServer(server, strategy)
	fmt.Printf("1|1|unix|%s|grpc\n", listener.Addr())
	panic(server.Serve(listener))
}

func (s *rawServer) Describe(context.Context, *wire.DescribeRequest) (*wire.Description, error) {
	return &wire.Description{Name: s.name}, nil
}

type rawGame struct {
	k        uint64
	current  int32
	buffered []int32
}

func (s *rawServer) Play(stream wire.Strategy_PlayServer) error {
	games := map[uint32]*rawGame{}
	for {
		turn, err := stream.Recv()
		if err != nil {
			return nil
		}
		for _, start := range turn.Started {
			games[start.Game] = &rawGame{k: start.K, current: -1}
		}
		reply, bad, arrivals := &wire.Reply{RequeueRuns: make([]uint32, len(turn.Games))}, false, turn.Arrivals
		for i, id := range turn.Games {
			game := games[id]
			reply.Colors = append(reply.Colors, game.move(arrivals[:turn.ArrivalCounts[i]]))
			arrivals, bad = arrivals[turn.ArrivalCounts[i]:], bad || game.k == BadK
		}
		if err := stream.SendMsg(s.tamper(turn, reply, bad)); err != nil {
			return err
		}
	}
}

func (g *rawGame) move(arrivals []uint32) int32 {
	for _, c := range arrivals {
		g.buffered = append(g.buffered, int32(c))
	}
	g.buffered = slices.DeleteFunc(g.buffered, func(c int32) bool { return c == g.current })
	g.current = g.buffered[len(g.buffered)-1]
	return g.current
}
