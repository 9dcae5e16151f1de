package prices

import (
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Under a plant's rules a color's next block may be ready before the last one ends, so a plan depends on the slot as
// well as the item. Its blocks keep to the batch limit and the deadlines, and may stop anywhere.
//
// Each item has a row for its first Reach slots. Later slots are priced at the floor, all in one, which can only lower
// the bound, and keeps the memory linear however long an item may wait.

// LongestLate is the most items of a late block that are planned. Those of a longer one join the next block for free.
const LongestLate = 128

const (
	// RowBytesPerItem is the memory that rules add for each item, if every row has one slot.
	RowBytesPerItem = 20

	mostCells    = 3 << 24
	reachInSizes = 12 // of the buffer

	workPerCell      = 4
	workPerRow       = 40
	workPerLateItem  = 5
	workPerRescanned = 3
)

// A row has an item's plans for the slots from first to top, starting at cell offset+first.
type row struct{ offset, first, top int32 }

// NewRuledTuner is NewTuner for a problem with rules, which may be on a line. Its rows take at most about memory bytes.
func NewRuledTuner(p *problem.Problem, meter *work.Meter, memory int64) *Tuner {
	tuner := NewTuner(p, meter)
	t := tuner.table
	wanted := min(reachInSizes*int64(p.K), int64(p.K)+int64(p.Rules.Delay), int64(p.N))
	t.layRows(int32(max(min(wanted, min(memory/8, mostCells)/int64(p.N)), 1)))
	// The floor of prices that do not rise is far too low, which matters once memory cuts the rows short.
	tuner.onlyRising = int64(t.Reach) < wanted
	return tuner
}

// ruledStep returns the least first step, in multiples of the least slope. It was tuned on random inputs. Without
// deadlines many plans wait beyond their rows, where jitter in the prices lowers the floor.
func ruledStep(rules *problem.Rules) float64 {
	if rules.StopsEarly() {
		return 40
	}
	return 8
}

func (t *Table) layRows(reach int32) {
	p, cells := t.Problem, int32(1) // cell 0 stays 0, for a color that is done
	t.Reach, t.rows, t.Rebates = reach, make([]row, len(p.Pos)), make([]int64, p.Colors)
	for color := range p.Colors {
		for item := p.First[color]; item < p.End(color); item++ {
			first, last := p.Window(item)
			t.rows[item] = row{cells - first, first, min(last, first+reach-1)}
			cells += t.rows[item].top - first + 1
		}
		if p.Pairwise() && p.Rules.Limit != problem.Unlimited {
			charge := t.Charge(p.First[color])
			t.Rebates[color] = charge - t.scaled(p.Rules.Purge, charge)
		}
	}
	t.cells = make([]int64, cells)
}

// Plan returns a lower bound on what an item and the rest of its color pay, if it starts a block in this slot or later.
func (t *Table) Plan(item, slot int32) int64 {
	r := &t.rows[item]
	return t.cells[r.offset+min(max(slot, r.first), r.top)]
}

// after is Plan for what follows a block. If that was full, the next may be a purge, which can cost less than its charge.
func (t *Table) after(item, slot, length int32) int64 {
	p, plan := t.Problem, t.Plan(item+length, slot+length)
	if length == p.Rules.Limit && p.Pos[item+length] != problem.Never {
		plan -= t.Rebates[p.Color(item)]
	}
	return plan
}

// bestExit returns the least Sum at the end of a block, plus the plan from there, over the blocks that put item into slot.
func (t *Table) bestExit(item, slot int32) (best int64, bestLength, tried int32) {
	p := t.Problem
	for best = unreachable; tried < p.Rules.Limit && p.Pos[item+tried] < slot+tried+p.K; {
		tried++
		if exit := t.Sum[slot+tried] + t.after(item, slot, tried); exit < best {
			best, bestLength = exit, tried
		}
	}
	return best, bestLength, tried
}

// bestLate returns the cheapest block that starts with item beyond its row, with the plan after it and without its
// charge. The floor and the plans only rise, so each length is best at the first slot from which its items arrive in time.
func (t *Table) bestLate(item int32) (best int64, block problem.Block, tried int32) {
	p, slot := t.Problem, t.rows[item].top+1
	_, last := p.Window(item)
	for best = unreachable; tried < min(p.Rules.Limit, LongestLate) && p.Pos[item+tried] != problem.Never; {
		if slot = max(slot, p.Pos[item+tried]-p.K+1-tried); slot > last {
			break
		}
		tried++
		cost := t.floorSum[slot+tried] - t.floorSum[slot] + t.after(item, slot, tried)
		if tried == LongestLate && tried < p.Rules.Limit && p.Pos[item+tried] != problem.Never {
			cost -= t.Charge(item) + t.Rebates[p.Color(item)]
		}
		if cost < best {
			best, block = cost, problem.Block{Item: item, Slot: slot, Length: tried}
		}
	}
	return best, block, tried
}

// An exit is the bestExit of a cell.
type exit struct {
	cost   int64
	length int32
}

// planRuled fills one color's rows and Rest. The blocks that put an item into a slot are those of the next item in the
// next slot, made one longer, and the item alone. So the best exit carries over, unless that block was full.
func (pl *planner) planRuled(color int32) {
	p := pl.Problem
	if pl.carried == nil {
		pl.carried, pl.carrying = make([]exit, pl.Reach), make([]exit, pl.Reach)
	}
	limit, rebated := p.Rules.Limit, pl.Rebates[color] > 0
	for item := p.End(color) - 1; item >= p.First[color]; item-- {
		r, next := pl.rows[item], pl.rows[item+1]
		joins := next.first - 1 // from this slot on, the next item can follow
		if item+1 == p.End(color) {
			joins = problem.Never
		}
		least, _, tried := pl.bestLate(item)
		least += pl.perBlock
		units := workPerRow + workPerLateItem*int64(tried) + workPerCell*int64(r.top-r.first+1)
		for slot := r.top; slot >= r.first; slot-- {
			e := exit{pl.Sum[slot+1] + pl.cells[next.offset+min(max(slot+1, next.first), next.top)], 1}
			if slot >= joins {
				if longer := pl.carried[slot-joins]; longer.length == limit || rebated {
					e.cost, e.length, tried = pl.bestExit(item, slot)
					units += workPerRescanned * int64(tried)
				} else if longer.cost < e.cost {
					e = exit{longer.cost, longer.length + 1}
				}
			} else if rebated {
				e.cost = pl.Sum[slot+1] + pl.after(item, slot, 1)
			}
			least = min(least, pl.perBlock+e.cost-pl.Sum[slot])
			pl.carrying[slot-r.first], pl.cells[r.offset+slot] = e, least
		}
		pl.Rest[item], pl.carried, pl.carrying = least, pl.carrying, pl.carried
		if !pl.charge(units) {
			return
		}
	}
}

// eachRuledBlock is eachBlock under rules.
func (t *Table) eachRuledBlock(visit func(item, slot, length int32)) {
	p := t.Problem
	for color := range p.Colors {
		for item, slot := p.First[color], int32(0); item < p.End(color); {
			r, plan := t.rows[item], t.Plan(item, slot)
			for slot = min(max(slot, r.first), r.top); slot < r.top && t.Plan(item, slot+1) == plan; {
				slot++
			}
			cost, length, _ := t.bestExit(item, slot)
			if t.Charge(item)+cost-t.Sum[slot] != plan {
				_, late, _ := t.bestLate(item)
				slot, length = late.Slot, late.Length
			}
			visit(item, slot, length)
			item, slot = item+length, slot+length
		}
	}
}
