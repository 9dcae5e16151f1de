package verify

import (
	"fmt"
	"math"
	"slices"
)

// plans gives the priced bound of bound.go for the rest of a game: each color pays for its remaining blocks
// and their slots, none of which is before the state's, and the price of the remaining slots is taken off.
type plans struct {
	*Certificate
	*market
	positions [][]int
	// from[color][i][t] is the least for the color's items from i on, if i starts a block in slot first(i)+t or later.
	from [][][]int64
}

func newPlans(g *Game, c *Certificate) (*plans, error) {
	b, cells := &plans{Certificate: c, market: c.newMarket(), positions: g.Positions}, 0
	for _, p := range g.Positions {
		for i := range p {
			first, last := b.slots(p, i)
			if cells += last - first + 1; cells > MaxCells {
				return nil, fmt.Errorf("the bound of its states needs a table of more than %d numbers, the limit", MaxCells)
			}
		}
	}
	for color, p := range g.Positions {
		charge := c.BlockCost
		if c.Costs != nil {
			charge = c.Costs.Enter[color] + c.Costs.Leave[color]
		}
		b.from = append(b.from, make([][]int64, len(p)))
		for i := len(p) - 1; i >= 0; i-- {
			first, last := b.slots(p, i)
			row, end := make([]int64, last-first+1), i
			for t := first; t <= last; t++ {
				end = b.blockEnd(p, i, t, end)
				row[t-first] = charge + b.before[t+end-i] - b.before[t] + b.tolls.due(p[i:end], t) + b.cheapest(color, end, 0)
			}
			for t := len(row) - 2; t >= 0; t-- {
				row[t] = min(row[t], row[t+1])
			}
			b.from[color][i] = row
		}
	}
	return b, nil
}

// cheapest returns the least for a color's items from i on, in slot t or later. No game has them wait beyond their last slot.
func (b *plans) cheapest(color, i, t int) int64 {
	p := b.positions[color]
	if i == len(p) {
		return 0
	}
	first, last := b.slots(p, i)
	return b.from[color][i][min(max(t, first), last)-first]
}

// rest returns a lower bound on the cost of the switches after s.
func (b *plans) rest(s *State) int64 {
	charges := b.before[s.Slot] - b.before[b.n]
	for color, served := range s.Served {
		charges += b.cheapest(color, int(served), s.Slot)
	}
	if b.Costs == nil {
		return (max(charges, 0) + b.BlockCost - 1) / b.BlockCost
	}
	// The switches also leave the current color, but not the last.
	charges = max(charges+b.Costs.Leave[s.Current]-slices.Max(b.Costs.Leave), 0)
	if shift := b.Costs.Shift; shift < 0 {
		return min(charges, math.MaxInt64>>(1-shift)) << -shift
	}
	return -(-charges >> b.Costs.Shift) // rounds up
}
