package search

import (
	"math"
	"reflect"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/prices/pricestest"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

const allCostRules = Bound | Order | Memo | Dominance | Finish | OnTheWay

// costFixture is an instance with costs and, unless it is on a line, tuned prices.
type costFixture struct {
	*CostSearcher
	prices *prices.Table
	plain  testkit.Costs
	input  []int
	greedy int
}

func newCostFixture(t *testing.T, seed uint64, kind int, input []int, k, workers int) costFixture {
	renamed, names := problem.Rename(input)
	f := costFixture{input: make([]int, len(input))}
	for i, color := range renamed {
		f.input[i] = int(color)
	}
	p := problem.New(renamed, len(names), k)
	f.plain = testkit.MixedCosts(seed, kind, f.input)
	p.Costs = (*problem.Costs)(&f.plain)
	f.greedy = int(p.Costs.Total(p.CostGreedy()))
	meter := work.NewMeter(t.Context(), math.MaxInt64, workers)
	if kind != testkit.LineKind {
		f.prices = pricestest.Tuned(p, meter, f.greedy).Table()
	}
	f.CostSearcher = NewWithCosts(p, meter, unlimited)
	return f
}

// run makes a pass, and returns the cost of its schedule, or -1 if it has none.
func (f costFixture) run(t *testing.T, pass Pass) (outcome Outcome, cost int) {
	t.Helper()
	if outcome = f.Run(f.prices, pass); outcome.Schedule == nil {
		return outcome, -1
	}
	checkServesAll(t, f.base.problem, outcome.Schedule)
	if cost = int(f.actual.Total(outcome.Schedule)); cost >= pass.Upper {
		t.Fatalf("schedule %v costs %d under %+v", outcome.Schedule, cost, pass)
	}
	return outcome, cost
}

// wantOptimum makes a full pass with the tightest limit that still admits the optimum.
func (f costFixture) wantOptimum(t *testing.T, off Rules, optimum int) (states int64) {
	t.Helper()
	got, cost := f.run(t, Pass{Upper: optimum + 1, Width: unlimited, Off: off})
	if got.Lower != optimum || cost != optimum {
		t.Fatalf("%v, k = %d, %v, rules %06b off: got %d..%d, want %d", f.input, f.base.problem.K, f.plain, off, got.Lower, cost, optimum)
	}
	return got.States
}

func TestEverySetOfCostRulesEqualsBruteForce(t *testing.T) {
	for seed := range testkit.Sized[uint64](40, 1000) {
		input, k := testkit.Mixed(seed, 10, 5, 4)
		f := newCostFixture(t, seed, int(seed%testkit.Kinds), input, k, 1)
		optimum := f.plain.BestGame(f.input, k)
		for off := range allCostRules + 1 {
			f.wantOptimum(t, off, optimum)
		}
	}
}

// testCostRule is testRule for each of the kinds of costs.
func testCostRule(t *testing.T, rule, alongside Rules, kinds ...int) {
	for _, kind := range kinds {
		var with, without int64
		for seed := range testkit.Sized[uint64](10, 100) {
			input, k := testkit.Mixed(seed, 26, 6, 5)
			f := newCostFixture(t, seed, kind, input, k, 1)
			optimum, off := f.plain.BestGame(f.input, k), allCostRules&^rule&^alongside
			f.wantOptimum(t, 0, optimum)
			f.wantOptimum(t, rule, optimum)
			with, without = with+f.wantOptimum(t, off, optimum), without+f.wantOptimum(t, off|rule, optimum)
		}
		if with >= without {
			t.Errorf("kind %d: %d states with the rule, %d without", kind, with, without)
		}
	}
}

func TestCostRulesOffAgainstOn(t *testing.T) {
	const weights, line, triangular, broken = testkit.WeightKind, testkit.LineKind, testkit.TriangularKind, testkit.BrokenKind
	t.Run("bound", func(t *testing.T) { testCostRule(t, Bound, Memo, weights, line, triangular, broken) })
	t.Run("memo", func(t *testing.T) { testCostRule(t, Memo, Bound, weights, line, triangular, broken) })
	t.Run("dominance", func(t *testing.T) { testCostRule(t, Dominance, Memo, weights, line, triangular) })
	t.Run("finish", func(t *testing.T) { testCostRule(t, Finish, Memo, weights) })
	t.Run("order", func(t *testing.T) { testCostRule(t, Order, Finish|Bound, weights) })
	t.Run("on the way", func(t *testing.T) { testCostRule(t, OnTheWay, Memo, line) })
}

func TestNarrowCostPassesNeverOverclaim(t *testing.T) {
	for seed := range testkit.Sized[uint64](8, 200) {
		input, k := testkit.Mixed(seed, 60, 7, 6)
		f := newCostFixture(t, seed, int(seed%testkit.Kinds), input, k, 1)
		_, optimum := f.run(t, Pass{Upper: f.greedy + 1, Width: unlimited, Off: allCostRules &^ Memo})
		f.wantOptimum(t, 0, optimum)
		for _, width := range []int{1, 3, 12, 100} {
			beam, cost := f.run(t, Pass{Upper: 2 * problem.MaxTotal, Width: width})
			proof, _ := f.run(t, Pass{Upper: optimum + 2, Width: width, Prove: true})
			if beam.Lower > optimum || proof.Lower > optimum || cost < optimum {
				t.Fatalf("seed %d, width %d: got %+v and %+v, but the optimum is %d", seed, width, beam, proof, optimum)
			}
		}
	}
}

func TestAProofUnderABrokenTableRelaxesItOnce(t *testing.T) {
	raised := 0
	for seed := range testkit.Sized[uint64](30, 500) {
		input, k := testkit.Mixed(seed, 20, 5, 4)
		f := newCostFixture(t, seed, testkit.BrokenKind, input, k, 1)
		optimum := f.plain.BestGame(f.input, k)
		pass := Pass{Upper: optimum + 1, Width: unlimited, Prove: true}
		first, _ := f.run(t, pass)
		second, cost := f.run(t, pass)
		testkit.Shortcut(f.plain.Table)
		if relaxed := f.plain.BestGame(f.input, k); first.Lower != relaxed || second.Lower != optimum || cost != optimum {
			t.Fatalf("seed %d: got %d and then %d..%d, want %d and then %d", seed, first.Lower, second.Lower, cost, relaxed, optimum)
		}
		raised += min(second.Lower-first.Lower, 1)
	}
	if raised == 0 {
		t.Error("relaxing never mattered")
	}
}

func TestATableTooLargeToCompareIsStillSolved(t *testing.T) {
	for seed := range uint64(20) {
		input, k := testkit.Mixed(seed, 20, 5, 4)
		f := newCostFixture(t, seed, testkit.BrokenKind, input, k, 1)
		f.actual = newTariff(f.actual.Costs, work.NewMeter(t.Context(), 0, 1))
		f.wantOptimum(t, 0, f.plain.BestGame(f.input, k))
	}
}

func TestWorkersChangeNeitherCostOutcomeNorWork(t *testing.T) {
	input := testkit.Uniform(1, testkit.Sized(20, 40), 16)
	for kind := range testkit.Kinds {
		one, many := newCostFixture(t, 1, kind, input, 12, 1), newCostFixture(t, 1, kind, input, 12, 4)
		pass := Pass{Upper: one.greedy + 1, Width: testkit.Sized(1000, 40_000), Off: Bound | OnTheWay | Finish}
		want, _ := one.run(t, pass)
		if got, _ := many.run(t, pass); !reflect.DeepEqual(got, want) || one.base.meter.Spent() != many.base.meter.Spent() {
			t.Errorf("got %+v for %d work, want %+v for %d", got, many.base.meter.Spent(), want, one.base.meter.Spent())
		}
	}
}
