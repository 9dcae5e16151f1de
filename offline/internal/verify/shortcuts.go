package verify

import "slices"

// A plan that tried every slot would take about n·k steps for each color. The three shortcuts here pass over slots
// that cannot be cheaper than one already tried, so they change no bound. A test compares with trying them all.
// Without any one of them, some large certificates take over five times as long.

// A trend is what the shortcuts know of the prices.
type trend struct {
	leastFrom []int64 // leastFrom[t] is the least price of slots t..n-1
	mostTolls int64   // of any one slot
	rising    bool    // no price is below the one before, and there are no tolls
}

func newTrend(prices []int64, tolls tollsBySlot) trend {
	tr := trend{leastFrom: slices.Clone(prices), mostTolls: slices.Max(tolls.totals)}
	tr.rising = slices.IsSorted(prices) && tr.mostTolls == 0
	for t := len(prices) - 2; t >= 0; t-- {
		tr.leastFrom[t] = min(tr.leastFrom[t], tr.leastFrom[t+1])
	}
	return tr
}

// tooLate reports that no block of item i from slot t on beats the best so far.
//
// Take item i off the front of such a block. Its slot costs at least leastFrom[t]. What remains is a plan from item
// i+1 on, which costs at least rest[i+1]. Tolls can favor the longer block by one slot's worth at each of its ends.
func (p *plan) tooLate(i, t int) bool {
	return p.trend.leastFrom[t]+p.rest[i+1]-2*p.trend.mostTolls >= p.rest[i]
}

// tooDear reports that a block does not beat the best so far, even if every toll of its first slot is refunded.
func (p *plan) tooDear(i, t, end int) bool {
	return p.costBeforeTolls(i, t, end)-p.tolls.totals[t] >= p.rest[i]
}

// nextSlot returns the slot to try after t, from which item i starts a block that ends before item end.
//
// Under rising prices the same block only gets dearer. So the next slot of interest is the first from which the
// block takes in one more item.
func (p *plan) nextSlot(i, t, end int) int {
	switch {
	case !p.trend.rising:
		return t + 1
	case end == len(p.positions):
		return p.n
	}
	return p.positions[end] - (end - i) - p.k + 1
}
