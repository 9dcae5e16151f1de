package prices

import (
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// lastStage is what a Tuner needs to work with a refiner.
type lastStage struct {
	refiner   *refiner // nil outside the stage
	tolls     []Toll   // those that go with the current prices
	atCurrent bool     // the table is that of the current prices and tolls
	failed    bool

	guide    []float64 // the best prices before the stage
	untolled Evidence  // the best before there were tolls
}

// RefiningWork returns about how much a round of the last stage takes.
func RefiningWork(p *problem.Problem) int64 { return max(12_000*int64(p.N), freeAllowance*freeWork(p)) }

// Refine begins the last stage, unless that was done before. It is for unit costs, and takes RefiningBytes.
func (t *Tuner) Refine() {
	if t.refiner == nil && !t.failed && t.Table() != nil {
		t.guide = slices.Clone(t.best)
		copy(t.current, t.best)
		t.refiner, t.atCurrent = newRefiner(t.table, t.meter), true
	}
}

// Refining reports whether the tuner is in the last stage.
func (t *Tuner) Refining() bool { return t.refiner != nil }

// Guide returns the prices that serve a beam best, valid until the next step. Those of the last stage prove more, but
// cling to a blend that no schedule can follow.
func (t *Tuner) Guide() []float64 {
	if t.Refining() {
		return t.guide
	}
	return t.best
}

// refine makes one round. If that fails before tolls have gained anything, the earlier stages take over again.
func (t *Tuner) refine() {
	ok := t.atCurrent || t.try(t.current, t.tolls, math.MaxInt64)
	before := t.table.Bound
	if ok {
		t.tolls, ok = t.refiner.round(t.current)
	}
	t.atCurrent = ok && t.try(t.current, t.tolls, t.allowance())
	switch t.failed = !t.atCurrent; {
	case t.failed && !t.HasTolls():
		t.refiner = nil
		copy(t.current, t.guide)
	case t.table.Bound < before:
		t.refiner.widen()
	}
}
