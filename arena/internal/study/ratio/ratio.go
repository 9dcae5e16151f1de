// Package ratio brackets a strategy's competitive ratio: the least c for which its cost
// is at most c times the optimum plus a constant, on every input.
//
// Package exact finds it for a strategy that declares its memory, and package periodic bounds it
// from below for any other. Both yield a pattern, and only its replay in a fresh process counts.
package ratio

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/periodic"
)

// The methods. Auto is Exact where that is quick, and otherwise Search.
const (
	Auto   = "auto"
	Exact  = "exact"
	Search = "search"
)

// What an upper bound rests on.
const (
	// Declaration is the strategy's own, of its memory.
	Declaration = "declaration"
	// Theorem is Englert and Westermann's: a buffer saves at most a factor of 2k-1. At unit
	// costs a strict strategy never splits a run of the input, so it pays no more than that.
	Theorem = "theorem"
)

// The exact method may use a time limit up to exactShare, and the search up to searchShare. The rest is for the replay.
const exactShare, searchShare = 0.75, 0.92

// Options describe a study. Without a TimeLimit its result is the same on every machine.
type Options struct {
	Method string
	K      int
	// Colors is the most that an input may have; 0 means any number.
	Colors int
	// Palette is nil for unit costs, and otherwise has as many colors as Colors.
	Palette *costs.Palette
	// Budget is the number of patterns to try, and TimeLimit the time for everything; 0 means no limit.
	Budget      int
	TimeLimit   time.Duration
	MemoryLimit int64
	Seed        uint64
	Jobs        int
	// Randomized and Requeues are what the strategy says of itself.
	Randomized, Requeues bool
}

// Result is a bracket. Its lower end is the witness's ratio.
type Result struct {
	Witness
	// Method is the one that found the witness.
	Method string
	// Upper is nil if no bound is known, and otherwise rests on Basis.
	Upper *big.Rat
	Basis string
	// Graph is what the exact method found, and Refusal why it gave no upper bound.
	Graph   exact.Result
	Refusal *exact.Refusal
	Tried   int
}

// Exact reports whether the lower end is the competitive ratio itself.
func (r Result) Exact() bool { return r.Basis == Declaration }

// Study is one computation.
type Study struct {
	Options
	began  time.Time
	player *host.Player
	status atomic.Value // func() string
}

// New prepares a study.
func New(opts Options, player *host.Player) *Study {
	s := &Study{Options: opts, began: time.Now(), player: player}
	s.status.Store(func() string { return "starting" })
	return s
}

// Status is a line on how far Run has come. It may be called from any goroutine.
func (s *Study) Status() string { return s.status.Load().(func() string)() }

// Run returns the bracket, or that so far when ctx ends. Its error may be a *crew.Forfeit, an
// *exact.FalseDeclaration or, if the method is Exact, an *exact.Refusal.
func (s *Study) Run(ctx context.Context) (r Result, err error) {
	if !s.Requeues && s.Palette == nil {
		r.Upper, r.Basis = big.NewRat(int64(2*s.K-1), 1), Theorem
	}
	if s.Method != Search {
		if err := s.solve(ctx, &r); err != nil || r.Exact() || s.Method == Exact {
			return r, err
		}
	}
	if ctx.Err() != nil && r.Pattern != nil {
		return r, nil
	}
	return r, s.search(ctx, &r)
}

func (s *Study) within(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if s.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, s.began.Add(time.Duration(share*float64(s.TimeLimit))))
}

func (s *Study) solve(ctx context.Context, r *Result) (err error) {
	share := exactShare
	if s.Method == Exact {
		share = searchShare
	}
	solving, stop := s.within(ctx, share)
	defer stop()
	switch {
	case s.Randomized:
		err = &exact.Refusal{Reason: "the strategy is randomized"}
	case s.Requeues:
		err = &exact.Refusal{Reason: "the strategy may requeue"}
	default:
		solver := exact.New(exact.Options{
			K: s.K, Colors: s.Colors, Palette: s.Palette, MemoryLimit: s.MemoryLimit, Patient: s.Method == Exact, Seed: s.Seed, Jobs: s.Jobs,
		})
		s.status.Store(solver.Status)
		r.Graph, err = solver.Solve(solving, s.player)
	}
	switch {
	case err == nil, errors.As(err, &r.Refusal):
	case ctx.Err() != nil:
		r.Refusal = &exact.Refusal{Reason: "the exact method was interrupted"}
	case solving.Err() != nil:
		r.Refusal = &exact.Refusal{Reason: "the exact method ran out of time"}
	default:
		return err
	}
	if r.Graph.Pattern == nil {
		if s.Method == Exact {
			return r.Refusal
		}
		return nil
	}
	r.Method = Exact
	if r.Witness, err = s.confirm(ctx, r.Graph.Pattern); err != nil || r.Refusal != nil {
		return err
	}
	if r.Ratio.Cmp(r.Graph.Ratio) != 0 {
		return fmt.Errorf("its declaration of memory gives a ratio of %s, but a fresh process played the worst cycle at %s; "+
			"the strategy keeps more than it declares, within a game or between games", r.Graph.Ratio.RatString(), r.Ratio.FloatString(3))
	}
	r.Upper, r.Basis = r.Ratio, Declaration
	return nil
}

func (s *Study) search(ctx context.Context, r *Result) error {
	searching, stop := s.within(ctx, searchShare)
	defer stop()
	search := periodic.New(periodic.Options{
		K: s.K, Colors: s.Colors, Palette: s.Palette, Budget: s.Budget, Seed: s.Seed, Jobs: s.Jobs, Randomized: s.Randomized, Requeues: s.Requeues,
	})
	s.status.Store(search.Status)
	finds, err := search.Run(searching, s.player)
	if err != nil {
		return err
	}
	r.Tried = search.Tried()
	// A replay gives a little less than the estimate, so only a find that collapsed calls for the next.
	const tolerance, mostReplays = 0.98, 6
	for i, find := range finds[:min(len(finds), mostReplays)] {
		late := ctx.Err() != nil || s.TimeLimit > 0 && time.Since(s.began) > s.TimeLimit
		if r.Pattern != nil && (find.Ratio <= float(r.Ratio) || i > 0 && (late || tolerance*find.Ratio <= float(r.Ratio))) {
			break
		}
		w, err := s.confirm(ctx, find.Pattern)
		if err != nil {
			return err
		}
		if r.Pattern == nil || w.Ratio.Cmp(r.Ratio) > 0 {
			r.Witness, r.Method = w, Search
		}
	}
	return nil
}

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}
