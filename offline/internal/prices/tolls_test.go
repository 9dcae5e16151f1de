package prices

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// plainTolls asks every toll.
func plainTolls(t *Table, item, slot, length int32) (sum int64) {
	release := t.Problem.Release(item, length)
	for _, toll := range t.Tolls {
		starts, ends := slices.Contains(toll.Slots, slot), slices.Contains(toll.Slots, slot+length)
		serves := item <= toll.Item && toll.Item < item+length
		if ends && !starts && (release >= toll.All || serves && release >= toll.Own) {
			sum += toll.Amount
		}
		if starts && !ends && (release > toll.All || !serves && release > toll.Own) {
			sum -= toll.Amount
		}
	}
	return sum
}

func randomTolls(r *rand.Rand, t *Table) (tolls []Toll) {
	p := t.Problem
	for slot := int32(1); slot < p.N; slot += 1 + r.Int32N(4) {
		near := func() int32 { return int32(slices.Index(p.Pos, min(slot+r.Int32N(p.K), p.N-1))) }
		toll := Toll{Item: near(), Own: p.Release(near(), 1), All: p.Release(near(), 1), Amount: r.Int64N(t.Unit)}
		for next := slot; next < p.N && len(toll.Slots) <= r.IntN(4); next += 1 + r.Int32N(6) {
			toll.Slots = append(toll.Slots, next)
		}
		tolls = append(tolls, toll)
	}
	return tolls
}

// refiningTuner is at the start of the last stage.
func refiningTuner(t *testing.T, input []int, k, workers int) *Tuner {
	p := newProblem(input, k)
	tuner := NewTuner(p, work.NewMeter(t.Context(), math.MaxInt64, workers))
	tuner.Linear(len(p.Greedy()))
	tuner.Improve(3000*int64(p.N), math.MaxInt, func() {})
	tuner.Refine()
	return tuner
}

func (t *Tuner) refineFor(rounds int) *Tuner {
	for ; rounds > 0 && t.Refining(); rounds-- {
		t.refine()
	}
	return t
}

// Refining would exploit any toll that a true schedule has to pay.
func TestRefinedPricesGiveALowerBound(t *testing.T) {
	tight := 0
	for seed := range testkit.Sized[uint64](60, 300) {
		input, k := testkit.Mixed(seed, 60, 6, 5)
		tuner, optimum := refiningTuner(t, input, k, 1).refineFor(20), testkit.BruteForce(input, k)+1
		if tuner.Lower() > optimum {
			t.Fatalf("%v, k = %d: the bound is %d blocks, the optimum %d", input, k, tuner.Lower(), optimum)
		}
		if tuner.HasTolls() && tuner.bestBound > int64(optimum)*tuner.table.Unit-tuner.table.Unit/50 {
			tight++
		}
	}
	if tight == 0 {
		t.Error("tolls never came close to an optimum")
	}
}

func TestEachKindOfTollRaisesTheBound(t *testing.T) {
	var bounds []float64
	for _, from := range [][2]int{{math.MaxInt, math.MaxInt}, {0, math.MaxInt}, {0, 0}} {
		tuner := refiningTuner(t, testkit.Uniform(1, 600, 10), 10, 1)
		tuner.refiner.tollsFrom, tuner.refiner.flowsFrom = from[0], from[1]
		bounds = append(bounds, float64(tuner.refineFor(10).bestBound)/float64(tuner.table.Unit))
	}
	if bounds[1] < bounds[0]+0.5 || bounds[2] < bounds[1]+0.1 {
		t.Errorf("the bounds without tolls, with those of one slot, and with all are %v", bounds)
	}
}

func TestStretchesRefineAlikeOnAnyWorkers(t *testing.T) {
	input := testkit.Zipf(1, testkit.Sized(2000, 40_000), 20, 0.8)
	one, many := refiningTuner(t, input, 8, 1).refineFor(6), refiningTuner(t, input, 8, 4).refineFor(6)
	if !reflect.DeepEqual(one.Evidence(), many.Evidence()) || one.meter.Spent() != many.meter.Spent() {
		t.Errorf("got %d for %d work, and %d for %d", one.bestBound, one.meter.Spent(), many.bestBound, many.meter.Spent())
	}
	if untolled := one.UntolledEvidence(); stretchCount(one.table.Problem) < 2 || untolled.Lower >= one.Lower() || untolled.Tolls != nil {
		t.Errorf("the bound is %d with tolls, and %d without", one.Lower(), untolled.Lower)
	}
}

func TestFlatPricesEndTheLastStageSoon(t *testing.T) {
	input := testkit.Uniform(1, 4000, 4000)
	tuner := NewTuner(newProblem(input, 3), work.NewMeter(t.Context(), math.MaxInt64, 1))
	tuner.try(tuner.current, nil, math.MaxInt64) // all 0, so that every late slot is as good as any other
	tuner.Refine()
	before := tuner.meter.Spent()
	tuner.refineFor(1).Refine()
	if spent := tuner.meter.Spent() - before; tuner.Refining() || tuner.Settled() || spent > 3*RefiningWork(tuner.table.Problem) {
		t.Errorf("refining %v, settled %v, after %d work", tuner.Refining(), tuner.Settled(), spent)
	}
}
