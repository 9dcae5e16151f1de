package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// checkCharges makes sure that a block's charge, its color's Enter plus Leave, is from 0 to limit, and that
// no switch is charged more than it costs.
func (c *Costs) checkCharges(limit int64) error {
	const widestShift = 62
	switch {
	case c.Line != nil:
		return errors.New("a line takes cuts, not prices")
	case len(c.Enter) != len(c.Colors) || len(c.Leave) != len(c.Colors):
		return errors.New("prices need a charge for entering and for leaving each color")
	case c.Shift < -widestShift || c.Shift > widestShift:
		return fmt.Errorf("the shift is beyond ±%d", widestShift)
	}
	for a, enter := range c.Enter {
		if leave := c.Leave[a]; min(enter, leave) < -limit || max(enter, leave) > limit || enter+leave < 0 || enter+leave > limit {
			return fmt.Errorf("the charges of color %d are out of range", c.Colors[a])
		}
	}
	mostLeave := slices.Max(c.Leave)
	for b, weight := range c.Weights {
		if c.inCosts(mostLeave+c.Enter[b]).Cmp(big.NewInt(weight)) > 0 {
			return fmt.Errorf("a switch to color %d is charged more than it costs", c.Colors[b])
		}
	}
	for a, row := range c.Table {
		for b, cost := range row {
			if a != b && c.inCosts(c.Leave[a]+c.Enter[b]).Cmp(big.NewInt(cost)) > 0 {
				return fmt.Errorf("the switch from color %d to %d is charged more than it costs", c.Colors[a], c.Colors[b])
			}
		}
	}
	return nil
}

// inCosts returns amount / 2^Shift, rounded up.
func (c *Costs) inCosts(amount int64) *big.Int {
	x := big.NewInt(-amount)
	x.Lsh(x, uint(max(-c.Shift, 0))).Rsh(x, uint(max(c.Shift, 0))) // rounds down
	return x.Neg(x)
}

// pricedCost returns a lower bound on the cost of any schedule. Its switches cost at least the charges of
// its blocks, except for entering the first, whose color is in the first buffer, and leaving the last.
func (c *Certificate) pricedCost() int64 {
	costs, numbers := c.Costs, c.Costs.numbers()
	charges := c.leastCharges(func(color int) int64 { return costs.Enter[numbers[color]] + costs.Leave[numbers[color]] })
	first := costs.Enter[0]
	for _, color := range c.Input[:min(c.Buffer, len(c.Input))] {
		first = max(first, costs.Enter[numbers[color]])
	}
	// Being a lower bound, it is at most maxTotal.
	return costs.inCosts(max(charges-first-slices.Max(costs.Leave), 0)).Int64()
}
