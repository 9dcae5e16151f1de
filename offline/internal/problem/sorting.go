package problem

import (
	"cmp"
	"slices"
)

// SortingOrder returns the smallest buffer that can put every color in one block, and an order of
// the colors that does so. It ignores p.K.
//
// A color fits one block from slot t if t+k exceeds its lag, the most by which one of its items
// arrives later than its place in the block. Swapping two neighboring blocks into order of lag never
// hurts, so that order needs the smallest k.
func (p *Problem) SortingOrder() (buffer int32, order []int32) {
	lag := make([]int32, p.Colors)
	order = make([]int32, p.Colors)
	for c := range p.Colors {
		order[c] = c
		for place, position := range p.Pos[p.First[c]:p.End(c)] {
			lag[c] = max(lag[c], position-int32(place))
		}
	}
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(lag[a], lag[b]), cmp.Compare(a, b))
	})
	buffer = 1
	slot := int32(0)
	for _, c := range order {
		buffer = max(buffer, lag[c]-slot+1)
		slot += p.End(c) - p.First[c]
	}
	return buffer, order
}
