package polish

import (
	"math"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/prices/pricestest"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// sweep polishes the greedy schedule, and checks the outcome item by item.
func sweep(t *testing.T, input []int, k, workers int, s Sweep) (greedy, polished []int32) {
	renamed, names := problem.Rename(input)
	p, meter := problem.New(renamed, len(names), k), work.NewMeter(t.Context(), math.MaxInt64, workers)
	greedy = p.Greedy()
	tuner := pricestest.Tuned(p, meter, len(greedy))
	s.Prices, s.Memory, s.Pieces = tuner.Guide(), 1<<30, min(s.Pieces, len(greedy))
	polished, _ = s.Run(p, meter, greedy)
	var output []int
	for _, b := range p.Follow(polished) {
		output = append(output, slices.Repeat([]int{names[p.Color(b.Item)]}, int(b.Length))...)
	}
	if switches, err := testkit.CheckOutput(input, k, output); err != nil || switches != len(polished)-1 || len(polished) > len(greedy) {
		t.Fatalf("%v, k = %d, %d pieces: %d switches in %d blocks, from %d (%v)", input, k, s.Pieces, switches, len(polished), len(greedy), err)
	}
	return greedy, polished
}

func TestAnyPiecesJoinToASchedule(t *testing.T) {
	for seed := range testkit.Sized[uint64](100, 1000) {
		input, k := testkit.Mixed(seed, 300, 15, 20)
		sweep(t, input, k, 1, Sweep{Width: 1 + int(seed%20), Pieces: 1 + int(seed%13), Number: int(seed)})
	}
}

func TestOneWidePieceFindsTheOptimum(t *testing.T) {
	for seed := range uint64(50) {
		input, k := testkit.Mixed(seed, 40, 5, 5)
		if _, got := sweep(t, input, k, 1, Sweep{Width: 1 << 20, Pieces: 1}); len(got)-1 != testkit.BruteForce(input, k) {
			t.Fatalf("%v, k = %d: got %d blocks", input, k, len(got))
		}
	}
}

func TestCutsCostLittleOnAnyWorkers(t *testing.T) {
	const pieces = 4
	input := testkit.Zipf(1, 4000, 20, 0.8)
	greedy, whole := sweep(t, input, 12, 1, Sweep{Width: 16, Pieces: 1})
	_, cut := sweep(t, input, 12, 1, Sweep{Width: 16, Pieces: pieces})
	_, parallel := sweep(t, input, 12, 3, Sweep{Width: 16, Pieces: pieces})
	if !slices.Equal(cut, parallel) || len(cut) > len(whole)+3*(pieces-1) || len(cut) > len(greedy)*9/10 {
		t.Errorf("%d blocks became %d uncut, and %d or %d cut", len(greedy), len(whole), len(cut), len(parallel))
	}
}
