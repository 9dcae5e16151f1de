package explain

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

// With few colors and slots, one pass from the end of the input gives the least remaining cost of every
// buffer at every position. That answers all options of all moves, where the solver would be asked for each.

const (
	maxStates = 8 << 20
	// statesPerItem is about where the solver gets quicker, as its time for a whole game grows with the square of the items.
	// Costs slow it down far more than they do the table.
	statesPerItem, statesPerPricedItem = 4000, 20_000
)

func (r *Review) suitsTable() bool {
	colors, states := float64(len(r.Labels)), float64(len(r.Labels))
	for size := 1; size < r.slots() && states <= maxStates; size++ {
		states *= (colors + float64(size)) / float64(size)
	}
	most := statesPerItem * len(r.Items)
	if r.Costs != nil {
		most = statesPerPricedItem * len(r.Items)
	}
	return max(states, colors*colors) <= float64(min(maxStates, most)) && !slices.ContainsFunc(r.Moves, func(m Move) bool { return m.Requeues() })
}

// buffers numbers the contents of fewer than k slots, by rising size, from the empty one.
type buffers struct {
	colors, count int
	// roomy counts those with two or more free slots.
	roomy int
	// with adds one item to a roomy buffer. It is indexed by buffer*colors + color.
	with []int32
	// serves[starts[b]:starts[b+1]] has an entry for each color in buffer b, the highest last.
	serves []serve
	starts []int32
}

// serve says which buffer is left without a color.
type serve struct{ color, rest int32 }

func (b *buffers) servesOf(buffer int) []serve { return b.serves[b.starts[buffer]:b.starts[buffer+1]] }

// newBuffers makes each buffer from a parent and an item of its highest color.
func newBuffers(colors, k int) *buffers {
	b := &buffers{colors: colors, starts: []int32{0, 0}}
	parents, highest := []int{0}, []int{0}
	for size := 1; size < k; size++ {
		first, end := b.roomy, len(parents)
		b.with, b.roomy = append(b.with, make([]int32, (end-first)*colors)...), end
		for buffer := first; buffer < end; buffer++ {
			for color := highest[buffer]; color < colors; color++ {
				b.with[buffer*colors+color] = int32(len(parents))
				parents, highest = append(parents, buffer), append(highest, color)
			}
		}
		for buffer := first; buffer < end; buffer++ {
			for color := range highest[buffer] {
				b.with[buffer*colors+color] = b.add(b.add(int32(parents[buffer]), color), highest[buffer])
			}
		}
		for buffer := end; buffer < len(parents); buffer++ {
			last := serve{int32(highest[buffer]), int32(parents[buffer])}
			for _, s := range b.servesOf(parents[buffer]) {
				if s.color == last.color {
					last = s
				} else {
					b.serves = append(b.serves, serve{s.color, b.add(s.rest, highest[buffer])})
				}
			}
			b.serves = append(b.serves, last)
			b.starts = append(b.starts, int32(len(b.serves)))
		}
	}
	b.count = len(parents)
	return b
}

func (b *buffers) add(buffer int32, color int) int32 { return b.with[int(buffer)*b.colors+color] }

// table holds, for one position of the input, the least cost from a buffer and a current color on.
// Entries whose buffer holds their current color mean nothing.
type table struct {
	*buffers
	costs, later []int
	// prices is indexed by from*colors + to.
	prices []int
	// weights is by color, and set if a switch costs the same from every other.
	weights []int
}

type offer struct{ color, cost int }

// choose fills the entries of a buffer from what each color that it could serve leads to.
func (t *table) choose(buffer int, offers []offer) {
	row := t.costs[buffer*t.colors:][:t.colors]
	if t.weights != nil {
		least := math.MaxInt
		for _, o := range offers {
			least = min(least, t.weights[o.color]+o.cost)
		}
		for current := range row {
			row[current] = least
		}
		return
	}
	for current := range row {
		least, prices := math.MaxInt, t.prices[current*t.colors:][:t.colors]
		for _, o := range offers {
			least = min(least, prices[o.color]+o.cost)
		}
		row[current] = least
	}
}

// drain fills the table for the end of the input. The empty buffer costs nothing.
func (t *table) drain() {
	var offers []offer
	for buffer := 1; buffer < t.count; buffer++ {
		offers = offers[:0]
		for _, s := range t.servesOf(buffer) {
			offers = append(offers, offer{int(s.color), t.costs[int(s.rest)*t.colors+int(s.color)]})
		}
		t.choose(buffer, offers)
	}
}

// arrive fills the entries of some buffers for the position of an item, from those for the next position.
func (t *table) arrive(item, first, end int) {
	offers := make([]offer, 0, t.colors+1)
	for buffer := first; buffer < end; buffer++ {
		if buffer < t.roomy {
			copy(t.costs[buffer*t.colors:][:t.colors], t.later[int(t.add(int32(buffer), item))*t.colors:])
		} else {
			offers = append(offers[:0], offer{item, t.later[buffer*t.colors+item]})
			for _, s := range t.servesOf(buffer) {
				if color := int(s.color); color == item {
					offers[0].cost = t.later[int(s.rest)*t.colors+item]
				} else {
					offers = append(offers, offer{color, t.later[int(t.add(s.rest, item))*t.colors+color]})
				}
			}
			t.choose(buffer, offers)
		}
		t.costs[buffer*t.colors+item] = t.later[buffer*t.colors+item] // it passes through
	}
}

func (r *Review) tabulate(ctx context.Context, jobs int) {
	t := &table{buffers: newBuffers(len(r.Labels), r.slots())}
	t.costs, t.later = make([]int, t.count*t.colors), make([]int, t.count*t.colors)
	for cell := range t.colors * t.colors {
		t.prices = append(t.prices, r.price(cell/t.colors, cell%t.colors))
	}
	for color := 0; color < t.colors && r.CostKind() <= game.WeightCosts; color++ {
		t.weights = append(t.weights, r.price((color+1)%t.colors, color))
	}
	t.drain()
	position := len(r.Items)
	for i := range slices.Backward(r.Moves) {
		m := &r.Moves[i]
		for ; position > len(r.Items)-len(m.waiting); position-- {
			if ctx.Err() != nil {
				return
			}
			t.costs, t.later = t.later, t.costs
			t.inParts(jobs, r.Items[position-1])
		}
		for j, o := range m.options {
			var buffer int32
			for _, color := range m.Buffer {
				if color != o.color {
					buffer = t.add(buffer, color)
				}
			}
			cost := t.costs[int(buffer)*t.colors+o.color]
			m.options[j].after = Range{cost, cost}
		}
		r.done.Add(1)
	}
}

// inParts deals out the buffers in strips, as the fuller ones take longer.
func (t *table) inParts(jobs, item int) {
	const strip = 2048
	if t.count <= strip {
		t.arrive(item, 0, t.count)
		return
	}
	var workers sync.WaitGroup
	for worker := range jobs {
		workers.Go(func() {
			for first := worker * strip; first < t.count; first += jobs * strip {
				t.arrive(item, first, min(t.count, first+strip))
			}
		})
	}
	workers.Wait()
}
