package prices

// A block that puts item i into slot t puts item i+1 into slot t+1, and so on: it runs along a
// diagonal. Where it ends, and so what is paid from there on, depends on the diagonal alone. That
// turns the search for an item's best slot into a minimum over the differences of two arrays.

// exits caches, for a range of one color's diagonals, charge + Rent + Sum[slot] of the blocks on each.
// The diagonal of an item in a slot is slot + K - (items of the color before it).
type exits struct {
	cost     []int64
	from, to int32 // the diagonals filled
	toEnd    int32 // the item at which blocks on diagonal to-1 end
}

// chunk is the number of slots tried between two tests for stopping.
const chunk = 16

// planFree fills Rest and Due for one color under any prices, in time proportional to the items times
// the slots they may profitably wait.
func (pl *planner) planFree(color int32) {
	p, x := pl.Problem, &pl.exits
	if x.cost == nil {
		x.cost = make([]int64, p.N+p.K+chunk)
	}
	first := p.First[color]
	x.from, x.to = p.N+p.K, p.N+p.K
	for item := p.End(color) - 1; item >= first; item-- {
		shift := p.K - (item - first)
		slot, latest := p.Earliest(item), p.Latest(item)
		pl.openExits(first, item, slot+shift)
		best, due, chunks := int64(unreachable), slot, int64(0)
		least, length := best, int32(0)
		for ; slot <= latest && !pl.hopeless(item, slot, best); slot += chunk {
			count := min(chunk, latest+1-slot)
			if to := slot + shift + count; to > x.to {
				x.toEnd, x.to = pl.fillExits(first, x.toEnd, x.to, to), to
				chunks++
			}
			cost := leastDifference(x.cost[slot+shift:][:count], pl.credit[slot:])
			if least = min(least, cost); cost < best && len(pl.Tolls) > 0 {
				cost = pl.leastTolled(item, slot, x.cost[slot+shift:][:count], best, &length)
				chunks += chunksPerTolled
			}
			if cost < best {
				best, due = cost, slot
			}
			chunks++
		}
		pl.leastRest[item], pl.Rest[item], pl.Due[item] = least, best, due
		if !pl.charge(workPerItem + workPerChunk*chunks) {
			return
		}
	}
}

// leastTolled returns the least Cost in the slots from the given one on, which have these exits, or best if
// that is less. It keeps length up to date, which must be no more than the first block's.
func (pl *planner) leastTolled(item, slot int32, exits []int64, best int64, length *int32) int64 {
	for _, exit := range exits {
		if exit-pl.credit[slot] < best {
			*length = pl.Problem.Lengthen(item, slot, *length)
			best = min(best, pl.Cost(item, slot, *length))
		}
		slot++
	}
	return best
}

// openExits extends the cached range down to the diagonal, or starts afresh if that is cheaper.
func (pl *planner) openExits(first, item, diagonal int32) {
	switch x := &pl.exits; {
	case x.from-diagonal > x.to-x.from:
		x.from, x.to, x.toEnd = diagonal, diagonal, item
	case diagonal < x.from:
		pl.fillExits(first, item, diagonal, x.from)
		x.from = diagonal
	}
}

// fillExits computes diagonals from..to-1, whose blocks reach at least item end, and returns the item
// at which the last one ends.
func (pl *planner) fillExits(first, end, from, to int32) int32 {
	p := pl.Problem
	for from < to {
		for p.Pos[end]-(end-first) < from {
			end++
		}
		until := min(to-1, p.Pos[end]-(end-first)) + 1
		costs, rest := pl.exits.cost[from:until], pl.perBlock+pl.Rest[end]
		for i, sum := range pl.Sum[from-p.K+end-first:][:len(costs)] {
			costs[i] = sum + rest
		}
		from = until
	}
	return end
}

// leastDifference returns the minimum of a[i] - b[i] over a. A full chunk is unrolled, because this is
// where tuning spends its time.
func leastDifference(a, b []int64) int64 {
	if len(a) == chunk {
		a, b := (*[chunk]int64)(a), (*[chunk]int64)(b)
		return min(
			min(a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]),
			min(a[4]-b[4], a[5]-b[5], a[6]-b[6], a[7]-b[7]),
			min(a[8]-b[8], a[9]-b[9], a[10]-b[10], a[11]-b[11]),
			min(a[12]-b[12], a[13]-b[13], a[14]-b[14], a[15]-b[15]))
	}
	least := int64(unreachable)
	for i := range a {
		least = min(least, a[i]-b[i])
	}
	return least
}
