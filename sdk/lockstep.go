package sdk

import (
	"fmt"
	"math"
	"runtime/debug"
	"strings"

	"github.com/rbm-arena/rbm/sdk/wire"
)

// lockstep holds the games of one stream and answers its turns.
type lockstep struct {
	definition Definition
	games      map[uint32]*mirroredGame
}

type mirroredGame struct {
	start *wire.Start
	view  View
	// strategy is made at the first decision, where a panic in New is caught too.
	strategy Strategy
}

func (l *lockstep) answer(turn *wire.Turn) *wire.Reply {
	for _, id := range turn.Ended {
		delete(l.games, id)
	}
	for _, start := range turn.Started {
		l.games[start.Game] = &mirroredGame{start: start, view: newView(int(start.K))}
	}
	reply := &wire.Reply{
		RequeueRuns: make([]uint32, 0, len(turn.Games)),
		Colors:      make([]int32, 0, len(turn.Games)),
	}
	arrivals := turn.Arrivals
	for i, id := range turn.Games {
		game, count := l.games[id], turn.ArrivalCounts[i]
		game.view.arrive(arrivals[:count])
		arrivals = arrivals[count:]
		if turn.More {
			continue
		}
		if len(turn.Waiting) > 0 {
			game.view.waiting = int(turn.Waiting[i])
		}
		move, failure := l.move(game)
		if failure != "" {
			reply.Failures = append(reply.Failures, &wire.Failure{Game: id, Message: failure})
		}
		reply.RequeueRuns = append(reply.RequeueRuns, uint32(len(move.requeue)))
		if move.requeue == nil {
			reply.Colors = append(reply.Colors, onWire(move.serve))
		}
		for _, r := range move.requeue {
			reply.Colors, reply.RunLengths = append(reply.Colors, onWire(r.color)), append(reply.RunLengths, uint32(r.length))
		}
	}
	return reply
}

// onWire clamps, so that a wild color cannot wrap around to a legal one.
func onWire(c Color) int32 { return int32(min(max(c, math.MinInt32), math.MaxInt32)) }

// move returns the game's next move, legal or not: judging it is the referee's job.
func (l *lockstep) move(game *mirroredGame) (move Move, failure string) {
	defer func() {
		if r := recover(); r != nil {
			failure = describePanic(r)
		}
	}()
	if game.strategy == nil {
		game.strategy = l.definition.start(game.view.k, game.start.Seed, game.start.Params)
	}
	move, _ = game.view.decide(game.strategy)
	return move, ""
}

// describePanic keeps the frames between the panic and the SDK, which are the author's.
func describePanic(value any) string {
	const maxBytes = 2000
	stack := string(debug.Stack())
	if _, below, ok := strings.Cut(stack, "\npanic("); ok {
		lines := strings.SplitN(below, "\n", 3)
		stack = lines[len(lines)-1]
	}
	stack, _, _ = strings.Cut(stack, "\ngithub.com/rbm-arena/rbm/sdk.(*lockstep)")
	stack, _, _ = strings.Cut(stack, "\ngithub.com/rbm-arena/rbm/sdk.(*View).decide")
	text := fmt.Sprintf("panic: %.500s\n%s", fmt.Sprint(value), stack)
	return strings.ToValidUTF8(text[:min(len(text), maxBytes)], "?")
}
