package ratio

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

const (
	// A replay fills the buffer so many times, and has at least so many repeats unless it gets too long.
	replayFills, replayRepeats = 8000, 400
	// LongestReplay bounds the items of a replay, but for its prefix and its last buffer.
	LongestReplay = 2_000_000
	// A randomized strategy plays so many seeds, and its mean is lowered by so many standard errors.
	replayTrials, standardErrors = 16, 3
)

// Witness is a pattern as fresh processes played it.
type Witness struct {
	Pattern *pattern.Pattern
	// Ratio compares what a repeat costs the strategy and a real schedule, once both have settled.
	Ratio *big.Rat
	// Periodic says that both costs went round in a cycle, of which Ratio is the exact quotient.
	// Otherwise Ratio is a cautious reading of the replay, rounded down to thousandths.
	Periodic bool
	// Free says that the schedule came to pay nothing while the strategy paid on, so that Ratio grows with the replay.
	Free bool
	// Items, Cost and Schedule are of the whole replay. Costs are in units, and the strategy's is a mean of Trials.
	Items, Schedule, Trials int
	Cost                    float64
	// StandardError is that of the ratio, for a randomized strategy.
	StandardError float64
}

// confirm replays a pattern even if ctx has ended, as nothing can be reported without that.
func (s *Study) confirm(ctx context.Context, p *pattern.Pattern) (Witness, error) {
	s.status.Store(func() string { return "replaying the witness in a fresh process" })
	if s.Palette == nil {
		p = p.Compact()
	}
	w := Witness{Pattern: p, Trials: 1}
	if s.Randomized {
		w.Trials = replayTrials
	}
	repeats := min(max(replayRepeats, replayFills*s.K/p.Period()), LongestReplay/p.Period())
	w.Items = p.Length(repeats, s.K)
	in := s.Palette.Instance(p.Items(w.Items)).At(s.K)
	cheapest, dearest := in.CostRange()
	// A stretch may cost this much more or less than its share, just by what the buffer holds at its ends.
	slack := min(s.K, len(in.Labels)) * dearest
	planned := p.Output(in)
	offline := paceOf(p.Costs(in, planned), slack)
	w.Schedule = in.Total(planned)

	games := make([]replay, w.Trials)
	var playing errgroup.Group
	playing.SetLimit(s.Jobs)
	for i := range games {
		playing.Go(func() (err error) {
			job := &host.Job{Instance: in, Seed: seed.Derive(s.Seed, "replay", strconv.Itoa(i)), Record: true}
			games[i], err = s.replay(context.WithoutCancel(ctx), p, job, repeats, slack)
			return err
		})
	}
	if err := playing.Wait(); err != nil {
		return w, err
	}
	w.Cost = standings.Mean(games, func(g replay) float64 { return float64(g.paid) })
	online := games[0].low
	if w.Free = offline.high.Sign() == 0; w.Free {
		offline.high = big.NewRat(int64(max(1, cheapest)), int64(repeats))
	}
	if s.Randomized {
		rate := func(g replay) float64 { return g.mean }
		spread := standings.StandardError(games, rate)
		online = new(big.Rat).SetFloat64(max(0, standings.Mean(games, rate)-float64(standardErrors*spread)))
		w.StandardError = spread / float(offline.high)
	}
	w.Free = w.Free && online.Sign() > 0
	w.Ratio, w.Periodic = new(big.Rat).Quo(online, offline.high), games[0].periodic && offline.periodic && !s.Randomized && !w.Free
	if !w.Periodic {
		w.Ratio.SetFloat64(math.Floor(1000*float(w.Ratio))).Quo(w.Ratio, big.NewRat(1000, 1))
	}
	return w, nil
}

// replay is a long game of the strategy.
type replay struct {
	pace
	paid int
}

func (s *Study) replay(ctx context.Context, p *pattern.Pattern, job *host.Job, repeats, slack int) (replay, error) {
	play := func(job *host.Job) error {
		err := s.player.Play(ctx, []*host.Job{job})
		if err == nil && job.Result.Forfeit() {
			err = &crew.Forfeit{Input: job.Instance, Game: job.Result}
		}
		return err
	}
	if err := play(job); err != nil {
		return replay{}, err
	}
	if job.Result.Requeued == 0 {
		return replay{paceOf(p.Costs(job.Instance, job.Result.Transcript.Output), slack), job.Paid()}, nil
	}
	// Requeued items cost at the very end, so only whole games tell what more repeats add.
	half := &host.Job{Instance: s.Palette.Instance(p.Items(p.Length(repeats/2, s.K))).At(s.K), Seed: job.Seed}
	err := play(half)
	added := big.NewRat(int64(max(0, job.Paid()-half.Paid()-slack)), int64(repeats-repeats/2))
	low := slices.MinFunc([]*big.Rat{added, big.NewRat(int64(job.Paid()), int64(repeats))}, (*big.Rat).Cmp)
	return replay{pace{low: low, mean: float(low)}, job.Paid()}, err
}
