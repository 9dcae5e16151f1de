package prices

import (
	"cmp"
	"slices"
	"sort"

	"github.com/rbm-arena/rbm/offline/internal/work"
)

// stretch refines the prices and tolls of slots from..to-1, and the blend of the items at those positions.
// The rest of the input takes part at the prices that it has.
type stretch struct {
	*Table
	meter    *work.Meter // only asked whether to stop
	from, to int32
	scale    float32
	work     int64

	pool
	separation
	bottleneck
	descent
}

// has reports whether a slot or position is in the stretch.
func (s *stretch) has(place int32) bool { return s.from <= place && place < s.to }

// refine moves the stretch's part of prices.
func (s *stretch) refine(blend []share, prices []float64, tolls, flows bool) refined {
	if !s.gather(blend) {
		return refined{blend: sharesOf(blend, s.from, s.to), tolls: s.tollsOf(s.from, s.to), work: s.work}
	}
	s.copyTolls()
	s.potentials = zeroed(s.potentials, len(s.weights))
	for pass := 0; pass < passesPerRound && !s.meter.Stopped(); pass++ {
		if tolls {
			s.separate(flows && pass%passesPerFlow == 0)
		}
		s.descend(stepsPerPass)
	}
	for slot := s.from; slot < s.to; slot++ {
		at := slot - s.firstSlot
		prices[slot] += float64(s.inUnits(s.potentials[at+1]) - s.inUnits(s.potentials[at]))
	}
	return s.outcome()
}

func (s *stretch) inUnits(blocks float32) int64 { return int64(blocks * float32(s.Unit)) }

func (s *stretch) inBlocks(units int64) float32 { return float32(float32(units) / float32(s.Unit)) }

func (s *stretch) outcome() (o refined) {
	for i, toll := range s.tolls {
		if toll.Amount = s.inUnits(s.amounts[i]); toll.Amount > 0 && s.has(toll.Slots[0]) {
			o.tolls = append(o.tolls, toll)
		}
	}
	slices.SortStableFunc(o.tolls, func(a, b Toll) int { return cmp.Compare(a.Slots[0], b.Slots[0]) })
	for i := range s.blocks {
		if b := &s.blocks[i]; b.share > 0 && s.has(b.position) {
			o.blend = append(o.blend, share{b.position, s.firstSlot + b.start, b.share})
		}
	}
	sortShares(o.blend)
	o.scale, o.work = s.scale, s.work+workPerShare*int64(len(o.blend))
	return o
}

// sharesOf returns the shares of the blocks that start with the items at positions from..to-1.
func sharesOf(blend []share, from, to int32) []share {
	find := func(position int32) int {
		return sort.Search(len(blend), func(i int) bool { return blend[i].position >= position })
	}
	return blend[find(from):find(to)]
}

// tollsOf returns the table's tolls whose first slots are from..to-1.
func (t *Table) tollsOf(from, to int32) []Toll {
	find := func(slot int32) int {
		return sort.Search(len(t.Tolls), func(i int) bool { return t.Tolls[i].Slots[0] >= slot })
	}
	return t.Tolls[find(from):find(to)]
}
