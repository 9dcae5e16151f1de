package verify

import "math"

// The priced bound. Let each color pay a charge for each of its blocks, and a price for each output slot that it
// fills. In a real output the colors together pay for every slot once, and none pays less than its cheapest plan.
// So the charges of any output come to at least the colors' cheapest plans, less the price of all slots.

// A market is the prices and tolls of a certificate.
type market struct {
	n, k   int
	before []int64 // before[t] is the price of slots 0..t-1
	tolls  tollsBySlot
	trend  trend
}

func (c *Certificate) newMarket() *market {
	n := len(c.Input)
	m := &market{n: n, k: min(c.Buffer, n), before: make([]int64, n+1), tolls: c.tollsBySlot()}
	for t, price := range c.Prices {
		m.before[t+1] = m.before[t] + price
	}
	m.trend = newTrend(c.Prices, m.tolls)
	return m
}

// leastCharges returns a lower bound on the charges of the blocks of any output.
func (c *Certificate) leastCharges() int64 {
	if c.Rules != nil {
		return c.newPlant().newRuleBound().chargesFrom(make([]int, c.Colors()), 0)
	}
	m := c.newMarket()
	charges := -m.before[m.n]
	for color, positions := range c.positionsByColor() {
		charges += m.newPlan(positions, c.charge(color)).rest[0]
	}
	return charges
}

// A plan is the cheapest way for one color to serve its items in order, ending a block only when its next item has
// not arrived. Some optimal output serves every color so.
type plan struct {
	*market
	positions []int // of the color's items in the input
	charge    int64
	rest      []int64 // rest[i] is the least for items i and up, with i starting a block
}

func (m *market) newPlan(positions []int, charge int64) *plan {
	p := &plan{m, positions, charge, make([]int64, len(positions)+1)}
	for i := len(positions) - 1; i >= 0; i-- {
		p.rest[i] = math.MaxInt64
		first, last := m.slots(positions, i)
		// This is the least over all slots from first to last. shortcuts.go says why some need not be tried.
		for t, end := first, i; t <= last && !p.tooLate(i, t); t = p.nextSlot(i, t, end) {
			if end = p.blockEnd(i, t, end); !p.tooDear(i, t, end) {
				p.rest[i] = min(p.rest[i], p.cost(i, t, end))
			}
		}
	}
	return p
}

// slots returns where item i of a color can start a block. It must have arrived, the color's
// remaining items must fit the output, and at most k of them fit the buffer.
func (m *market) slots(positions []int, i int) (first, last int) {
	first, last = max(positions[i]-m.k+1, 0), m.n-(len(positions)-i)
	if i+m.k < len(positions) {
		last = min(last, positions[i+m.k]-m.k)
	}
	return first, last
}

// blockEnd returns the item before which the block ends that puts item i into slot t. A block that starts later is
// no shorter, so the count may go on from the end for an earlier slot.
func (p *plan) blockEnd(i, t, end int) int {
	for end < len(p.positions) && p.positions[end] < t+(end-i)+p.k {
		end++
	}
	return end
}

// cost returns the least for items i and up, if those before end make a block from slot t on.
func (p *plan) cost(i, t, end int) int64 {
	return p.costBeforeTolls(i, t, end) + p.tolls.due(p.positions[i:end], t)
}

func (p *plan) costBeforeTolls(i, t, end int) int64 {
	return p.charge + p.before[t+(end-i)] - p.before[t] + p.rest[end]
}
