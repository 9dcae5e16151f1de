package offline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// newProblem is the function of that name with the costs checked and copied, in the problem's own colors.
func (c *Costs) newProblem(input []int, k int) (p *problem.Problem, names []int, err error) {
	if p, names, err = newProblem(input, k); err != nil || c == nil {
		return p, names, err
	}
	if err := c.checkShape(names); err != nil {
		return nil, nil, err
	}
	p.Costs = &problem.Costs{Weights: pick(c.Weights, names), Line: pick(c.Line, names), Table: pick(c.Table, names)}
	for from, row := range p.Costs.Table {
		p.Costs.Table[from] = pick(row, names)
		p.Costs.Table[from][from] = 0
	}
	if err := checkValues(p, names); err != nil {
		return nil, nil, err
	}
	return p, names, nil
}

// pick returns the values of the named colors, or nil if values is nil.
func pick[T any](values []T, names []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(names))
	for color, name := range names {
		picked[color] = values[name]
	}
	return picked
}

func (c *Costs) checkShape(names []int) error {
	set := slices.DeleteFunc([]bool{c.Weights != nil, c.Line != nil, c.Table != nil}, func(set bool) bool { return !set })
	switch {
	case len(set) != 1:
		return errors.New("costs need exactly one of weights, a line and a table")
	case c.Decimals < 0 || c.Decimals > verify.MaxDecimals:
		return fmt.Errorf("costs have %d decimals; they must have from 0 to %d", c.Decimals, verify.MaxDecimals)
	case c.Table != nil && len(names) > MaxTableColors:
		return fmt.Errorf("the input has %d colors; a table of costs allows at most %d", len(names), MaxTableColors)
	}
	for from, row := range c.Table {
		if len(row) != len(c.Table) {
			return fmt.Errorf("the table has %d rows, but %d costs from color %d; it must be square", len(c.Table), len(row), from)
		}
	}
	covered := len(c.Weights) + len(c.Line) + len(c.Table)
	for _, name := range names {
		if name < 0 || name >= covered {
			return fmt.Errorf("color %d has no cost; the costs cover %d colors, numbered from 0", name, covered)
		}
	}
	return nil
}

func checkValues(p *problem.Problem, names []int) error {
	var dearest uint64
	for to, weight := range p.Costs.Weights {
		if weight < 0 {
			return fmt.Errorf("color %d has weight %d; it must not be negative", names[to], weight)
		}
		dearest = max(dearest, uint64(weight))
	}
	for from, row := range p.Costs.Table {
		for to, cost := range row {
			if cost < 0 {
				return fmt.Errorf("the switch from color %d to %d costs %d; it must not be negative", names[from], names[to], cost)
			}
			dearest = max(dearest, uint64(cost))
		}
	}
	if line := p.Costs.Line; len(line) > 0 {
		dearest = uint64(slices.Max(line)) - uint64(slices.Min(line)) // right even if an int64 would overflow
	}
	if limit := MaxTotalCost / uint64(max(p.N, 1)); dearest > limit {
		return fmt.Errorf("a switch costs %d, but %d items allow at most %d; use a coarser unit", dearest, p.N, limit)
	}
	return nil
}
