package prices

// Under rising prices a block is cheapest as soon as its last item allows, so only its end is to be
// chosen. And since Sum is convex, once a nearer end beats a farther one for some item, it does so for
// all earlier items. A queue of ends then finds each item's best in logarithmic time, whatever K is.

// candidate is a way to end a block. Item i starts it in slot i+offset.
type candidate struct {
	exit   int64 // charge + Rent + Sum[slot]
	offset int32
	lowest int32 // the first item that may start it, see Problem.Latest
	from   int32 // it beats the farther ends in the queue for this item and all earlier ones
}

// cost lets a block start before slot 0, for free, which keeps Sum convex.
func (c *candidate) cost(sum []int64, item int32) int64 { return c.exit - sum[max(item+c.offset, 0)] }

func (c *candidate) beats(farther *candidate, sum []int64, item int32) bool {
	return item < farther.lowest || c.cost(sum, item) <= farther.cost(sum, item)
}

// planRising fills Rest and Due for one color under rising prices.
func (pl *planner) planRising(color int32) {
	p := pl.Problem
	first, end := p.First[color], p.End(color)
	pl.queue = pl.queue[:0]
	head, lowest := 0, end
	for item := end - 1; item >= first; item-- {
		for head+1 < len(pl.queue) && pl.queue[head+1].from >= item {
			head++
		}
		// A block cannot end here if the color's next item comes right behind.
		if position := p.Pos[item]; p.Pos[item+1] > position+1 {
			slot := position - p.K + 1
			c := candidate{exit: pl.perBlock + pl.Sum[max(slot+1, 0)] + pl.Rest[item+1], offset: slot - item}
			for lowest > first && lowest-1+c.offset <= p.Latest(lowest-1) {
				lowest--
			}
			c.lowest = lowest
			pl.enqueue(c, head, first, item)
		}
		best := &pl.queue[head]
		pl.Rest[item], pl.Due[item] = best.cost(pl.Sum, item), item+best.offset
		steps := int64(0)
		if pl.Due[item] < 0 {
			pl.Rest[item], pl.Due[item], steps = pl.Cheapest(item, 0)
		}
		if !pl.charge(workPerRisingItem + workPerStep*steps) {
			return
		}
	}
}

// enqueue adds the nearest end so far to queue[head:], dropping the ends it makes useless.
func (pl *planner) enqueue(c candidate, head int, first, item int32) {
	c.from = item
	for len(pl.queue) > head {
		rival := &pl.queue[len(pl.queue)-1]
		loses := min(rival.from, item)
		if c.beats(rival, pl.Sum, loses) {
			pl.queue = pl.queue[:len(pl.queue)-1]
			continue
		}
		// Gallop down to an item for which c wins, then bisect.
		wins := loses - 1
		for stride := int32(2); wins >= first && !c.beats(rival, pl.Sum, wins); stride *= 2 {
			loses, wins = wins, max(wins-stride, first-1)
		}
		for loses-wins > 1 {
			if middle := (wins + loses) / 2; c.beats(rival, pl.Sum, middle) {
				wins = middle
			} else {
				loses = middle
			}
		}
		c.from = wins
		break
	}
	pl.queue = append(pl.queue, c)
}
