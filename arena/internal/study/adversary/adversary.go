// Package adversary searches for inputs on which a strategy, seen as a black
// box, pays much and the offline optimum little. Every ratio that it
// compares divides by the cost of a real schedule, so none is overstated.
package adversary

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/shrink"
	"github.com/rbm-arena/rbm/arena/internal/text/progress"
	"github.com/rbm-arena/rbm/offline"
)

// The methods. Families and Random are the baselines that Search must beat.
const (
	Search   = "search"
	Families = "families"
	Random   = "random"
)

const (
	// searchShare of a time limit goes to the search, and the time up to shrinkShare to shrinking.
	searchShare = 0.85
	shrinkShare = 0.95
	// A randomized strategy plays every input on a few seeds, the promising ones on more, and the finalists on many.
	screenTrials = 4
	searchTrials = 48
	finalTrials  = 256
	// finalists is how many of the best inputs are kept for that choice.
	finalists = 24
)

// Options describe a search. Without a TimeLimit its result is the same on every machine.
type Options struct {
	Method string
	K      int
	// Length and Colors are upper limits, and MinOptimum a lower one, in the units of the costs.
	Length, Colors, MinOptimum int
	// Budget is the number of inputs to try, and TimeLimit the time for it; 0 means no limit.
	Budget               int
	TimeLimit            time.Duration
	Seed                 uint64
	Randomized, Requeues bool
	Jobs                 int
	Memo                 *offline.Memo
	// Palette is nil for unit costs, and otherwise has as many colors as Colors.
	Palette *costs.Palette
}

// Witness is the worst input found.
type Witness struct {
	Items []int
	// Cost is what the strategy paid during the search, in units; a mean if it is randomized.
	Cost  float64
	Tried int
}

// ErrNothingFound means that no input within the limits reached the minimum optimum.
var ErrNothingFound = errors.New("no input was found whose optimum is high enough")

// Adversary is one search.
type Adversary struct {
	Options
	random *rand.Rand
	began  time.Time
	judge  judge
	tried  atomic.Int64
	leader atomic.Pointer[candidate]
	// best holds the finalists, best first.
	best []*candidate
	// niches holds the current input for each size of the optimum, or nil.
	niches      []*candidate
	rounds      int
	searchSeeds []uint64
	// step is the cheapest switch that is not free.
	step int
}

// New prepares a search.
func New(opts Options) *Adversary {
	a := &Adversary{Options: opts, began: time.Now(), random: rand.New(rand.NewPCG(seed.Derive(opts.Seed, "adversary"), 0)), step: 1}
	if a.Palette != nil {
		cheapest, _ := a.Palette.All.CostRange()
		a.step = max(1, cheapest)
	}
	a.MinOptimum = max(a.MinOptimum, a.step)
	return a
}

// Status is a line on how far Run has come. It may be called from any goroutine.
func (a *Adversary) Status() string {
	line := fmt.Sprintf("%d inputs tried, %s", a.tried.Load(), progress.Estimate(a.spent(), time.Since(a.began)))
	if leader := a.leader.Load(); leader != nil {
		line += fmt.Sprintf("; best ratio %.3f", leader.ratio)
	}
	return line
}

// spent returns the share of the budget or the time that is used up.
func (a *Adversary) spent() float64 {
	share := 0.0
	if a.Budget > 0 {
		share = float64(a.tried.Load()) / float64(a.Budget)
	}
	if a.TimeLimit > 0 {
		share = max(share, time.Since(a.began).Seconds()/(searchShare*a.TimeLimit.Seconds()))
	}
	return min(1, share)
}

// Run searches until the budget or the time is spent, or ctx ends, and returns
// the best input so far. If the strategy fails on some input, it returns a *crew.Forfeit.
func (a *Adversary) Run(ctx context.Context, player *host.Player) (Witness, error) {
	process, err := crew.Hire(context.WithoutCancel(ctx), player)
	if err != nil {
		return Witness{}, err
	}
	defer process.Close()
	a.judge = judge{Options: a.Options, process: process}
	searching, stopSearching := a.within(ctx, searchShare)
	defer stopSearching()
	if err := a.explore(searching, player); err != nil {
		return Witness{}, err
	}
	if len(a.best) == 0 {
		return Witness{}, ErrNothingFound
	}

	// With noisy scores, an input that held its niche may be better than one that was lucky once.
	for _, c := range a.residents() {
		if a.Randomized && c.lower >= a.MinOptimum {
			a.best = append(a.best, c)
		}
	}
	seeds := a.seeds(finalTrials)
	if err := a.judge.play(a.best, seeds); err != nil {
		return Witness{}, err
	}
	winner := slices.MaxFunc(a.best, compare)
	if a.Method == Search {
		shrinking, stopShrinking := a.within(ctx, shrinkShare)
		defer stopShrinking()
		shrunk, err := a.shrink(shrinking, winner, seeds)
		if err != nil {
			return Witness{}, err
		}
		// Shrinking can trade real cost for luck with its seeds, so fresh ones have the last word.
		pair := []*candidate{shrunk, winner}
		if err := a.judge.play(pair, a.seeds(4*finalTrials)); err != nil {
			return Witness{}, err
		}
		winner = slices.MaxFunc(pair, compare)
	}
	return Witness{Items: winner.items, Cost: winner.cost, Tried: int(a.tried.Load())}, nil
}

func (a *Adversary) within(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if a.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, a.began.Add(time.Duration(share*float64(a.TimeLimit))))
}

// seeds returns fresh seeds for a randomized strategy, and a single one for any other.
func (a *Adversary) seeds(trials int) []uint64 {
	if !a.Randomized {
		return []uint64{0}
	}
	seeds := make([]uint64, trials)
	for i := range seeds {
		seeds[i] = a.random.Uint64()
	}
	return seeds
}

func (a *Adversary) shrink(ctx context.Context, winner *candidate, seeds []uint64) (_ *candidate, err error) {
	shrink.Sequence(winner.items, a.Palette != nil, func(inputs [][]int) (int, bool) {
		candidates := make([]*candidate, len(inputs))
		for i, items := range inputs {
			candidates[i] = &candidate{items: items, floor: winner.ratio}
		}
		if err = a.judge.evaluate(ctx, candidates, seeds); err != nil {
			return -1, true
		}
		first := slices.IndexFunc(candidates, func(c *candidate) bool { return c.lower >= a.MinOptimum && c.ratio >= winner.ratio })
		if first >= 0 {
			winner = candidates[first]
		}
		return first, ctx.Err() != nil
	})
	return winner, err
}

// admit adds a candidate to the finalists if it is good enough.
func (a *Adversary) admit(c *candidate) {
	if c.lower < a.MinOptimum || slices.ContainsFunc(a.best, func(b *candidate) bool { return slices.Equal(b.items, c.items) }) {
		return
	}
	place, _ := slices.BinarySearchFunc(a.best, c, func(b, c *candidate) int { return compare(c, b) })
	kept := *c // later rounds judge c again
	a.best = slices.Insert(a.best, place, &kept)
	a.best = a.best[:min(len(a.best), finalists)]
	leader := *a.best[0]
	a.leader.Store(&leader)
}
