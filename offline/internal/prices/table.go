// Package prices proves lower bounds by putting a price on each output slot.
//
// If slots are rented at any prices and need not be shared out, each color can plan its blocks alone.
// A true schedule rents every slot exactly once, so the colors' cheapest plans, less the sum of all
// prices, cost no more than the optimum. Prices are integers, in units of a small fraction of a block,
// so every bound is exact.
package prices

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Table holds a set of prices and each color's cheapest plans under them.
type Table struct {
	Charges
	Problem *problem.Problem
	Unit    int64   // the charge for any block at unit costs, and otherwise a limit on it
	Waived  int64   // what Bound allows for the first block, which is not entered, and the last, not left
	Sum     []int64 // Sum[t] is the price of all slots before t
	Rest    []int64 // by item: the least cost of it and the rest of its color, if it starts a block
	Due     []int32 // by item: a slot no later than the start of the plan that costs Rest
	Bound   int64   // no schedule costs less
	Tolls   []Toll  // in order of their first slots

	// Under rules only, see ruled.go.
	Reach   int32
	Rebates []int64 // by color: how much less than its charge a purge costs
	rows    []row   // by item
	cells   []int64

	tollIndex tollIndex
	// A block with no toll to pay and every refund costs Rent + Sum[slot] - credit[slot], plus its charge, and
	// leastRest is the least of that by item. Without tolls, the two share Sum's and Rest's memory.
	credit, leastRest []int64

	floor    []int64 // floor[t] is the least price from slot t on, less the slot's tolls
	floorSum []int64 // as Sum, of floor
	maxPrice int64
	rising   bool // no price is below the one before it, and the first is 0
}

// unreachable is above every cost, yet safe to subtract a cost from.
const unreachable = math.MaxInt64 / 2

func newTable(p *problem.Problem, meter *work.Meter) *Table {
	// Useful prices rise by under 2/K blocks a slot. The unit is as fine as keeps all sums below 2^60.
	n := int64(p.N)
	maxBlocks := 2*n/int64(p.K) + 7
	unit := int64(1 << 20)
	if p.Costs != nil {
		unit <<= 4 // cheap colors need fine prices too
	}
	for n*(maxBlocks+1) > 1<<60/unit {
		unit /= 2
	}
	t := &Table{
		Charges: Charges{Shift: bits.TrailingZeros64(uint64(unit))},
		Problem: p, Unit: unit, maxPrice: maxBlocks * unit,
		Sum: make([]int64, n+1), floor: make([]int64, n+1), floorSum: make([]int64, n+1),
		Rest: make([]int64, len(p.Pos)), Due: make([]int32, len(p.Pos)),
	}
	if p.Costs != nil {
		t.Charges = newCharges(p, unit, meter)
		t.Waived = math.MinInt64
		for _, color := range p.Input[:p.K] {
			t.Waived = max(t.Waived, t.Enter[color])
		}
		t.Waived += slices.Max(t.Leave)
	}
	return t
}

// Charge returns what a block pays besides its rent, given one of its items.
func (t *Table) Charge(item int32) int64 {
	if t.Enter == nil {
		return t.Unit
	}
	color := t.Problem.Color(item)
	return t.Enter[color] + t.Leave[color]
}

func (t *Table) round(price float64) int64 { return min(max(int64(price), -t.maxPrice), t.maxPrice) }

// load takes new prices, rounded to integers, and tolls. The plans are stale until they are evaluated.
func (t *Table) load(prices []float64, tolls []Toll) (ok bool) {
	previous := int64(0)
	t.rising = prices[0] == 0 && len(tolls) == 0
	for slot, exact := range prices {
		price := t.round(exact)
		t.Sum[slot+1] = t.Sum[slot] + price
		if t.rising && price < previous {
			t.rising = false
		}
		previous = price
	}
	ok = t.loadTolls(tolls)
	least := int64(unreachable)
	for slot := len(prices) - 1; slot >= 0; slot-- {
		least = min(least, t.Sum[slot+1]-t.credit[slot])
		t.floor[slot] = least
		t.floorSum[slot] = t.floorSum[slot+1] - least
	}
	return ok
}

// Rent returns the least cost of item and the rest of its color if they begin with the given block, not
// counting the charge and the tolls for that block.
func (t *Table) Rent(item, slot, length int32) int64 {
	return t.Sum[slot+length] - t.Sum[slot] + t.Rest[item+length]
}

// hopeless reports that no block that starts with item in this slot or later costs less than best:
// it pays at least the floor for the item, and at least leastRest for those after it.
func (t *Table) hopeless(item, slot int32, best int64) bool {
	return t.floor[slot]+t.leastRest[item+1] >= best
}

// Cheapest returns the least Cost of the blocks that start with item in slot from or later, the slot
// that gives it, and the number of steps taken. The item must have arrived by slot from.
func (t *Table) Cheapest(item, from int32) (best int64, start int32, steps int64) {
	p := t.Problem
	best, start = unreachable, from
	length, charge := int32(0), t.Charge(item)
	for slot, latest := from, p.Latest(item); slot <= latest && !t.hopeless(item, slot, best); slot++ {
		steps++
		length = p.Lengthen(item, slot, length)
		if charge+t.Sum[slot+length]-t.credit[slot]+t.Rest[item+length] < best {
			if cost := t.Cost(item, slot, length); cost < best {
				best, start = cost, slot
			}
		}
		if charge+t.floorSum[slot+length]-t.floorSum[slot]+t.Rest[item+length] >= best {
			slot = p.Pos[item+length] - length - p.K // nothing better until the block grows
		}
	}
	return best, start, steps + int64(length)
}

// eachBlock visits the blocks of the cheapest plans.
func (t *Table) eachBlock(visit func(item, slot, length int32)) {
	p := t.Problem
	if p.Rules != nil {
		t.eachRuledBlock(visit)
		return
	}
	for c := range p.Colors {
		for item := p.First[c]; item < p.End(c); {
			slot := t.Due[item]
			length := p.BlockLength(item, slot)
			for t.Cost(item, slot, length) != t.Rest[item] {
				slot++
				length = p.Lengthen(item, slot, length)
			}
			visit(item, slot, length)
			item += length
		}
	}
}

// surplus writes, for each slot, how many of the cheapest plans rent it, less one. That is the slope of
// Bound in the slot's price. It needs one spare entry at the end, and returns the number of blocks.
func (t *Table) surplus(into []int32) (blocks int64) {
	clear(into)
	t.eachBlock(func(_, slot, length int32) {
		into[slot]++
		into[slot+length]--
		blocks++
	})
	renters := int32(-1)
	for slot, change := range into {
		renters += change
		into[slot] = renters
	}
	return blocks
}
