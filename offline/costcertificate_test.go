package offline_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// The lines of the version 2 sample.
const (
	withWeights = iota
	withLine
	withTable
	withHugeWeights
)

func version2(t testing.TB, line int) []byte {
	return slices.Collect(bytes.Lines(samples(t, "v2.jsonl")))[line]
}

func TestVersion2StillVerifies(t *testing.T) {
	want := []offline.Verdict{
		{Items: 24, Colors: 4, Buffer: 3, Certified: 854, Lower: 1025, Upper: 1025, Costs: "weights", Decimals: 2},
		{Items: 24, Colors: 4, Buffer: 3, Certified: 190, Lower: 210, Upper: 210, Costs: "line"},
		{Items: 24, Colors: 4, Buffer: 3, Certified: 32, Lower: 51, Upper: 51, Costs: "table"},
		{Items: 24, Colors: 4, Buffer: 3, Certified: 12757642248192, Lower: 15e12 + 2, Upper: 15e12 + 2, Costs: "weights"},
	}
	if got, err := offline.Verify(bytes.NewReader(samples(t, "v2.jsonl"))); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}

func TestFalseClaimsAboutCostsFailEvenWithAFreshDigest(t *testing.T) {
	type certificate = *verify.Certificate
	for _, c := range []struct {
		line int
		edit func(certificate)
		want string
	}{
		{withWeights, func(c certificate) { c.Certified++ }, "evidence proves"},
		{withWeights, func(c certificate) { c.Upper++ }, "schedule costs"},
		{withWeights, func(c certificate) { c.Version = 1 }, "must have costs"},
		{withWeights, func(c certificate) { c.Costs.Enter[2]++ }, "color 1 is charged more"},
		{withWeights, func(c certificate) { c.Costs.Leave[2]++ }, "charged more"},
		{withWeights, func(c certificate) { c.Costs.Shift-- }, "charged more"},
		{withWeights, func(c certificate) { c.Costs.Shift = -1 << 30 }, "shift is beyond"},
		{withWeights, func(c certificate) { c.Costs.Enter[0] = -1 }, "out of range"},
		{withWeights, func(c certificate) { c.Costs.Enter[0], c.Costs.Leave[0] = -1<<62, 1<<62 }, "out of range"},
		{withWeights, func(c certificate) { c.Costs.Leave = nil }, "need a charge"},
		{withWeights, func(c certificate) { c.Costs.Weights[0] = -1 }, "less than 0"},
		{withWeights, func(c certificate) { c.Costs.Weights[0] = 1 << 60 }, "more than"},
		{withWeights, func(c certificate) { c.Costs.Weights = c.Costs.Weights[1:] }, "3 costs for 4 colors"},
		{withWeights, func(c certificate) { c.Costs.Line = c.Costs.Weights }, "exactly one"},
		{withWeights, func(c certificate) { c.Costs.Colors[0] = 0 }, "first appearance"},
		{withWeights, func(c certificate) { c.Costs.Decimals = -1 }, "decimals"},
		{withWeights, func(c certificate) { c.Costs.Cuts = []int64{0, 1} }, "only a line"},
		{withHugeWeights, func(c certificate) { c.Costs.Enter[3]++ }, "charged more"},
		{withLine, func(c certificate) { c.Costs.Cuts = nil }, "evidence proves"},
		{withLine, func(c certificate) { c.Costs.Cuts = []int64{-10, 40, -10, 40} }, "do not rise"},
		{withLine, func(c certificate) { c.Costs.Cuts[3]++ }, "do not rise"},
		{withLine, func(c certificate) { c.Costs.Cuts = make([]int64, 2000) }, "over the limit"},
		{withLine, func(c certificate) { c.Costs.Line[0], c.Costs.Line[1] = 1<<62, -1<<62 }, "more than"},
		{withLine, func(c certificate) { c.Prices = make([]int64, 24) }, "not prices"},
		{withTable, func(c certificate) { c.Costs.Leave[1]++ }, "charged more"},
		{withTable, func(c certificate) { c.Costs.Table = c.Costs.Table[1:] }, "a row for each"},
		{withTable, func(c certificate) { c.Costs.Table[1][1] = 5 }, "staying with color 0"},
		{withTable, func(c certificate) { c.Costs.Table[2] = []int64{} }, "0 costs for 4 colors"},
	} {
		if _, err := offline.Verify(edited(t, version2(t, c.line), c.edit, true)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
}

func TestAnyChangedByteOfTheCostsIsRejected(t *testing.T) {
	for _, line := range []int{withWeights, withLine, withTable} {
		data := version2(t, line)
		checkEveryByteCounts(t, data, bytes.Index(data, []byte(`"costs"`)), bytes.Index(data, []byte(`"sha256"`)))
	}
}

// Whatever the evidence, the checker must not accept a certified bound above the optimum.
func TestBentEvidenceNeverCertifiesTooMuch(t *testing.T) {
	accepted := 0
	for seed := range testkit.Sized[uint64](40, 1000) {
		input, k := testkit.Mixed(seed, 24, 5, 3)
		costs := mixedCosts(seed, int(seed%testkit.Kinds), input)
		var file bytes.Buffer
		if err := offline.WriteCertificate(&file, input, nil, k, solve(t, input, k, offline.Options{Costs: costs})); err != nil {
			t.Fatal(err)
		}
		r, optimum := rand.New(rand.NewPCG(seed, 4)), plain(costs).BestGame(input, k)
		for range 10 {
			c, err := verify.NewReader(bytes.NewReader(file.Bytes())).Certificate()
			if err != nil {
				t.Fatal(err)
			}
			if list := [][]int64{c.Prices, c.Costs.Enter, c.Costs.Leave, c.Costs.Cuts}[r.IntN(4)]; len(list) > 0 {
				list[r.IntN(len(list))] += r.Int64N(2<<r.IntN(24)) - r.Int64N(2<<r.IntN(24))
			}
			if c.CheckAllButPrices() == nil {
				if accepted++; c.Proven() > int64(optimum) {
					t.Fatalf("%+v with %+v proves %d, but the optimum is %d", c, c.Costs, c.Proven(), optimum)
				}
			}
		}
	}
	if accepted == 0 {
		t.Error("no evidence got as far as its bound")
	}
}
