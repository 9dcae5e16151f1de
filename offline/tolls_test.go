package offline_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/verify"
	"github.com/rbm-arena/rbm/offline/internal/verify/verifytest"
)

func TestProofsWithTollsCertifyTheOptimum(t *testing.T) {
	tolled, searched := 0, 0
	for seed := range testkit.Sized[uint64](20, 200) {
		input, k := testkit.Uniform(seed, 40+int(seed%4)*40, 4+int(seed%3)), 3+int(seed%3)
		file := certify(t, input, k, offline.WithTolls(input, k, solve(t, input, k, offline.Options{Effort: offline.Proven, Workers: 1})))
		verdicts, err := offline.Verify(bytes.NewReader(file))
		if want := testkit.BruteForce(input, k); err != nil || verdicts[0].Certified != want {
			t.Fatalf("seed %d: got %+v (%v); the optimum is %d", seed, verdicts, err, want)
		}
		if c, _ := readProof(file); len(c.Tolls) > 0 && c.Proof == nil {
			tolled++
		} else if len(c.Tolls) > 0 {
			searched++
		}
	}
	if tolled == 0 || searched == 0 {
		t.Errorf("%d certificates had only tolls, and %d a proof as well", tolled, searched)
	}
}

// A forger changes tolls at random, and keeps whatever does not lower the checker's bound.
func TestNoTollsCertifyTooMuch(t *testing.T) {
	random, forged := rand.New(rand.NewPCG(2, 2)), 0
	for seed := range testkit.Sized[uint64](10, 100) {
		input, k := testkit.Uniform(seed, 40, 5), 4
		c, _ := readProof(certify(t, input, k, offline.WithTolls(input, k, solve(t, input, k, offline.Options{Effort: offline.Proven}))))
		for try := 0; try < 500 && len(c.Tolls) > 0; try++ {
			toll := c.Tolls[random.IntN(len(c.Tolls))]
			at, before := random.IntN(len(toll)), c.Proven()
			old := toll[at]
			toll[at] += []int64{random.Int64N(1 << 20), random.Int64N(7) - 3, random.Int64N(400) - 200}[min(at, 1+random.IntN(2))]
			if c.CheckAllButPrices() != nil || c.Proven() < before {
				toll[at] = old
			} else if forged++; c.Proven() > int64(c.Upper) {
				t.Fatalf("seed %d: tolls %v prove %d, above the optimum of %d", seed, c.Tolls, c.Proven(), c.Upper)
			}
		}
	}
	if forged == 0 {
		t.Error("no toll was changed")
	}
}

func TestTollsWaitForAProofAndOutlastItsFailure(t *testing.T) {
	input, k := testkit.Zipf(1, 2000, 50, 1.1), 10
	r := solve(t, input, k, offline.Options{Workers: 1})
	if again := solve(t, input, k, offline.Options{Workers: 3}); !reflect.DeepEqual(again, r) {
		t.Errorf("3 workers give %d..%d, and one %d..%d", again.Lower, again.Upper, r.Lower, r.Upper)
	}
	written := func(r offline.Result) *verify.Certificate {
		var file bytes.Buffer
		if err := offline.WriteCertificate(&file, input, nil, k, r); err != nil {
			t.Fatal(err)
		}
		c, _ := readProof(file.Bytes())
		if err := c.Check(nil); err != nil {
			t.Fatal(err)
		}
		return c
	}
	if c := written(r); c.Version != verify.UnitVersion || c.Certified != r.Certified {
		t.Errorf("without a proof: version %d, certifying %d of %d", c.Version, c.Certified, r.Certified)
	}
	partial, err := offline.Prove(t.Context(), input, k, r, 1)
	c := written(partial)
	if err == nil || c.Version != verify.ProofVersion || c.Certified < r.Certified+10 {
		t.Fatalf("after a failed proof (%v): version %d, certifying %d against %d before", err, c.Version, c.Certified, r.Certified)
	}
	for want, toll := range map[string]verify.Toll{
		"negative amount":   {-1, 0, 0, 0, 5},
		"has no slot":       {1, 0, 0, 0},
		"do not rise":       {1, 0, 0, 0, 5, 5},
		"within the output": {1, 0, 0, 0, 2000},
		"tolls of slot 5":   {1 << 62, 0, 0, 0, 5},
	} {
		c.Tolls[0] = toll
		if err := verifytest.CheckAfresh(c, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("toll %v: got %v, want %q", toll, err, want)
		}
	}
}
