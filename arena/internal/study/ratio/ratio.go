// Package ratio brackets a strategy's competitive ratio: the least c for which its cost
// is at most c times the optimum plus a constant, on every input.
//
// Package exact finds it for a strategy that declares its memory, if need be with few colors (fewer.go).
// Package periodic searches for a bad input for any strategy (search.go). Both yield a pattern, and only its replay
// in a fresh process counts (confirm.go). The ratio of a replay is a lower bound if the states of both players
// recur (proof.go). Otherwise it is a measurement, and is dropped if it may pass (transient.go).
package ratio

import (
	"context"
	"errors"
	"math/big"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
)

// The methods. Auto is Exact where that is quick, and otherwise Search.
const (
	Auto   = "auto"
	Exact  = "exact"
	Search = "search"
)

// What an end of the bracket rests on.
const (
	// Declaration is the strategy's own, of its memory.
	Declaration = "declaration"
	// Theorem is Englert and Westermann's: a buffer saves at most a factor of 2k-1. At unit
	// costs a strict strategy never splits a run of the input, so it pays no more than that.
	Theorem = "theorem"
	// Replay is one long game, which proves nothing about a longer one.
	Replay = "replay"
	// Seeds is a sample of a randomized strategy's long games.
	Seeds = "seeds"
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
	// Budget is the number of patterns for a whole search, and TimeLimit the time for everything; 0 means no limit.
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
	// Upper is nil if no bound is known, and otherwise rests on UpperBasis.
	Upper      *big.Rat
	UpperBasis string
	// Graph is what the exact method found, and Refusal why it gave no upper bound.
	Graph   exact.Result
	Refusal *exact.Refusal
	// Fewer, unless nil, is what it could solve instead.
	Fewer *Solved
	Tried int
	// passing is the highest estimate of a pattern whose ratio may be the passing effect of its leftovers.
	passing float64
}

// Dropped reports whether the search met a higher ratio than the witness has, but one that may not last.
func (r Result) Dropped() bool { return collapse*r.passing > float(r.Ratio) }

// Exact reports whether the lower end is the competitive ratio itself.
func (r Result) Exact() bool { return r.UpperBasis == Declaration }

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
		r.Upper, r.UpperBasis = big.NewRat(int64(2*s.K-1), 1), Theorem
	}
	if s.Method != Search {
		if err := s.solve(ctx, &r); err != nil || r.Exact() || s.Method == Exact {
			return r, err
		}
	}
	if s.declared() && ctx.Err() == nil {
		if err := s.solveFewer(ctx, &r); err != nil {
			return r, err
		}
	}
	if ctx.Err() != nil && r.Pattern != nil {
		return r, nil
	}
	err = s.search(ctx, &r)
	return r, err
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
		r.Graph, err = s.solveAll(solving, s.Colors, s.Palette)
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
	if r.Method = Exact; r.Refusal != nil {
		r.Witness, err = s.confirm(ctx, r.Graph.Pattern)
		return err
	}
	r.Witness, err = s.confirmCycle(ctx, r.Graph)
	r.Upper, r.UpperBasis = r.Ratio, Declaration
	return err
}

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}
