package verify

import "fmt"

// stateBound is the priced bound of bound.go for the rest of a game. Each color pays for its remaining blocks and
// their slots, none of which is before the state's, and the price of the remaining slots is taken off.
type stateBound struct {
	*Certificate
	*market
	rows [][]row // by color and item, with one more for a color that is done
}

// A row has in least[t] the least for a color's items from one on, if that starts a block in slot first+t or later.
type row struct {
	first int
	least []int64
}

// from is for slot t or later. No game has an item wait beyond its last slot.
func (r *row) from(t int) int64 { return r.least[min(max(t-r.first, 0), len(r.least)-1)] }

func newStateBound(c *Certificate, positionsByColor [][]int) (*stateBound, error) {
	b, cells := &stateBound{Certificate: c, market: c.newMarket()}, 0
	for _, positions := range positionsByColor {
		for i := range positions {
			first, last := b.slots(positions, i)
			if cells += last - first + 1; cells > MaxCells {
				return nil, fmt.Errorf("the bound of its states needs a table of more than %d numbers, the limit", MaxCells)
			}
		}
	}
	for color, positions := range positionsByColor {
		p, rows := b.newPlan(positions, c.charge(color)), make([]row, 0, len(positions)+1)
		for i := range positions {
			rows = append(rows, p.row(i))
		}
		b.rows = append(b.rows, append(rows, row{least: []int64{0}}))
	}
	return b, nil
}

func (p *plan) row(i int) row {
	first, last := p.slots(p.positions, i)
	least := make([]int64, last-first+1)
	for t, end := first, i; t <= last; t++ {
		end = p.blockEnd(i, t, end)
		least[t-first] = p.cost(i, t, end)
	}
	for t := len(least) - 2; t >= 0; t-- {
		least[t] = min(least[t], least[t+1])
	}
	return row{first, least}
}

// rest returns a lower bound on the cost of the switches after s.
func (b *stateBound) rest(s *State) int64 {
	charges := b.before[s.Slot] - b.before[b.n]
	for color, served := range s.Served {
		charges += b.rows[color][served].from(s.Slot)
	}
	return b.costAfter(s.Current, charges)
}
