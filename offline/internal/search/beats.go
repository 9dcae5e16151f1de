package search

import (
	"math/bits"
	"slices"
)

// With costs, a state beats another if it has served at least as much of every color, and has paid less by
// at least the handicap of its current color. It can then copy the other's moves, skipping the colors that
// it has already served. Skipping is free only under the triangle inequality; without it, only states with
// the same items are compared. A state that has paid too much for that may still beat some of the moves.

// removeRepeats removes each fresh state that one with the same items beats.
func (c *CostSearcher) removeRepeats() {
	s := c.base
	l, m := s.layer, &s.memo
	beaten := resize(s.dominance.dominated, len(l.states))
	clear(beaten)
	s.dominance.dominated = beaten
	m.reset(len(l.alive))
	s.meter.Spend(workPerLookup * int64(len(l.alive)))
	for _, i := range l.alive {
		at := m.home(l.states[i].hash)
		for ; m.rows[at] != 0 && !beaten[i]; at = m.after(at) {
			other := m.rows[at] - 1
			if i < c.fresh || beaten[other] || !l.equal(other, i) {
				continue
			}
			beaten[i] = c.tariff.cheaper(&c.tabs[other], &c.tabs[i])
			beaten[other] = !beaten[i] && other >= c.fresh && c.tariff.cheaper(&c.tabs[i], &c.tabs[other])
		}
		if !beaten[i] {
			m.rows[at] = i + 1
		}
	}
	l.alive = slices.DeleteFunc(l.alive, func(i int32) bool { return beaten[i] })
}

// indexRivals prepares beaten, and may reorder layer.alive. It leaves out the states that are outgrown, as
// their children beat nearly all that they would.
func (c *CostSearcher) indexRivals() bool {
	s := c.base
	s.layer.alive = slices.DeleteFunc(s.layer.alive, func(i int32) bool { return c.tabs[i].outgrown })
	return !c.dominating() || len(s.layer.alive) <= fewStates || s.dominance.build(s.layer, s.meter)
}

func (c *CostSearcher) dominating() bool {
	return c.base.pass.Off&Dominance == 0 && c.tariff.triangular
}

// beaten reports whether a state in a later slot beats the one at the given place in layer.alive. If none
// does, x.rivals lists those that have served more but paid too much.
func (c *CostSearcher) beaten(x *expander, place int) bool {
	l, index := c.base.layer, &c.base.dominance
	i := l.alive[place]
	x.rivals = x.rivals[:0]
	switch {
	case !c.dominating():
		return false
	case len(l.alive) <= fewStates:
		x.work += int64(len(l.alive) * (4 + len(l.columns)/8))
		return slices.ContainsFunc(l.alive, func(other int32) bool { return l.dominates(other, i) && c.meet(x, other, i) })
	}
	levels := index.demands(index.points[place*len(index.axes):][:len(index.axes)], int32(len(l.alive)))
	// Neighbors in the index are alike, so where the last were beaten is the first place to look.
	for _, leaf := range x.lucky {
		if leaf == 0 {
			break
		}
		x.work += index.workPerNode()
		if c.beatenIn(x, leaf-1, passing(index.tiers[0][(leaf-1)*index.levels:][:index.levels], levels), i) {
			return true
		}
	}
	x.rivals = x.rivals[:0]
	return c.beatenUnder(x, index.depth-1, 0, levels, i)
}

// beatenUnder is index.covers, counting only the states that have paid little enough.
func (c *CostSearcher) beatenUnder(x *expander, tier, node int, levels []int32, i int32) bool {
	index := &c.base.dominance
	size, leaves := index.levels, index.tiers[0]
	children := passing(index.tiers[tier][node*size:][:size], levels)
	if tier == 0 {
		return c.beatenIn(x, node, children, i)
	}
	tests := int64(0)
	for ; children != 0; children &= children - 1 {
		child := node*fanOut + bits.TrailingZeros64(children)
		if tests++; tier > 1 {
			if c.beatenUnder(x, tier-1, child, levels, i) {
				break
			}
		} else if states := passing(leaves[child*size:][:size], levels); states != 0 && c.beatenIn(x, child, states, i) {
			copy(x.lucky[1:], x.lucky[:])
			x.lucky[0] = child + 1
			break
		}
	}
	x.work += tests * index.workPerNode()
	return children != 0
}

// beatenIn meets the given states of a leaf.
func (c *CostSearcher) beatenIn(x *expander, leaf int, states uint64, i int32) bool {
	for ; states != 0; states &= states - 1 {
		if c.meet(x, c.base.layer.alive[leaf*fanOut+bits.TrailingZeros64(states)], i) {
			return true
		}
	}
	return false
}

// meet reports whether a state that has served more beats state i, and otherwise notes it as a rival.
func (c *CostSearcher) meet(x *expander, other, i int32) bool {
	x.work += workPerRival
	if c.tariff.cheaper(&c.tabs[other], &c.tabs[i]) {
		return true
	}
	if c.tariff.Weights == nil { // with weights, a state that beats one move beats them all
		x.rivals = append(x.rivals, c.tabs[other])
	}
	return false
}

// meetTwins adds the states with the same items as state i to its rivals. They must be strictly cheaper, lest
// two of them leave a move to each other.
func (c *CostSearcher) meetTwins(x *expander, i int32) {
	l, m := c.base.layer, &c.base.memo
	if c.tariff.Weights != nil || c.base.pass.Off&Memo != 0 {
		return
	}
	x.work += workPerLookup
	for at := m.home(l.states[i].hash); m.rows[at] != 0; at = m.after(at) {
		if other := m.rows[at] - 1; other != i && l.equal(other, i) {
			x.rivals = append(x.rivals, tab{paid: c.tabs[other].paid + 1, current: c.tabs[other].current})
		}
	}
}

// outbid reports whether a rival can switch to the color with no more paid.
func (c *CostSearcher) outbid(x *expander, color int32, paid int64) bool {
	for at := range x.rivals {
		x.work += workPerRival
		if r := &x.rivals[at]; r.paid+c.tariff.Switch(r.current, color) <= paid {
			return true
		}
	}
	return false
}
