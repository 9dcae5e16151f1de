package problem

import "math"

// Greedy returns a fair schedule in near-linear time. It serves a color that has arrived in full if
// there is one, and otherwise the color that would clog the buffer most while waiting for its next item.
func (p *Problem) Greedy() (schedule []int32) {
	oldest, coming := p.Start(), p.Start() // a color's buffered items are oldest..coming-1
	buffered := colorHeap{place: make([]int32, p.Colors)}
	current, held := int32(-1), int32(0)
	serve := func() {
		current = buffered.pop()
		held -= coming[current] - oldest[current]
		oldest[current] = coming[current]
		schedule = append(schedule, current)
	}
	for position, c := range p.Input {
		coming[c]++
		if c == current {
			oldest[c]++
			continue
		}
		count, next := int64(coming[c]-oldest[c]), p.Pos[coming[c]]
		clog := int64(math.MaxInt64)
		if next != Never {
			// The wait ahead counts more than the wait so far, which only tells how rare the color is.
			const aheadWeight = 4
			clog = count * (aheadWeight*(int64(next)-int64(position)) + int64(position) - int64(p.Pos[oldest[c]]))
		}
		buffered.set(c, clog)
		if held++; held == p.K {
			serve()
		}
	}
	for held > 0 {
		serve()
	}
	return schedule
}

// colorHeap is a max-heap of colors whose scores can change in place.
type colorHeap struct {
	entries []scoredColor
	place   []int32 // each color's index in entries plus one, or 0
}

type scoredColor struct {
	score int64
	color int32
}

// set adds the color or gives it a new score.
func (h *colorHeap) set(color int32, score int64) {
	at, entry := int(h.place[color])-1, scoredColor{score, color}
	if at < 0 {
		at = len(h.entries)
		h.entries = append(h.entries, entry)
	} else if score < h.entries[at].score {
		h.sink(at, entry)
		return
	}
	for ; at > 0 && h.entries[(at-1)/2].score < score; at = (at - 1) / 2 {
		h.put(at, h.entries[(at-1)/2])
	}
	h.put(at, entry)
}

func (h *colorHeap) pop() int32 {
	top, last := h.entries[0].color, h.entries[len(h.entries)-1]
	if h.entries = h.entries[:len(h.entries)-1]; len(h.entries) > 0 {
		h.sink(0, last)
	}
	h.place[top] = 0
	return top
}

func (h *colorHeap) sink(at int, entry scoredColor) {
	for child := 2*at + 1; child < len(h.entries); child = 2*at + 1 {
		if child+1 < len(h.entries) && h.entries[child+1].score > h.entries[child].score {
			child++
		}
		if h.entries[child].score <= entry.score {
			break
		}
		h.put(at, h.entries[child])
		at = child
	}
	h.put(at, entry)
}

func (h *colorHeap) put(at int, entry scoredColor) {
	h.entries[at] = entry
	h.place[entry.color] = int32(at + 1)
}
