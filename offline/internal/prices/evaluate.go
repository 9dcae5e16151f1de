package prices

import (
	"math"
	"sync/atomic"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Counted work of an evaluation.
const (
	workPerSlot       = 14 // loading, tracing and stepping one price
	workPerBlock      = 30
	workPerRisingItem = 45
	workPerItem       = 15
	workPerChunk      = 14
	chunksPerTolled   = 10 // a chunk whose tolls must be looked up
	workPerStep       = 3  // of Cheapest

	// A task is worth handing to another core from about this much work on.
	workPerTask = 150_000
)

// evaluator fills a table's plans, several colors at a time.
type evaluator struct {
	table    *Table
	meter    *work.Meter
	planners []planner // one per worker
	spent    atomic.Int64
	allowed  int64
	lastWork int64
}

// planner finds the cheapest plans of one color at a time, reusing its scratch space.
type planner struct {
	*Table
	owner             *evaluator
	unpaid            int64
	perBlock          int64 // the charge of the color being planned
	exits             exits
	queue             []candidate
	carried, carrying []exit   // under rules: those of the last row and of this one
	_                 [64]byte // keeps workers off each other's cache lines
}

// maxPlanners bounds the scratch space, which is 8 bytes per item for each planner.
const maxPlanners = 4

func newEvaluator(table *Table, meter *work.Meter) *evaluator {
	e := &evaluator{table: table, meter: meter, planners: make([]planner, min(meter.Workers(), maxPlanners))}
	for i := range e.planners {
		e.planners[i] = planner{Table: table, owner: e}
	}
	return e
}

// evaluate computes the table for the prices. It fails, leaving the table unusable, if that needs more
// than the allowed work or the run is stopped.
func (e *evaluator) evaluate(prices []float64, tolls []Toll, allowed int64) bool {
	t, p := e.table, e.table.Problem
	if !t.load(prices, tolls) {
		return false
	}
	e.allowed = allowed
	e.spent.Store(workPerSlot * int64(p.N))
	workers := min(int64(len(e.planners)), 1+e.lastWork/workPerTask)
	e.meter.EachOn(int(workers), int(p.Colors), func(worker, color int) {
		if e.spent.Load() <= allowed {
			e.planners[worker].plan(int32(color))
		}
	})
	for i := range e.planners {
		e.planners[i].pay()
	}
	// Whether the total passes the allowance does not depend on who added to it first.
	e.lastWork = min(e.spent.Load(), allowed)
	e.meter.Spend(e.lastWork)
	t.Bound = -t.Sum[p.N] - t.Waived
	for _, item := range p.First[:p.Colors] {
		t.Bound += t.Rest[item]
	}
	return !e.meter.Interrupted() && e.spent.Load() <= allowed
}

// plan gives up once the allowed work is spent or the run is stopped.
func (pl *planner) plan(color int32) {
	pl.perBlock = pl.Charge(pl.Problem.First[color])
	switch {
	case pl.Problem.Rules != nil:
		pl.planRuled(color)
	case pl.rising:
		pl.planRising(color)
	default:
		pl.planFree(color)
	}
}

// charge counts work and reports whether to go on.
func (pl *planner) charge(units int64) bool {
	pl.unpaid += units
	return pl.unpaid < workPerTask || pl.pay()
}

func (pl *planner) pay() bool {
	spent := pl.owner.spent.Add(pl.unpaid)
	pl.unpaid = 0
	return spent <= pl.owner.allowed && !pl.owner.meter.Stopped()
}

// NewTable returns the table of some prices, or nil if the run is stopped. It does not matter where they begin.
func NewTable(p *problem.Problem, meter *work.Meter, prices []float64) *Table {
	fromZero := make([]float64, len(prices))
	for slot, price := range prices {
		fromZero[slot] = price - prices[0]
	}
	table := newTable(p, meter)
	if !newEvaluator(table, meter).evaluate(fromZero, nil, math.MaxInt64) {
		return nil
	}
	return table
}
