package prices

import (
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Charges turn the cost of a switch into something that each color can pay alone: a block pays its
// color's Enter and Leave. Leave[a] + Enter[b] is at most the cost from a to b times 2^Shift, and no
// color's sum is negative. At unit costs both lists are nil, and a block pays 2^Shift.
type Charges struct {
	Shift        int
	Enter, Leave []int64
}

// Whole converts a lower bound in the units of prices to one in costs, rounding up.
func (c *Charges) Whole(bound int64) int {
	if c.Shift < 0 {
		return int(max(bound, 0) << -c.Shift)
	}
	return int((max(bound, 0) + 1<<c.Shift - 1) >> c.Shift)
}

// scaled converts a cost to the units of prices, rounding down, and to at most limit.
func (c *Charges) scaled(cost, limit int64) int64 {
	if c.Shift < 0 {
		return min(cost>>-c.Shift, limit)
	}
	if cost > limit>>c.Shift {
		return limit
	}
	return cost << c.Shift
}

// fit sets the largest Shift that keeps the cost within limit.
func (c *Charges) fit(cost, limit int64) {
	for c.Shift = 40; c.scaled(max(cost, 1), limit+1) > limit; {
		c.Shift--
	}
}

// newCharges returns charges with no block paying more than limit. On a line, a color weighs as much as its nearest
// neighbor is far.
func newCharges(p *problem.Problem, limit int64, meter *work.Meter) Charges {
	c := Charges{Enter: make([]int64, p.Colors), Leave: make([]int64, p.Colors)}
	weights := p.Costs.Weights
	if p.Costs.Line != nil {
		weights = nearest(p.Costs.Line)
	}
	if weights != nil {
		c.fit(slices.Max(weights), limit)
		for color, weight := range weights {
			c.Enter[color] = c.scaled(weight, limit)
		}
	} else if p.Colors > 1 {
		c.divideTable(p, limit/2, meter)
	}
	return c
}

// nearest returns how far each place is from the nearest other, or 0 if there is none.
func nearest(line []int64) []int64 {
	sorted, distances := slices.Sorted(slices.Values(line)), make([]int64, len(line))
	for color, place := range line {
		at, _ := slices.BinarySearch(sorted, place)
		if at > 0 {
			distances[color] = place - sorted[at-1]
		}
		if at+1 < len(sorted) && (at == 0 || sorted[at+1]-place < distances[color]) {
			distances[color] = sorted[at+1] - place
		}
	}
	return distances
}

// divideTable starts from the cheapest switch into each color, and takes subgradient steps from there.
// A color with m items and a charge of q adds about √(m·q) to the root of the bound, so that is the aim.
func (c *Charges) divideTable(p *problem.Problem, limit int64, meter *work.Meter) {
	const mostSteps, workPerPair, workPerItem, headroom = 400, 8, 1000, 2
	into, outOf := p.Costs.Cheapest()
	c.fit(max(slices.Max(into), slices.Max(outOf)), limit/headroom)
	enter, leave := make([]int64, p.Colors), make([]int64, p.Colors)
	for color, cost := range into {
		enter[color] = c.scaled(cost, limit)
	}
	next := make([]int32, p.Colors) // the switch that limits each color's Leave
	wanted, offered := make([]float64, p.Colors), make([]float64, p.Colors)
	stepWork, best := workPerPair*int64(p.Colors)*int64(p.Colors), -1.0
	for step := range min(mostSteps, 1+workPerItem*int64(p.N)/stepWork) {
		meter.Spend(stepWork)
		if meter.Stopped() {
			return
		}
		c.complete(p.Costs.Table, enter, leave, next, limit)
		clear(offered)
		aim := 0.0
		for color := range p.Colors {
			items, charge := float64(p.End(color)-p.First[color]), float64(enter[color]+leave[color])
			if aim += math.Sqrt(items * max(charge, 0)); charge < 0 {
				aim = math.Inf(-1)
			}
			wanted[color] = math.Sqrt(items / max(charge, float64(limit)/1000, 1))
			offered[next[color]] += wanted[color]
		}
		if aim > best {
			best = aim
			copy(c.Enter, enter)
			copy(c.Leave, leave)
		}
		size := float64(limit) / float64(20+2*step)
		for color := range enter {
			change := int64(size * (wanted[color] - offered[color]) / (wanted[color] + offered[color]))
			enter[color] = min(max(enter[color]+change, -limit), limit)
		}
	}
}

// complete gives each color the highest Leave that the table allows. First it lowers each Enter that
// would leave some color with a negative sum.
func (c *Charges) complete(table [][]int64, enter, leave []int64, next []int32, limit int64) {
	for from, row := range table {
		for to, cost := range row {
			enter[to] = min(enter[to], enter[from]+c.scaled(cost, 2*limit))
		}
	}
	for from, row := range table {
		leave[from], next[from] = limit, int32(from)
		for to, cost := range row {
			if rest := c.scaled(cost, 2*limit) - enter[to]; rest < leave[from] && to != from {
				leave[from], next[from] = rest, int32(to)
			}
		}
	}
}
