package periodic

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
)

const (
	// The models may take so many items' worth of work for each pattern of the budget, up to a limit, and a share of the time.
	workPerPattern, mostWork, modelShare = 40, 30e6, 0.4
	modelBytes                           = 256 << 20
	// Beyond this many colors the graph hardly grows, so the next model has them all.
	manyColors      = 6
	farthestHorizon = 8
)

// solveModels enters the worst cycles of small models of the strategy as leaders. Edits seldom reach a
// cycle of many blocks, since one wrong item throws the strategy out of step; a graph has no such trouble.
func (s *Search) solveModels(ctx context.Context, players *crew.Crew) error {
	if s.Randomized || s.Requeues {
		return nil
	}
	if deadline, ok := ctx.Deadline(); ok {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, time.Duration(modelShare*float64(time.Until(deadline))))
		defer stop()
	}
	allowed := mostWork
	if s.Budget > 0 {
		allowed = min(allowed, workPerPattern*float64(cmp.Or(s.ModelBudget, s.Budget)))
	}
	// The horizon doubles while the model errs, and steps back for good once it makes the model too large.
	horizon, farthest := 1, farthestHorizon
	for counts := s.modelColors(); len(counts) > 0 && horizon > 0 && ctx.Err() == nil; {
		opts := exact.Options{K: s.K, Colors: counts[0], Palette: s.Palette, MemoryLimit: modelBytes, Seed: s.Seed}
		model, err := exact.Guess(ctx, players, opts, horizon, allowed)
		allowed -= model.Work
		_, refused := errors.AsType[*exact.Refusal](err)
		switch {
		case refused || errors.Is(err, exact.ErrUnsteady):
			horizon, farthest = horizon/2, horizon/2
		case err != nil && ctx.Err() == nil:
			return err
		case !model.Faithful && horizon < farthest:
			horizon *= 2
		default:
			counts = counts[1:]
		}
		if model.Pattern != nil {
			if err := s.enter(players, model.Pattern); err != nil {
				return err
			}
		}
	}
	return nil
}

// modelColors returns rising numbers of colors, and last that of the search.
func (s *Search) modelColors() (counts []int) {
	for colors := 3; s.Palette == nil && len(s.Starts) == 0 && colors <= min(manyColors, 2*s.K) && (s.Colors == 0 || colors < s.Colors); colors++ {
		counts = append(counts, colors)
	}
	return append(counts, s.Colors)
}
