package offline_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

func plain(c *offline.Costs) testkit.Costs {
	return testkit.Costs{Weights: c.Weights, Line: c.Line, Table: c.Table}
}

func mixedCosts(seed uint64, kind int, input []int) *offline.Costs {
	c := testkit.MixedCosts(seed, kind, input)
	return &offline.Costs{Weights: c.Weights, Line: c.Line, Table: c.Table}
}

// sampleCosts has each kind of costs for the colors 0 to colors-1.
func sampleCosts(colors int) map[string]*offline.Costs {
	line := make([]int64, colors)
	for color := range line {
		line[color] = int64(color * (color + 5))
	}
	return map[string]*offline.Costs{
		"weights": {Weights: testkit.Weights(1, colors, 1, 2, 3, 5, 8)},
		"line":    {Line: line},
		"table":   {Table: testkit.Shortcut(testkit.Paints(1, colors))},
		"broken":  {Table: testkit.Table(1, colors, 2, 5, 9, 20)},
	}
}

func TestEveryEffortBracketsTheBestGameUnderCosts(t *testing.T) {
	for seed := range testkit.Sized[uint64](200, 4000) {
		input, k := testkit.Mixed(seed, 1+int(seed%29), 5, 5)
		costs := mixedCosts(seed, int(seed%testkit.Kinds), input)
		optimum := plain(costs).BestGame(input, k)
		for _, effort := range []offline.Effort{offline.Lemma1Only, offline.Quick, offline.Standard} {
			r := solve(t, input, k, offline.Options{Effort: effort, Costs: costs})
			if r.Lower > optimum || r.Upper < optimum || r.Stopped || effort == offline.Standard && !r.Exact() {
				t.Fatalf("%v, k = %d, %v, %v: got %+v, but the optimum is %d", input, k, plain(costs), effort, r, optimum)
			}
		}
	}
}

func TestOnlyAShortcutLetsAnotherOutputBeatTheGame(t *testing.T) {
	beaten := 0
	for seed := range testkit.Sized[uint64](200, 2000) {
		input, k := testkit.Mixed(seed, 12, 4, 4)
		costs := mixedCosts(seed, int(seed%testkit.Kinds), input)
		d, broken := plain(costs).Between, false
		for _, a := range input {
			for _, b := range input {
				broken = broken || slices.ContainsFunc(input, func(c int) bool { return d(a, b)+d(b, c) < d(a, c) })
			}
		}
		s, err := costs.Shortcut(input)
		if err != nil || broken != (s != nil) || broken && d(s[0], s[1])+d(s[1], s[2]) >= d(s[0], s[2]) {
			t.Fatalf("%v, %v: got %v, %v", input, plain(costs), s, err)
		}
		if plain(costs).BestOutput(input, k) < plain(costs).BestGame(input, k) {
			if beaten++; !broken {
				t.Fatalf("%v, k = %d, %v: the game is not the best", input, k, plain(costs))
			}
		}
	}
	if beaten == 0 {
		t.Error("no shortcut mattered")
	}
}

func TestAShortcutCanMakeALargerBufferWorse(t *testing.T) {
	// Color 0 is the only cheap way between the others, and a larger buffer uses it up sooner.
	input := []int{1, 1, 1, 0, 2, 0, 3}
	costs := &offline.Costs{Table: [][]int64{{0, 9, 1, 1}, {1, 0, 9, 9}, {1, 9, 0, 9}, {9, 9, 9, 0}}}
	wantOptimum(t, solve(t, input, 1, offline.Options{Costs: costs}), 4)
	wantOptimum(t, solve(t, input, 7, offline.Options{Costs: costs}), 11)
}

func TestCostsOfOneGiveTheUnitOptimum(t *testing.T) {
	for seed := range testkit.Sized[uint64](6, 100) {
		input, k := testkit.Mixed(seed, 120, 7, 7)
		want, colors := solve(t, input, k, offline.Options{}).Upper, slices.Max(input)+1
		for _, costs := range []*offline.Costs{{Weights: testkit.Weights(0, colors, 1)}, {Table: testkit.Table(0, colors, 1)}} {
			wantOptimum(t, solve(t, input, k, offline.Options{Costs: costs, Effort: offline.Proven}), want)
		}
	}
}

func TestALineHasTheOptimumOfItsTable(t *testing.T) {
	for seed := range testkit.Sized[uint64](4, 60) {
		input, line := testkit.Zipf(seed, 90, 16, 0.5), sampleCosts(16)["line"]
		table := testkit.Table(0, 16, 0)
		for from, row := range table {
			for to := range row {
				row[to] = int64(plain(line).Between(from, to))
			}
		}
		want := solve(t, input, 6, offline.Options{Costs: &offline.Costs{Table: table}, Effort: offline.Proven})
		wantOptimum(t, solve(t, input, 6, offline.Options{Costs: line, Effort: offline.Proven}), want.Upper)
	}
}

func TestSmallestSortingBufferUnderCostsEqualsBruteForce(t *testing.T) {
	for seed := range testkit.Sized[uint64](150, 3000) {
		input, _ := testkit.Mixed(seed, 1+int(seed%13), 5, 1)
		costs := mixedCosts(seed, int(seed%3), input)
		bound, _ := costs.Lemma1(input)
		k, err := costs.SmallestSortingBuffer(input)
		unknown := costs.Table != nil || costs.Weights != nil && slices.ContainsFunc(input, func(c int) bool { return costs.Weights[c] == 0 })
		if err != nil || unknown != (k == 0) ||
			k > 0 && plain(costs).BestGame(input, k) != bound || k > 1 && plain(costs).BestGame(input, k-1) == bound {
			t.Fatalf("%v, %v: got %d, %v for a bound of %d", input, plain(costs), k, err, bound)
		}
	}
}

func TestNilCostsAreUnitCosts(t *testing.T) {
	var unit *offline.Costs
	input := []int{-1, 2, 2, 3, -1, 2, 3}
	total, _ := unit.Total(input)
	bound, _ := unit.Lemma1(input)
	k, _ := unit.SmallestSortingBuffer(input)
	if s, err := unit.Shortcut(input); total != 5 || bound != 2 || k != offline.SmallestSortingBuffer(input) || s != nil || err != nil {
		t.Errorf("got %d, %d, %d, %v, %v", total, bound, k, s, err)
	}
}

func TestCostsAtTheirLimits(t *testing.T) {
	input := testkit.Uniform(1, 40, 4)
	const most = offline.MaxTotalCost / 40
	for _, costs := range []*offline.Costs{
		{Weights: []int64{most, most - 1, 0, 1, -5}}, // the input lacks color 4
		{Weights: []int64{most, most, most, most}},
		{Weights: make([]int64, 4)},
		{Line: []int64{math.MinInt64, math.MinInt64 + most, math.MinInt64 + 1, math.MinInt64 + most/2}},
		{Line: []int64{math.MaxInt64, math.MaxInt64 - most, math.MaxInt64, math.MaxInt64 - 1}},
		{Line: make([]int64, 4)},
		{Table: [][]int64{{-1, most, 1, 2}, {1, 7, most, 1}, {most, 1, 0, most}, {2, 3, most, 0}}},
		{Table: testkit.Table(1, 4, most, most-1)},
		{Table: testkit.Table(1, 4, 0)},
	} {
		for _, k := range []int{1, 3, 6} {
			wantOptimum(t, solve(t, input, k, offline.Options{Costs: costs}), plain(costs).BestGame(input, k))
		}
		for _, trivial := range [][]int{nil, {2}, {2, 2}} {
			wantOptimum(t, solve(t, trivial, 1e9, offline.Options{Costs: costs}), 0)
		}
	}
}

func TestBadCostsAreNamed(t *testing.T) {
	many := make([]int, offline.MaxTableColors+1)
	for i := range many {
		many[i] = i
	}
	for _, c := range []struct {
		input []int
		costs offline.Costs
		want  string
	}{
		{nil, offline.Costs{}, "exactly one"},
		{nil, offline.Costs{Weights: []int64{1}, Line: []int64{1}}, "exactly one"},
		{nil, offline.Costs{Weights: []int64{1}, Decimals: 19}, "19 decimals"},
		{[]int{0, 1}, offline.Costs{Weights: []int64{1}}, "color 1 has no cost"},
		{[]int{-1}, offline.Costs{Line: []int64{1}}, "color -1 has no cost"},
		{[]int{1}, offline.Costs{Weights: []int64{1, -2}}, "color 1 has weight -2"},
		{[]int{1, 0}, offline.Costs{Table: [][]int64{{0, -1}, {1, 0}}}, "from color 0 to 1 costs -1"},
		{[]int{0}, offline.Costs{Table: [][]int64{{0, 1}, {1}}}, "must be square"},
		{many, offline.Costs{Table: [][]int64{}}, "at most 1000"},
		{[]int{0, 0}, offline.Costs{Weights: []int64{offline.MaxTotalCost/2 + 1}}, "coarser unit"},
		{[]int{0, 1}, offline.Costs{Line: []int64{math.MinInt64, math.MaxInt64}}, "coarser unit"},
	} {
		if _, err := offline.Solve(t.Context(), c.input, 1, offline.Options{Costs: &c.costs}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one about %q", err, c.want)
		}
	}
}

func TestFiftyThousandColors(t *testing.T) {
	colors := testkit.Sized(2_000, 50_000)
	input, values := testkit.Uniform(1, colors+colors/2, colors), make([]int64, colors)
	for color := range values {
		values[color] = int64(color) * 1_000_003 % 1e9
	}
	for _, costs := range []*offline.Costs{{Weights: values}, {Line: values}} {
		bound, _ := costs.Lemma1(input)
		if r := solve(t, input, 20, offline.Options{Costs: costs, Effort: offline.Quick, MemoryLimit: 64 << 20}); r.Certified <= bound {
			t.Errorf("certified %d, and Lemma 1 gives %d", r.Certified, bound)
		}
	}
}

func TestResultUnderCostsDependsOnNeitherWorkersNorNames(t *testing.T) {
	const colors = 20
	input, effort := testkit.Uniform(1, 400, colors), testkit.Sized(offline.Quick, offline.Standard)
	mirrored := make([]int, len(input))
	for i, color := range input {
		mirrored[i] = colors - 1 - color
	}
	for name, costs := range sampleCosts(colors) {
		want := solve(t, input, 14, offline.Options{Costs: costs, Effort: effort, Workers: 1})
		for _, list := range append(costs.Table, costs.Weights, costs.Line) {
			slices.Reverse(list)
		}
		slices.Reverse(costs.Table)
		got := solve(t, mirrored, 14, offline.Options{Costs: costs, Effort: effort, Workers: 5})
		for i, color := range got.Schedule {
			got.Schedule[i] = colors - 1 - color
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %d..%d, want %d..%d with the same schedule and evidence", name, got.Lower, got.Upper, want.Lower, want.Upper)
		}
	}
}

func TestAStopAtAnyPointLeavesAValidBracketUnderCosts(t *testing.T) {
	input, k := testkit.Uniform(3, 60, 9), 4
	for name, costs := range sampleCosts(9) {
		opts := offline.Options{Effort: offline.Proven, Workers: 1, Costs: costs}
		optimum := solve(t, input, k, opts).Upper
		for polls, stopped := 0, true; stopped; polls += 1 + polls/testkit.Sized(3, 60) {
			r, err := offline.Solve(&countdown{context.Background(), polls}, input, k, opts)
			if err != nil {
				t.Fatal(err)
			}
			checkResult(t, input, k, costs, r)
			if stopped = r.Stopped; r.Lower > optimum || r.Stopped == r.Exact() {
				t.Fatalf("%s, after %d polls: %d..%d, stopped %v; the optimum is %d", name, polls, r.Lower, r.Upper, r.Stopped, optimum)
			}
		}
	}
}

func TestProvenUnderCostsEndsWhenMemoryRunsOut(t *testing.T) {
	input := testkit.Uniform(5, 150, 15)
	for name, costs := range sampleCosts(15) {
		for _, limit := range testkit.Sized([]int64{1, 40_000}, []int64{1, 25_000, 40_000, 200_000}) {
			r := solve(t, input, 12, offline.Options{Effort: offline.Proven, MemoryLimit: limit, Costs: costs})
			if r.Exact() || r.Stopped || (r.Method == offline.MethodLemma1) != (limit == 1) {
				t.Errorf("%s, limit %d: got %d..%d by %s, stopped %v", name, limit, r.Lower, r.Upper, r.Method, r.Stopped)
			}
		}
	}
}

func TestMemoTellsCostsApart(t *testing.T) {
	input, memo := testkit.Uniform(1, 60, 4), newMemo(t, 1<<20)
	values, table := []int64{1, 2, 4, 8}, testkit.Paints(1, 4)
	solve(t, input, 3, offline.Options{Memo: memo})
	for _, costs := range []*offline.Costs{{Weights: values}, {Line: values}, {Table: table}} {
		opts := offline.Options{Memo: memo, Costs: costs}
		for range 2 {
			if isRemembered(t, input, 3, opts) {
				t.Fatalf("%v hit the entry of other costs", plain(costs))
			}
			solve(t, input, 3, opts)
			costs.Decimals++
			want := solve(t, input, 3, offline.Options{Costs: costs})
			if !isRemembered(t, input, 3, opts) || !reflect.DeepEqual(solve(t, input, 3, opts), want) {
				t.Fatalf("%v missed, or hit with another result", plain(costs))
			}
			values[3]++ // the memo must have its own copy
			table[1][2]++
		}
	}
}
