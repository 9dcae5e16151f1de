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
	from [][]plan // by color and item, with one more for a color that is done
}

// A plan has in least[t] the least for a color's items from one on, if that starts a block in slot first+t or later.
type plan struct {
	first int
	least []int64
}

// cheapest is for slot t or later. No game has an item wait beyond its last slot.
func (p *plan) cheapest(t int) int64 { return p.least[min(max(t-p.first, 0), len(p.least)-1)] }

func newPlans(g *Game, c *Certificate) (*plans, error) {
	b, cells := &plans{Certificate: c, market: c.newMarket()}, 0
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
		from := append(make([]plan, len(p)), plan{least: []int64{0}})
		for i := len(p) - 1; i >= 0; i-- {
			first, last := b.slots(p, i)
			row, end := make([]int64, last-first+1), i
			for t := first; t <= last; t++ {
				end = b.blockEnd(p, i, t, end)
				row[t-first] = charge + b.before[t+end-i] - b.before[t] + b.tolls.due(p[i:end], t) + from[end].cheapest(0)
			}
			for t := len(row) - 2; t >= 0; t-- {
				row[t] = min(row[t], row[t+1])
			}
			from[i] = plan{first, row}
		}
		b.from = append(b.from, from)
	}
	return b, nil
}

// rest returns a lower bound on the cost of the switches after s.
func (b *plans) rest(s *State) int64 {
	charges := b.before[s.Slot] - b.before[b.n]
	for color, served := range s.Served {
		charges += b.from[color][served].cheapest(s.Slot)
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
