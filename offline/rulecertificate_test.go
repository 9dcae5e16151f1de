package offline_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/verify"
)

func (c ruled) certificate(t testing.TB, r offline.Result) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := offline.WriteCertificate(&file, c.input, nil, c.k, r); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return file.Bytes()
}

// verified checks that the result's certificate passes, and is about these rules.
func (c ruled) verified(t testing.TB, r offline.Result) (got offline.Verdict) {
	t.Helper()
	err := offline.VerifyEach(bytes.NewReader(c.certificate(t, r)), func(v offline.Verdict, s offline.Subject) error {
		if got = v; !v.Ruled || !s.Rules.Equal(c.rules) || v.Certified != r.Certified || v.Upper != r.Upper {
			t.Errorf("%v: got %+v about %+v", c, v, s.Rules)
		}
		return nil
	})
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return got
}

func TestProofsUnderRulesReachTheOptimumAndNoFurther(t *testing.T) {
	searched := 0
	for seed := range testkit.Sized[uint64](90, 6000) {
		c := mixedRuled(seed, 30, 5, 5)
		r, err := offline.Prove(t.Context(), c.input, c.k, c.solve(t, offline.Options{Effort: offline.Proven}), 0)
		if err != nil || r.Certified != r.Upper {
			t.Fatalf("%v: certified %d of %d: %v", c, r.Certified, r.Upper, err)
		}
		if c.verified(t, r).States > 0 {
			searched++
		}
		read, err := verify.NewReader(bytes.NewReader(c.certificate(t, r))).Certificate()
		if err != nil {
			t.Fatal(err)
		}
		for i := range read.Prices { // no prices may hide the optimal schedule from the search
			if seed%2 == 0 {
				read.Prices[i] += int64(seed+uint64(i*i))%7<<18 - 3<<18
			}
		}
		if _, err := read.SearchRules(int64(r.Upper)+1, func(_, _ int) error { return nil }); err == nil || read.Proven() > int64(r.Upper) {
			t.Fatalf("%v: the checker proves more than the optimum of %d", c, r.Upper)
		}
	}
	if searched < 10 {
		t.Errorf("only %d proofs needed a search", searched)
	}
}

// The checker's search has neither swaps nor rivals, so it is their plain twin on inputs beyond brute force.
func TestSwapsAndRivalsLoseNoOptimum(t *testing.T) {
	for seed := range testkit.Sized[uint64](6, 150) {
		c := ruled{input: testkit.Zipf(seed, testkit.Sized(60, 150), 8, 0.7), k: 6, rules: mixedRuled(seed, 9, 5, 6).rules}
		if c.rules.PurgeCost = nil; seed%2 == 0 {
			c.costs = mixedCosts(seed, testkit.WeightKind, c.input)
		}
		if r, err := offline.Prove(t.Context(), c.input, c.k, c.solve(t, offline.Options{Effort: offline.Proven}), 0); err != nil || !r.Exact() {
			t.Errorf("%v: got %d..%d and %v", c, r.Lower, r.Upper, err)
		}
	}
}

func TestLongLateBlocksKeepTheBoundTrue(t *testing.T) {
	for seed := range testkit.Sized[uint64](2, 60) {
		c := ruled{k: 3 + int(seed%5), costs: sampleCosts(3)["table"], rules: offline.Rules{MaxDelay: new(200)}}
		for i, color := range testkit.Uniform(seed, 12, 3) {
			c.input = append(c.input, slices.Repeat([]int{color}, []int{1, 150, 2, 1, 129}[(i+int(seed))%5])...)
		}
		if seed%2 == 0 {
			c.rules.BatchLimit, c.rules.PurgeCost = 127+int(seed%8), new(int64(seed%3))
		}
		exact := c.solve(t, offline.Options{Effort: offline.Proven})
		short := c.solve(t, offline.Options{Effort: offline.Quick, MemoryLimit: 300 * int64(len(c.input))})
		if c.verified(t, exact); c.verified(t, short).Lower > exact.Upper || !exact.Exact() {
			t.Errorf("%v: short rows gave %d, and long ones %d..%d", c, short.Lower, exact.Lower, exact.Upper)
		}
	}
}

func TestProveUnderRulesKeepsToItsMemory(t *testing.T) {
	c := ruled{input: testkit.Uniform(1, 100, 6), k: 5, rules: offline.Rules{BatchLimit: 4, MaxDelay: new(8)}}
	r, err := offline.Prove(t.Context(), c.input, c.k, c.solve(t, offline.Options{}), 100)
	if err == nil || !strings.Contains(err.Error(), "memory limit") || c.verified(t, r).Certified == r.Lower {
		t.Errorf("got error %v, certifying %d of %d", err, r.Certified, r.Lower)
	}
}

// The lines of the version 4 sample.
const (
	limitAlone = iota
	bothWithProof
	delayWithWeights
	purgesWithTable
	purgesOnLine
)

func version4(t testing.TB, line int) []byte {
	return slices.Collect(bytes.Lines(samples(t, "v4.jsonl")))[line]
}

func TestVersion4StillVerifies(t *testing.T) {
	for line, want := range []ruled{
		limitAlone:       {rules: offline.Rules{BatchLimit: 3}},
		bothWithProof:    {rules: offline.Rules{BatchLimit: 3, MaxDelay: new(4)}},
		delayWithWeights: {rules: offline.Rules{MaxDelay: new(4)}},
		purgesWithTable:  {rules: offline.Rules{BatchLimit: 2, MaxDelay: new(5), PurgeCost: new(int64(3))}},
		purgesOnLine:     {rules: offline.Rules{BatchLimit: 2, PurgeCost: new(int64(0))}},
	} {
		err := offline.VerifyEach(bytes.NewReader(version4(t, line)), func(v offline.Verdict, s offline.Subject) error {
			optimum := int(ruled{s.Input, v.Buffer, s.Costs, s.Rules}.plant().Optimum())
			if !s.Rules.Equal(want.rules) || v.Upper != optimum || v.States > 0 && v.Certified != optimum {
				t.Errorf("line %d: got %+v about %+v, and the optimum is %d", line, v, s.Rules, optimum)
			}
			return nil
		})
		if err != nil {
			t.Errorf("line %d: %v", line, err)
		}
	}
}

func TestForgedRulesAreRejected(t *testing.T) {
	type certificate = *verify.Certificate
	split := func(c certificate) { // takes the last item off the first block that has two and is not full
		i := slices.Index(c.Rules.Lengths, 2)
		c.Schedule, c.Rules.Lengths[i] = slices.Insert(c.Schedule, i, c.Schedule[i]), 1
		c.Rules.Lengths = slices.Insert(c.Rules.Lengths, i, 1)
	}
	for _, c := range []struct {
		line int
		edit func(certificate)
		want string
	}{
		{limitAlone, func(c certificate) { c.Version = 1 }, "must have rules"},
		{limitAlone, func(c certificate) { c.Rules = nil }, "must have rules"},
		{limitAlone, func(c certificate) { c.Rules.BatchLimit = 0 }, "neither"},
		{limitAlone, func(c certificate) { c.Rules.BatchLimit = -1 }, "negative"},
		{limitAlone, func(c certificate) { c.Rules.BatchLimit = 2 }, "over the limit"},
		{limitAlone, func(c certificate) { c.Rules.MaxDelay = new(1) }, "slots late"},
		{limitAlone, func(c certificate) { c.Rules.PurgeCost = new(int64(0)) }, "purge cost"},
		{limitAlone, func(c certificate) { c.Rules.Lengths[0] = 0 }, "under 1"},
		{limitAlone, func(c certificate) { c.Rules.Lengths = c.Rules.Lengths[1:] }, "lengths for"},
		{limitAlone, func(c certificate) { c.Schedule, c.Rules.Lengths = c.Schedule[:3], c.Rules.Lengths[:3] }, "unserved"},
		{limitAlone, func(c certificate) { c.Schedule[0] = 99 }, "not in the buffer"},
		{limitAlone, func(c certificate) { c.Buffer = 1 }, "not in the buffer"},
		{limitAlone, split, "stops early"},
		{limitAlone, func(c certificate) { c.Upper++ }, "with its purges"},
		{limitAlone, func(c certificate) { c.Certified--; c.Method = "search" }, "the evidence proves"},
		{limitAlone, func(c certificate) { c.Prices[9] += 9 << 20 }, "the evidence proves"},
		{limitAlone, func(c certificate) { c.Rules.Reach = 0 }, "the reach"},
		{limitAlone, func(c certificate) { c.Rules.Reach = verify.MaxCells }, "the reach"},
		{limitAlone, func(c certificate) { c.Tolls = []verify.Toll{{1, 0, 0, 0, 1}} }, "tolls do not hold"},
		{bothWithProof, split, "not full"},
		{bothWithProof, func(c certificate) { c.Rules.MaxDelay = new(3) }, "slots late"},
		{bothWithProof, func(c certificate) { c.Rules.MaxDelay, c.Proof.States = new(40), 1e6 }, "a schedule costs less"},
		{bothWithProof, func(c certificate) { c.Buffer, c.Proof.States = 40, 1e6 }, "a schedule costs less"},
		{bothWithProof, func(c certificate) { c.Proof.States-- }, "announced"},
		{bothWithProof, func(c certificate) { c.Proof.Window = 1 }, "a window of 0"},
		{bothWithProof, func(c certificate) { c.Proof = nil }, "the evidence proves"},
		{delayWithWeights, func(c certificate) { c.Costs.Enter[0] *= 2 }, "charged more"},
		{purgesWithTable, func(c certificate) { c.Rules.PurgeCost = nil }, "purge cost"},
		{purgesWithTable, func(c certificate) { c.Rules.PurgeCost = new(int64(2)) }, "with its purges"},
		{purgesWithTable, func(c certificate) { c.Rules.PurgeCost = new(int64(1 << 62)) }, "a purge costs"},
		{purgesOnLine, func(c certificate) { c.Costs.Enter[0] *= 2 }, "charged more"},
	} {
		if _, err := offline.Verify(edited(t, version4(t, c.line), c.edit, true)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("line %d: got error %v, want %q", c.line, err, c.want)
		}
	}
}

func TestRulesAreReadStrictly(t *testing.T) {
	for changed, want := range map[string]string{
		`"max_delay":4,"batch_limit":99`: "digest",
		`"max_delay":4,"batch_limit":0`:  "could mean",
		`"max_delay":null`:               "a whole number",
		`"max_delay":4,"max_delay":4`:    "twice",
		`"Max_delay":4`:                  "unknown field",
	} {
		text := strings.Replace(string(version4(t, delayWithWeights)), `"max_delay":4`, changed, 1)
		if _, err := offline.Verify(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got error %v, want %q", changed, err, want)
		}
	}
}
