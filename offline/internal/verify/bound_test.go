package verify

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// withRandomPrices returns a unit-cost certificate with prices that rise, wander, or wander and have tolls.
func withRandomPrices(seed uint64, items int) *Certificate {
	const blockCost = 1000
	input, k := testkit.Mixed(seed, items, 5, 5)
	c, random, n := &Certificate{Input: input, Buffer: k, BlockCost: blockCost}, rand.New(rand.NewPCG(seed, 1)), int64(len(input))
	for price := int64(0); len(c.Prices) < len(input); {
		price += random.Int64N(2*blockCost/int64(k)) - min(int64(seed%3), 1)*random.Int64N(blockCost/int64(k))
		c.Prices = append(c.Prices, price)
	}
	for slot := int64(0); seed%3 == 2 && slot < n-1; slot += 1 + random.Int64N(3) {
		own := (slot+random.Int64N(5)-2)*n + random.Int64N(n)
		toll := Toll{random.Int64N(blockCost), slot + random.Int64N(3), own, own + random.Int64N(3*n), slot, slot + 1}
		c.Tolls = append(c.Tolls, toll[:firstSlot+1+random.IntN(2)])
	}
	return c
}

func TestShortcutsChangeNoPlan(t *testing.T) {
	for seed := range testkit.Sized[uint64](300, 10_000) {
		c := withRandomPrices(seed, 80)
		m := c.newMarket()
		for _, positions := range c.positionsByColor() {
			p := m.newPlan(positions, c.BlockCost)
			for i := range positions {
				least := int64(math.MaxInt64)
				for slot, last := m.slots(positions, i); slot <= last; slot++ {
					least = min(least, p.cost(i, slot, p.blockEnd(i, slot, i)))
				}
				if row := p.row(i); p.rest[i] != least || row.from(0) != least {
					t.Fatalf("seed %d, item %d: the plan costs %d and its row %d, but every slot gives %d", seed, positions[i], p.rest[i], row.from(0), least)
				}
			}
		}
	}
}

func TestNoPricesProveMoreThanTheOptimum(t *testing.T) {
	useful := 0
	for seed := range testkit.Sized[uint64](150, 5000) {
		c := withRandomPrices(seed, 24)
		if err := c.checkPriceRange(); err != nil {
			t.Fatal(err)
		}
		if proven, optimum := c.Proven(), testkit.BruteForce(c.Input, c.Buffer); proven > int64(optimum) {
			t.Fatalf("seed %d: proved %d, above the optimum of %d", seed, proven, optimum)
		} else if proven > c.Lemma1() {
			useful++
		}
	}
	if useful == 0 {
		t.Error("no prices proved more than Lemma 1")
	}
}

func TestNoCutsProveMoreThanTheOptimum(t *testing.T) {
	tight := 0
	for seed := range testkit.Sized[uint64](60, 2000) {
		input, k := testkit.Mixed(seed, 20, 4, 4)
		costs := testkit.MixedCosts(seed, testkit.LineKind, input)
		c := &Certificate{Input: input, Buffer: k, Costs: &Costs{}}
		for _, positions := range c.positionsByColor() {
			color := input[positions[0]]
			c.Costs.Colors, c.Costs.Line = append(c.Costs.Colors, color), append(c.Costs.Line, costs.Line[color])
		}
		c.Costs.Cuts = slices.Sorted(slices.Values(c.Costs.Line))
		if proven, optimum := c.Proven(), int64(costs.BestGame(input, k)); proven > optimum {
			t.Fatalf("seed %d: proved %d, above the optimum of %d", seed, proven, optimum)
		} else if proven == optimum && proven > c.Lemma1() {
			tight++
		}
	}
	if tight == 0 {
		t.Error("no cuts reached the optimum")
	}
}

func TestWorthRoundsUpAndNeverOverflows(t *testing.T) {
	for shift := -62; shift <= 62; shift++ {
		c := &Certificate{Costs: &Costs{Shift: shift}}
		for _, charges := range []int64{0, 1, 3, 1<<20 - 1, 1 << 20, 1<<20 + 1, 1 << 59, math.MaxInt64} {
			got, exact := c.worth(charges), c.Costs.inCosts(charges)
			if order := big.NewInt(got).Cmp(exact); got < 0 || order > 0 || order < 0 && exact.Cmp(big.NewInt(maxTotal)) <= 0 {
				t.Errorf("%d at a shift of %d is worth %d, want %v", charges, shift, got, exact)
			}
		}
	}
}
