package search

import (
	"cmp"
	"slices"
)

// finishColors lets every state serve each color that it can finish, until none can.
func (s *Searcher) finishColors() bool {
	p := s.problem
	for {
		s.finishColumns()
		l := s.layer
		if l.lastSlot == p.N || s.window.horizon >= min(l.lastSlot+p.K, int32(len(p.Input))) && s.window.horizon > 0 {
			return true
		}
		// States have run past the horizon, so more colors come into play. Looking further the more
		// columns there are keeps the rounds few when one state runs far ahead.
		s.moves = s.moves[:0]
		for _, i := range l.alive {
			s.moves = append(s.moves, move{row: i})
		}
		l.findLows()
		l.longest = int32(len(l.columns)) / 2
		if s.meter.Done() || !s.advance(s.moves) {
			return false
		}
	}
}

// finishColumns serves the last blocks of the colors in play. A color can finish once its last item
// can be reached, as the items before it then can too.
func (s *Searcher) finishColumns() {
	p, l := s.problem, s.layer
	for reach := int32(-1); reach < l.lastSlot; {
		reach = l.lastSlot
		s.closing = s.closing[:0]
		for j, c := range l.columns {
			last := p.End(c.color) - 1
			if slot := p.Pos[last] - (last - c.low) - p.K + 1; c.low <= last && slot <= reach+p.K {
				s.closing = append(s.closing, closing{column: int32(j), last: last, earliest: slot})
			}
		}
		if len(s.closing) == 0 {
			return
		}
		// In this order one sweep usually finishes all that a state can.
		slices.SortFunc(s.closing, func(a, b closing) int {
			return cmp.Or(cmp.Compare(a.earliest, b.earliest), cmp.Compare(a.column, b.column))
		})
		for _, i := range l.alive {
			for again := true; again; {
				again = s.sweep(i)
			}
			l.lastSlot = max(l.lastSlot, l.states[i].slot)
		}
		reach += p.K
	}
}

// closing is a column whose color some state may be able to finish.
type closing struct {
	column, last int32 // last is the color's last item
	earliest     int32 // no state can finish it before this slot
}

// sweep tries each closing column once, and reports whether it finished any.
func (s *Searcher) sweep(i int32) (finished bool) {
	p, l := s.problem, s.layer
	st, row := &l.states[i], l.row(i)
	for _, c := range s.closing {
		if c.earliest > st.slot {
			break
		}
		s.meter.Spend(workPerCell)
		if item := row[c.column]; item <= c.last && p.Pos[c.last]-(c.last-item) < st.slot+p.K {
			s.serve(st, &row[c.column], c.last+1-item, l.columns[c.column].color, s.trail.grow(1))
			l.columns[c.column].high, finished = c.last+1, true
		}
	}
	return finished
}

// findLows makes the columns' lows exact.
func (l *layer) findLows() {
	for j, item := range l.row(l.alive[0]) {
		l.columns[j].low = item
	}
	for _, i := range l.alive[1:] {
		for j, item := range l.row(i) {
			l.columns[j].low = min(l.columns[j].low, item)
		}
	}
}
