package adversary

import (
	"context"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/periodic"
)

const (
	// An input that fills the buffer fewer times than this holds too few repeats to gain from a pattern.
	fewestFills = 10
	// The search for patterns ends at this share of a time limit.
	patternShare = 0.3
	// The best few patterns are each cut at so many lengths.
	patternsTried, cutsTried = 4, 16
	// Patterns take their colors from the start of a palette, as each edit costs time for every one.
	pricedColors = 64
)

// tryPatterns starts the niches off with inputs whose ratio lasts, which single edits would hardly reach.
// A pattern needs no solving, so as many of them as the budget has inputs come on top of it.
func (a *Adversary) tryPatterns(ctx context.Context, player *host.Player) error {
	if a.Length < fewestFills*a.K || a.room() == 0 {
		return nil
	}
	opts := periodic.Options{
		K: a.K, Colors: a.Colors, Palette: a.Palette, Budget: a.Budget, Seed: a.Seed, Jobs: a.Jobs, Randomized: a.Randomized, Requeues: a.Requeues,
	}
	if a.Palette != nil {
		opts.Colors = min(a.Colors, pricedColors)
	} else if a.Colors >= a.Length {
		opts.Colors = 0
	}
	searching, stop := a.within(ctx, patternShare)
	defer stop()
	finds, err := periodic.New(opts).Run(searching, player)
	for i := 0; i < min(len(finds), patternsTried) && err == nil && ctx.Err() == nil; i++ {
		// The first cuts are at each phase of the word, near the full length, and the others ever shorter.
		p := finds[i].Pattern
		cuts := make([]*candidate, min(cutsTried, a.room()))
		for j := range cuts {
			length := a.Length * (cutsTried - j) / (cutsTried/2 + 1)
			if j < cutsTried/2 {
				length = a.Length - j*min(p.Period(), a.Length/2)/(cutsTried/2)
			}
			cuts[j] = a.candidate(p.Items(length), 0)
		}
		err = a.try(ctx, cuts)
	}
	return err
}
