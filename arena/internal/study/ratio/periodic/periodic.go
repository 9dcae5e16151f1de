// Package periodic searches for a pattern on which a strategy, seen as a black box, keeps paying more than an offline player.
//
// A pattern carries the offline player's plan, and every edit keeps that within the buffer
// (fit.go). So a candidate costs one short game and no solving. Chains of simulated annealing
// edit patterns (edit.go); a chain that stalls starts afresh (start.go) or from a leader. A short game
// flatters a pattern whose effect wears off, so one that looks better is played for longer (judge.go).
// If the buffer is small, the first leaders come from solving models of the strategy (models.go).
// An effect that outlasts all these games can still wear off, which the caller may know (doubt.go).
package periodic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/arena/internal/text/progress"
)

const (
	// In each step each chain tries a brood of edits. The chains meet after an epoch of steps.
	chainCount, brood, epochSteps = 32, 2, 24
	// A chain starts anew after so many epochs without a gain, and more for a long word. This share of the starts is from scratch.
	patience, scratchShare = 5, 0.5
	// A chain's heat is between these: the mean loss that it accepts in one step, as a share of one switch in each repeat.
	coolest, hottest = 0.005, 0.25
	// Ratios rise in steps. In between, a pattern has more merit if it has room to grow: it loses
	// these shares of its ratio for each k items in a block, and for a plan that fills the buffer.
	bloat, thrift = 0.01, 0.1
)

// Options describe a search. Without a deadline its result is the same on every machine.
type Options struct {
	K int
	// Colors is the most that an input may have; 0 means any number.
	Colors int
	// Palette is nil for unit costs, and otherwise has at least as many colors as Colors.
	Palette *costs.Palette
	// Budget is the number of patterns to try; 0 means no limit.
	Budget int
	// ModelBudget, unless 0, stands in for Budget as the measure of how much work the models may take.
	ModelBudget int
	Seed        uint64
	Jobs        int
	// Randomized and Requeues are what the strategy says of itself.
	Randomized, Requeues bool
	// Starts are the finds of a search with one color less, whose models need no solving again.
	Starts []*pattern.Pattern
	// Lasts, unless nil, is asked now and then whether the leader's ratio holds in a very long game.
	Lasts func(Find) (bool, error)
}

// Find is a pattern with an estimate of its ratio, which is not yet confirmed.
type Find struct {
	Pattern *pattern.Pattern
	Ratio   float64
	// merit is the ratio less a little for length and crowding.
	merit float64
	// crowding is the share of the buffer that the plan fills, on average over the ends of its blocks.
	crowding float64
}

func compare(a, b Find) int {
	return cmp.Or(cmp.Compare(a.Ratio, b.Ratio), cmp.Compare(a.merit, b.merit))
}

// Search is one search.
type Search struct {
	Options
	// wary says that patterns lose their leftovers. doubts is the first part of the search in which to ask Lasts again.
	wary     bool
	doubts   int
	began    time.Time
	deadline atomic.Pointer[time.Time]
	chains   []*chain
	// leaders holds the best find for each number of blocks, best first. Words with many
	// blocks gain slowly, and would never survive against those with few.
	leaders []Find
	tried   atomic.Int64
	best    atomic.Pointer[float64]
	// cheapest is the cheapest switch that is not free.
	cheapest int
}

// chain draws only on its own random numbers, so it does not matter which process plays for it.
type chain struct {
	editor
	current, best Find
	heat          float64
	// gained says that best is from this epoch, and idle counts the epochs since.
	gained bool
	idle   int
	// left is how many patterns it may still try in this epoch.
	left int
}

// New prepares a search.
func New(opts Options) *Search {
	s := &Search{Options: opts, began: time.Now(), cheapest: 1}
	letters := min(cmp.Or(s.Colors, math.MaxInt), 2*s.K+4)
	if s.Palette != nil {
		s.cheapest, _ = s.Palette.All.CostRange()
		letters = s.Colors
	}
	for i := range chainCount {
		random := rand.New(rand.NewPCG(seed.Derive(s.Seed, "periodic", strconv.Itoa(i)), 0))
		c := &chain{editor: editor{random: random, k: s.K, letters: letters, mayBeFresh: s.Colors == 0}}
		s.chains = append(s.chains, c)
		s.restart(c)
	}
	return s
}

// Tried returns the number of patterns tried so far.
func (s *Search) Tried() int { return int(s.tried.Load()) }

// Status is a line on how far Run has come. It may be called from any goroutine.
func (s *Search) Status() string {
	line := fmt.Sprintf("%d patterns tried, %s", s.Tried(), progress.Estimate(s.spent(), time.Since(s.began)))
	if best := s.best.Load(); best != nil {
		line += fmt.Sprintf("; best ratio about %.2f", *best)
	}
	return line
}

// spent returns the share of the budget or of the time that is gone.
func (s *Search) spent() (share float64) {
	if s.Budget > 0 {
		share = float64(s.Tried()) / float64(s.Budget)
	}
	if deadline := s.deadline.Load(); deadline != nil {
		share = max(share, time.Since(s.began).Seconds()/deadline.Sub(s.began).Seconds())
	}
	return min(1, share)
}

// Run searches until the budget is spent or ctx ends, and returns at least one find, the best
// first. If the strategy fails on some input, it returns a *crew.Forfeit.
func (s *Search) Run(ctx context.Context, player *host.Player) ([]Find, error) {
	if deadline, ok := ctx.Deadline(); ok {
		s.deadline.Store(&deadline)
	}
	players := crew.New(ctx, player, s.Jobs)
	defer players.Close()
	err := s.enter(players, s.Starts...)
	if err == nil {
		err = s.solveModels(ctx, players)
	}
	for err == nil && ctx.Err() == nil && (s.Budget == 0 || s.Tried() < s.Budget) {
		s.allot()
		if err = crew.Share(players, s.chains, 1, s.anneal); err == nil {
			err = s.meet(players)
		}
		if err == nil {
			err = s.doubt(players)
		}
	}
	if ctx.Err() == nil && err != nil {
		return nil, err
	}
	if len(s.leaders) > 0 {
		return s.leaders, nil
	}
	best := slices.MaxFunc(s.chains, func(a, b *chain) int { return compare(a.best, b.best) })
	return []Find{best.best}, nil
}

// allot shares out the patterns of an epoch.
func (s *Search) allot() {
	patterns := chainCount * brood * epochSteps
	if s.Budget > 0 {
		patterns = min(patterns, s.Budget-s.Tried())
	}
	for i, c := range s.chains {
		c.left = (patterns + i) / chainCount
	}
}

// anneal takes some chains through an epoch, with the games of each step in one batch.
func (s *Search) anneal(m *crew.Member, chains []*chain) error {
	for range epochSteps {
		var trials, promising []*trial
		for _, c := range chains {
			for range min(brood, c.left) {
				trials, c.left = append(trials, c.trial(c.propose())), c.left-1
			}
		}
		if err := s.judge(m, trials, glance); err != nil {
			return err
		}
		s.tried.Add(int64(len(trials)))
		trials = bestOfBroods(trials)
		for _, t := range trials {
			if t.Ratio > t.chain.current.Ratio || compare(t.Find, t.chain.best) > 0 {
				promising = append(promising, t)
			}
		}
		if err := s.judge(m, promising, look); err != nil {
			return err
		}
		for _, t := range trials {
			t.chain.consider(t.Find)
		}
	}
	return nil
}

func bestOfBroods(trials []*trial) (best []*trial) {
	for _, t := range trials {
		if last := len(best) - 1; last < 0 || best[last].chain != t.chain {
			best = append(best, t)
		} else if t.merit > best[last].merit {
			best[last] = t
		}
	}
	return best
}

// propose keeps drawing starts for a chain that has yet to get off the ground.
func (c *chain) propose() *pattern.Pattern {
	if c.current.Ratio <= 1 && c.random.IntN(2) == 0 {
		return c.start()
	}
	return c.edited(c.current.Pattern)
}

func (c *chain) consider(f Find) {
	if loss := c.current.merit - f.merit; loss <= c.heat*c.random.ExpFloat64()/float64(f.Pattern.Blocks()) {
		c.current = f
	}
	if compare(f, c.best) > 0 {
		c.best, c.gained = f, c.gained || f.Ratio > c.best.Ratio
	}
}

// meet lets the chains' best challenge the leaders, and restarts the chains that have stalled.
func (s *Search) meet(players *crew.Crew) error {
	var challengers []*trial
	for _, c := range s.chains {
		if i := s.rival(c.best); c.best.Ratio > 0 && (i < 0 || compare(c.best, s.leaders[i]) > 0) {
			challengers = append(challengers, &trial{c.best, c, c.random.Uint64()})
		}
	}
	if err := s.challenge(players, challengers); err != nil {
		return err
	}
	for _, t := range challengers {
		if t.chain.best = t.Find; t.chain.current.Pattern == t.Pattern {
			t.chain.current = t.Find
		}
	}
	for _, c := range s.chains {
		if c.idle++; c.gained {
			c.idle, c.gained = 0, false
		}
		if c.idle >= patience+c.best.Pattern.Blocks()/2 {
			s.restart(c)
		}
	}
	return nil
}

// enter lets patterns from elsewhere challenge the leaders.
func (s *Search) enter(players *crew.Crew, patterns ...*pattern.Pattern) error {
	if len(patterns) == 0 {
		return nil
	}
	c, challengers := s.chains[0], make([]*trial, len(patterns))
	c.crowding = 1
	for i, p := range patterns {
		p = clone(p)
		p.Next = append(p.Next, identity(c.letters)[len(p.Next):]...)
		challengers[i] = c.trial(p)
	}
	return s.challenge(players, challengers)
}

// challenge plays long games, and makes leaders of the patterns that hold up.
func (s *Search) challenge(players *crew.Crew, challengers []*trial) error {
	if err := crew.Share(players, challengers, 1, func(m *crew.Member, some []*trial) error { return s.judge(m, some, stare) }); err != nil {
		return err
	}
	for _, t := range challengers {
		if i := s.rival(t.Find); i < 0 {
			s.leaders = append(s.leaders, t.Find)
		} else if compare(t.Find, s.leaders[i]) > 0 {
			s.leaders[i] = t.Find
		}
	}
	slices.SortFunc(s.leaders, func(a, b Find) int {
		return cmp.Or(cmp.Compare(b.Ratio, a.Ratio), a.Pattern.Blocks()-b.Pattern.Blocks())
	})
	if len(s.leaders) > 0 {
		best := s.leaders[0].Ratio
		s.best.Store(&best)
	}
	return nil
}

// rival returns the place of the leader with as many blocks, or -1.
func (s *Search) rival(f Find) int {
	blocks := f.Pattern.Blocks()
	return slices.IndexFunc(s.leaders, func(leader Find) bool { return leader.Pattern.Blocks() == blocks })
}

func (s *Search) restart(c *chain) {
	// Products, unlike powers, are the same on every CPU.
	u := c.random.Float64()
	c.heat, c.idle = coolest+float64((hottest-coolest)*u*u), 0
	leader := c.spread(len(s.leaders)) - 1
	if len(s.leaders) == 0 || c.random.Float64() < scratchShare || !c.fit(clone(s.leaders[leader].Pattern)) {
		c.current = Find{Pattern: c.start()}
	} else if c.current = s.leaders[leader]; c.random.IntN(3) == 0 {
		c.current.Pattern = unrolled(c.current.Pattern, 1+c.spread(3))
	}
	c.best = c.current
}
