package prices

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

func newProblem(input []int, k int) *problem.Problem {
	renamed, names := problem.Rename(input)
	return problem.New(renamed, len(names), k)
}

// plainCheapest tries every slot from the given one on, with no shortcut.
func plainCheapest(t *Table, rest []int64, item, from int32) int64 {
	p, best := t.Problem, int64(unreachable)
	for slot := from; slot <= p.Latest(item); slot++ {
		length := p.BlockLength(item, slot)
		best = min(best, t.Charge(item)+t.Sum[slot+length]-t.Sum[slot]+plainTolls(t, item, slot, length)+rest[item+length])
	}
	return best
}

// randomPrices rise in fits and starts, with noise on top unless they are to be rising.
func randomPrices(r *rand.Rand, t *Table, rising bool) []float64 {
	prices := make([]float64, t.Problem.N)
	rise, level := r.Float64()*float64(t.Unit)/float64(t.Problem.K), 0.0
	for slot := range prices {
		if prices[slot] = level; !rising {
			prices[slot] += r.NormFloat64() * 3 * rise
		}
		if r.IntN(3) == 0 {
			level += rise * r.Float64()
		}
	}
	return prices
}

func TestFastPlansEqualPlainOnes(t *testing.T) {
	for seed := range testkit.Sized[uint64](40, 200) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := newProblem(testkit.Mixed(seed, 200, 12, 60))
		if seed%4 >= 2 {
			costs := testkit.MixedCosts(seed, []int{testkit.WeightKind, testkit.BrokenKind}[seed/4%2], []int{int(p.Colors) - 1})
			p.Costs = (*problem.Costs)(&costs)
		}
		meter := work.NewMeter(t.Context(), math.MaxInt64, 2)
		table := newTable(p, meter)
		e := newEvaluator(table, meter)
		var tolls []Toll
		if seed%8 == 1 || seed%16 == 5 {
			tolls = randomTolls(r, table)
		}
		if !e.evaluate(randomPrices(r, table, seed%2 == 0), tolls, math.MaxInt64) || table.rising != (seed%2 == 0) {
			t.Fatalf("seed %d: not evaluated as intended", seed)
		}
		rest := make([]int64, len(p.Pos))
		for item := int32(len(p.Pos)) - 1; item >= 0; item-- {
			if p.Pos[item] == problem.Never {
				continue
			}
			rest[item] = plainCheapest(table, rest, item, p.Earliest(item))
			from := p.Earliest(item) + r.Int32N(3*p.K)
			later, _, _ := table.Cheapest(item, from)
			if rest[item] != table.Rest[item] || rest[item] != plainCheapest(table, rest, item, table.Due[item]) ||
				later != plainCheapest(table, rest, item, from) {
				t.Fatalf("seed %d: the plans for item %d differ", seed, item)
			}
		}
	}
}

func TestAnyPricesGiveALowerBound(t *testing.T) {
	for seed := range testkit.Sized[uint64](40, 200) {
		input, k := testkit.Mixed(seed, 30, 4, 4)
		tuner := NewTuner(newProblem(input, k), work.NewMeter(t.Context(), math.MaxInt64, 1))
		tuner.Linear(len(input))
		tuner.Improve(2e5, math.MaxInt, func() {})
		tuner.try(randomPrices(rand.New(rand.NewPCG(seed, 2)), tuner.table, false), nil, math.MaxInt64)
		if optimum := testkit.BruteForce(input, k); tuner.Lower() > optimum+1 {
			t.Fatalf("%v, k = %d: the bound is %d blocks, the optimum %d", input, k, tuner.Lower(), optimum+1)
		}
	}
}

func TestEachStageRaisesTheBound(t *testing.T) {
	p := newProblem(testkit.Uniform(1, 1000, 10), 10)
	tuner := NewTuner(p, work.NewMeter(t.Context(), math.MaxInt64, 1))
	tuner.Linear(len(p.Greedy()))
	linear := tuner.Lower()
	tuner.Improve(tuner.risingWork, math.MaxInt, func() {})
	rising := tuner.Table().Whole(tuner.bestBound)
	tuner.Improve(2e7, math.MaxInt, func() {})
	if free := tuner.Lower(); rising < linear+10 || free < rising+4 {
		t.Errorf("the bounds are %d, %d and %d blocks", linear, rising, free)
	}
}

func TestLinearFindsTheBestSlope(t *testing.T) {
	for seed := range uint64(20) {
		p := newProblem(testkit.Mixed(seed, 600, 20, 30))
		tuner := NewTuner(p, work.NewMeter(t.Context(), math.MaxInt64, 1))
		tuner.Linear(len(p.Greedy()))
		found := tuner.Lower()
		for slope := 2 * float64(tuner.table.Unit) / float64(p.K); slope > 10; slope *= 0.9 {
			for slot := range tuner.current {
				tuner.current[slot] = slope * float64(slot)
			}
			tuner.try(tuner.current, nil, math.MaxInt64)
		}
		if tuner.Lower() > found+1 {
			t.Errorf("seed %d: found %d blocks, but a scan of slopes %d", seed, found, tuner.Lower())
		}
	}
}

func TestAnEvaluationOverItsAllowanceIsDiscarded(t *testing.T) {
	p := newProblem(testkit.Uniform(1, 3000, 10), 50)
	meter := work.NewMeter(t.Context(), math.MaxInt64, 2)
	tuner := NewTuner(p, meter)
	prices := randomPrices(rand.New(rand.NewPCG(1, 3)), tuner.table, false)
	if tuner.try(prices, nil, 100_000) || meter.Spent() != 100_000 || slices.Max(tuner.best) != 0 {
		t.Errorf("the prices were kept, or %d was charged", meter.Spent())
	}
}
