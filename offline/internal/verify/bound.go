package verify

import (
	"fmt"
	"math"
	"slices"
)

// checkPriceRange rules out overflow. Every number in leastCharges is a sum of at most n block costs,
// 3n prices and the tolls of n+2 slots, so it stays below 2^63.
func (c *Certificate) checkPriceRange() error {
	limit := 1 << 60 / int64(max(len(c.Input), 1))
	if err := c.checkTolls(limit); err != nil || len(c.Prices) == 0 {
		return err
	}
	if len(c.Prices) != len(c.Input) {
		return fmt.Errorf("there are %d prices for %d items", len(c.Prices), len(c.Input))
	}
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
	m := c.newMarket()
	cost := -m.before[m.n]
	for color, positions := range c.positionsByColor() {
		cost += m.cheapestPlan(positions, blockCost(color))
	}
	return cost
}

type market struct {
	n, k      int
	before    []int64 // before[t] is the price of slots 0..t-1
	leastFrom []int64 // leastFrom[t] is the least price of slots t..n-1
	tolls     tollsBySlot
	margin    int64 // tolls narrow the difference between two blocks by no more
	rising    bool
}

func (c *Certificate) newMarket() *market {
	n := len(c.Input)
	m := &market{n: n, k: min(c.Buffer, n), before: make([]int64, n+1), leastFrom: slices.Clone(c.Prices), tolls: c.tollsBySlot()}
	m.margin = 2 * slices.Max(m.tolls.totals)
	m.rising = slices.IsSorted(c.Prices) && m.margin == 0
	for t, price := range c.Prices {
		m.before[t+1] = m.before[t] + price
	}
	for t := n - 2; t >= 0; t-- {
		m.leastFrom[t] = min(m.leastFrom[t], m.leastFrom[t+1])
	}
	return m
}

// slots returns where the item at p[i] can start a block. It must have arrived, the color's
// remaining items must fit the output, and at most k of them fit the buffer.
func (m *market) slots(p []int, i int) (first, last int) {
	first, last = max(p[i]-m.k+1, 0), m.n-(len(p)-i)
	if i+m.k < len(p) {
		last = min(last, p[i+m.k]-m.k)
	}
	return first, last
}

// blockEnd returns the item before which the block ends that puts item i into slot t, given that it reaches end.
func (m *market) blockEnd(p []int, i, t, end int) int {
	for end < len(p) && p[end] < t+(end-i)+m.k {
		end++
	}
	return end
}

// cheapestPlan returns the least that a color with items at positions p can pay, if it serves them in
// order and ends a block only when its next item has not arrived. Some optimal output does so.
func (m *market) cheapestPlan(p []int, blockCost int64) int64 {
	rest := make([]int64, len(p)+1) // rest[i] is the least for items i and up, with i starting a block
	for i := len(p) - 1; i >= 0; i-- {
		first, last := m.slots(p, i)
		rest[i] = math.MaxInt64
		// From slot t on, item i costs at least leastFrom[t], and those after it at least rest[i+1], tolls aside.
		for t, end := first, i; t <= last && m.leastFrom[t]+rest[i+1]-m.margin < rest[i]; t++ {
			end = m.blockEnd(p, i, t, end)
			if cost := blockCost + m.before[t+(end-i)] - m.before[t] + rest[end]; cost-m.tolls.totals[t] < rest[i] {
				rest[i] = min(rest[i], cost+m.tolls.due(p[i:end], t))
			}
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
