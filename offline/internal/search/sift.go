package search

import (
	"math"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// worthTrying applies the rules that compare the moves of one state. Neither holds for the free first block.
func (c *CostSearcher) worthTrying(options []option, i int32, pair *[2]option) []option {
	switch off := c.base.pass.Off; {
	case c.tabs[i].current == problem.NoColor:
	case c.tariff.Weights != nil && off&Finish == 0:
		return c.free(options, i)
	case c.tariff.Line != nil && off&OnTheWay == 0:
		return c.neighbors(options, i, pair)
	}
	return options
}

// free returns just a move that adds nothing to tab.paid, if there is one: it finishes its color, or has no
// weight. Such a move only makes room.
func (c *CostSearcher) free(options []option, i int32) []option {
	l := c.base.layer
	for at, o := range options {
		if c.fare(c.tabs[i].current, l.columns[o.column].color, l.row(i)[o.column]+o.length) == 0 {
			return options[at : at+1]
		}
	}
	return options
}

// neighbors returns the nearest move to either side on a line, as the way to any other passes one of them,
// or just a move that stays in place.
func (c *CostSearcher) neighbors(options []option, i int32, nearest *[2]option) []option {
	line, columns := c.tariff.Line, c.base.layer.columns
	here := line[c.tabs[i].current]
	distance := [2]int64{math.MaxInt64, math.MaxInt64}
	for at, o := range options {
		away, side := line[columns[o.column].color]-here, 0
		if away == 0 {
			return options[at : at+1]
		} else if away < 0 {
			away, side = -away, 1
		}
		if away < distance[side] {
			distance[side], nearest[side] = away, o
		}
	}
	switch {
	case distance[0] == math.MaxInt64:
		return nearest[1:]
	case distance[1] == math.MaxInt64:
		return nearest[:1]
	}
	return nearest[:]
}
