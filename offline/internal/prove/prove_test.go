package prove

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/verify"
)

const plenty = 1 << 30

// bare returns a certificate without prices, so that the search alone must reach its claim. The kind
// testkit.Kinds is unit costs.
func bare(t *testing.T, seed uint64, kind int, input []int, k int) (*verify.Certificate, testkit.Costs) {
	var colors []int
	c := &verify.Certificate{Format: verify.Format, Version: verify.ProofVersion, Buffer: k, Method: "search"}
	for _, color := range input {
		if !slices.Contains(colors, color) {
			colors = append(colors, color)
		}
		c.Input = append(c.Input, slices.Index(colors, color))
	}
	costs := testkit.Costs{Weights: slices.Repeat([]int64{1}, len(colors))}
	if kind < testkit.Kinds {
		costs = testkit.MixedCosts(seed, kind, c.Input)
		c.Costs = &verify.Costs{Weights: costs.Weights, Line: costs.Line, Table: costs.Table}
		for color := range colors {
			c.Costs.Colors = append(c.Costs.Colors, color)
		}
	}
	g := newGame(t, c)
	s := g.Start()
	for color := 0; !g.Over(&s); color = (color + 1) % len(colors) {
		if g.Serve(&s, color) == nil {
			c.Schedule = append(c.Schedule, color)
		}
	}
	c.Upper = int(s.Cost)
	return c, costs
}

func newGame(t *testing.T, c *verify.Certificate) *verify.Game {
	g, err := verify.NewGame(c)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTheOptimumIsProvenAndNothingAboveIt(t *testing.T) {
	for seed := range testkit.Sized[uint64](100, 3000) {
		input, k := testkit.Mixed(seed, 26, 5, 4)
		c, costs := bare(t, seed, int(seed%(testkit.Kinds+1)), input, k)
		c.Lower = costs.BestGame(c.Input, k)
		proof, err := Find(t.Context(), c, plenty)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var steps [][]int
		proof.Steps(func(step []int) { steps = append(steps, slices.Clone(step)) })
		c.Certified, c.Proof = c.Lower, &proof.Proof
		c.SHA256 = c.Digest()
		err = c.Check(func() (step []int, _ error) {
			step, steps = steps[0], steps[1:]
			return step, nil
		})
		if err != nil || len(steps) > 0 {
			t.Fatalf("seed %d: the checker left %d steps, and says %v", seed, len(steps), err)
		}
		c.Lower++
		if _, err := Find(t.Context(), c, plenty); err == nil || !strings.Contains(err.Error(), "below the lower bound") {
			t.Fatalf("seed %d: got %v for a claim above the optimum", seed, err)
		}
	}
}

func TestASearchEndsWithItsMemoryOrItsContext(t *testing.T) {
	c, _ := bare(t, 1, testkit.Kinds, testkit.Uniform(1, 300, 10), 10)
	c.Lower = 70
	if _, err := Find(t.Context(), c, 1<<14); err == nil || !strings.Contains(err.Error(), "memory limit") {
		t.Errorf("got %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ended, c, plenty); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// There are states enough for blocks of both sizes.
func TestTheIndexFindsACoverWheneverAScanDoes(t *testing.T) {
	for _, kind := range []int{testkit.WeightKind, testkit.TriangularKind, testkit.Kinds} {
		c, _ := bare(t, 4, kind, testkit.Uniform(1, 120, 12), 8)
		g, random, found := newGame(t, c), rand.New(rand.NewPCG(1, 2)), 0
		x := index{game: g}
		x.add(g.Start())
		for x.count() < wordStates*(mostWords+3)+5 {
			s := g.Start()
			// The states get further on, as in a search, so that many have no cover yet.
			for slot := 1 + random.IntN(10) + x.count()/12; s.Slot < slot; {
				_ = g.Serve(&s, random.IntN(len(g.Positions))) // a color that is not buffered changes nothing
			}
			want := slices.ContainsFunc(x.states[1:], func(other verify.State) bool { return g.Covers(&other, &s) })
			cover, _ := x.cover(&s)
			if cover >= 0 != want || want && !g.Covers(x.state(cover), &s) {
				t.Fatalf("kind %d: got state %d for %+v, and a scan %v", kind, cover, s, want)
			}
			if x.add(s); want {
				found++
			}
		}
		if found == 0 || found == x.count()-1 {
			t.Errorf("kind %d: %d of %d states had a cover", kind, found, x.count())
		}
	}
}

func TestTheQueueGivesTheCheapestFirstAndOfThoseTheFurthest(t *testing.T) {
	var q queue
	for edge, c := range []struct{ rank, slot int32 }{{5, 1}, {-2, 3}, {5, 9}, {7, 4}, {5, 1}} {
		q.push(int64(c.rank), candidate{slot: c.slot, edge: int32(edge)})
	}
	var edges []int32
	for q.count > 0 {
		for _, c := range q.pop() {
			edges = append(edges, c.edge)
		}
	}
	if want := []int32{1, 2, 0, 4, 3}; !slices.Equal(edges, want) {
		t.Errorf("got %v, want %v", edges, want)
	}
}
