// Package line proves lower bounds for colors on a line, where prices are weak.
//
// Cut the line into segments. A schedule travels at least the sum, over the segments, of the length times
// the number of crossings. Any set of segments makes a coarse line, on which the colors between two of them
// merge and the items inside one are left out. An output of the whole input is also one of the coarse input,
// so the optima of coarse lines that share no length add up to a lower bound.
package line

import (
	"maps"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// survey lists the places that hold items, and how much each gap between them deserves to be cut.
type survey struct {
	places []int64 // rising
	merit  []float64
	total  float64
}

func newSurvey(p *problem.Problem) survey {
	items := map[int64]int32{}
	for color, place := range p.Costs.Line {
		items[place] += p.End(int32(color)) - p.First[color]
	}
	s, below := survey{places: slices.Sorted(maps.Keys(items))}, int32(0)
	for gap, high := range s.places[1:] {
		// Even lengths work best, except that a gap with few items beyond it is seldom crossed.
		const fewItems = 16 // one in so many
		below += items[s.places[gap]]
		traffic := max(min(below, p.N-below, p.N/fewItems), p.K)
		merit := float64(float64(high-s.places[gap]) * float64(traffic))
		s.merit, s.total = append(s.merit, merit), s.total+merit
	}
	return s
}

// segment is a stretch between two places. It deserves to be shared among so many coarse lines.
type segment struct {
	low, high int64
	shares    int
}

// segments covers the line with about the given number of shares. If it may merge, a segment can span
// several gaps.
func (s *survey) segments(shares int, merge bool) (segments []segment) {
	each := s.total / float64(shares)
	start, merit := 0, 0.0
	for gap := range s.merit {
		merit += s.merit[gap]
		if !merge || gap+1 == len(s.merit) || merit+s.merit[gap+1]/2 >= each {
			segments = append(segments, segment{s.places[start], s.places[gap+1], max(int(merit/each+0.5), 1)})
			start, merit = gap+1, 0
		}
	}
	return segments
}
