package ratio

import (
	"context"
	"math/big"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// Asking for the memory takes a message for each move, so it starts with few repeats and multiplies them.
const firstRecall, recallGrowth = 32, 8

// declared reports whether the strategy's moves follow from a state that rbm can see.
func (s *Study) declared() bool {
	return s.Method != Search && s.player.DeclaresMemory() && !s.Randomized && !s.Requeues
}

// blind reports whether renaming colors changes neither the strategy's moves nor any cost.
func (s *Study) blind() bool { return s.player.IgnoresLabels() && s.Palette == nil }

// provable reports whether the state could recur on a pattern. With ever new colors that takes a blind strategy.
func (s *Study) provable(p *pattern.Pattern) bool {
	return s.declared() && (s.blind() || !slices.Contains(p.Next, pattern.Fresh))
}

// prove reports whether the paces of a replay hold forever. Costs that go round in a cycle do not show that, as a
// counter may be running up behind them. It takes the whole state of each player to recur, and with it that pace.
func (s *Study) prove(ctx context.Context, r *replay) (bool, error) {
	online := r.games[0].pace
	if !s.provable(r.pattern) || !online.periodic || !r.offline.periodic || !same(r.scheduleRecurrence(), r.offline.high) {
		return false, nil
	}
	member, err := crew.Hire(ctx, s.player)
	if err != nil {
		return false, err
	}
	defer member.Close()
	for repeats := firstRecall; repeats < recallGrowth*r.repeats; repeats *= recallGrowth {
		// The start of the replay keeps its ids and costs, which a shorter instance might not.
		job := &host.Job{Instance: r.Instance, Seed: r.games[0].Seed, Record: true}
		job.Items = job.Items[:len(r.pattern.Prefix)+min(repeats, r.repeats)*r.pattern.Period()]
		if err := member.Recall([]*host.Job{job}); err != nil {
			return false, err
		}
		recalled := pattern.Play{Instance: r.Instance, Length: len(job.Items), Moves: job.Result.Transcript.Moves, Memories: job.Memories, Blind: s.blind()}
		if rate := r.pattern.Recurrence(recalled); rate != nil {
			return same(rate, online.low), nil
		}
	}
	return false, nil
}

// scheduleRecurrence returns what a repeat costs the schedule forever, or nil if the replay does not show that.
func (r *replay) scheduleRecurrence() *big.Rat {
	var moves []referee.Move
	for _, c := range slices.Compact(slices.Clone(r.schedule)) {
		moves = append(moves, referee.Move{Serve: c})
	}
	g := r.asPlay(moves)
	g.Blind, g.Timed = r.Costs == nil, true
	return r.pattern.Recurrence(g)
}

func (r *replay) asPlay(moves []referee.Move) pattern.Play {
	return pattern.Play{Instance: r.Instance, Length: len(r.Items) - len(r.pattern.Coda), Moves: moves}
}

func same(a, b *big.Rat) bool { return a != nil && a.Cmp(b) == 0 }
