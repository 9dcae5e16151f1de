package search

import (
	"math/bits"

	"github.com/rbm-arena/rbm/offline/internal/work"
)

// index finds dominating states among hundreds of thousands.
//
// A state is a point whose coordinates are its slot and its cells. Each value that a coordinate takes in
// the layer is a level. The states, similar ones side by side, are the leaves of a tree with 64 children
// to a node. A node has one word per level, whose bits say which children hold a state at or above that
// level, so one AND per coordinate tests 64 children at once.
type index struct {
	axes   []axis
	levels int
	rank   []int32    // by axis.offset + value: the value's level
	below  []int32    // by level: how many states are below it
	points []int32    // by place in layer.alive, one level per axis
	tiers  [][]uint64 // from the bottom up, levels words per node
	depth  int
	spans  []span
}

// axis is a coordinate in which the states differ.
type axis struct {
	column     int // slotColumn for the slot
	offset     int32
	first, end int32 // its levels
}

const (
	slotColumn = -1
	fanOut     = 64

	workPerIndexCell = 6
	workPerTest      = 12
)

// build reorders l.alive and indexes those states.
func (x *index) build(l *layer, meter *work.Meter) bool {
	x.findLevels(l)
	if !x.cluster(l, meter) {
		return false
	}
	count, width := len(l.alive), len(x.axes)
	meter.Spend(int64(count) * int64(workPerIndexCell*len(l.columns)+x.levels/32+4*bits.Len(uint(count))))
	x.points = resize(x.points, count*width)
	bottom := x.addTier(0, count)
	if !meter.Ranges(count, 2*fanOut, func(_, from, to int) {
		for ; from < to; from += fanOut {
			x.fillBottom(l, bottom[from/fanOut*x.levels:][:x.levels], from, min(from+fanOut, to))
		}
	}) {
		return false
	}
	for below := bottom; len(below) > x.levels; {
		children := len(below) / x.levels
		tier := x.addTier(x.depth, children)
		clear(tier)
		for child := range children {
			node := tier[child/fanOut*x.levels:][:x.levels]
			for level, word := range below[child*x.levels:][:x.levels] {
				node[level] |= min(word, 1) << (child % fanOut)
			}
		}
		below = tier
	}
	return true
}

func (x *index) addTier(depth, children int) []uint64 {
	if depth == len(x.tiers) {
		x.tiers = append(x.tiers, nil)
	}
	x.tiers[depth] = resize(x.tiers[depth], (children+fanOut-1)/fanOut*x.levels)
	x.depth = depth + 1
	return x.tiers[depth]
}

// findLevels numbers the values that occur. The slot comes first, and gets a level above all others, so
// that "a later slot" is always the next level.
func (x *index) findLevels(l *layer) {
	x.axes = resize(x.axes, len(l.columns)+1)
	size := int32(0)
	place := func(a, column int, low, high int32) {
		x.axes[a] = axis{column: column, offset: size - low, first: size, end: size + high - low + 1}
		size = x.axes[a].end
	}
	firstSlot := l.lastSlot
	for _, i := range l.alive {
		firstSlot = min(firstSlot, l.states[i].slot)
	}
	place(0, slotColumn, firstSlot, l.lastSlot+1)
	for j, c := range l.columns {
		place(j+1, j, c.low, c.high)
	}
	x.rank = resize(x.rank, int(size))
	clear(x.rank)
	x.rank[x.axes[0].end-1] = 1
	for _, i := range l.alive {
		x.rank[x.axes[0].offset+l.states[i].slot]++
		axes := x.axes[1:]
		for j, item := range l.row(i) {
			x.rank[axes[j].offset+item]++
		}
	}
	kept, level := x.axes[:0], int32(0)
	for _, a := range x.axes {
		first, below := level, int32(0)
		for at := a.first; at < a.end; at++ {
			count := x.rank[at]
			x.rank[at] = level
			if count > 0 {
				x.below = append(x.below[:level], below)
				level, below = level+1, below+count
			}
		}
		if a.first, a.end = first, level; level-first > 1 {
			kept = append(kept, a)
		} else {
			level = first
		}
	}
	x.axes, x.levels = kept, int(level)
}

// fillBottom writes the points at places from..to-1, and the node that holds them.
func (x *index) fillBottom(l *layer, node []uint64, from, to int) {
	clear(node)
	for place := from; place < to; place++ {
		i, bit := l.alive[place], uint64(1)<<(place%fanOut)
		row, point := l.row(i), x.points[place*len(x.axes):][:len(x.axes)]
		level := x.rank[x.axes[0].offset+l.states[i].slot]
		node[level] |= bit
		point[0] = level + 1
		for a := 1; a < len(point); a++ {
			level = x.rank[x.axes[a].offset+row[x.axes[a].column]]
			node[level] |= bit
			point[a] = level
		}
	}
	for _, a := range x.axes {
		for level := a.end - 1; level > a.first; level-- {
			node[level-1] |= node[level]
		}
	}
}
