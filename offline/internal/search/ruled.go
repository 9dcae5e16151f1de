package search

import (
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// RuleSearcher runs passes over a problem with a plant's rules, under any costs.
//
// With deadlines, a state that has served more is no better, as it stands at a later slot. That ends dominance, the order
// rule and the early last blocks, on which the layers of a [Searcher] rest. Here a layer is a slot: it holds the states in
// which a block ends there. A state is how many items of each color the buffer holds (holding.go), and a move is a color
// and a length (shard.go). The priced bound, repeats and swaps (swaps.go) thin a layer, and under a batch limit alone so
// do rivals (rivals.go).
type RuleSearcher struct {
	problem *problem.Problem
	meter   *work.Meter
	memory  int64
	packing packing

	// The current pass.
	table       *prices.Table
	pass        Pass
	outcome     Outcome
	ceiling     int64   // states whose bound reaches it are of no interest
	dropped     int64   // the least bound of a state dropped for width
	spentBefore int64   // on the meter when the pass began
	perPrice    float64 // the cost that one unit of a price stands for
	mostLeave   int64

	// The current layer.
	slot       int32
	arriving   []int32 // by color: its first item that has not arrived
	unseen     int64   // the sum of those items' plans
	recent     []int32 // colors, see swaps.go
	sieve      []uint8
	sieveShift uint
	lastJudged int64 // the highest rank
	leastPaid  int64
	rivals     []rival
	rivalsHeld []holding

	shards []shard // as many as the pass uses, out of maxShards
	ranks  []int64
	trail  trail // a step's color is the last item that it served
}

// RuleBytesPerItem is the memory that a RuleSearcher takes for each item of the input, besides its states.
const RuleBytesPerItem = 8*maxShards + 32

const (
	// A wide layer is split by hash, so that cores share no state. The split never depends on how many there are.
	maxShards      = 4
	shardedWidth   = 1024
	parallelStates = 256
	judgedPerKept  = 3

	workPerSlot     = 250
	workPerArrival  = 22 // of a move at its layer
	workPerRanked   = 14
	workPerExpanded = 40
	workPerHeld     = 12
	workPerLength   = 12
	workPerPlan     = 3
	workPerWord     = 2
)

// NewWithRules returns a searcher whose states take at most about memory bytes.
func NewWithRules(p *problem.Problem, meter *work.Meter, memory int64) *RuleSearcher {
	return &RuleSearcher{problem: p, meter: meter, memory: memory, packing: newPacking(p), shards: make([]shard, maxShards)}
}

// WorkPerWidth estimates the work of a narrow beam, per state of its width.
func (s *RuleSearcher) WorkPerWidth() int64 {
	p := s.problem
	moves := int64(min(p.K, p.Colors))
	if p.Rules.StopsEarly() {
		moves = int64(p.K)
	}
	return int64(p.N) * (100 + moves*(40+workPerWord*int64(s.packing.words)))
}

// Run makes one pass under the table's prices. If the meter ends it early, the outcome is still valid.
func (s *RuleSearcher) Run(table *prices.Table, pass Pass) Outcome {
	s.begin(table, pass)
	for ; ; s.advance() {
		waiting, furthest := s.waiting()
		if furthest < s.slot {
			return s.conclude(math.MaxInt64)
		}
		if waiting == 0 {
			continue
		}
		// A stop within a layer loses its states, so their bound is taken first.
		reached := s.leastWaiting(s.slot, s.slot)
		// A beam that runs out of work is down to one state, and may as well end with a schedule.
		if s.meter.Stopped() || pass.Prove && s.meter.Done() || !s.fits() || !s.each(waiting, (*shard).gather) {
			return s.conclude(min(reached, s.leastWaiting(s.slot, furthest)))
		}
		s.release()
		if s.slot == s.problem.N {
			return s.conclude(s.finish())
		}
		if !s.thin() || s.ceiling <= int64(pass.Lower) || !s.each(s.narrow(), (*shard).expandAll) {
			return s.conclude(min(reached, s.leastWaiting(s.slot, furthest)))
		}
		s.trail.collectFrom(s.eachNode)
	}
}

func (s *RuleSearcher) begin(table *prices.Table, pass Pass) {
	p := s.problem
	s.table, s.pass, s.outcome, s.spentBefore = table, pass, Outcome{}, s.meter.Spent()
	s.ceiling, s.dropped, s.perPrice = int64(pass.Upper), math.MaxInt64, math.Ldexp(1, -table.Shift)
	if p.Pairwise() {
		s.mostLeave = slices.Max(table.Leave)
	}
	if s.shards = s.shards[:1]; pass.Width >= shardedWidth || pass.Leeway > 0 {
		s.shards = s.shards[:maxShards]
	}
	for i := range s.shards {
		s.shards[i].reset(s, i)
	}
	s.trail.reset()
	s.slot, s.arriving, s.unseen, s.recent = 0, p.Start(), 0, nil
	for _, item := range s.arriving {
		s.unseen += table.Rest[item]
	}
	start := make([]uint64, s.packing.words)
	for _, color := range p.Input[:p.K] {
		s.arrive(color)
		s.packing.add(start, color, 1)
	}
	s.shards[0].send(0, start, tally{rest: table.Bound, node: noNode}, int64(table.Whole(table.Bound)))
}

func (s *RuleSearcher) arrive(color int32) {
	s.noteRecent(color)
	item := s.arriving[color]
	s.arriving[color], s.unseen = item+1, s.unseen+s.table.Rest[item+1]-s.table.Rest[item]
}

func (s *RuleSearcher) advance() {
	if position := s.slot + s.problem.K; position < s.problem.N {
		s.arrive(s.problem.Input[position])
	}
	s.slot++
}

// each runs a step on all shards, and charges their work.
func (s *RuleSearcher) each(states int, step func(*shard)) bool {
	ok := true
	if states < parallelStates {
		for i := range s.shards {
			step(&s.shards[i])
		}
	} else {
		ok = s.meter.Each(len(s.shards), func(_, i int) { step(&s.shards[i]) })
	}
	units := int64(workPerSlot / 2)
	for i := range s.shards {
		units, s.shards[i].work = units+s.shards[i].work, 0
	}
	s.meter.Spend(units)
	return ok
}

// waiting returns how many moves end at this slot, and the last slot at which any does.
func (s *RuleSearcher) waiting() (moves int, furthest int32) {
	furthest = -1
	for i := range s.shards {
		if b := s.shards[i].boxes[s.slot]; b != nil {
			moves += b.moves
		}
		furthest = max(furthest, s.shards[i].furthest)
	}
	return moves, furthest
}

// leastWaiting returns the least bound of the moves that end in a range of slots.
func (s *RuleSearcher) leastWaiting(from, to int32) int64 {
	least := int64(math.MaxInt64)
	for i := range s.shards {
		for _, b := range s.shards[i].boxes[from : to+1] {
			if b != nil {
				least = min(least, b.least)
			}
		}
	}
	return least
}

func (s *RuleSearcher) release() {
	for i := range s.shards {
		s.shards[i].release(s.slot)
	}
}

func (s *RuleSearcher) eachNode(visit func(*int32)) {
	for i := range s.shards {
		s.shards[i].eachNode(visit)
	}
}

// fits reports whether the waiting moves and the trail are within their shares of the memory.
func (s *RuleSearcher) fits() bool {
	moves := int64(0)
	for i := range s.shards {
		moves += int64(s.shards[i].moves)
	}
	if moves*s.bytesPerMove() > s.memory/layerShare || s.trail.bytes() > min(s.memory/partShare, math.MaxInt32) {
		s.outcome.Cramped = true
		return false
	}
	return true
}

func (s *RuleSearcher) bytesPerMove() int64 { return 24 + 8*int64(s.packing.words) }

// width returns the most states that this layer may keep.
func (s *RuleSearcher) width() (width int64, cramped bool) {
	p := s.problem
	const warm = 1000 // states for which the estimate stands in
	spent := float64(s.meter.Spent() - s.spentBefore)
	perState := (float64(s.WorkPerWidth()/int64(p.N)*warm) + spent) / float64(warm+s.outcome.States)
	perWidth := perState * float64(p.N-s.slot)
	left := float64(max(s.meter.Left(), 0))
	wanted := min(float64(s.pass.Width), left/perWidth)
	if s.pass.Prove {
		// Some layers of a proof are many times as wide as the mean.
		const peak = 8
		if wanted = min(float64(s.pass.Width), peak*left/perWidth); s.dropped == math.MaxInt64 {
			wanted = max(wanted, s.pass.ahead(p, s.slot, s.meter.Spent()-s.spentBefore, s.meter.Left())/perState)
		}
	}
	room := s.memory / layerShare / s.bytesPerMove() / (16 + 2*int64(p.K))
	return max(int64(min(wanted, float64(room))), 1), wanted > float64(room)
}

// rank orders states by their bounds before rounding. The bits of floats that are not negative sort as they do.
func (s *RuleSearcher) rank(t *tally) int64 {
	return int64(math.Float64bits(max(float64(t.paid)+float64(float64(t.rest)*s.perPrice), 0)))
}

func (s *RuleSearcher) bound(t *tally) int64 { return t.paid + int64(s.table.Whole(t.rest)) }

// thin removes the states that swaps and rivals make needless.
func (s *RuleSearcher) thin() bool {
	if s.problem.Pairwise() || s.pass.Off&Dominance != 0 {
		return true
	}
	states := 0
	s.leastPaid = math.MaxInt64
	for i := range s.shards {
		states += len(s.shards[i].tallies)
		for _, t := range s.shards[i].tallies {
			s.leastPaid = min(s.leastPaid, t.paid)
		}
	}
	// A state far down the ranks will be dropped for width anyway, so it is not worth judging.
	s.lastJudged = math.MaxInt64
	width, _ := s.width()
	if width *= judgedPerKept; s.pass.Prove {
		width *= judgedPerKept * judgedPerKept
	}
	if width < int64(states) {
		s.lastJudged = s.nthRank(int(width))
	}
	s.fillSieve(states)
	if s.chooseRivals(states); !s.each(states, (*shard).judge) {
		return false
	}
	for i := range s.shards {
		s.shards[i].keep(func(j int) bool { return !s.shards[i].needless[j] })
	}
	return true
}

// narrow drops the worst states of a layer that is too wide, gives the others places in the trail, and counts them.
func (s *RuleSearcher) narrow() (states int) {
	for i := range s.shards {
		states += len(s.shards[i].tallies)
	}
	if width, cramped := s.width(); int64(states) > width {
		s.outcome.Cramped, states = s.outcome.Cramped || cramped, int(width)
		s.keepBest(states)
	}
	for i := range s.shards {
		s.shards[i].firstNode = s.trail.grow(len(s.shards[i].tallies))
	}
	s.outcome.States += int64(states)
	return states
}

// nthRank leaves the n lower ones at the front of ranks.
func (s *RuleSearcher) nthRank(n int) int64 {
	s.ranks = s.ranks[:0]
	for i := range s.shards {
		for j := range s.shards[i].tallies {
			s.ranks = append(s.ranks, s.rank(&s.shards[i].tallies[j]))
		}
	}
	s.meter.Spend(workPerRanked * int64(len(s.ranks)))
	return nthLeast(s.ranks, n)
}

func (s *RuleSearcher) keepBest(width int) {
	firstOut := s.nthRank(width)
	ties := count(s.ranks[:width], firstOut)
	for i := range s.shards {
		s.shards[i].keep(func(j int) bool {
			t := &s.shards[i].tallies[j]
			rank := s.rank(t)
			if rank == firstOut {
				ties--
			}
			if rank < firstOut || rank == firstOut && ties >= 0 {
				return true
			}
			s.dropped = min(s.dropped, s.bound(t))
			return false
		})
	}
	if s.pass.Prove {
		s.ceiling = min(s.ceiling, s.dropped)
	}
}

// finish records the cheapest state of the last layer as the schedule, and returns its cost.
func (s *RuleSearcher) finish() int64 {
	best := tally{paid: math.MaxInt64}
	for i := range s.shards {
		for _, t := range s.shards[i].tallies {
			if t.paid < best.paid {
				best = t
			}
		}
	}
	if best.paid == math.MaxInt64 {
		return best.paid
	}
	p, batches := s.problem, problem.Batches{}
	next := p.Start()
	for _, last := range append(s.trail.schedule(best.node)[1:], best.last) { // the first step is the start
		color := p.Color(last)
		batches.Add(color, last+1-next[color], p.Rules.Limit)
		next[color] = last + 1
	}
	s.outcome.Schedule, s.outcome.Lengths = batches.Colors, batches.Lengths
	return best.paid
}

// conclude states what is proven, given a bound on all schedules through the states that are left.
func (s *RuleSearcher) conclude(reached int64) Outcome {
	s.outcome.Lower = int(min(reached, s.dropped, int64(s.pass.Upper)))
	return s.outcome
}
