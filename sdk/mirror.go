package sdk

import (
	"cmp"
	"math"
	"slices"
)

// This file keeps a View equal to the referee's buffer.
//
// Items of one color always leave oldest first, so an entry of View.log is
// still buffered exactly when its arrival is at least its color's oldest.
// Moves therefore never touch the log; compact sweeps it now and then.

const (
	noColor = -1
	// never is the oldest arrival of a color that is not buffered.
	never = math.MaxInt
)

type held struct{ count, oldest, newest int }

func newView(k int) *View { return &View{k: k, current: noColor, waiting: -1} }

func (v *View) arrive(c Color) {
	v.arrivals = append(v.arrivals, c)
	arrival := v.arrived
	v.arrived++
	if c == v.current {
		v.passed++
		return
	}
	for c >= len(v.held) {
		v.held = append(v.held, held{oldest: never})
	}
	h := &v.held[c]
	if h.count == 0 {
		h.oldest = arrival
		v.colors = append(v.colors, c)
	}
	h.count++
	h.newest = arrival
	if len(v.log) == cap(v.log) && len(v.log) > 2*v.size {
		v.compact()
	}
	v.log = append(v.log, Item{Color: c, Arrival: arrival})
	v.size++
}

func (v *View) compact() {
	if len(v.log) == v.size {
		return
	}
	kept := 0
	for _, item := range v.log {
		v.log[kept] = item
		if item.Arrival >= v.held[item.Color].oldest {
			kept++
		}
	}
	v.log = v.log[:kept]
}

// decide asks s for a move and applies it. If the move names an item that is
// not buffered, legal is false and the view is of no further use.
func (v *View) decide(s Strategy) (m Move, legal bool) {
	v.requeue = v.requeue[:0]
	m = s.Decide(v)
	if !m.made {
		panic("Decide returned the zero Move; return v.Serve(color) or v.Requeue(items...)")
	}
	v.arrivals, v.passed = v.arrivals[:0], 0
	if m.requeue == nil {
		v.current = m.serve
		return m, v.remove(m.serve, max(1, v.Count(m.serve)))
	}
	for rest := m.requeue; len(rest) > 0; {
		run := 1
		for run < len(rest) && rest[run] == rest[0] {
			run++
		}
		if !v.remove(rest[0], run) {
			return m, false
		}
		rest = rest[run:]
	}
	return m, true
}

// remove takes out the n oldest items of color c and reports whether there were so many.
func (v *View) remove(c Color, n int) bool {
	if v.Count(c) < n {
		return false
	}
	h := &v.held[c]
	place := v.rank(h.oldest)
	v.colors = slices.Delete(v.colors, place, place+1)
	h.count -= n
	v.size -= n
	if h.count == 0 {
		h.oldest = never
		return true
	}
	i, _ := slices.BinarySearchFunc(v.log, h.oldest, func(item Item, arrival int) int {
		return cmp.Compare(item.Arrival, arrival)
	})
	for n > 0 {
		if i++; v.log[i].Color == c {
			n--
		}
	}
	h.oldest = v.log[i].Arrival
	v.colors = slices.Insert(v.colors, v.rank(h.oldest), c)
	return true
}

// rank returns how many buffered colors have an item older than arrival.
func (v *View) rank(arrival int) int {
	place, _ := slices.BinarySearchFunc(v.colors, arrival, func(c Color, arrival int) int {
		return cmp.Compare(v.held[c].oldest, arrival)
	})
	return place
}
