package adversary

import (
	"context"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
)

const (
	// openingShare of the budget goes to the hard families and random inputs.
	openingShare = 0.05
	// roundSize is the number of inputs that are played in one lockstep batch.
	roundSize = 32
	// roundsPerSeeds is how long a randomized strategy is judged on the same seeds.
	roundsPerSeeds = 8
)

func (a *Adversary) explore(ctx context.Context, player *host.Player) error {
	var families []*candidate
	if a.Method != Random {
		for _, spec := range workload.Hard(a.K, a.Length) {
			families = append(families, a.candidate(spec.Generate(a.Seed, 1), 0))
		}
	}
	// The families are always tried, so that no budget can do worse than they do.
	if err := a.try(ctx, families); err != nil || a.Method == Families {
		return err
	}
	for first := true; first || ctx.Err() == nil && a.spent() < 1 && (a.Method == Random || a.spent() < openingShare); first = false {
		floor := 0.0
		if len(a.best) == finalists {
			floor = a.best[finalists-1].ratio
		}
		round := make([]*candidate, a.room())
		for i := range round {
			round[i] = a.candidate(a.randomInput(), floor)
		}
		if err := a.try(ctx, round); err != nil {
			return err
		}
	}
	if a.Method == Random {
		return nil
	}
	if err := a.tryPatterns(ctx, player); err != nil {
		return err
	}
	return a.evolve(ctx)
}

// room returns how many inputs the next round may try.
func (a *Adversary) room() int {
	if a.Budget == 0 {
		return roundSize
	}
	return max(0, min(roundSize, a.Budget-int(a.tried.Load())))
}

// candidate fits items to the limits and numbers their colors as reading them from a file would, unless they have costs.
func (a *Adversary) candidate(items []int, floor float64) *candidate {
	if items = items[:min(len(items), a.Length)]; a.Palette == nil {
		items = game.FromInts(items).Items
	}
	for i := range items {
		items[i] %= a.Colors
	}
	return &candidate{items: items, floor: floor}
}

// try judges new candidates, and offers them to the niches and the finalists.
func (a *Adversary) try(ctx context.Context, candidates []*candidate) error {
	if a.rounds++; a.rounds%roundsPerSeeds == 1 {
		if err := a.reseed(); err != nil {
			return err
		}
	}
	if err := a.judge.evaluate(ctx, candidates, a.seeds(screenTrials)); err != nil {
		return err
	}
	a.tried.Add(int64(len(candidates)))
	if a.Randomized {
		candidates = slices.DeleteFunc(candidates, a.outclassed)
		if err := a.judge.play(candidates, a.searchSeeds); err != nil {
			return err
		}
	}
	for _, c := range candidates {
		a.admit(c)
		a.settle(c)
	}
	return nil
}

// reseed keeps the search from fitting inputs to the luck of a few seeds.
func (a *Adversary) reseed() error {
	if a.searchSeeds = a.seeds(searchTrials); !a.Randomized {
		return nil
	}
	return a.judge.play(a.residents(), a.searchSeeds)
}
