package offline

import (
	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/search"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// solver closes the bracket in rounds of growing size. Each round tunes the prices, runs a beam search
// for a better schedule and attempts a proof, so that a stop at any time finds all three well served.
// It counts blocks, which is switches plus one.
type solver struct {
	problem *problem.Problem
	meter   *work.Meter
	memory  int64
	report  func(lower, upper int) // in switches

	lower    int
	method   string
	schedule []int32

	tuner       *prices.Tuner
	table       *prices.Table
	searcher    *search.Searcher
	beam, proof passHistory
	idleBeams   int // beams since one last found a better schedule
}

// passHistory is what the last pass of a kind tells about the next.
type passHistory struct {
	width        int64
	workPerWidth int64
	cramped      bool // a wider pass would not fit in memory
}

// How the work is shared out. These were tuned on random inputs, and matter little.
const (
	firstRoundPerItem = 2000
	roundGrowth       = 3
	roughlyTunedSteps = 200 // from here on, tuning gets a smaller share
	proofToBeamWidth  = 40  // a proof that fails does so early, so it can afford to be much wider
	provableGap       = 10  // in blocks
	maxWidth          = 1 << 30
)

func (s *solver) upper() int { return len(s.schedule) }

func (s *solver) finished() bool { return s.lower == s.upper() || s.meter.Done() }

func (s *solver) solve() Result {
	p := s.problem
	if p.N == 0 {
		s.report(0, 0)
		return Result{Method: MethodLemma1}
	}
	s.lower, s.method = int(p.Colors), MethodLemma1
	if buffer, order := p.SortingOrder(); buffer <= p.K {
		s.schedule = order
	} else {
		s.schedule = p.Greedy()
	}
	s.report(s.lower-1, s.upper()-1)
	spare := s.memory - (prices.BytesPerItem+search.BytesPerItem)*int64(p.N)
	if !s.finished() && spare > 0 {
		// Half is left to the garbage collector.
		s.runRounds(spare / 2)
	}
	return s.result()
}

func (s *solver) runRounds(searchMemory int64) {
	p := s.problem
	s.tuner = prices.NewTuner(p, s.meter)
	s.tuner.Linear(s.upper())
	s.raise(s.tuner.Lower(), MethodLinearPrices)
	s.searcher = search.New(p, s.meter, searchMemory)
	s.beam.workPerWidth = search.WorkPerWidth(p, s.upper())
	s.proof.workPerWidth = s.beam.workPerWidth
	for round := firstRoundPerItem * int64(p.N); !s.finished(); round *= roundGrowth {
		round = max(round, s.meter.Spent()) // catch up with a proof that ran long
		// The last round takes all that is left, rather than leave too little for another.
		last := round >= s.meter.Left()/roundGrowth
		if last {
			round = s.meter.Left()
		}
		s.runRound(round)
		if last || s.tuner.Settled() && s.beam.cramped && s.proof.cramped {
			return
		}
	}
}

func (s *solver) runRound(units int64) {
	if !s.tuner.Settled() {
		tuning := units / 5 * 2
		if s.tuner.FreeSteps() > roughlyTunedSteps {
			tuning = units / 8
		}
		s.tuner.Improve(tuning, s.upper())
		s.table = s.tuner.Table()
		s.raise(s.tuner.Lower(), MethodTunedPrices)
		s.proof.cramped = false // better prices need fewer states
		units -= tuning
	}
	// A proof that fails gains a few blocks at most, so a wide bracket is better served by the beam,
	// until that stops finding anything.
	gap := int64(max(s.upper()-s.lower, provableGap))
	beaming := (units - units/2/gap*provableGap) >> min(s.idleBeams, 3)
	s.idleBeams++
	s.runPass(&s.beam, min(beaming, s.meter.Left())/s.beam.workPerWidth, false)

	// The work of one proof says little about one that is much wider.
	width := min(max((units-beaming)/s.proof.workPerWidth, 2*s.proof.width), 16*s.proof.width)
	s.runPass(&s.proof, max(width, proofToBeamWidth*s.beam.width), true)
}

// runPass runs a pass of the given width, unless the last of its kind was as wide or hit the memory limit.
func (s *solver) runPass(history *passHistory, width int64, prove bool) {
	width = min(width, maxWidth)
	if s.finished() || history.cramped || width <= history.width {
		return
	}
	before := s.meter.Spent()
	outcome := s.searcher.Run(s.table, search.Pass{Lower: s.lower, Upper: s.upper(), Width: int(width), Prove: prove})
	*history = passHistory{width, (s.meter.Spent()-before)/width + 1, outcome.Cramped}
	if outcome.Schedule != nil {
		s.schedule, s.idleBeams = outcome.Schedule, 0
		s.proof.cramped = false // a tighter cost limit needs fewer states
		s.report(s.lower-1, s.upper()-1)
	}
	s.raise(outcome.Lower, MethodSearch)
}

// raise records a lower bound. Prices take the credit from a search that proved no more.
func (s *solver) raise(lower int, method string) {
	if lower > s.lower {
		s.lower, s.method = lower, method
		s.report(s.lower-1, s.upper()-1)
	} else if lower == s.lower && s.method == MethodSearch {
		s.method = method
	}
}

func (s *solver) result() Result {
	r := Result{
		Lower: s.lower - 1, Upper: s.upper() - 1, Certified: int(s.problem.Colors) - 1, Method: s.method,
		Schedule: make([]int, len(s.schedule)),
		Stopped:  s.meter.Interrupted() && s.lower < s.upper(),
	}
	for move, color := range s.schedule {
		r.Schedule[move] = int(color)
	}
	if s.tuner != nil && s.tuner.Lower()-1 > r.Certified {
		r.Certified = s.tuner.Lower() - 1
		slots, charges := s.tuner.Prices()
		r.prices, r.unit = slots, 1<<charges.Shift
	}
	return r
}
