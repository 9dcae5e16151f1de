package host

import (
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// FuzzReply applies arbitrary bytes as the reply to a turn of a strict and a requeue game.
func FuzzReply(f *testing.F) {
	for _, reply := range []*wire.Reply{
		{},
		{RequeueRuns: []uint32{0, 0}, Colors: []int32{1, 2}},
		{RequeueRuns: []uint32{0, 2}, Colors: []int32{0, 0, 1}, RunLengths: []uint32{2, 1}},
		{RequeueRuns: []uint32{1, 2}, Colors: []int32{0, 0, 1}, RunLengths: []uint32{1, 0, 1<<32 - 1}},
		{RequeueRuns: []uint32{1, 1<<32 - 1}, Colors: []int32{-1}},
		{RequeueRuns: []uint32{0, 0}, Colors: []int32{1 << 30, -1}, Failures: []*wire.Failure{{Game: 1, Message: "boom"}}},
	} {
		encoded, err := proto.Marshal(reply)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(encoded)
	}
	f.Fuzz(func(t *testing.T, encoded []byte) {
		reply := &wire.Reply{}
		if proto.Unmarshal(encoded, reply) != nil {
			return
		}
		input := game.FromInts([]int{0, 1, 0, 2, 3, 1}).At(4)
		l := &lockstep{}
		for id := range uint32(2) {
			game := &liveGame{Game: referee.New(input, id == 1), id: id, job: &Job{}}
			game.Transcript = &referee.Transcript{}
			game.Fill()
			l.asked, l.turn.Games = append(l.asked, game), append(l.turn.Games, id)
		}
		if l.apply(reply) != nil {
			return
		}
		if len(l.ready)+len(l.turn.Ended) != 2 {
			t.Fatalf("%d games go on and %d ended, of 2", len(l.ready), len(l.turn.Ended))
		}
		for _, game := range l.ready {
			// The plain replay panics on a move that the referee should have refused.
			for step := range referee.Steps(input, game.Transcript.Moves) {
				if len(step.Move.Requeue) == 0 && len(step.Output) == 0 || len(step.Move.Requeue) > 0 && game.id == 0 {
					t.Fatalf("the referee allowed %+v", step.Move)
				}
			}
		}
	})
}

func TestCheckHandshake(t *testing.T) {
	for line, accepted := range map[string]bool{
		"1|1|unix|/tmp/s|grpc|":       true,
		"1|1|tcp|127.0.0.1:1234|grpc": true,
		"1|1|tcp|192.0.2.1:1234|grpc": false,
		"1|1|unix|/tmp/s|netrpc":      false,
		"1|1|unix|/tmp/s":             false,
		"2|1|unix|/tmp/s|grpc":        false,
		"1|2|unix|/tmp/s|grpc":        false,
	} {
		if fault := checkHandshake(line); (fault == nil) != accepted {
			t.Errorf("%s: got %v", line, fault)
		}
	}
}
