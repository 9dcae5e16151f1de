package verify

import (
	"fmt"
	"math"
	"slices"
)

// checkPriceRange rules out overflow. Every number in leastCharges is a sum of at most n block costs and
// 3n prices, so it stays below 2^62.
func (c *Certificate) checkPriceRange() error {
	if len(c.Prices) == 0 {
		return nil
	}
	if len(c.Prices) != len(c.Input) {
		return fmt.Errorf("there are %d prices for %d items", len(c.Prices), len(c.Input))
	}
	limit := 1 << 60 / int64(len(c.Input))
	if slices.Min(c.Prices) < -limit || slices.Max(c.Prices) > limit {
		return fmt.Errorf("a price is beyond ±%d", limit)
	}
	if c.Costs != nil {
		return c.Costs.checkCharges(limit)
	}
	if c.BlockCost < 1 || c.BlockCost > limit {
		return fmt.Errorf("the block cost is %d, but must be from 1 to %d", c.BlockCost, limit)
	}
	return nil
}

// pricedBlocks returns a lower bound on the number of blocks in any output.
func (c *Certificate) pricedBlocks() int64 {
	charges := c.leastCharges(func(int) int64 { return c.BlockCost })
	return (max(charges, 0) + c.BlockCost - 1) / c.BlockCost
}

// leastCharges returns a lower bound on what the blocks of any output cost, at so much for each by color.
//
// Let each color pay for its blocks and for the output slots it fills. In a real output the colors
// together pay for every slot once, and none pays less than its cheapest plan.
func (c *Certificate) leastCharges(blockCost func(color int) int64) int64 {
	n := len(c.Input)
	m := market{
		n: n, k: min(c.Buffer, n), rising: slices.IsSorted(c.Prices),
		before: make([]int64, n+1), leastFrom: slices.Clone(c.Prices),
	}
	for t, price := range c.Prices {
		m.before[t+1] = m.before[t] + price
	}
	for t := n - 2; t >= 0; t-- {
		m.leastFrom[t] = min(m.leastFrom[t], m.leastFrom[t+1])
	}
	cost := -m.before[n]
	for color, positions := range c.positionsByColor() {
		m.blockCost = blockCost(color)
		cost += m.cheapestPlan(positions)
	}
	return cost
}

type market struct {
	n, k      int
	blockCost int64
	before    []int64 // before[t] is the price of slots 0..t-1
	leastFrom []int64 // leastFrom[t] is the least price of slots t..n-1
	rising    bool
}

// cheapestPlan returns the least that a color with items at positions p can pay, if it serves them in
// order and ends a block only when its next item has not arrived. Some optimal output does so.
func (m *market) cheapestPlan(p []int) int64 {
	rest := make([]int64, len(p)+1) // rest[i] is the least for items i and up, with i starting a block
	for i := len(p) - 1; i >= 0; i-- {
		first := max(p[i]-m.k+1, 0) // item i must have arrived,
		last := m.n - (len(p) - i)  // the remaining items must fit the output,
		if i+m.k < len(p) {
			last = min(last, p[i+m.k]-m.k) // and at most k of them fit the buffer
		}
		rest[i] = math.MaxInt64
		end := i
		// From slot t on, item i costs at least leastFrom[t], and those after it at least rest[i+1].
		for t := first; t <= last && m.leastFrom[t]+rest[i+1] < rest[i]; t++ {
			for end < len(p) && p[end] < t+(end-i)+m.k {
				end++
			}
			rest[i] = min(rest[i], m.blockCost+m.before[t+(end-i)]-m.before[t]+rest[end])
			// Under rising prices the same block only gets dearer, so skip to where it grows.
			if m.rising && end == len(p) {
				break
			} else if m.rising {
				t = p[end] - (end - i) - m.k
			}
		}
	}
	return rest[0]
}
