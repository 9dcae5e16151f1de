package search

import (
	"math/bits"
	"sync/atomic"

	"github.com/rbm-arena/rbm/offline/internal/work"
)

// These were tuned on random inputs. With half as many tests, the layers grow by more than is saved.
const testsPerState, luckyLeaves = 20, 6

// findDominated sets dominated[place] for every indexed state. If thrifty, it may miss some in a wide layer:
// the proof that a state is not dominated grows with the layer, and soon costs more than keeping a few that are.
func (x *index) findDominated(dominated []bool, thrifty bool, meter *work.Meter) bool {
	const headStart, tasks, mostPerTask = 8, 16, 1024
	var total atomic.Int64
	finished := meter.Ranges(len(dominated), min(max(len(dominated)/tasks, fanOut), mostPerTask), func(_, from, to int) {
		var q query
		for place := from; place < to; place++ {
			q.levels = x.demands(x.points[place*len(x.axes):][:len(x.axes)], int32(len(dominated)))
			affordable := !thrifty || q.tests <= testsPerState*int64(place-from+headStart)
			dominated[place] = x.tryLucky(&q) || affordable && x.covers(&q, x.depth-1, 0)
		}
		total.Add(q.tests)
	})
	meter.Spend(total.Load() * x.workPerNode())
	return finished
}

// A query asks for a state at or above all its levels. Neighbors in the index are alike, so it remembers
// the leaf nodes that held the last answers, the latest first.
type query struct {
	levels []int32
	tests  int64
	lucky  [luckyLeaves]int
	known  int
}

// promote puts a leaf node first, in place of the entry at the given place.
func (q *query) promote(leaf, place int) {
	copy(q.lucky[1:], q.lucky[:place])
	q.lucky[0] = leaf
}

func (x *index) tryLucky(q *query) bool {
	for place, leaf := range q.lucky[:q.known] {
		if q.tests++; passing(x.tiers[0][leaf*x.levels:][:x.levels], q.levels) != 0 {
			q.promote(leaf, place)
			return true
		}
	}
	return false
}

func (x *index) workPerNode() int64 { return int64(workPerTest + len(x.axes)/2) }

// demands reduces a point, in place, to the levels that some state fails, the rarest first.
func (x *index) demands(point []int32, count int32) []int32 {
	kept := 0
	for _, level := range point {
		point[kept] = level
		if x.below[level] > 0 {
			kept++
		}
	}
	rare := 0
	for at, level := range point[:kept] {
		point[at], point[rare] = point[rare], level
		if x.below[level] > count/2 {
			rare++
		}
	}
	return point[:kept]
}

// covers reports whether a node holds an answer.
func (x *index) covers(q *query, tier, node int) bool {
	children := passing(x.tiers[tier][node*x.levels:][:x.levels], q.levels)
	if tier == 0 {
		return children != 0
	}
	if q.tests += int64(bits.OnesCount64(children)); tier == 1 {
		child := firstPassing(x.tiers[0][node*fanOut*x.levels:], x.levels, children, q.levels)
		if child >= 0 {
			q.known = min(q.known+1, luckyLeaves)
			q.promote(node*fanOut+child, q.known-1)
		}
		return child >= 0
	}
	for ; children != 0; children &= children - 1 {
		if x.covers(q, tier-1, node*fanOut+bits.TrailingZeros64(children)) {
			return true
		}
	}
	return false
}

// firstPassing returns the first of some nodes of the given size in which anything passes, or -1. Most fail
// on the first few levels, so those are tried on all of them without a branch.
func firstPassing(words []uint64, size int, nodes uint64, levels []int32) int {
	var early [6]int
	for i := range early {
		early[i] = int(levels[min(i, len(levels)-1)])
	}
	a, b, c, d, e, f := early[0], early[1], early[2], early[3], early[4], early[5]
	var left [fanOut]struct {
		node     int
		children uint64
	}
	count := 0
	for ; nodes != 0; nodes &= nodes - 1 {
		node := bits.TrailingZeros64(nodes)
		at := node * size
		children := words[at+a] & words[at+b] & words[at+c] & words[at+d] & words[at+e] & words[at+f]
		left[count%fanOut].node, left[count%fanOut].children = node, children
		count += int((children | -children) >> 63)
	}
	for _, l := range left[:count] {
		if l.children&passing(words[l.node*size:][:size], levels[min(len(early), len(levels)):]) != 0 {
			return l.node
		}
	}
	return -1
}

func passing(words []uint64, levels []int32) uint64 {
	children := ^uint64(0)
	for ; len(levels) >= 8 && children != 0; levels = levels[8:] {
		children &= words[levels[0]] & words[levels[1]] & words[levels[2]] & words[levels[3]] &
			words[levels[4]] & words[levels[5]] & words[levels[6]] & words[levels[7]]
	}
	if children == 0 {
		return 0
	}
	for _, level := range levels {
		children &= words[level]
	}
	return children
}
