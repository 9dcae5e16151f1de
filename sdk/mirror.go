package sdk

import "slices"

// This file keeps a View equal to the referee's buffer.
//
// Items of one color always leave oldest first, so an arrival is still buffered
// exactly when its color is, and it is no older than that color's oldest. An
// arrival therefore costs one count and four bytes of history, and the rest is
// worked out on demand. That matters with hundreds of games sharing the cache.

const noColor = -1

func newView(k int) View { return View{k: k, current: noColor, waiting: -1} }

func (v *View) arrive(colors []uint32) {
	if len(v.history)+len(colors) > cap(v.history) {
		v.forget()
	}
	first, passed, current := v.Arrived(), 0, v.current
	v.history = append(v.history, colors...)
	for i, color := range colors {
		c := Color(color)
		if c == current {
			passed++
			continue
		}
		if c >= len(v.counts) {
			v.counts = append(v.counts, make([]int32, c+1-len(v.counts))...)
			v.oldest = append(v.oldest, make([]int, c+1-len(v.oldest))...)
		}
		if v.counts[c]++; v.counts[c] == 1 {
			v.oldest[c] = first + i
			v.colors = append(v.colors, c)
		}
	}
	v.passed += passed
	v.size += len(colors) - passed
}

// forget drops the history from before the oldest item and the last move, if that is at least half of it.
func (v *View) forget() {
	needed := v.movedAt
	if len(v.colors) > 0 {
		needed = min(needed, v.oldest[v.colors[0]])
	}
	if drop := needed - v.forgotten; 2*drop >= len(v.history) {
		v.history, v.forgotten = slices.Delete(v.history, 0, drop), needed
	}
}

// since returns the colors from an arrival on, which must not be forgotten.
func (v *View) since(arrival int) []uint32 { return v.history[arrival-v.forgotten:] }

// updateItems brings the list of items up to date, reading each arrival only once.
func (v *View) updateItems() {
	gone := func(item Item) bool { return v.counts[item.Color] == 0 || item.Arrival < v.oldest[item.Color] }
	v.items = slices.DeleteFunc(v.items, gone)
	first := max(v.listed, v.forgotten)
	for i, color := range v.since(first) {
		if item := (Item{Color: Color(color), Arrival: first + i}); !gone(item) {
			v.items = append(v.items, item)
		}
	}
	v.listed = v.Arrived()
}

// updateNewest brings each color's latest arrival up to date, reading each arrival only once.
func (v *View) updateNewest() {
	first := max(v.dated, v.forgotten)
	for i, color := range v.since(first) {
		*v.newest.At(Color(color)) = first + i
	}
	v.dated = v.Arrived()
}

// decide asks s for a move and applies it. If the move names an item that is
// not buffered, legal is false and the view is of no further use.
func (v *View) decide(s Strategy) (m Move, legal bool) {
	v.runs = v.runs[:0]
	m = s.Decide(v)
	if !m.made {
		panic("Decide returned the zero Move; return v.Serve(color) or v.Requeue(items...)")
	}
	v.arrivals, v.passed, v.movedAt = v.arrivals[:0], 0, v.Arrived()
	if m.requeue == nil {
		v.current = m.serve
		return m, v.serve(m.serve)
	}
	return m, v.sendBack(m.requeue)
}

func (v *View) serve(c Color) bool {
	place := slices.Index(v.colors, c)
	if place < 0 {
		return false
	}
	v.colors = slices.Delete(v.colors, place, place+1)
	v.size, v.counts[c] = v.size-int(v.counts[c]), 0
	return true
}

func (v *View) sendBack(runs []run) bool {
	reorder := false
	for _, r := range runs {
		c := r.color
		if v.Count(c) < r.length {
			return false
		}
		v.size -= r.length
		if v.counts[c] -= int32(r.length); v.counts[c] == 0 {
			continue
		}
		for range r.length {
			v.oldest[c] += 1 + slices.Index(v.since(v.oldest[c]+1), uint32(c))
		}
		reorder = true
	}
	v.colors = slices.DeleteFunc(v.colors, func(c Color) bool { return v.counts[c] == 0 })
	if reorder {
		slices.SortFunc(v.colors, func(a, b Color) int { return v.oldest[a] - v.oldest[b] })
	}
	return true
}
