package search

import (
	"math"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// The bound of a state is its blocks so far, plus each color's cheapest plan for its remaining items,
// less the prices of the remaining slots. state.priced is that sum with plans that may start at any
// time. A plan cannot start before the state's slot, however, and what that adds is the color's delay.

// delays caches the delays of the items that are next in some state.
type delays struct {
	rows   []delayRow // by item
	values []int32
	built  []int32 // the items that have a row
	tidyAt int     // the length of values at which rows no longer in use are thrown out
}

// delayRow places an item's delays for slots due..end in values. Up to slot due the delay is 0.
type delayRow struct{ due, end, offset int32 }

// maxDelay caps a delay, which leaves it a lower bound.
const maxDelay = math.MaxInt32

const leastTidyAt = 1 << 18

// looseSlack is how many blocks below its limit a proof does without delays and refunds.
const looseSlack = 12

func (d *delays) reset() {
	for _, item := range d.built {
		d.rows[item] = delayRow{}
	}
	d.built, d.values, d.tidyAt = d.built[:0], d.values[:0], leastTidyAt
}

// survey prepares the layer for expansion: it makes the lows exact, and the delays ready for every slot
// that a move can reach.
func (s *Searcher) survey() bool {
	s.layer.findLows()
	return s.prepareDelays(s.layer.alive)
}

// prepareDelays is the second half of survey, for some of the rows.
func (s *Searcher) prepareDelays(rows []int32) bool {
	p, l, d := s.problem, s.layer, &s.delays
	l.longest = 0
	for _, c := range l.columns {
		l.longest = max(l.longest, p.BlockLength(c.low, l.lastSlot))
	}
	if s.loose {
		return true
	}
	tidy := len(d.values) > d.tidyAt || 8*int64(len(d.values)) > s.memory/partShare
	if tidy {
		d.reset()
	}
	reach := min(l.lastSlot+l.longest, p.N)
	for _, i := range rows {
		for _, item := range l.row(i) {
			if d.rows[item].end >= reach {
				continue
			}
			s.meter.Spend(d.build(s.table, item, reach))
			if !s.fits(4*int64(len(d.values))) || s.meter.Done() {
				return false
			}
		}
	}
	if tidy {
		d.tidyAt = max(d.tidyAt, 3*len(d.values))
	}
	return true
}

// build makes the item's row reach at least the given slot, and returns the work that took.
func (d *delays) build(t *prices.Table, item, reach int32) (work int64) {
	p, row := t.Problem, &d.rows[item]
	if row.end == 0 {
		d.built = append(d.built, item)
	}
	due := t.Due[item]
	if p.Pos[item] == problem.Never {
		due = p.N
	}
	*row = delayRow{due: due, end: due, offset: int32(len(d.values))}
	if due >= reach {
		return workPerCell
	}
	// Doubling the row keeps the rebuilds few. It also covers the next wake, unless that is far off.
	const farthestWake = 8 // in buffer sizes
	wake := min(int64(wakeOf(p, item, p.BlockLength(item, reach))), int64(reach)+farthestWake*int64(p.K))
	row.end = int32(min(max(int64(reach+(reach-due)+p.K/4+4), wake), int64(p.N)))
	d.values = append(d.values, make([]int32, row.end-due+1)...)
	values := d.values[row.offset:]
	last, length := min(row.end, p.Latest(item)), int32(0)
	for slot := due; slot <= last; slot++ {
		length = p.Lengthen(item, slot, length)
		values[slot-due] = int32(min(t.Cost(item, slot, length)-t.Rest[item], maxDelay))
	}
	beyond, _, steps := t.Cheapest(item, last+1)
	least := int32(min(beyond-t.Rest[item], maxDelay))
	for slot := row.end; slot >= due; slot-- {
		if slot <= last {
			least = min(least, values[slot-due])
		}
		values[slot-due] = least
	}
	return workPerState + workPerDelay*(int64(len(values))+steps)
}

// waitingColor is a column of one state whose delay may be above 0.
type waitingColor struct {
	release                   problem.Release // of the block it could serve now
	column, due, wake, offset int32
}

// total sums the delays of all other columns after a move that ends at slot. Those that the move passes
// over cannot start before they wake.
func (d *delays) total(waiting []waitingColor, o *option, slot int32) (sum int64) {
	for i := range waiting {
		w := &waiting[i]
		start := max(slot, w.wake)
		if w.release >= o.release {
			start = slot
		}
		late := max(start-w.due, 0)
		if w.column == o.column {
			late = 0
		}
		sum += int64(d.values[w.offset+late])
	}
	return sum
}

// refundsDue sums the tolls that the schedule will be refunded after a move for certain, with nobody left to pay
// them. The plans take those refunds off, so the bound may add them back. It leans on the order rule's argument:
// the schedule that is spared goes on with later releases only.
func (s *Searcher) refundsDue(x *expander, row []int32, b problem.Block) (sum int64) {
	p, tolls := s.problem, s.table.TollsAt(b.Slot+b.Length)
	if len(tolls) == 0 || s.loose || s.pass.Off&Refunds != 0 {
		return 0
	}
	release := p.Release(b.Item, b.Length)
	served := func(item int32) bool {
		next := s.window.next[p.Color(item)]
		if next < 0 {
			next = row[^next]
		}
		return item < next || b.Serves(item)
	}
	for _, i := range tolls {
		if toll := &s.table.Tolls[i]; toll.Reached(release, served(toll.Item)) {
			sum += toll.Amount
		}
	}
	x.work += workPerOption * int64(len(tolls))
	return sum
}
