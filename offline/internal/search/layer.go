package search

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// layer is a table of states. It has a column only for the colors in play, so that its size does not
// grow with the number of colors in the input.
type layer struct {
	columns  []column
	cells    []int32 // row by row: the next item of each column's color
	states   []state
	alive    []int32 // the rows that no rule has removed
	lastSlot int32   // the largest slot of any state
	longest  int32   // no block from here is longer; an estimate until survey has run
}

type column struct {
	color int32
	low   int32 // no row has a lower item; exact once survey has run
	high  int32 // no row has a higher one
}

type state struct {
	priced int64  // the bound without delays, see bound.go
	hash   uint64 // see memo.go
	slot   int32  // the number of items served
	node   int32  // the last block in the trail
	last   lastMove
}

// move is a state of the next layer in short: a row and the column to serve.
type move struct {
	bound       int64
	row, column int32
	length      int32 // 0 for no move at all
}

// reset sizes the layer for count states, all alive and none filled in.
func (l *layer) reset(columns, count int) {
	l.cells, l.states, l.alive = resize(l.cells, columns*count), resize(l.states, count), resize(l.alive, count)
	for i := range l.alive {
		l.alive[i] = int32(i)
	}
}

// resize returns a slice of the given length with any contents, reusing s if it can.
func resize[T any](s []T, length int) []T {
	if length > cap(s) {
		return make([]T, length, length+length/4)
	}
	return s[:length]
}

func (l *layer) row(i int32) []int32 {
	width := len(l.columns)
	return l.cells[int(i)*width:][:width]
}

// final returns a state that has served all n items, or nil.
func (l *layer) final(n int32) *state {
	if l.lastSlot < n {
		return nil
	}
	return &l.states[slices.IndexFunc(l.states, func(s state) bool { return s.slot == n })]
}

// window tracks which colors are in play: those with an item before the horizon that some state has not
// served. All states agree on the others.
type window struct {
	horizon int32
	next    []int32 // by color: its next item, or if it is in play, the complement of its column
	kept    []int32 // the old columns that stay
	moved   []int32 // by old column: its new index
}

func (w *window) reset(p *problem.Problem) {
	w.horizon = 0
	w.next = append(w.next[:0], p.First[:p.Colors]...)
}

// slide moves the horizon forward and appends the columns for it to columns: first those of old that
// stay, then the new ones.
func (w *window) slide(p *problem.Problem, horizon int32, old, columns []column) []column {
	horizon = max(min(horizon, int32(len(p.Input))), w.horizon)
	w.kept, w.moved = w.kept[:0], resize(w.moved, len(old))
	for j, c := range old {
		if p.Pos[c.low] >= horizon {
			w.next[c.color] = c.low
			continue
		}
		w.moved[j], w.next[c.color] = int32(len(columns)), ^int32(len(columns))
		w.kept, columns = append(w.kept, int32(j)), append(columns, c)
	}
	for _, color := range p.Input[w.horizon:horizon] {
		if color != problem.NoColor && w.next[color] >= 0 {
			columns = append(columns, column{color, w.next[color], w.next[color]})
			w.next[color] = ^int32(len(columns) - 1)
		}
	}
	w.horizon = horizon
	return columns
}

// advance replaces the layer by the states that the moves lead to.
func (s *Searcher) advance(moves []move) bool {
	firstNode, ok := s.openLayer(moves)
	return ok && s.meter.Ranges(len(moves), 2*statesPerTask, func(_, begin, end int) {
		for i := int32(begin); i < int32(end); i++ {
			s.apply(moves[i], i, firstNode+i)
		}
	})
}

// openLayer makes the layer the spare, and sizes a new one with a row and a trail node for each move.
func (s *Searcher) openLayer(moves []move) (firstNode int32, ok bool) {
	p, from, to := s.problem, s.layer, s.spare
	to.lastSlot, to.longest = 0, from.longest
	for _, m := range moves {
		to.lastSlot = max(to.lastSlot, from.states[m.row].slot+m.length)
		if m.length > 0 {
			c := &from.columns[m.column]
			c.high = max(c.high, from.row(m.row)[m.column]+m.length)
		}
	}
	// Looking one block further lets the bound see the colors that this block keeps waiting.
	to.columns = s.window.slide(p, to.lastSlot+p.K+to.longest, from.columns, to.columns[:0])
	cells := int64(len(moves)) * int64(len(to.columns))
	if !s.fits(4 * cells) {
		return 0, false
	}
	to.reset(len(to.columns), len(moves))
	s.meter.Spend(workPerLayer + workPerColumn*int64(len(to.columns)) + workPerState*int64(len(moves)) + workPerCell*cells)
	s.layer, s.spare = to, from
	return s.trail.grow(len(moves)), true
}

// inherit fills row i of the current layer with a state of the layer before.
func (s *Searcher) inherit(parent, i int32) (st *state, row []int32) {
	l, w := s.layer, &s.window
	old, row := s.spare.row(parent), l.row(i)
	if len(w.kept) == len(old) {
		copy(row, old)
	} else {
		for j, source := range w.kept {
			row[j] = old[source]
		}
	}
	for j := len(w.kept); j < len(row); j++ {
		row[j] = l.columns[j].low
	}
	l.states[i] = s.spare.states[parent]
	return &l.states[i], row
}

// apply fills row i of the current layer from a move in the layer before.
func (s *Searcher) apply(m move, i, node int32) {
	st, row := s.inherit(m.row, i)
	if m.length > 0 {
		j := s.window.moved[m.column]
		st.last = lastMove{s.problem.Release(row[j], m.length), st.slot, wakeOf(s.problem, row[j], m.length)}
		s.serve(st, &row[j], m.length, s.layer.columns[j].color, node)
	}
}

// serve applies a block to a state and to its cell for the color, and records it as the given node.
func (s *Searcher) serve(st *state, cell *int32, length, color, node int32) {
	st.priced += s.table.Unit + s.table.Rent(*cell, st.slot, length) - s.table.Rest[*cell]
	s.record(st, cell, length, color, node)
}

// record is the part of serve that needs no prices.
func (s *Searcher) record(st *state, cell *int32, length, color, node int32) {
	item := *cell
	st.hash += itemHash(item+length) - itemHash(item)
	st.slot += length
	*cell += length
	s.trail.nodes[node] = step{previous: st.node, color: color}
	st.node = node
}
