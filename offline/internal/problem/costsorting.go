package problem

import (
	"cmp"
	"slices"
)

// CostSortingOrder is SortingOrder for the orders that cost no more than VisitBound: with weights, a
// heaviest color comes first, and on a line the colors go from one end to the other. A table gets the
// plain SortingOrder.
func (p *Problem) CostSortingOrder() (buffer int32, order []int32) {
	buffer, order = p.SortingOrder()
	switch costs := p.Costs; {
	case len(costs.Weights) > 0:
		return p.heaviestFirst(order)
	case len(costs.Line) > 0:
		down := slices.Clone(order)
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(costs.Line[a], costs.Line[b]) })
		slices.SortStableFunc(down, func(a, b int32) int { return cmp.Compare(costs.Line[b], costs.Line[a]) })
		if buffer = slices.Max(p.buffersNeeded(order)); slices.Max(p.buffersNeeded(down)) < buffer {
			return slices.Max(p.buffersNeeded(down)), down
		}
	}
	return buffer, order
}

// heaviestFirst moves to the front the heaviest color that then needs the least buffer. That delays the
// colors it passes, which helps them, and leaves those behind it alone.
func (p *Problem) heaviestFirst(order []int32) (buffer int32, reordered []int32) {
	needed := p.buffersNeeded(order)
	behind := make([]int32, len(order)+1)
	for at := len(order) - 1; at >= 0; at-- {
		behind[at] = max(behind[at+1], needed[at])
	}
	heaviest, best := slices.Max(p.Costs.Weights), 0
	buffer = Never
	var passed, slot int32
	for at, c := range order {
		size := p.End(c) - p.First[c]
		if need := max(needed[at]+slot, passed-size, behind[at+1]); p.Costs.Weights[c] == heaviest && need < buffer {
			buffer, best = need, at
		}
		passed, slot = max(passed, needed[at]), slot+size
	}
	return buffer, slices.Concat(order[best:best+1], order[:best], order[best+1:])
}

// buffersNeeded returns the buffer that each color needs to leave in one block, in the given order.
func (p *Problem) buffersNeeded(order []int32) []int32 {
	needed, slot := make([]int32, len(order)), int32(0)
	for at, c := range order {
		needed[at] = -p.N
		for _, position := range p.Pos[p.First[c]:p.End(c)] {
			needed[at] = max(needed[at], position-slot+1)
			slot++
		}
	}
	return needed
}

// MergePlaces returns a problem on a line with one color for all those that share a place.
func (p *Problem) MergePlaces() *Problem {
	costs, numbers := &Costs{}, map[int64]int32{}
	input := make([]int32, p.N)
	for position, color := range p.Input {
		place := p.Costs.Line[color]
		if _, known := numbers[place]; !known {
			numbers[place], costs.Line = int32(len(costs.Line)), append(costs.Line, place)
		}
		input[position] = numbers[place]
	}
	merged := New(input, len(costs.Line), int(p.K))
	merged.Costs = costs
	return merged
}
