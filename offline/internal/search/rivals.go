package search

import "slices"

// Under a batch limit alone, at unit costs or with weights, a state that has served as much of every color is no worse: it
// can follow any schedule of the other, leaving out the blocks for which it holds nothing. So a state is needless if a
// cheaper one of its layer can catch up with it for the difference. A lag of m items takes ⌈m/Limit⌉ blocks.
//
// Only the best few states of a layer are tried as rivals. A rival that is itself outdone is so by a cheaper one still.

const (
	mostRivals     = 48
	statesPerRival = 8
	workPerLag     = 3
)

type rival struct {
	paid, rank int64
	key        []uint64
	held       []holding
}

func (s *RuleSearcher) chooseRivals(states int) {
	if s.rivals = s.rivals[:0]; s.problem.Rules.StopsEarly() {
		return
	}
	wanted, words := min(1+states/statesPerRival, mostRivals), s.packing.words
	for i := range s.shards {
		h := &s.shards[i]
		for j := range h.tallies {
			r := rival{paid: h.tallies[j].paid, rank: s.rank(&h.tallies[j])}
			at := len(s.rivals)
			for at > 0 && (r.paid < s.rivals[at-1].paid || r.paid == s.rivals[at-1].paid && r.rank < s.rivals[at-1].rank) {
				at--
			}
			if at < wanted {
				r.key = h.keys[j*words:][:words]
				s.rivals = slices.Insert(s.rivals[:min(len(s.rivals), wanted-1)], at, r)
			}
		}
	}
	s.rivalsHeld = s.rivalsHeld[:0]
	for i := range s.rivals {
		from := len(s.rivalsHeld)
		s.rivalsHeld = s.packing.unpack(s.rivalsHeld, s.rivals[i].key)
		s.rivals[i].held = s.rivalsHeld[from:]
	}
	s.meter.Spend(int64(workPerRival*states + workPerHeld*len(s.rivalsHeld)))
}

func (h *shard) outdone(key []uint64, paid int64) bool {
	p := h.problem
	for i := range h.rivals {
		r := &h.rivals[i]
		saved := paid - r.paid
		if saved <= 0 {
			break
		}
		for _, c := range r.held {
			h.work += workPerLag
			for lag := c.count - h.packing.count(key, c.color); lag > 0 && saved >= 0; lag -= p.Rules.Limit {
				saved -= p.BlockCost(c.color, c.color)
			}
			if saved < 0 {
				break
			}
		}
		if saved >= 0 {
			return true
		}
	}
	return false
}
