package host

import (
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// answered returns a job after one reply to a stretch of its first items.
func answered(reply *wire.Reply, sent int) (*Job, *ahead, *Fault) {
	job := &Job{Instance: game.FromInts([]int{0, 1, 0, 2, 3, 1}).At(3), Record: true, pauses: []int{sent}}
	a := &ahead{session: &Session{player: &Player{mayRequeue: true}}, stream: &localStream{}, unstarted: []*Job{job}}
	a.compose()
	fault := a.apply(reply, 1)
	if fault == nil {
		a.settle()
	}
	return job, a, fault
}

func TestMovesMustMatchTheStretch(t *testing.T) {
	for _, c := range []struct {
		name  string
		sent  int
		moves []int32
		fails bool
	}{
		{"all that it allows", 5, []int32{0, 1}, false},
		{"a move too few", 5, []int32{0}, true},
		{"a guess beyond it", 4, []int32{0, 1}, true},
		{"a move after the end", 6, []int32{0, 1, 2, 3, 1}, true},
		{"half a requeue", 6, []int32{-1, 0}, true},
		{"a huge requeue", 6, []int32{-1 << 31, 0, 1}, true},
	} {
		if _, a, fault := answered(&wire.Reply{Played: []*wire.Moves{{Moves: c.moves}}}, c.sent); fault != nil || len(a.failed) > 0 != c.fails {
			t.Errorf("%s: %d games failed, fault %v", c.name, len(a.failed), fault)
		}
	}
	if _, _, fault := answered(&wire.Reply{Unfinished: true}, 6); fault == nil {
		t.Error("a plugin may stall for ever")
	}
}

func TestAPauseLastsAsManyMovesAsItsTimeAffords(t *testing.T) {
	for linger, want := range map[time.Duration][]int{0: {5, 40}, 2500: {5, 6, 7, 40}} {
		items := make([]int, 40)
		for i := range items {
			items[i] = i
		}
		job := &Job{Instance: game.FromInts(items).At(5), linger: linger}
		g := &aheadGame{liveGame: liveGame{Game: referee.New(job.Instance, false), job: job}, pauses: []int{5}}
		var ends []int
		for g.Fill(); g.sent < len(items); g.replay([]int32{int32(len(ends) - 1)}) {
			g.sent = g.nextEnd(1000)
			ends = append(ends, g.sent)
		}
		if !slices.Equal(ends, want) {
			t.Errorf("with %v to linger the stretches end at %v, want %v", linger, ends, want)
		}
	}
}

// FuzzMoves applies arbitrary bytes as the reply to a whole game.
func FuzzMoves(f *testing.F) {
	for _, moves := range [][]int32{{0, 1, 2, 3}, {-2, 0, 2, 1, 1, 1, 2, 3, 0}} {
		encoded, err := proto.Marshal(&wire.Reply{Played: []*wire.Moves{{Moves: moves}}})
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
		if job, _, fault := answered(reply, 6); fault == nil && !job.Result.Forfeit() {
			var output []int
			for step := range referee.Steps(job.Instance, job.Result.Transcript.Moves) {
				output = step.Output
			}
			if len(output) != len(job.Items) || game.Switches(output) != job.Result.Switches {
				t.Fatalf("%+v was accepted for the output %v", job.Result, output)
			}
		}
	})
}
