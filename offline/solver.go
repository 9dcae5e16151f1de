package offline

import (
	"github.com/rbm-arena/rbm/offline/internal/line"
	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/search"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// solver closes the bracket in rounds of growing size. Each round tunes the prices, runs a beam search
// for a better schedule and attempts a proof, so that a stop at any time finds all three well served.
// At unit costs it counts blocks, which is switches plus one. On a line, splitting stands in for prices.
type solver struct {
	problem *problem.Problem
	meter   *work.Meter
	memory  int64
	report  func(lower, upper int) // in switches or costs

	lower, upper int
	method       string
	schedule     []int32
	cuts         []int64
	cutBound     int

	tuner       *prices.Tuner
	table       *prices.Table
	splitter    *line.Splitter
	searcher    searcher
	beam, proof passHistory
	idleBeams   int // beams since one last found a better schedule
}

// searcher is a search.Searcher or a search.CostSearcher.
type searcher interface {
	Run(*prices.Table, search.Pass) search.Outcome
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

// A proof under costs may ignore its width while it is on pace to end within so many rounds' work.
const (
	pricedLeeway = 12
	lineLeeway   = 3
	longestRound = 1 << 56 // keeps a leeway from overflowing
)

// reported converts what the solver counts to what the caller does.
func (s *solver) reported(count int) int {
	if s.problem.Costs == nil {
		return count - 1
	}
	return count
}

func (s *solver) announce() { s.report(s.reported(s.lower), s.reported(s.upper)) }

// adopt records a better schedule.
func (s *solver) adopt(schedule []int32) {
	s.schedule, s.upper = schedule, len(schedule)
	if costs := s.problem.Costs; costs != nil {
		s.upper = int(costs.Total(schedule))
	}
	s.announce()
}

func (s *solver) finished() bool { return s.lower == s.upper || s.meter.Done() }

func (s *solver) solve() Result {
	p := s.problem
	if p.N == 0 {
		s.report(0, 0)
		return Result{Method: MethodLemma1}
	}
	s.lower, s.method = int(p.Colors), MethodLemma1
	if p.Costs != nil {
		s.lower = lemma1Bound(p)
		s.adopt(p.CostGreedy())
	} else if buffer, order := p.SortingOrder(); buffer <= p.K {
		s.adopt(order)
	} else {
		s.adopt(p.Greedy())
	}
	spare := s.memory - (prices.BytesPerItem+search.BytesPerItem)*int64(p.N)
	if !s.finished() && spare > 0 {
		// Half is left to the garbage collector.
		s.runRounds(spare / 2)
	}
	return s.result()
}

// prepare finds the bound that every effort from Quick on promises, and sets up the rounds.
func (s *solver) prepare(searchMemory int64) {
	p := s.problem
	if p.Costs != nil && p.Costs.Line != nil {
		searchMemory /= 2
		s.splitter = line.NewSplitter(p, s.meter, searchMemory)
		s.cutBound, s.cuts = s.splitter.Cuts()
		s.raise(s.cutBound, MethodCuts)
	} else {
		s.tuner = prices.NewTuner(p, s.meter)
		s.tuner.Linear(s.upper)
		s.raise(s.tuner.Lower(), MethodLinearPrices)
	}
	if p.Costs == nil {
		s.searcher = search.New(p, s.meter, searchMemory)
	} else {
		s.searcher = search.NewWithCosts(p, s.meter, searchMemory)
	}
}

func (s *solver) runRounds(searchMemory int64) {
	p := s.problem
	s.prepare(searchMemory)
	s.beam.workPerWidth = search.WorkPerWidth(p, len(s.schedule))
	s.proof.workPerWidth = s.beam.workPerWidth
	for round := firstRoundPerItem * int64(p.N); !s.finished(); round *= roundGrowth {
		round = max(round, s.meter.Spent()) // catch up with a proof that ran long
		// The last round takes all that is left, rather than leave too little for another.
		last := round >= s.meter.Left()/roundGrowth
		if last {
			round = s.meter.Left()
		}
		if s.splitter != nil {
			s.runLineRound(round)
		} else {
			s.runRound(round)
		}
		if last || s.boundSettled() && s.beam.cramped && s.proof.cramped {
			return
		}
	}
}

func (s *solver) boundSettled() bool {
	if s.splitter != nil {
		return s.splitter.Settled()
	}
	return s.tuner.Settled()
}

func (s *solver) runRound(units int64) {
	leeway := pricedLeeway * min(units, longestRound)
	if !s.tuner.Settled() {
		tuning := units / 5 * 2
		if s.tuner.FreeSteps() > roughlyTunedSteps {
			tuning = units / 8
		}
		s.tuner.Improve(tuning, s.upper)
		s.table = s.tuner.Table()
		s.raise(s.tuner.Lower(), MethodTunedPrices)
		s.proof.cramped = false // better prices need fewer states
		units -= tuning
	}
	// A proof that fails gains a few blocks at most, so a wide bracket is better served by the beam,
	// until that stops finding anything.
	perBlock := max(s.upper/len(s.schedule), 1)
	gap := int64(max((s.upper-s.lower)/perBlock, provableGap))
	beaming := (units - units/2/gap*provableGap) >> min(s.idleBeams, 3)
	s.idleBeams++
	s.runBeam(beaming)

	// The work of one proof says little about one that is much wider.
	width := min(max((units-beaming)/s.proof.workPerWidth, 2*s.proof.width), 16*s.proof.width)
	s.runPass(&s.proof, max(width, proofToBeamWidth*s.beam.width), leeway)
}

// runLineRound is runRound without prices. A proof that has to aim lower then gains nothing, so it gets
// only its leeway.
func (s *solver) runLineRound(units int64) {
	s.raise(s.splitter.Improve(units/2, s.upper), MethodSearch)
	s.runBeam(units / 5 * 2)
	s.proof.width = 0
	s.runPass(&s.proof, 1, lineLeeway*min(units, longestRound))
}

func (s *solver) runBeam(units int64) {
	s.runPass(&s.beam, min(units, s.meter.Left())/s.beam.workPerWidth, 0)
}

// runPass runs a pass of the given width, unless the last of its kind was as wide or hit the memory limit.
func (s *solver) runPass(history *passHistory, width, leeway int64) {
	width = min(width, maxWidth)
	if s.finished() || history.cramped || width <= history.width {
		return
	}
	before := s.meter.Spent()
	outcome := s.searcher.Run(s.table, search.Pass{
		Lower: s.lower, Upper: s.upper, Width: int(width), Prove: history == &s.proof, Leeway: leeway,
	})
	*history = passHistory{width, (s.meter.Spent()-before)/width + 1, outcome.Cramped}
	if outcome.Schedule != nil {
		s.adopt(outcome.Schedule)
		s.idleBeams = 0
		s.proof.cramped = false // a tighter cost limit needs fewer states
	}
	s.raise(outcome.Lower, MethodSearch)
}

// raise records a lower bound. Prices take the credit from a search that proved no more.
func (s *solver) raise(lower int, method string) {
	if lower > s.lower {
		s.lower, s.method = lower, method
		s.announce()
	} else if lower == s.lower && s.method == MethodSearch {
		s.method = method
	}
}

func (s *solver) result() Result {
	r := Result{
		Lower: s.reported(s.lower), Upper: s.reported(s.upper), Certified: lemma1Bound(s.problem), Method: s.method,
		Schedule: make([]int, len(s.schedule)),
		Stopped:  s.meter.Interrupted() && s.lower < s.upper,
	}
	for move, color := range s.schedule {
		r.Schedule[move] = int(color)
	}
	if s.tuner != nil {
		r.pricesCertify, r.Certified = s.reported(s.tuner.Lower()) > r.Certified, max(r.Certified, s.reported(s.tuner.Lower()))
		r.prices, r.charges = s.tuner.Prices()
	}
	if s.cutBound > r.Certified {
		r.Certified, r.cuts = s.cutBound, s.cuts
	}
	return r
}
