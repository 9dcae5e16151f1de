package search

import (
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// span is a range of places in layer.alive.
type span struct{ from, to int }

// cluster orders l.alive as the leaves of a k-d tree, so that each node of the index holds similar
// states and most can be ruled out whole. Any order would be correct.
func (x *index) cluster(l *layer, meter *work.Meter) bool {
	const statesPerSpan = 1 << 12
	x.spans = append(x.spans[:0], span{0, len(l.alive)})
	for at := 0; at < len(x.spans) && !meter.Stopped(); {
		if s := x.spans[at]; s.to-s.from > max(statesPerSpan, len(l.alive)/4) {
			middle := s.from + x.split(l, l.alive[s.from:s.to])
			x.spans[at].to = middle
			x.spans = append(x.spans, span{middle, s.to})
		} else {
			at++
		}
	}
	return meter.Each(len(x.spans), func(_, at int) {
		x.order(l, l.alive[x.spans[at].from:x.spans[at].to], meter)
	})
}

func (x *index) order(l *layer, rows []int32, meter *work.Meter) {
	for len(rows) > fanOut && !meter.Stopped() {
		middle := x.split(l, rows)
		x.order(l, rows[:middle], meter)
		rows = rows[middle:]
	}
}

// split moves the rows that are high on some axis to the front, and returns where to cut them off: at the end
// of a leaf node, as one that straddles a cut is ruled out far less often. A few low rows do the high side no harm.
func (x *index) split(l *layer, rows []int32) int {
	column, mean := x.widestAxis(l, rows)
	high := 0
	for at, i := range rows {
		rows[at], rows[high] = rows[high], i
		if l.coordinate(i, column) > mean {
			high++
		}
	}
	if high == 0 {
		high = len(rows) / 2
	}
	return min((high+fanOut-1)/fanOut, (len(rows)-1)/fanOut) * fanOut
}

// widestAxis returns the column in which a sample of the rows varies most, and its mean rounded down.
// It measures by rank in the layer, because dominance knows no scale.
func (x *index) widestAxis(l *layer, rows []int32) (column int, mean int32) {
	const samples = 16
	widest := int64(-1)
	for _, a := range x.axes {
		var values, ranks, squares int64
		for at := range samples {
			value := l.coordinate(rows[at*len(rows)/samples], a.column)
			rank := int64(x.below[x.rank[a.offset+value]])
			values, ranks, squares = values+int64(value), ranks+rank, squares+rank*rank
		}
		if spread := samples*squares - ranks*ranks; spread > widest {
			widest, column, mean = spread, a.column, int32(values/samples)
		}
	}
	return column, mean
}

func (l *layer) coordinate(row int32, column int) int32 {
	if column == slotColumn {
		return l.states[row].slot
	}
	return l.cells[int(row)*len(l.columns)+column]
}
