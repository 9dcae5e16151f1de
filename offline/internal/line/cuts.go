package line

import (
	"github.com/rbm-arena/rbm/offline/internal/problem"
)

const (
	cutsWanted      = 256 // the segments number at most twice as many
	workPerCrossing = 3   // for each item and segment
)

// Cuts returns the bound from taking each segment alone, which needs no search, and the ends of the
// segments. It ignores the budget, and returns nothing if the run is stopped.
func (s *Splitter) Cuts() (lower int, ends []int64) {
	segments := s.segments(cutsWanted, len(s.merit) > cutsWanted)
	counts := make([]int64, len(segments))
	s.meter.Spend(workPerCrossing * int64(s.problem.N) * int64(len(segments)))
	if !s.meter.Each(len(segments), func(_, i int) { counts[i] = crossings(s.problem, segments[i]) }) {
		return 0, nil
	}
	ends = append(ends, s.places[0])
	for i, seg := range segments {
		lower += int(counts[i] * (seg.high - seg.low))
		ends = append(ends, seg.high)
	}
	return lower, ends
}

// crossings returns how often any schedule must cross the segment. With two sides there is no choice but
// where to start: stay until the buffer is full of the other side.
func crossings(p *problem.Problem, seg segment) int64 {
	type walk struct{ side, held, crossed int32 }
	walks := [2]walk{{side: 0}, {side: 1}}
	for _, color := range p.Input {
		place, side := p.Costs.Line[color], int32(0)
		if place >= seg.high {
			side = 1
		}
		if place > seg.low && place < seg.high {
			continue
		}
		for i := range walks {
			w := &walks[i]
			if w.held += w.side ^ side; w.held == p.K {
				*w = walk{side: side, crossed: w.crossed + 1}
			}
		}
	}
	return int64(min(walks[0].crossed+min(walks[0].held, 1), walks[1].crossed+min(walks[1].held, 1)))
}
