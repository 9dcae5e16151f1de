package adversary

import (
	"context"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/input"
	"github.com/rbm-arena/rbm/arena/internal/workload"
)

const (
	// openingShare of the budget goes to the hard families and random inputs.
	openingShare = 0.05
	// roundSize is the number of inputs that are played in one lockstep batch.
	roundSize = 32
	// The annealing starts with firstChains chains and drops the worst until lastChains remain.
	firstChains = 16
	lastChains  = 2
	// startTemperature is in switches: a loss of this many is accepted about a third of the time.
	startTemperature = 0.4
)

func (a *Adversary) explore(ctx context.Context) error {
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
	return a.anneal(ctx)
}

// room returns how many inputs the next round may try.
func (a *Adversary) room() int {
	if a.Budget == 0 {
		return roundSize
	}
	return max(0, min(roundSize, a.Budget-int(a.tried.Load())))
}

// candidate fits items to the limits and numbers their colors as reading them from a file would.
func (a *Adversary) candidate(items []int, floor float64) *candidate {
	items = input.FromInts(items[:min(len(items), a.Length)]).Items
	for i := range items {
		items[i] %= a.Colors
	}
	return &candidate{items: items, floor: floor}
}

// try judges new candidates, and on the same seeds judges again the known ones that they compete with.
func (a *Adversary) try(ctx context.Context, fresh []*candidate, known ...*candidate) error {
	if !a.Randomized {
		known = nil
	}
	if err := a.judge.evaluate(ctx, slices.Concat(fresh, known), a.seeds(searchTrials)); err != nil {
		return err
	}
	a.tried.Add(int64(len(fresh)))
	for _, c := range fresh {
		a.admit(c)
	}
	return nil
}

// anneal improves the best inputs so far. In a round each chain moves to the best
// of its mutants, unless that is worse than a threshold which tightens over time.
func (a *Adversary) anneal(ctx context.Context) error {
	var chains []*candidate
	for _, c := range a.best[:min(len(a.best), firstChains)] {
		start := *c
		chains = append(chains, &start)
	}
	for len(chains) < firstChains {
		chains = append(chains, a.candidate(a.randomInput(), 0))
	}
	for ctx.Err() == nil && a.spent() < 1 {
		left := 1 - a.spent()
		slices.SortStableFunc(chains, func(x, y *candidate) int { return compare(y, x) })
		chains = chains[:min(len(chains), lastChains+int(firstChains*left*left*left))]

		mutants := make([]*candidate, a.room())
		slack := make([]float64, len(chains))
		for i, chain := range chains {
			slack[i] = startTemperature * left * a.random.ExpFloat64() / float64(max(chain.upper, a.MinOptimum))
		}
		for i := range mutants {
			chain := i % len(chains)
			mutants[i] = a.candidate(a.mutate(chains[chain].items), chains[chain].ratio-slack[chain])
		}
		if err := a.try(ctx, mutants, chains...); err != nil {
			return err
		}
		for i, chain := range chains[:min(len(chains), len(mutants))] {
			best := mutants[i]
			for m := i; m < len(mutants); m += len(chains) {
				if compare(mutants[m], best) > 0 {
					best = mutants[m]
				}
			}
			if best.ratio >= chain.ratio-slack[i] {
				chains[i] = best
			}
		}
	}
	// With noisy scores, an input that held its place is better than one that was lucky once.
	for _, chain := range chains {
		if a.Randomized && chain.lower >= a.MinOptimum {
			a.best = append(a.best, chain)
		}
	}
	return nil
}
