package adversary

import (
	"context"
	"math/bits"
	"slices"
)

// A plain local search soon sticks at two switches against an optimum of one.
// So inputs compete only with those of about the same optimum, their niche; a
// good input in one niche is a few edits from a good one in the next.

const (
	// drift is, at the start, the mean number of switches that a niche may give up in one step.
	drift = 0.2
	// pressure is, at the end, the number of further residents that a parent must beat.
	pressure = 6
)

// niche gives each optimum below 16 its own, and then eight to each doubling.
func niche(optimum int) int {
	dropped := max(0, bits.Len(uint(optimum))-4)
	return 8*dropped + optimum>>dropped
}

func (a *Adversary) residents() []*candidate {
	return slices.DeleteFunc(slices.Clone(a.niches), func(c *candidate) bool { return c == nil })
}

// outclassed reports whether a candidate scores below the resident of its niche.
func (a *Adversary) outclassed(c *candidate) bool {
	i := niche(c.upper / a.step)
	return i < len(a.niches) && a.niches[i] != nil && c.ratio < a.niches[i].ratio
}

// settle lets a candidate take over its niche. One that is slightly worse may
// too, less and less often, so that the search can leave a local optimum.
func (a *Adversary) settle(c *candidate) {
	i := niche(c.upper / a.step)
	a.niches = append(a.niches, make([]*candidate, max(0, i+1-len(a.niches)))...)
	old := a.niches[i]
	if old == nil || c.ratio > old.ratio {
		a.niches[i] = c
		return
	}
	lost := (old.ratio - c.ratio) * float64(max(c.upper, a.MinOptimum)) / float64(a.step)
	if len(c.items) < len(old.items)+a.spread(1+a.Length/4) && lost <= drift*(1-a.spent())*a.random.ExpFloat64() {
		a.niches[i] = c
	}
}

// parent draws a resident, more and more often one of the best.
func (a *Adversary) parent() *candidate {
	spent := a.spent()
	// Early on, a handicap in the denominator takes the shine off tiny inputs.
	promise := func(c *candidate) float64 {
		return c.cost / (float64(max(c.upper, a.MinOptimum))/float64(a.step) + 1 - spent)
	}
	residents := a.residents()
	best := residents[a.random.IntN(len(residents))]
	for range 1 + int(pressure*spent) {
		if c := residents[a.random.IntN(len(residents))]; promise(c) > promise(best) {
			best = c
		}
	}
	return best
}

// evolve mutates residents until the budget is spent.
func (a *Adversary) evolve(ctx context.Context) error {
	for ctx.Err() == nil && a.spent() < 1 {
		mutants := make([]*candidate, a.room())
		for i := range mutants {
			parent := a.parent()
			mutants[i] = a.candidate(a.mutate(parent.items), 0.9*parent.ratio)
		}
		if err := a.try(ctx, mutants); err != nil {
			return err
		}
	}
	return nil
}
