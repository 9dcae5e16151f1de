package testkit

import (
	"fmt"
	"maps"
	"slices"
)

// Plant is a game under a plant's rules, played item by item.
type Plant struct {
	Input  []int
	K      int
	Limit  int // 0 for none
	Delay  int // negative for none
	Switch func(from, to int) int64
	Purge  func(color int) int64
}

// A plantState is the game between two slots.
type plantState struct {
	left         uint64 // a bit for each position whose item has left
	current, run int    // the items since the last switch or purge
}

// step sends out the oldest item of a color, or says why that is not allowed.
func (p Plant) step(gone func(position int) bool, s plantState, slot, color int) (position int, next plantState, cost int64, fault string) {
	position, current := -1, false
	for at, held := 0, 0; at < len(p.Input) && held < p.K; at++ {
		if gone(at) {
			continue
		}
		if held++; p.Input[at] == color && position < 0 {
			position = at
		} else if p.Delay >= 0 && at+p.Delay <= slot {
			return 0, s, 0, "another item is due"
		}
		current = current || p.Input[at] == s.current
	}
	next = plantState{s.left | 1<<max(position, 0), color, 1}
	switch full := p.Limit > 0 && s.run == p.Limit; {
	case position < 0:
		fault = "it is not in the buffer"
	case slot == 0:
	case color != s.current && p.Delay < 0 && current && !full:
		fault = "the block before could have gone on"
	case color != s.current:
		cost = p.Switch(s.current, color)
	case full:
		cost = p.Purge(color)
	case p.Limit > 0:
		next.run = s.run + 1
	}
	return position, next, cost, fault
}

// Optimum tries every color in every slot. The input has at most 64 items.
func (p Plant) Optimum() int64 {
	colors := slices.Compact(slices.Sorted(slices.Values(p.Input)))
	least := map[plantState]int64{{}: 0}
	for slot := range p.Input {
		after := map[plantState]int64{}
		for s, paid := range least {
			for _, color := range colors {
				_, next, cost, fault := p.step(func(at int) bool { return s.left>>at&1 == 1 }, s, slot, color)
				if known, found := after[next]; fault == "" && (!found || paid+cost < known) {
					after[next] = paid + cost
				}
			}
		}
		least = after
	}
	return slices.Min(slices.Collect(maps.Values(least)))
}

// Cost returns that of an output, or an error if it breaks a rule.
func (p Plant) Cost(output []int) (total int64, err error) {
	if len(output) != len(p.Input) {
		return 0, fmt.Errorf("output has %d items, input %d", len(output), len(p.Input))
	}
	gone, s := make([]bool, len(p.Input)), plantState{}
	for slot, color := range output {
		position, next, cost, fault := p.step(func(at int) bool { return gone[at] }, s, slot, color)
		if fault != "" {
			return 0, fmt.Errorf("slot %d has color %d, but %s", slot, color, fault)
		}
		gone[position], s, total = true, next, total+cost
	}
	return total, nil
}
