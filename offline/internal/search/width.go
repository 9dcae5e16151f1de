package search

import (
	"math"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// Counted work of the search.
const (
	workPerLayer  = 500
	workPerColumn = 15
	workPerState  = 40
	workPerCell   = 2
	workPerOption = 8
	workPerDelay  = 4
	workPerMove   = 12 // in narrow
	workPerLookup = 15
	workPerOffer  = 20 // each time that offers are selected
	workPerRival  = 4

	workPerProvenState = 1000 // all in all
)

// Each of these may take one part in so many of the searcher's memory.
const (
	layerShare = 2 // two layers with their moves and index, by estimate
	partShare  = 4 // the trail, the delays, and one layer's cells, should columns come in faster than estimated
)

// fits reports whether bytes is within a part's share of the memory, and of what an int32 can index.
func (s *Searcher) fits(bytes int64) bool {
	if bytes > min(s.memory/partShare, math.MaxInt32) {
		s.outcome.Cramped = true
		return false
	}
	return true
}

// width returns the most states that the next layer may have.
func (s *Searcher) width() int {
	width := s.beamWidth()
	if s.pass.Prove {
		width = s.proofWidth()
	}
	return int(max(min(width, s.room()), 1))
}

// beamWidth narrows a beam that at its pace so far would run out of work, and so find nothing.
func (s *Searcher) beamWidth() int64 {
	const margin = 1.25
	slot := s.layer.lastSlot
	needed := margin * float64(s.meter.Spent()-s.spentBefore) * float64(s.problem.N-slot) / float64(slot+s.problem.K)
	if left := float64(max(s.meter.Left(), 0)); left < needed {
		return int64(float64(s.pass.Width) * left / needed)
	}
	return int64(s.pass.Width)
}

// proofWidth lets a proof that has come a long way stretch, which is cheaper than starting over. One that
// is short of work aims lower, so that it still ends with something.
func (s *Searcher) proofWidth() int64 {
	const mostStretch, layersToStretch, workToEnd = 4, 8, 15_000
	width := int64(s.pass.Width)
	left := s.meter.Left()
	if s.pass.Budget > 0 {
		left = min(left, s.pass.Budget-(s.meter.Spent()-s.spentBefore))
	}
	return min(max(width, s.outcome.States/layersToStretch), mostStretch*width, left/workToEnd)
}

// pacedWidth returns the width that keeps a proof on pace to end within its leeway, or 0 once it has dropped
// anything. Where the bound is too weak to matter, all layers are about as wide, and the pace is a fair guide.
func (s *Searcher) pacedWidth(perState int) int {
	if s.dropped != math.MaxInt64 {
		return 0
	}
	ahead := s.pass.ahead(s.problem, s.layer.lastSlot, s.meter.Spent()-s.spentBefore, s.meter.Left())
	return int(min(ahead/float64(perState), float64(s.room())))
}

// ahead returns by how much work a proof that has reached a slot is ahead of the pace that its leeway sets.
func (pass Pass) ahead(p *problem.Problem, slot int32, spent, left int64) float64 {
	// A head start keeps one wide layer near the beginning from deciding.
	n, k := float64(p.N), float64(p.K)
	done := (float64(slot) + min(n/64, 4*k)) / n
	// The further it has come, the more there is to lose by giving up.
	allowed := min(float64(pass.Leeway)*(1+2*done), float64(spent+left))
	return max(float64(done*allowed)-float64(spent), 0)
}

// room returns the most states that the memory allows in the next layer.
func (s *Searcher) room() int64 {
	const bytesPerState, bytesPerCell = 200, 12
	perState := bytesPerState + bytesPerCell*int64(len(s.layer.columns)) + int64(s.dominance.levels)/8
	return s.memory / layerShare / perState
}

// narrow keeps at most width of the moves, those with the least bounds, and returns a cutoff: further
// moves above it may be dropped unseen.
func (s *Searcher) narrow(width int) (cutoff int64) {
	s.meter.Spend(workPerMove * int64(len(s.moves)))
	s.outcome.Cramped = s.outcome.Cramped || int64(width) >= s.room()
	s.bounds = resize(s.bounds, len(s.moves))
	for i, m := range s.moves {
		s.bounds[i] = m.bound
	}
	firstOut := nthLeast(s.bounds, width)
	s.dropped = min(s.dropped, firstOut)
	cutoff = firstOut - 1
	ties := 0 // how many moves at firstOut there is room for
	if s.pass.Prove {
		// Only whole blocks count, so states above the last whole block below firstOut prove nothing.
		s.limit = int64(s.table.Whole(firstOut)-1) * s.table.Unit
		cutoff = s.limit
	} else {
		ties = count(s.bounds[:width], firstOut)
	}
	kept := s.moves[:0]
	for _, m := range s.moves {
		if m.bound <= cutoff {
			kept = append(kept, m)
		} else if m.bound == firstOut && ties > 0 {
			kept = append(kept, m)
			ties--
		}
	}
	s.moves = kept
	return cutoff
}

func count(values []int64, wanted int64) (found int) {
	for _, value := range values {
		if value == wanted {
			found++
		}
	}
	return found
}

// leastBound returns the least bound of any move.
func (s *Searcher) leastBound() int64 {
	least := int64(math.MaxInt64)
	for _, m := range s.moves {
		least = min(least, m.bound)
	}
	return least
}

// nthLeast returns what values[n] would be after sorting, and moves n values no larger in front of it.
func nthLeast(values []int64, n int) int64 {
	for low, high := 0, len(values)-1; low < high; {
		a, b, c := values[low], values[(low+high)/2], values[high]
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
	return values[n]
}

// WorkPerWidth estimates the work of a narrow beam, per state of its width, from the number of blocks
// of some schedule.
func WorkPerWidth(p *problem.Problem, blocks int) int64 {
	columns := int64(min(p.Colors, 2*p.K))
	return int64(blocks) * (200 + 20*columns + 2*int64(p.K))
}
