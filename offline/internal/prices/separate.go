package prices

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// separation is the tolls of a stretch, with what it takes to find new ones.
type separation struct {
	tolls   []Toll
	amounts []float32 // by toll, in blocks
	index   tollIndex
	slots   []int32 // for new tolls; only ever appended to

	passages         []passage // the blend, by item
	ending, starting []int32   // by node of a slot: its last passage, or 0
}

// A passage is a block of the blend, in a list at each of its ends.
type passage struct {
	problem.Block
	release                  problem.Release
	share                    float32
	nextEnding, nextStarting int32
}

const (
	leastProfit      = 0.018 // as a share
	leastAmount      = 0.002 // in blocks
	mostTollsPerSlot = 24
	workPerPassage   = 40
	workPerTollSlot  = 10
	workPerTollTest  = 5
)

func (s *stretch) copyTolls() {
	s.tolls, s.amounts = append(s.tolls[:0], s.tollsOf(s.firstSlot, s.lastSlot)...), s.amounts[:0]
	for _, toll := range s.tolls {
		s.amounts = append(s.amounts, s.inBlocks(toll.Amount))
	}
	s.index.build(s.tolls, s.firstSlot, s.lastSlot)
}

// separate adds tolls of which the blend would pay more than it is refunded, and drops those that have come to
// nothing. Those of several slots come from flows, which take longer.
func (s *stretch) separate(flows bool) {
	known := len(s.tolls)
	s.listPassages()
	for slot := max(s.from, 1); slot < s.to; slot++ {
		s.separateSlot(slot)
	}
	if flows {
		s.separateItems()
	}
	kept := 0
	for i, amount := range s.amounts {
		if i >= known || amount > leastAmount*min(s.scale, 1) {
			s.tolls[kept], s.amounts[kept] = s.tolls[i], amount
			kept++
		}
	}
	s.tolls, s.amounts = s.tolls[:kept], s.amounts[:kept]
	s.index.build(s.tolls, s.firstSlot, s.lastSlot)
	s.work += workPerTollSlot * int64(len(s.index.numbers))
}

func (s *stretch) listPassages() {
	nodes := s.lastSlot - s.firstSlot + 1
	s.passages, s.ending, s.starting = zeroed(s.passages, 1), zeroed(s.ending, nodes), zeroed(s.starting, nodes)
	for i := range s.blocks {
		if b := &s.blocks[i]; b.share > leastProfit {
			number := int32(len(s.passages))
			s.passages = append(s.passages, passage{s.place(b), b.release, b.share, s.ending[b.end], s.starting[b.start]})
			s.ending[b.end], s.starting[b.start] = number, number
		}
	}
	s.work += int64(len(s.blocks) + workPerPassage*len(s.passages))
}

// separateSlot adds the most profitable toll that holds just this slot.
func (s *stretch) separateSlot(slot int32) {
	last := s.ending[slot-s.firstSlot]
	if last == 0 {
		return
	}
	only := [1]int32{slot}
	// What enters and does not leave at all is no toll's merit.
	best, most := Toll{}, leastProfit+max(s.profit(&Toll{Slots: only[:]}), 0)
	try := func(own *passage, all problem.Release) {
		toll := Toll{Slots: only[:], Item: own.Item + own.Length - 1, Own: own.release, All: all}
		if profit := s.profit(&toll); profit > most && s.isNew(&toll) {
			best, most = toll, profit
		}
	}
	for i := last; i != 0; i = s.passages[i].nextEnding {
		own := &s.passages[i]
		try(own, problem.NoRelease)
		for j := last; j != 0; j = s.passages[j].nextEnding {
			if all := &s.passages[j]; i == j || all.release > own.release && !all.Serves(own.Item+own.Length-1) {
				try(own, all.release)
			}
		}
	}
	if best.Slots != nil {
		s.addToll(best)
	}
}

// profit returns how much more of the blend would pay a toll than be refunded.
func (s *stretch) profit(toll *Toll) (sum float32) {
	for _, slot := range toll.Slots {
		for i := s.ending[slot-s.firstSlot]; i != 0; i = s.passages[i].nextEnding {
			if p := &s.passages[i]; toll.charges(p.Block, p.release) {
				sum += p.share
			}
			s.work += workPerTollTest
		}
		for i := s.starting[slot-s.firstSlot]; i != 0; i = s.passages[i].nextStarting {
			if p := &s.passages[i]; toll.refunds(p.Block, p.release) {
				sum -= p.share
			}
			s.work += workPerTollTest
		}
	}
	return sum
}

// isNew also refuses a toll at a slot that has its fill.
func (s *stretch) isNew(toll *Toll) bool {
	known := s.index.at(toll.Slots[0])
	return len(known) < mostTollsPerSlot && !slices.ContainsFunc(known, func(i int32) bool {
		t := &s.tolls[i]
		return t.Item == toll.Item && t.Own == toll.Own && t.All == toll.All && slices.Equal(t.Slots, toll.Slots)
	})
}

// addToll copies the slots.
func (s *stretch) addToll(toll Toll) {
	const slotsPerAllocation = 1024
	if len(s.slots)+len(toll.Slots) > cap(s.slots) {
		s.slots = make([]int32, 0, slotsPerAllocation)
	}
	s.slots = append(s.slots, toll.Slots...)
	toll.Slots = slices.Clip(s.slots[len(s.slots)-len(toll.Slots):])
	s.tolls, s.amounts = append(s.tolls, toll), append(s.amounts, 0)
}
