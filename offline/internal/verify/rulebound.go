package verify

import "math"

// The priced bound under rules is that of bound.go with other plans. A color's blocks follow one another, keep to the batch
// limit and the deadlines, and may stop anywhere. Every output within the rules gives each color such a plan.
//
// Three things make a plan cheaper than that, and so keep the bound valid:
//
//   - A block that starts beyond the Reach of its first item pays for each slot the least price from there on.
//   - If such a block has over longestLate items, those join the block after them, and pay no charge.
//   - After a full block the plan gets a rebate, as the next block may be a purge, which can cost less than its charge.

const longestLate = 128

type ruleBound struct {
	*plant
	before, floorBefore []int64 // by slot: the sum of the prices before it, and of the least prices from each on
	rebates             []int64 // by color
	rows                [][]row // by color and item, with one more for a color that is done
}

func (p *plant) newRuleBound() *ruleBound {
	m := p.newMarket()
	b := &ruleBound{plant: p, before: m.before, floorBefore: make([]int64, p.n+1)}
	for t, floor := range m.trend.leastFrom {
		b.floorBefore[t+1] = b.floorBefore[t] + floor
	}
	for color := range p.positions {
		b.rebates, b.rows = append(b.rebates, p.rebate(color)), append(b.rows, make([]row, len(p.positions[color])+1))
		b.plan(color)
	}
	return b
}

// rebate returns by how much a color's charge is above the cost of a purge. With weights a purge costs what a switch does.
func (p *plant) rebate(color int) int64 {
	if p.Rules.PurgeCost == nil {
		return 0
	}
	charge, purge, shift := p.charge(color), *p.Rules.PurgeCost, p.Costs.Shift
	if shift >= 0 && purge > charge>>shift {
		return 0
	}
	return max(charge-purge<<max(shift, 0)>>max(-shift, 0), 0)
}

// window returns the slots that item i of a color can fill. It has arrived, those before it have left, it is not late,
// the rest of its color fits the output, and at most k of them fit the buffer. Both ends rise strictly with i.
func (p *plant) window(color, i int) (first, last int) {
	positions := p.positions[color]
	first, last = (&market{n: p.n, k: p.k}).slots(positions, i)
	return max(first, i), min(last, positions[i]+p.delay)
}

// after returns the least for the items that follow a block, which puts item i into slot t.
func (b *ruleBound) after(color, i, t, length int) int64 {
	least := b.rows[color][i+length].from(t + length)
	if length == b.limit && i+length < len(b.positions[color]) {
		least -= b.rebates[color]
	}
	return least
}

// plan fills the rows of a color. A row's last entry also stands for all later slots.
func (b *ruleBound) plan(color int) {
	rows, count := b.rows[color], len(b.positions[color])
	rows[count] = row{least: []int64{0}}
	var onward []int64 // the exact costs for item i+1, by slot as in its row
	for i := count - 1; i >= 0; i-- {
		first, last := b.window(color, i)
		top := min(last, first+b.Rules.Reach-1)
		exact, least := make([]int64, top-first+1), b.late(color, i, top+1, last)
		rows[i] = row{first, make([]int64, len(exact))}
		for t := top; t >= first; t-- {
			cost := int64(math.MaxInt64)
			for length := 1; length <= b.limit && b.arrived(color, i+length-1, t+length-1); length++ {
				if length == 2 && count-i <= b.limit { // no limit is near, so the longer blocks are those of the next item
					cost = min(cost, b.Prices[t]+onward[t+1-rows[i+1].first])
					break
				}
				cost = min(cost, b.charge(color)+b.before[t+length]-b.before[t]+b.after(color, i, t, length))
			}
			least = min(least, cost)
			exact[t-first], rows[i].least[t-first] = cost, least
		}
		onward = exact
	}
}

// late returns the least for items i and up, if i starts a block in a slot from t to last. Floors and rows only rise with
// the slot, so each length is cheapest at the first slot from which its items arrive in time.
func (b *ruleBound) late(color, i, t, last int) int64 {
	positions, least := b.positions[color], int64(math.MaxInt64)
	for length := 1; length <= min(b.limit, longestLate, len(positions)-i); length++ {
		if t = max(t, positions[i+length-1]-b.k+1-(length-1)); t > last {
			break
		}
		cost := b.charge(color) + b.floorBefore[t+length] - b.floorBefore[t] + b.after(color, i, t, length)
		if length == longestLate && length < min(b.limit, len(positions)-i) {
			cost -= b.charge(color) + b.rebates[color]
		}
		least = min(least, cost)
	}
	return least
}

// chargesFrom returns a lower bound on the charges of the blocks from a slot on, given the items served of each color.
func (b *ruleBound) chargesFrom(served []int, slot int) int64 {
	charges := b.before[slot] - b.before[b.n]
	for color, i := range served {
		charges += b.rows[color][i].from(slot)
	}
	return charges
}
