package offline

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// The limits on [Costs]. They apply to the colors that an input has.
const (
	// MaxTotalCost bounds the number of items times the dearest switch, so that no sum overflows.
	// It is 10^18 where an int has 64 bits.
	MaxTotalCost = problem.MaxTotal
	// MaxTableColors bounds the colors of a table, whose triples all have to be compared.
	MaxTableColors = 1000
)

// Costs gives each switch a cost, which may be 0. The first block is free. Set exactly one of Weights,
// Line and Table: each is indexed by color, and may cover colors that the input lacks. A nil *Costs
// stands for unit costs, in [Options] and in every method.
//
// The optimum is the cheapest schedule under the rules of the game: the buffer is kept full, items of the
// current color pass through, and only a buffered color can be served. No other output is cheaper unless
// there is a [Costs.Shortcut].
type Costs struct {
	// Weights[b] is the cost of any switch to color b.
	Weights []int64
	// Line[c] is the place of color c, and may be negative. A switch costs the distance.
	Line []int64
	// Table[a][b] is the cost of a switch from color a to color b. The diagonal is ignored.
	Table [][]int64
	// Decimals, from 0 to 18, says that the caller multiplied its costs by 10^Decimals. It changes no
	// [Result]. A certificate records it, [Verdict] returns it, and [Costs.WriteLP] divides by it.
	Decimals int
}

// Total returns the cost of an output, or of a schedule.
func (c *Costs) Total(colors []int) (int, error) {
	if c == nil {
		return max(len(slices.Compact(slices.Clone(colors)))-1, 0), nil
	}
	p, _, err := c.newProblem(colors, 1)
	if err != nil {
		return 0, err
	}
	return int(p.Costs.Total(p.Input)), nil
}

// Lemma1 returns what the bound of [Lemma1] becomes: no output costs less, whatever the buffer. That is
// the sum of the weights less the largest, or the span of the line. For a table it is the same sum over the
// cheapest switch into each color, or out of each if that is more.
func (c *Costs) Lemma1(input []int) (bound int, err error) {
	p, _, err := c.newProblem(input, 1)
	if err != nil {
		return 0, err
	}
	return lemma1Bound(p), nil
}

func lemma1Bound(p *problem.Problem) int {
	if p.Costs == nil {
		return max(int(p.Colors)-1, 0) + int(p.FurtherBlocks())
	}
	return int(p.Costs.VisitBound() + p.FurtherBlocks())
}

// SmallestSortingBuffer returns the smallest k whose optimum is the bound of [Costs.Lemma1], where a sweep
// over k can end. It returns 0 if that is not known: for a table, whose bound may be out of reach, and for
// weights that include 0, whose colors need not be sorted.
func (c *Costs) SmallestSortingBuffer(input []int) (int, error) {
	if c == nil {
		return SmallestSortingBuffer(input), nil
	}
	p, _, err := c.newProblem(input, 1)
	if err != nil || c.Table != nil || slices.Contains(p.Costs.Weights, 0) {
		return 0, err
	}
	if c.Line != nil {
		p = p.MergePlaces()
	}
	buffer, _ := p.CostSortingOrder()
	return int(buffer), nil
}

// Shortcut returns three colors of the input for which the switch from the first to the last costs more
// than going by way of the second, or nil if the triangle inequality holds. Only a table can have one.
//
// With a shortcut, holding an item back as a bridge, which the game forbids, could beat the optimum. And
// the optimum can rise with k, so a bracket for one buffer size says nothing about another.
func (c *Costs) Shortcut(input []int) (colors []int, err error) {
	p, names, err := c.newProblem(input, 1)
	if err != nil || c == nil {
		return nil, err
	}
	for from, row := range p.Costs.Table {
		for via, cost := range row {
			if most, to := p.Costs.Handicap(int32(from), int32(via)); most > cost {
				return []int{names[from], names[via], names[to]}, nil
			}
		}
	}
	return nil, nil
}
