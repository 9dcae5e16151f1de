package line

import (
	"math"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// newFixture returns a splitter for colors at their squares, and a function that finds the optimum.
func newFixture(t *testing.T, input []int, k int) (s *Splitter, optimum func() int) {
	renamed, names := problem.Rename(input)
	p := problem.New(renamed, len(names), k)
	p.Costs = &problem.Costs{}
	for _, name := range names {
		p.Costs.Line = append(p.Costs.Line, int64(name*name))
	}
	numbered := make([]int, len(input))
	for i, color := range renamed {
		numbered[i] = int(color)
	}
	return NewSplitter(p, work.NewMeter(t.Context(), math.MaxInt64, 2), 1<<30),
		func() int { return testkit.Costs{Line: p.Costs.Line}.BestGame(numbered, k) }
}

func TestCutsAndSplitsAreLowerBounds(t *testing.T) {
	var cuts, splits, optima int
	for seed := range testkit.Sized[uint64](6, 60) {
		s, bruteForce := newFixture(t, testkit.Zipf(seed, 30, 30, float64(seed%2)), 1+int(seed%4))
		cut, _ := s.Cuts()
		split, optimum := s.Improve(1e9, math.MaxInt), bruteForce()
		if cut > optimum || split > optimum || !s.Settled() {
			t.Fatalf("seed %d: cuts give %d and splits %d, but the optimum is %d", seed, cut, split, optimum)
		}
		cuts, splits, optima = cuts+cut, splits+split, optima+optimum
	}
	if splits <= cuts || splits < optima*9/10 {
		t.Errorf("in all, cuts give %d and splits %d of %d", cuts, splits, optima)
	}
}

func TestLeavingItemsOutKeepsALowerBound(t *testing.T) {
	for seed := range testkit.Sized[uint64](6, 60) {
		s, bruteForce := newFixture(t, testkit.Uniform(seed, 30, 100), 1+int(seed%4))
		s.deal(s.segments(4+int(seed%7), true))
		for len(s.unsolved) > 0 {
			s.solveSome(math.MaxInt64)
		}
		if optimum := bruteForce(); s.lower > optimum || s.lower == 0 {
			t.Fatalf("seed %d: got %d, but the optimum is %d", seed, s.lower, optimum)
		}
	}
}

func TestCutsAreExactForTwoPlaces(t *testing.T) {
	for seed := range uint64(30) {
		s, optimum := newFixture(t, testkit.Uniform(seed, 40, 2), 1+int(seed%7))
		if got, _ := s.Cuts(); got != optimum() {
			t.Fatalf("seed %d: got %d, want %d", seed, got, optimum())
		}
	}
}
