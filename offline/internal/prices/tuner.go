package prices

import (
	"math"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// BytesPerItem is the most memory that a Tuner takes for each item of the input.
const BytesPerItem = 76 + 8*maxPlanners

// Tuner looks for prices with a high bound, in stages: linear prices, rising prices, which are
// cheap to evaluate, free prices, which prove about 2% more at small K, and from Refine on, prices with tolls.
//
// It steers in floating point, with basic operations only and every product rounded by itself, so that
// all machines take the same path. Nothing that is proven depends on that arithmetic.
type Tuner struct {
	table     *Table
	meter     *work.Meter
	evaluator *evaluator

	current, average, best []float64 // prices
	bestBound              int64
	surplus                []int32
	stepper                stepper
	risingWork             int64 // work left before prices are set free
	onlyRising             bool

	bestTolls []Toll // never changed in place
	lastStage
}

// NewTuner returns a tuner for a problem with at least one item, and not on a line. Call Linear first.
func NewTuner(p *problem.Problem, meter *work.Meter) *Tuner {
	table := newTable(p, meter)
	return &Tuner{
		table: table, meter: meter, evaluator: newEvaluator(table, meter),
		current: make([]float64, p.N), average: make([]float64, p.N), best: make([]float64, p.N),
		bestBound: math.MinInt64, surplus: make([]int32, p.N+1),
	}
}

// Lower returns the best lower bound so far: in blocks, or in the problem's costs if it has any.
func (t *Tuner) Lower() int { return t.table.Whole(t.bestBound) }

// Evidence is what proves a bound.
type Evidence struct {
	Charges
	Lower  int
	Prices []int64
	Tolls  []Toll
	Reach  int32 // under rules
}

// HasTolls reports whether Lower rests on any.
func (t *Tuner) HasTolls() bool { return len(t.bestTolls) > 0 }

// Evidence returns that for Lower.
func (t *Tuner) Evidence() Evidence {
	prices := make([]int64, len(t.best))
	for slot, exact := range t.best {
		prices[slot] = t.table.round(exact)
	}
	return Evidence{t.table.Charges, t.Lower(), prices, t.bestTolls, t.table.Reach}
}

// UntolledEvidence returns that for the best bound before there were tolls.
func (t *Tuner) UntolledEvidence() Evidence {
	if t.HasTolls() {
		return t.untolled
	}
	return t.Evidence()
}

// RoughlyTuned reports that further steps gain little.
func (t *Tuner) RoughlyTuned() bool {
	const steps = 200
	if t.refiner != nil {
		return t.Settled() || t.refiner.rounds >= roughRounds
	}
	return t.stepper.free && t.stepper.steps > steps
}

// Settled reports that further steps would gain next to nothing.
func (t *Tuner) Settled() bool {
	const enoughSteps = 2000
	if t.refiner != nil {
		return t.failed || t.refiner.rounds >= enoughRounds
	}
	return t.stepper.steps >= enoughSteps && (t.stepper.free || t.risingWork > math.MaxInt64/2)
}

// try evaluates prices and tolls, and keeps them if they are the best so far.
func (t *Tuner) try(prices []float64, tolls []Toll, allowed int64) bool {
	if t.atCurrent = false; !t.evaluator.evaluate(prices, tolls, allowed) {
		return false
	}
	if t.table.Bound > t.bestBound {
		if len(tolls) > 0 && !t.HasTolls() {
			t.untolled = t.Evidence()
		}
		t.bestBound, t.bestTolls = t.table.Bound, tolls
		copy(t.best, prices)
	}
	return true
}

// Linear finds the best prices that rise evenly, given what some schedule costs. It ignores the
// budget, and ends early only if the run is stopped.
func (t *Tuner) Linear(upper int) {
	p := t.table.Problem
	// The bound is concave in the slope, so its derivative tells on which side the best slope lies.
	const tries, closeEnough = 16, 1.1
	slope := math.Ldexp(0.5*float64(upper), t.table.Shift) / float64(p.N) / float64(p.K)
	if p.Costs != nil {
		slope = min(slope, float64(t.table.Unit)/float64(p.K)) // a schedule may cost far more than it is charged
	}
	least := slope / 8
	low, high := 0.0, math.Inf(1)
	// Under a short delay, plans gain more by leaving early than by waiting, and the best prices fall.
	sign, flat := int64(1), 0.0
	if p.Rules != nil && p.Rules.StopsEarly() {
		// Prices of 0 would tell as much, but if they stay the best, they leave a beam with nothing but ties.
		const faint = 1024
		if derivative, _ := t.trySlope(least / faint); derivative < 0 && !t.onlyRising {
			sign = -1
		}
		flat = least / 2
	}
	for try := 0; try < tries && high > max(closeEnough*low, flat); try++ {
		derivative, ok := t.trySlope(float64(sign) * slope)
		if !ok {
			return
		}
		if sign*derivative > 0 {
			low = slope
		} else {
			high = slope
		}
		slope = min(max(math.Sqrt(low*min(high, 4*slope)), slope/2), 2*slope)
	}
	copy(t.current, t.best)
	t.stepper = newStepper(p, max(slope, least))
	t.risingWork = 8 * freeWork(p)
	if t.onlyRising {
		t.risingWork = math.MaxInt64
	} else if p.Rules != nil {
		// Free prices are no dearer to evaluate, and rules call for large steps even where the best slope is 0.
		t.risingWork, t.stepper.slope = 0, max(slope, ruledStep(p.Rules)*least)
	}
}

// trySlope tries linear prices, and returns the derivative of their bound.
func (t *Tuner) trySlope(slope float64) (derivative int64, ok bool) {
	for slot := range t.current {
		t.current[slot] = slope * float64(slot)
	}
	if !t.try(t.current, nil, math.MaxInt64) {
		return 0, false
	}
	t.meter.Spend(workPerBlock * t.table.surplus(t.surplus))
	for slot, surplus := range t.surplus[:len(t.current)] {
		derivative += int64(slot) * int64(surplus)
	}
	return derivative, true
}

// freeWork estimates the work of one evaluation of free prices.
func freeWork(p *problem.Problem) int64 {
	return int64(p.N) * (workPerSlot + workPerItem + 2*workPerChunk + min(4*int64(p.K), int64(p.N/2)))
}

// Improve takes steps until it has spent the given work, or the bound reaches goal. Steps of the last
// stage are long, so it calls stepped after each.
func (t *Tuner) Improve(units int64, goal int, stepped func()) {
	p := t.table.Problem
	until := t.meter.Spent() + units
	for t.meter.Spent() < until && t.Lower() < goal && !t.Settled() && !t.meter.Done() {
		if t.refiner != nil {
			t.refine()
			stepped()
			continue
		}
		if t.risingWork <= 0 && !t.stepper.free {
			t.stepper.restart(true)
		}
		if !t.try(t.current, nil, t.allowance()) {
			if t.meter.Stopped() {
				return
			}
			// Prices this flat make every item scan far ahead. Go back to rising ones for good.
			t.risingWork = math.MaxInt64
			t.stepper.restart(false)
			continue
		}
		t.risingWork -= t.evaluator.lastWork
		t.meter.Spend(workPerBlock * t.table.surplus(t.surplus))
		t.stepper.step(t.current, t.average, t.surplus[:p.N])
	}
}

const freeAllowance = 12 // times the estimate

// allowance is the most work that one evaluation may take.
func (t *Tuner) allowance() int64 {
	if t.table.Problem.Rules == nil && (t.stepper.free || t.refiner != nil) {
		return freeAllowance * freeWork(t.table.Problem)
	}
	return math.MaxInt64
}

// Table returns the table of the best prices, valid until the next call, or nil if the run is stopped.
func (t *Tuner) Table() *Table {
	if t.atCurrent && t.table.Bound == t.bestBound {
		return t.table
	}
	// The average of recent prices lacks their jitter, and usually beats them.
	if t.refiner == nil && t.stepper.steps > 0 && t.try(t.average, nil, t.allowance()) && t.table.Bound == t.bestBound {
		return t.table
	}
	if t.try(t.best, t.bestTolls, math.MaxInt64) {
		return t.table
	}
	return nil
}
