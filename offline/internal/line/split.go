package line

import (
	"slices"
	"sort"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/search"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Splitter deals the segments out to coarse lines in turn and solves each exactly, then starts over with
// finer ones.
type Splitter struct {
	survey
	problem *problem.Problem
	meter   *work.Meter
	memory  int64
	scale   int64 // lengths are multiplied by it, so that sharing them loses next to nothing

	lower    int
	settled  bool
	cuts     int       // segments on each coarse line of the current split
	unsolved [][]piece // its coarse lines
	sum      int64     // the optima of the others
}

// piece is the part of a segment's length that one coarse line has.
type piece struct{ low, high, length int64 }

const (
	lanes       = 4 // coarse lines solved at a time, whatever the number of workers
	linesPerCut = 4
	workPerItem = 30
)

// NewSplitter returns a splitter for a problem with at least two places, whose searches take at most about
// memory bytes.
func NewSplitter(p *problem.Problem, meter *work.Meter, memory int64) *Splitter {
	const finestScale = 1 << 10
	scale := min(problem.MaxTotal/int64(p.N)/p.Costs.VisitBound(), finestScale)
	return &Splitter{survey: newSurvey(p), problem: p, meter: meter, memory: memory, scale: scale, cuts: 2}
}

// Settled reports that there is no finer split worth solving, or none that fits in memory.
func (s *Splitter) Settled() bool { return s.settled }

// Improve solves coarse lines until it has spent the given work or reached goal, and returns the best bound
// so far.
func (s *Splitter) Improve(units int64, goal int) int {
	until := s.meter.Spent() + units
	for s.meter.Spent() < until && s.lower < goal && !s.settled && !s.meter.Done() {
		if len(s.unsolved) == 0 {
			s.refine()
		} else if !s.solveSome(min(units/2, s.meter.Left()/lanes)) {
			break
		}
	}
	return s.lower
}

// refine starts the next split. One that has half the gaps on each line is as hard as the problem itself.
func (s *Splitter) refine() {
	s.cuts, s.sum = s.cuts+s.cuts/2, 0
	if s.settled = 2*s.cuts > len(s.merit); s.settled {
		return
	}
	// Leaving items out costs about one part in the number of lines, so finer splits get more lines.
	lines := linesPerCut * s.cuts
	merge := len(s.merit) > 2*lines*s.cuts
	if !merge {
		lines = (len(s.merit) + s.cuts - 1) / s.cuts
	}
	s.deal(s.segments(lines*s.cuts, merge))
}

// deal hands the segments' shares to coarse lines in turn, so that each has pieces all along the line.
func (s *Splitter) deal(segments []segment) {
	var pieces []piece
	for _, seg := range segments {
		length, shares := (seg.high-seg.low)*s.scale, int64(seg.shares)
		for share := range shares {
			pieces = append(pieces, piece{seg.low, seg.high, (length + share) / shares})
		}
	}
	s.unsolved = make([][]piece, (len(pieces)+s.cuts-1)/s.cuts)
	for i, piece := range pieces {
		turn := i % len(s.unsolved)
		s.unsolved[turn] = append(s.unsolved[turn], piece)
	}
}

// solveSome gives each of the next few coarse lines the allowed work, and reports whether that solved all.
func (s *Splitter) solveSome(allowed int64) bool {
	var outcomes [lanes]search.Outcome
	var solved [lanes]bool
	count := min(lanes, len(s.unsolved))
	s.meter.Apart(count, allowed, func(lane int, meter *work.Meter) {
		meter.Spend(workPerItem * int64(s.problem.N))
		p := s.coarsen(s.unsolved[lane])
		pass := search.Pass{Upper: 2 * problem.MaxTotal, Width: 1 << 30, Prove: true}
		outcomes[lane] = search.NewWithCosts(p, meter, s.memory/lanes).Run(nil, pass)
		schedule := outcomes[lane].Schedule
		solved[lane] = schedule != nil && p.Costs.Total(schedule) == int64(outcomes[lane].Lower)
	})
	for lane := count - 1; lane >= 0; lane-- {
		if solved[lane] {
			s.sum += int64(outcomes[lane].Lower)
			s.unsolved = slices.Delete(s.unsolved, lane, lane+1)
		}
		s.settled = s.settled || !solved[lane] && outcomes[lane].Cramped
	}
	s.lower = max(s.lower, int((s.sum+s.scale-1)/s.scale))
	return !slices.Contains(solved[:count], false)
}

// coarsen returns the problem on the line that has only the given pieces, which are in rising order.
func (s *Splitter) coarsen(pieces []piece) *problem.Problem {
	before := make([]int64, len(pieces)+1)
	for i, piece := range pieces {
		before[i+1] = before[i] + piece.length
	}
	passed := make([]int, s.problem.Colors) // by color: the pieces below it, or -1 inside one
	for color, place := range s.problem.Costs.Line {
		i := sort.Search(len(pieces), func(i int) bool { return pieces[i].high > place })
		if passed[color] = i; i < len(pieces) && pieces[i].low < place {
			passed[color] = -1
		}
	}
	input := make([]int, 0, s.problem.N)
	for _, color := range s.problem.Input {
		if passed[color] >= 0 {
			input = append(input, passed[color])
		}
	}
	renamed, names := problem.Rename(input)
	p := problem.New(renamed, len(names), int(s.problem.K))
	p.Costs = &problem.Costs{}
	for _, name := range names {
		p.Costs.Line = append(p.Costs.Line, before[name])
	}
	return p
}
