package verify

import (
	"errors"
	"fmt"
	"slices"
)

// Rules is what version 4 adds: a plant's rules, and the evidence that only they need.
//
// A block has at most BatchLimit items, and one that follows a block of its own color is a purge. The item at position p
// leaves by slot p + MaxDelay. With a MaxDelay a block may stop anywhere. Without one it goes on for as long as it can.
type Rules struct {
	BatchLimit int    `json:"batch_limit,omitempty"` // 0 for none
	MaxDelay   *int   `json:"max_delay,omitempty"`
	PurgeCost  *int64 `json:"purge_cost,omitempty"` // for a line or a table

	Lengths []int `json:"lengths"`         // of each block of the schedule
	Reach   int   `json:"reach,omitempty"` // how many slots of each item the priced bound tells apart
}

func (r *Rules) appendTo(data []byte) []byte {
	delay, purge := int64(-1), int64(-1)
	if r.MaxDelay != nil {
		delay = int64(*r.MaxDelay)
	}
	if r.PurgeCost != nil {
		purge = *r.PurgeCost
	}
	data = appendNumbers(data, int64(r.BatchLimit), delay, purge, int64(len(r.Lengths)))
	return appendNumbers(appendNumbers(data, r.Lengths...), r.Reach)
}

// A plant is a certificate's instance under its rules. Its colors are numbered in order of first appearance.
type plant struct {
	*Certificate
	positions          [][]int
	n, k, limit, delay int // a rule that is not in force is too large to matter
}

func (c *Certificate) newPlant() *plant {
	n := len(c.Input)
	p := &plant{Certificate: c, positions: c.positionsByColor(), n: n, k: min(c.Buffer, n), limit: n + 1, delay: n}
	if c.Rules.BatchLimit > 0 {
		p.limit = min(c.Rules.BatchLimit, p.limit)
	}
	if c.Rules.MaxDelay != nil {
		p.delay = min(*c.Rules.MaxDelay, p.delay)
	}
	return p
}

// pairwise reports whether the cost of a block depends on the one before it.
func (c *Certificate) pairwise() bool { return c.Costs != nil && c.Costs.Weights == nil }

// arrived reports whether item i of a color exists, and may fill a slot.
func (p *plant) arrived(color, i, slot int) bool {
	return i < len(p.positions[color]) && p.positions[color][i] < slot+p.k
}

// blockCost returns what a block adds after another, or after none if from is negative.
func (p *plant) blockCost(from, to int) int64 {
	switch {
	case from < 0:
		return 0
	case p.Costs == nil:
		return 1
	case from == to && p.pairwise():
		return *p.Rules.PurgeCost
	}
	return p.Costs.between(from, to)
}

// furtherBlocks returns the cost of the blocks that a batch limit forces on each color after its first. It is 0 where
// their cost depends on the blocks before them.
func (c *Certificate) furtherBlocks() (cost int64) {
	if c.Rules == nil || c.pairwise() {
		return 0
	}
	p := c.newPlant()
	for color, positions := range p.positions {
		cost += int64((len(positions)-1)/p.limit) * p.blockCost(color, color)
	}
	return cost
}

// checkWithRules is the rest of CheckAllButPrices for a certificate with rules.
func (c *Certificate) checkWithRules() error {
	if c.Costs != nil {
		if err := c.Costs.check(c.Input); err != nil {
			return err
		}
		if err := c.Costs.checkCuts(); err != nil {
			return err
		}
	}
	if err := c.checkRules(); err != nil {
		return err
	}
	total, err := c.newPlant().replay()
	if err != nil {
		return err
	}
	if total != int64(c.Upper) {
		return fmt.Errorf("the schedule costs %d with its purges, not the %d claimed", total, c.Upper)
	}
	return c.checkPriceRange()
}

func (c *Certificate) checkRules() error {
	r, n := c.Rules, max(len(c.Input), 1)
	switch {
	case r.BatchLimit < 0 || r.MaxDelay != nil && *r.MaxDelay < 0:
		return errors.New("the batch limit or the longest delay is negative")
	case r.BatchLimit == 0 && r.MaxDelay == nil:
		return errors.New("the rules have neither a batch limit nor a longest delay")
	case (r.PurgeCost != nil) != (r.BatchLimit > 0 && c.pairwise()):
		return errors.New("a batch limit on a line or with a table must have a purge cost, and nothing else may")
	case r.PurgeCost != nil && (*r.PurgeCost < 0 || *r.PurgeCost > maxTotal/int64(n)):
		return fmt.Errorf("a purge costs less than 0 or more than %d", maxTotal/int64(n))
	case len(r.Lengths) != len(c.Schedule):
		return fmt.Errorf("there are %d lengths for %d blocks", len(r.Lengths), len(c.Schedule))
	case len(c.Tolls) > 0:
		return errors.New("tolls do not hold under rules")
	case r.Reach < 0 || r.Reach > max(MaxCells/n, 1) || (r.Reach > 0) != (len(c.Prices) > 0):
		return fmt.Errorf("the reach is %d, but must be from 1 to %d with prices, and absent without", r.Reach, max(MaxCells/n, 1))
	}
	return nil
}

// replay plays the schedule item by item, and returns the cost of its switches and purges.
func (p *plant) replay() (total int64, err error) {
	numbers := map[int]int{}
	for number, positions := range p.positions {
		numbers[p.Input[positions[0]]] = number
	}
	served, slot, current, full := make([]int, len(p.positions)), 0, -1, false
	for move, name := range p.Schedule {
		color, known := numbers[name]
		length := p.Rules.Lengths[move]
		switch {
		case length < 1 || length > p.limit:
			return 0, fmt.Errorf("block %d of the schedule has %d items, which is under 1 or over the limit", move+1, length)
		case known && color == current && !full:
			return 0, fmt.Errorf("block %d of the schedule has the color of the one before, which is not full", move+1)
		}
		for range length {
			if !known || !p.arrived(color, served[color], slot) {
				return 0, fmt.Errorf("block %d of the schedule serves color %d, which is not in the buffer", move+1, name)
			}
			if position := p.positions[color][served[color]]; slot > position+p.delay {
				return 0, fmt.Errorf("item %d leaves %d slots late, over the longest delay of %d", position+1, slot-position, p.delay)
			}
			served[color]++
			slot++
		}
		if full = length == p.limit; p.Rules.MaxDelay == nil && !full && p.arrived(color, served[color], slot) {
			return 0, fmt.Errorf("block %d of the schedule stops early, which only a longest delay allows", move+1)
		}
		total, current = total+p.blockCost(current, color), color
	}
	if slot < p.n {
		return 0, fmt.Errorf("the schedule ends with %d items unserved", p.n-slot)
	}
	return total, nil
}

// neighbors returns how far each color of a line is from the nearest other. No switch to it costs less.
func (c *Costs) neighbors() (distances []int64) {
	sorted := slices.Sorted(slices.Values(c.Line))
	for _, place := range c.Line {
		distance := int64(maxTotal)
		at, _ := slices.BinarySearch(sorted, place)
		if at > 0 {
			distance = place - sorted[at-1]
		}
		if at+1 < len(sorted) {
			distance = min(distance, sorted[at+1]-place)
		}
		distances = append(distances, distance)
	}
	return distances
}
