package search

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/prices/pricestest"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

const unlimited = 1 << 30

// fixture is an instance with tuned prices.
type fixture struct {
	*Searcher
	prices *prices.Table
}

// newFixture has tolls for an even number of items.
func newFixture(t *testing.T, input []int, k, workers int) fixture {
	renamed, names := problem.Rename(input)
	p := problem.New(renamed, len(names), k)
	meter := work.NewMeter(t.Context(), math.MaxInt64, workers)
	tune := pricestest.Tuned
	if p.N%2 == 0 {
		tune = pricestest.Tolled
	}
	table := tune(p, meter, len(p.Greedy())).Table()
	return fixture{New(p, meter, unlimited), table}
}

// run makes a pass, and checks that its schedule serves every item.
func (f fixture) run(t *testing.T, pass Pass) Outcome {
	t.Helper()
	outcome := f.Run(f.prices, pass)
	if outcome.Schedule != nil {
		checkServesAll(t, f.problem, outcome.Schedule)
		if len(outcome.Schedule) >= pass.Upper {
			t.Fatalf("schedule %v is too long for %+v", outcome.Schedule, pass)
		}
	}
	return outcome
}

func checkServesAll(t *testing.T, p *problem.Problem, schedule []int32) {
	t.Helper()
	next, slot := p.Start(), int32(0)
	for _, color := range schedule {
		length := p.BlockLength(next[color], slot)
		if length == 0 {
			t.Fatalf("schedule %v has an empty block", schedule)
		}
		next[color] += length
		slot += length
	}
	if slot != p.N {
		t.Fatalf("schedule %v serves %d of %d items", schedule, slot, p.N)
	}
}

// testRule checks that a rule saves work and never changes the optimum, both on top of the rules given
// and on top of all others. The cost limit is the tightest that still admits the optimum.
func testRule(t *testing.T, rule, alongside Rules) {
	const all = Bound | Order | Memo | Dominance
	for _, off := range []Rules{all &^ rule &^ alongside, 0} {
		var with, without int64
		for seed := range testkit.Sized[uint64](12, 40) {
			input, k := testkit.Mixed(seed, 70, 6, 6)
			f := newFixture(t, input, k, 1)
			optimum := f.run(t, Pass{Upper: len(input) + 1, Width: unlimited, Off: Bound | Order}).Lower
			for _, c := range []struct {
				off  Rules
				work *int64
			}{{off, &with}, {off | rule, &without}} {
				before := f.meter.Spent()
				got := f.run(t, Pass{Upper: optimum + 1, Width: unlimited, Off: c.off})
				if got.Lower != optimum || len(got.Schedule) != optimum {
					t.Fatalf("seed %d, rules %04b off: got %d..%d, want %d", seed, c.off, got.Lower, len(got.Schedule), optimum)
				}
				*c.work += f.meter.Spent() - before
			}
		}
		t.Logf("rules %04b off: work %d with the rule, %d without", off, with, without)
		if off != 0 && with >= without {
			t.Errorf("the rule saves nothing")
		}
	}
}

func TestEverySetOfRulesEqualsBruteForce(t *testing.T) {
	for seed := range testkit.Sized[uint64](75, 300) {
		input, k := testkit.Mixed(seed, 18, 5, 4)
		f, want := newFixture(t, input, k, 1), testkit.BruteForce(input, k)+1
		for off := range 2 * Refunds {
			if got := f.run(t, Pass{Upper: want + 1, Width: unlimited, Off: off}); got.Lower != want || len(got.Schedule) != want {
				t.Fatalf("%v, k = %d, rules %04b off: got %+v, want %d blocks", input, k, off, got, want)
			}
		}
	}
}

func TestNarrowPassesNeverOverclaim(t *testing.T) {
	for seed := range testkit.Sized[uint64](10, 50) {
		input, k := testkit.Mixed(seed, 200, 9, 9)
		f := newFixture(t, input, k, 1)
		optimum := f.run(t, Pass{Upper: len(input) + 1, Width: unlimited, Off: Bound | Order}).Lower
		for _, width := range []int{1, 3, leastOrderedWidth, 40} {
			beam := f.run(t, Pass{Upper: len(input) + 1, Width: width})
			proof := f.run(t, Pass{Upper: optimum + 2, Width: width, Prove: true})
			if beam.Lower > optimum || proof.Lower > optimum || len(beam.Schedule) < optimum {
				t.Fatalf("seed %d, width %d: got %+v and %+v, but the optimum is %d", seed, width, beam, proof, optimum)
			}
		}
	}
}

func TestWorkersChangeNeitherOutcomeNorWork(t *testing.T) {
	input := testkit.Uniform(1, 80, 16)
	pass := Pass{Upper: len(input), Width: statesPerTask * tasksPerBatch * 5 / 4}
	one, many := newFixture(t, input, 16, 1), newFixture(t, input, 16, 4)
	want, got := one.run(t, pass), many.run(t, pass)
	if !reflect.DeepEqual(got, want) || one.meter.Spent() != many.meter.Spent() || one.dropped == math.MaxInt64 {
		t.Errorf("got %+v for %d work, want %+v for %d", got, many.meter.Spent(), want, one.meter.Spent())
	}
}

func TestLongBeamsKeepLittleMemory(t *testing.T) {
	input := testkit.Uniform(1, 10_001, 1000)
	f := newFixture(t, input, 12, 1)
	f.memory = 16 << 20
	got := f.run(t, Pass{Upper: len(input), Width: 16})
	if got.Schedule == nil || got.Cramped || int64(len(f.trail.nodes)) > got.States*3/4 || len(f.layer.columns) > 100 {
		t.Errorf("cramped %v, with %d nodes for %d states and %d columns", got.Cramped, len(f.trail.nodes), got.States, len(f.layer.columns))
	}
}

func TestNthLeastEqualsSorting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Int64Range(0, 20), 1, 100).Draw(t, "values")
		n := rapid.IntRange(0, len(values)-1).Draw(t, "n")
		sorted := slices.Sorted(slices.Values(values))
		if got := nthLeast(values, n); got != sorted[n] || !slices.Equal(slices.Sorted(slices.Values(values[:n])), sorted[:n]) {
			t.Fatalf("got %d after %v", got, values[:n])
		}
	})
}

func TestABeamShortOfWorkStillEndsWithASchedule(t *testing.T) {
	input := testkit.Uniform(1, testkit.Sized(600, 2000), 20)
	f, pass := newFixture(t, input, 20, 1), Pass{Upper: len(input), Width: 100}
	f.run(t, pass)
	f.meter = work.NewMeter(t.Context(), (f.meter.Spent()-f.spentBefore)*3/4, 1)
	if got := f.run(t, pass); got.Schedule == nil {
		t.Errorf("got %+v", got)
	}
}
