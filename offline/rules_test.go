package offline_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// ruled is an instance under rules.
type ruled struct {
	input []int
	k     int
	costs *offline.Costs
	rules offline.Rules
}

// mixedRuled draws an instance of up to n items. The seeds go through every kind of cost, with either rule and both.
func mixedRuled(seed uint64, n, colors, k int) (c ruled) {
	r := rand.New(rand.NewPCG(seed, 23))
	c.input, c.k = testkit.Mixed(seed, n, colors, k)
	if kind := int(seed % (testkit.Kinds + 1)); kind < testkit.Kinds {
		c.costs = mixedCosts(seed, kind, c.input)
	}
	if seed%3 != 0 {
		c.rules.MaxDelay = new(r.IntN(3 * c.k))
	}
	if seed%3 != 1 {
		if c.rules.BatchLimit = 1 + r.IntN(4); c.costs != nil && c.costs.Weights == nil {
			c.rules.PurgeCost = new([]int64{0, 1, 4, 30, 1 << 49}[r.IntN(5)])
		}
	}
	return c
}

func (c ruled) String() string {
	p := c.plant()
	text := fmt.Sprintf("%v, k = %d, L = %d, D = %d", c.input, c.k, p.Limit, p.Delay)
	if c.costs != nil {
		text += fmt.Sprint(", ", plain(c.costs), ", purge ", p.Purge(c.input[0]))
	}
	return text
}

func (c ruled) plant() testkit.Plant {
	p := testkit.Plant{Input: c.input, K: c.k, Limit: c.rules.BatchLimit, Delay: -1}
	if c.rules.MaxDelay != nil {
		p.Delay = *c.rules.MaxDelay
	}
	p.Switch = func(from, to int) int64 {
		if c.costs == nil {
			return 1
		}
		return int64(plain(c.costs).Between(from, to))
	}
	p.Purge = func(color int) int64 {
		switch {
		case c.rules.PurgeCost != nil:
			return *c.rules.PurgeCost
		case c.costs != nil && c.costs.Weights != nil:
			return c.costs.Weights[color]
		}
		return 1
	}
	return p
}

// solve also checks that the blocks keep the rules and cost Upper.
func (c ruled) solve(t testing.TB, opts offline.Options) offline.Result {
	t.Helper()
	opts.Costs, opts.Rules = c.costs, c.rules
	r, err := offline.Solve(t.Context(), c.input, c.k, opts)
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if cost, err := c.plant().Cost(r.Blocks.Output()); err != nil || cost != int64(r.Upper) || r.Schedule != nil {
		t.Fatalf("%v: the blocks %v cost %d (%v), but Upper is %d and Schedule %v", c, r.Blocks, cost, err, r.Upper, r.Schedule)
	}
	return r
}

func TestRulesMatchBruteForce(t *testing.T) {
	for seed := range testkit.Sized[uint64](240, 6000) {
		c := mixedRuled(seed, 2+int(seed%23), 5, 5)
		want := int(c.plant().Optimum())
		for _, opts := range []offline.Options{
			{Effort: offline.Proven}, {Effort: offline.Lemma1Only}, {Effort: offline.Quick},
			{MemoryLimit: int64(len(c.input)) * int64(230+seed%400)}, // short rows and narrow layers
		} {
			opts.Progress = func(p offline.Progress) {
				if p.Lower > want || p.Upper < want {
					t.Fatalf("%v: reported %d..%d, but the optimum is %d", c, p.Lower, p.Upper, want)
				}
			}
			r := c.solve(t, opts)
			if r.Certified > r.Lower || r.Lower > want || r.Upper < want || opts.Effort == offline.Proven && !r.Exact() {
				t.Fatalf("%v, %v: got %d ≤ %d..%d, want %d", c, opts.Effort, r.Certified, r.Lower, r.Upper, want)
			}
			c.verified(t, r)
		}
	}
}

func TestRulesThatCannotBindChangeNoOptimum(t *testing.T) {
	for seed := range testkit.Sized[uint64](2, 40) {
		c := ruled{input: testkit.Zipf(seed, testkit.Sized(80, 300), 7, 1), k: 6}
		free, err := offline.Solve(t.Context(), c.input, c.k, offline.Options{Effort: offline.Proven})
		if err != nil || free.Blocks != nil {
			t.Fatal(err, free.Blocks)
		}
		for _, c.rules = range []offline.Rules{{BatchLimit: math.MaxInt}, {MaxDelay: new(math.MaxInt32)}} {
			if r := c.solve(t, offline.Options{Effort: offline.Proven}); !r.Exact() || r.Upper != free.Upper {
				t.Errorf("%v: got %d..%d, want %d", c, r.Lower, r.Upper, free.Upper)
			}
		}
	}
}

func TestRuledResultsDoNotDependOnWorkers(t *testing.T) {
	for seed := range testkit.Sized[uint64](1, 6) {
		c := ruled{input: testkit.Uniform(seed, testkit.Sized(90, 400), 10), k: 10, rules: offline.Rules{BatchLimit: 4, MaxDelay: new(25)}}
		if c.costs = sampleCosts(10)[[]string{"weights", "unit", "line", "table"}[seed%4]]; seed%4 > 1 {
			c.rules.PurgeCost = new(int64(3))
		}
		if seed%3 == 2 {
			c.rules.MaxDelay = nil
		}
		if one, three := c.solve(t, offline.Options{Workers: 1}), c.solve(t, offline.Options{Workers: 3}); !reflect.DeepEqual(one, three) {
			t.Errorf("%v: one worker gave %d..%d, and three %d..%d or other evidence", c, one.Lower, one.Upper, three.Lower, three.Upper)
		}
	}
}

func TestAStopUnderRulesLeavesATrueBracket(t *testing.T) {
	for seed := range testkit.Sized[uint64](15, 300) {
		c := mixedRuled(seed, 60, 6, 6)
		want := c.solve(t, offline.Options{Effort: offline.Proven}).Upper
		for asked, stopped := int(seed%7), true; stopped; asked += 1 + asked/3 {
			r, err := offline.Solve(&countdown{t.Context(), asked}, c.input, c.k, offline.Options{Costs: c.costs, Rules: c.rules, Workers: 1})
			if stopped = r.Stopped; err != nil || r.Lower > want || r.Upper < want {
				t.Fatalf("%v, stopped after %d: got %d..%d (%v), want %d", c, asked, r.Lower, r.Upper, err, want)
			}
			c.verified(t, r)
		}
	}
}

func TestMemoTellsRulesApart(t *testing.T) {
	memo, err := offline.NewMemo(1 << 20)
	if err != nil {
		t.Fatal(err)
	}
	defer memo.Close()
	c := ruled{input: testkit.Uniform(3, 24, 3), k: 4, costs: sampleCosts(3)["line"]}
	if _, err := offline.Solve(t.Context(), c.input, c.k, offline.Options{Costs: c.costs, Memo: memo}); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		for _, c.rules = range []offline.Rules{
			{MaxDelay: new(0)}, {MaxDelay: new(3)}, {BatchLimit: 1, PurgeCost: new(int64(0))},
			{BatchLimit: 1, PurgeCost: new(int64(5))}, {BatchLimit: 2, PurgeCost: new(int64(5))},
		} {
			got, want := c.solve(t, offline.Options{Memo: memo}), c.solve(t, offline.Options{})
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%v: the memo gave %+v, want %+v", c, got, want)
			}
			clear(got.Blocks) // which must not be the memo's own
		}
	}
}

func TestMonotoneHoldsForEveryBuffer(t *testing.T) {
	rises := 0
	for seed := range testkit.Sized[uint64](300, 6000) {
		c := mixedRuled(seed, 14, 4, 4)
		monotone, err := c.rules.Monotone(c.input, c.costs)
		if err != nil || !monotone && (c.rules.MaxDelay != nil || c.rules.PurgeCost == nil) {
			t.Fatalf("%v: got %v and %v", c, monotone, err)
		}
		output, before := c.solve(t, offline.Options{}).Blocks.Output(), c.plant().Optimum()
		for range 3 {
			c.k++
			if _, err := c.plant().Cost(output); err != nil && c.rules.MaxDelay != nil {
				t.Errorf("%v: the schedule of a smaller buffer fails: %v", c, err)
			}
			after := c.plant().Optimum()
			if after > before {
				if rises++; monotone {
					t.Errorf("%v: the optimum rose from %d to %d", c, before, after)
				}
			}
			before = after
		}
	}
	if rises == 0 {
		t.Error("no optimum rose with k, so nothing was put to the test")
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	input, costs := []int{0, 1, 0}, sampleCosts(2)
	for want, c := range map[string]ruled{
		"batch limit is -1":     {rules: offline.Rules{BatchLimit: -1}},
		"longest delay is -1":   {rules: offline.Rules{MaxDelay: new(-1)}},
		"needs a purge cost":    {rules: offline.Rules{BatchLimit: 2}, costs: costs["table"]},
		"needs a batch limit":   {rules: offline.Rules{PurgeCost: new(int64(1))}, costs: costs["line"]},
		"only for a line":       {rules: offline.Rules{BatchLimit: 2, PurgeCost: new(int64(1))}, costs: costs["weights"]},
		"costs 1 at unit costs": {rules: offline.Rules{BatchLimit: 2, PurgeCost: new(int64(1))}},
		"purge cost is -1":      {rules: offline.Rules{BatchLimit: 2, PurgeCost: new(int64(-1))}, costs: costs["line"]},
		"use a coarser unit":    {rules: offline.Rules{BatchLimit: 2, PurgeCost: new(int64(math.MaxInt64))}, costs: costs["line"]},
	} {
		_, solveErr := offline.Solve(t.Context(), input, 2, offline.Options{Costs: c.costs, Rules: c.rules})
		_, monotoneErr := c.rules.Monotone(input, c.costs)
		for _, err := range []error{solveErr, monotoneErr, c.rules.WriteLP(io.Discard, input, 2, c.costs)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got error %v, want %q", err, want)
			}
		}
	}
}

func TestOutputRefusesAResultWithRules(t *testing.T) {
	c := ruled{input: []int{0, 1, 0, 0}, k: 2, rules: offline.Rules{BatchLimit: 1}}
	r := c.solve(t, offline.Options{})
	if _, err := offline.Output(c.input, c.k, r.Schedule); err == nil {
		t.Error("Output gave an order without the lengths of the blocks")
	}
	if switches := len(slices.Compact(r.Blocks.Output())) - 1; switches+r.Blocks.Purges() != 3 {
		t.Errorf("%v has %d switches and %d purges, want 3 in all", r.Blocks, switches, r.Blocks.Purges())
	}
}

func TestRulesOnAnEmptyInput(t *testing.T) {
	c := ruled{k: 1, rules: offline.Rules{BatchLimit: 1, MaxDelay: new(0)}}
	if v := c.verified(t, c.solve(t, offline.Options{})); v.Upper != 0 {
		t.Errorf("got %+v", v)
	}
}

func TestExportedModelWithRulesHasTheSameOptimum(t *testing.T) {
	for seed := range testkit.Sized[uint64](3, 150) {
		c := mixedRuled(seed, 1+int(11+seed)%16, 4, 4)
		if c.costs != nil {
			c.costs = sampleCosts(8)[[]string{"weights", "line", "table", "broken"}[seed%(testkit.Kinds+1)]]
		}
		if c.rules.PurgeCost != nil {
			c.rules.PurgeCost = new(*c.rules.PurgeCost % 997)
		}
		command := cbcFor(t, func(w io.Writer) error { return c.rules.WriteLP(w, c.input, c.k, c.costs) })
		if got, want := cbcOptimum(t, command), int(c.plant().Optimum()); got != want {
			t.Errorf("%v: cbc found %d, want %d", c, got, want)
		}
	}
}

func TestWriteLPRefusesALargeModelWithRules(t *testing.T) {
	var model strings.Builder
	if err := (offline.Rules{MaxDelay: new(1000)}).WriteLP(&model, testkit.Uniform(1, 10_000, 10), 100, nil); err == nil || model.Len() > 0 {
		t.Errorf("got error %v and %d bytes", err, model.Len())
	}
}
