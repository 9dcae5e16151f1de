// Package pricestest gives the tests of other packages tuned prices, without a run of the solver.
package pricestest

import (
	"math"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Tuned returns a tuner with roughly tuned prices. upper is the blocks, or the cost, of some schedule.
func Tuned(p *problem.Problem, meter *work.Meter, upper int) *prices.Tuner {
	tuner := prices.NewTuner(p, meter)
	tuner.Linear(upper)
	tuner.Improve(2000*int64(p.N), math.MaxInt, func() {})
	return tuner
}

// Tolled is Tuned, and goes on until there are tolls, if any help. It is for unit costs.
func Tolled(p *problem.Problem, meter *work.Meter, upper int) *prices.Tuner {
	tuner := Tuned(p, meter, upper)
	tuner.Refine()
	tuner.Improve(30_000*int64(p.N), math.MaxInt, func() {})
	return tuner
}
