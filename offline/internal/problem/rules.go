package problem

import "iter"

// Unlimited stands for a rule that is not in force. A position can be added to it.
const Unlimited = MaxItems

// Rules are a plant's limits on the output. Under them a schedule is a list of blocks with their lengths.
//
// With a longest delay, every order within the rules counts, so a block may stop anywhere. With a batch limit alone,
// a block is as long as the limit and the buffer allow.
type Rules struct {
	Limit int32 // the most items in a block
	Delay int32 // the item at position p leaves by slot p + Delay
	Purge int64 // on a line or with a table: the cost of following a block by one of its own color
}

// StopsEarly reports whether a block may end before it must.
func (r *Rules) StopsEarly() bool { return r.Delay != Unlimited }

// WithoutRules returns the same input, buffer and costs under no rules.
func (p *Problem) WithoutRules() *Problem {
	free := *p
	free.Rules = nil
	return &free
}

// Pairwise reports whether the cost of a block depends on the one before it.
func (p *Problem) Pairwise() bool { return p.Costs != nil && p.Costs.Weights == nil }

// Window returns the first and last slot that an item can fill under the rules. Both rise strictly from
// one item of a color to the next.
func (p *Problem) Window(item int32) (first, last int32) {
	return max(p.Earliest(item), item-p.First[p.Color(item)]), min(p.Latest(item), p.Pos[item]+p.Rules.Delay)
}

// AllowedBlocks yields every block that the rules allow a color by itself.
func (p *Problem) AllowedBlocks() iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for color := range p.Colors {
			for item := p.First[color]; item < p.End(color); item++ {
				longest := int32(0)
				for slot, last := p.Window(item); slot <= last; slot++ {
					for longest < p.Rules.Limit && p.Pos[item+longest] < slot+longest+p.K {
						longest++
					}
					for length := longest; length == longest || length > 0 && p.Rules.StopsEarly(); length-- {
						if !yield(Block{item, slot, length}) {
							return
						}
					}
				}
			}
		}
	}
}

// BlockCost returns what a block of one color adds after one of another, or of the same. Unit costs count the first block too.
func (p *Problem) BlockCost(from, to int32) int64 {
	switch {
	case p.Costs == nil:
		return 1
	case from != to:
		return p.Costs.Switch(from, to)
	case p.Costs.Weights != nil:
		return p.Costs.Weights[to]
	}
	return p.Rules.Purge
}

// FurtherBlocks returns the cost of the blocks that a batch limit forces on each color after its first. It is 0 where
// their cost depends on the blocks before them.
func (p *Problem) FurtherBlocks() (cost int64) {
	for color := int32(0); color < p.Colors && p.Rules != nil && !p.Pairwise(); color++ {
		cost += int64((p.End(color)-p.First[color]-1)/p.Rules.Limit) * p.BlockCost(color, color)
	}
	return cost
}

// Total returns the sum of BlockCost over a schedule.
func (p *Problem) Total(colors []int32) (total int64) {
	current := int32(NoColor)
	for _, color := range colors {
		total, current = total+p.BlockCost(current, color), color
	}
	return total
}

// Batches lists the blocks of an output, with no purge before it is needed.
type Batches struct{ Colors, Lengths []int32 }

// Add appends so many items of a color.
func (b *Batches) Add(color, items, limit int32) {
	for items > 0 {
		last := len(b.Colors) - 1
		if last < 0 || b.Colors[last] != color || b.Lengths[last] == limit {
			b.Colors, b.Lengths, last = append(b.Colors, color), append(b.Lengths, 0), last+1
		}
		taken := min(items, limit-b.Lengths[last])
		b.Lengths[last], items = b.Lengths[last]+taken, items-taken
	}
}

// Obey bends a schedule that knows no rules to them. Each of its colors is served until the buffer has none, and an
// item that is due comes first. That keeps the output ahead of the schedule's own, so nothing is left at the end.
func (p *Problem) Obey(schedule []int32) (b Batches) {
	next, slot, current := p.Start(), int32(0), int32(NoColor)
	buffered := func(color int32) bool { return p.Pos[next[color]] < slot+p.K }
	for _, wanted := range schedule {
		for buffered(wanted) || current != NoColor && buffered(current) {
			if due := slot - p.Rules.Delay; due >= 0 && p.Pos[next[p.Input[due]]] == due {
				current = p.Input[due]
			} else if current == NoColor || !buffered(current) {
				current = wanted
			}
			b.Add(current, 1, p.Rules.Limit)
			next[current]++
			slot++
		}
	}
	return b
}
