package prices

import (
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// Once a part of the blend has served an item, it must be able to go on without serving it again. That is a
// flow from the ends of the item's blocks through the other passages, and where it gets stuck, a toll profits.

// bottleneck is the scratch space for that flow.
type bottleneck struct {
	serving []int32   // the passages that serve the item
	stuck   []float32 // by place in serving
	carried []float32 // by passage
	used    []int32   // the passages that carry anything
	visited []bool    // by node of a slot
	reached []int32   // the slots visited

	toll Toll // without its slots
	goal int32
}

const (
	mostPassages = 6  // in a row, and
	mostReached  = 64 // slots in all, before a flow counts as free
	leastStuck   = 0.03
	trickle      = 1e-3
	workPerVisit = 12
)

// separateItems looks for a toll for each item with which a block of the blend ends.
func (s *stretch) separateItems() {
	s.carried, s.visited, s.serving = zeroed(s.carried, len(s.passages)), zeroed(s.visited, len(s.ending)), s.serving[:0]
	var previous []int32
	for next := int32(1); int(next) < len(s.passages) || len(s.serving) > 0; {
		// Passages are in order of their first items, so this finds the earliest last item.
		item := int32(math.MaxInt32)
		for _, i := range s.serving {
			item = min(item, s.passages[i].Item+s.passages[i].Length-1)
		}
		for ; int(next) < len(s.passages) && s.passages[next].Item <= item; next++ {
			s.serving, item = append(s.serving, next), min(item, s.passages[next].Item+s.passages[next].Length-1)
		}
		if toll, found := s.findBottleneck(item); found && !slices.Equal(toll.Slots, previous) {
			s.addToll(toll)
			previous = s.tolls[len(s.tolls)-1].Slots
		}
		s.serving = slices.DeleteFunc(s.serving, func(i int32) bool { return !s.passages[i].Serves(item + 1) })
	}
}

// findBottleneck returns a toll for the slots that the stuck part of the flow can reach.
func (s *stretch) findBottleneck(item int32) (toll Toll, found bool) {
	s.toll, s.goal, s.stuck = Toll{Item: item, Own: problem.NoRelease, All: problem.NoRelease}, 0, s.stuck[:0]
	for _, i := range s.serving {
		p := &s.passages[i]
		s.toll.Own, s.goal, s.stuck = min(s.toll.Own, p.release), max(s.goal, p.Slot), append(s.stuck, p.share)
	}
	s.reached = s.reached[:0]
	for at, i := range s.serving {
		for p := &s.passages[i]; s.stuck[at] > trickle; {
			// What a failed attempt has visited stays out of reach.
			failed := len(s.reached)
			sent := s.send(p.Slot+p.Length, s.stuck[at], mostPassages)
			if sent == 0 {
				break
			}
			s.stuck[at] -= sent
			s.forget(failed)
		}
	}
	toll = s.toll
	toll.Slots = s.reached
	s.forget(0)
	for _, i := range s.used {
		s.carried[i] = 0
	}
	s.used = s.used[:0]
	if len(toll.Slots) < 2 {
		return toll, false
	}
	slices.Sort(toll.Slots)
	unmatched := max(s.profit(&Toll{Slots: toll.Slots}), 0)
	return toll, s.has(toll.Slots[0]) && s.profit(&toll) > leastStuck+unmatched && s.isNew(&toll)
}

func (s *stretch) forget(from int) {
	for _, slot := range s.reached[from:] {
		s.visited[slot-s.firstSlot] = false
	}
	s.reached = s.reached[:from]
}

// send returns how much of an amount it got from a slot to past the goal. To save time, getting far enough counts too.
func (s *stretch) send(slot int32, amount float32, depth int) (sent float32) {
	at := slot - s.firstSlot
	if s.visited[at] {
		return 0
	}
	if slot > s.goal || depth == 0 || len(s.reached) == mostReached {
		return amount
	}
	s.visited[at], s.reached = true, append(s.reached, slot)
	for i := s.starting[at]; i != 0; i = s.passages[i].nextStarting {
		s.work += workPerVisit
		p := &s.passages[i]
		if room := p.share - s.carried[i]; room > trickle && p.release > s.toll.Own && !p.Serves(s.toll.Item) {
			if sent = s.send(slot+p.Length, min(amount, room), depth-1); sent > 0 {
				s.carried[i], s.used = s.carried[i]+sent, append(s.used, i)
				return sent
			}
		}
	}
	for i := s.ending[at]; i != 0; i = s.passages[i].nextEnding {
		if s.carried[i] > trickle {
			if sent = s.send(s.passages[i].Slot, min(amount, s.carried[i]), depth+1); sent > 0 {
				s.carried[i] -= sent
				return sent
			}
		}
	}
	return 0
}
