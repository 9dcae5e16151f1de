package ratio

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

const (
	// A replay fills the buffer so many times, and has at least so many repeats unless it gets too long.
	replayFills, replayRepeats = 8000, 400
	// LongestReplay bounds the items of a replay, but for its prefix and its last buffer.
	LongestReplay = 2_000_000
	// A randomized strategy plays so many seeds.
	replayTrials = 16
)

// replay is a long input of a pattern, as the pattern's schedule and the strategy played it.
type replay struct {
	game.Instance
	pattern *pattern.Pattern
	repeats int
	// slack is how much more or less than its share a stretch may cost, just by what the buffer holds at its ends.
	slack    int
	schedule []int
	offline  pace
	// games has one for each seed.
	games []played
}

// played is a game of the strategy.
type played struct {
	*host.Job
	pace pace
}

// replay plays about so many items of a pattern, each game in a fresh process.
func (s *Study) replay(ctx context.Context, p *pattern.Pattern, items int) (*replay, error) {
	r := &replay{pattern: p, repeats: min(max(replayRepeats, items/p.Period()), LongestReplay/p.Period()), games: make([]played, s.trials())}
	r.Instance = s.instance(p, r.repeats)
	_, dearest := r.CostRange()
	r.slack = min(s.K, len(r.Labels)) * dearest
	r.schedule = p.Output(r.Instance)
	r.offline = r.paceOf(r.schedule)

	var playing errgroup.Group
	playing.SetLimit(s.Jobs)
	for i := range r.games {
		playing.Go(func() (err error) {
			r.games[i], err = s.playSeed(ctx, r, seed.Derive(s.Seed, "replay", strconv.Itoa(i)))
			return err
		})
	}
	return r, playing.Wait()
}

func (s *Study) trials() int {
	if s.Randomized {
		return replayTrials
	}
	return 1
}

func (s *Study) instance(p *pattern.Pattern, repeats int) game.Instance {
	return s.Palette.Instance(p.Items(p.Length(repeats, s.K))).At(s.K)
}

func (r *replay) paceOf(output []int) pace {
	return paceOf(r.pattern.Costs(r.Instance, output), r.slack)
}

func (s *Study) playSeed(ctx context.Context, r *replay, seed uint64) (played, error) {
	whole := &host.Job{Instance: r.Instance, Seed: seed, Record: true}
	if err := s.play(ctx, whole); err != nil {
		return played{}, err
	}
	if whole.Result.Requeued == 0 {
		return played{whole, r.paceOf(whole.Result.Transcript.Output)}, nil
	}
	half := &host.Job{Instance: s.instance(r.pattern, r.repeats/2), Seed: seed}
	if err := s.play(ctx, half); err != nil {
		return played{}, err
	}
	return played{whole, r.paceByDoubling(half.Paid(), whole.Paid())}, nil
}

// paceByDoubling is for games with requeues. Those items cost at the very end, so only whole games tell what more repeats add.
func (r *replay) paceByDoubling(half, whole int) pace {
	added := big.NewRat(int64(max(0, whole-half-r.slack)), int64(r.repeats-r.repeats/2))
	low := slices.MinFunc([]*big.Rat{added, big.NewRat(int64(whole), int64(r.repeats))}, (*big.Rat).Cmp)
	return pace{low: low, mean: float(low)}
}

func (s *Study) play(ctx context.Context, job *host.Job) error {
	err := s.player.Play(ctx, []*host.Job{job})
	if err == nil && job.Result.Forfeit() {
		return &crew.Forfeit{Input: job.Instance, Game: job.Result}
	}
	return err
}
