package problem

import "math"

// CostGreedy returns a fair schedule under p.Costs. It takes near-linear time, except that a table has
// each move look at every buffered color.
func (p *Problem) CostGreedy() []int32 {
	newHeap := func() colorHeap { return colorHeap{place: make([]int32, p.Colors)} }
	var candidates [][]int32
	if line := p.Costs.Line; line != nil {
		for _, sweeping := range []bool{true, false} {
			candidates = append(candidates, p.play(&elevator{line: line, sweeping: sweeping, sides: [2]colorHeap{newHeap(), newHeap()}}))
		}
	} else {
		candidates = append(candidates, p.play(&unclogger{costs: p.Costs, buffered: newHeap()}))
	}
	if buffer, order := p.CostSortingOrder(); buffer <= p.K {
		candidates = append(candidates, order)
	}
	best := candidates[0]
	for _, schedule := range candidates[1:] {
		if p.Costs.Total(schedule) < p.Costs.Total(best) {
			best = schedule
		}
	}
	return best
}

// policy picks the moves of a greedy schedule.
type policy interface {
	// hold learns that an item of color is buffered. Clog is the color's buffered items times their wait.
	hold(color, current int32, clog float64)
	// take picks a buffered color and forgets it.
	take(current int32) int32
}

func (p *Problem) play(rule policy) (schedule []int32) {
	coming, count := p.Start(), make([]int32, p.Colors)
	current, read := int32(NoColor), int32(0)
	for held := int32(0); ; {
		for ; held < p.K && read < p.N; read++ {
			c := p.Input[read]
			if coming[c]++; c != current {
				held, count[c] = held+1, count[c]+1
				wait := 4*float64(p.Pos[coming[c]]-read) + float64(read-p.Pos[coming[c]-count[c]])
				rule.hold(c, current, float64(count[c])*wait)
			}
		}
		if held == 0 {
			return schedule
		}
		current = rule.take(current)
		held, count[current] = held-count[current], 0
		schedule = append(schedule, current)
	}
}

// unclogger serves the color with the most clog for the cost of its switch. Scores are the bits of
// positive floats, which are ordered like them.
type unclogger struct {
	costs    *Costs
	buffered colorHeap
}

func perCost(clog float64, cost int64) float64 { return clog / (float64(cost) + 1e-9) }

func (u *unclogger) hold(color, _ int32, clog float64) {
	if u.costs.Weights != nil {
		clog = perCost(clog, u.costs.Weights[color])
	}
	u.buffered.set(color, int64(math.Float64bits(clog)))
}

func (u *unclogger) take(current int32) int32 {
	if u.costs.Table != nil {
		best, most := int32(0), -1.0
		for _, e := range u.buffered.entries {
			if score := perCost(math.Float64frombits(uint64(e.score)), u.costs.Switch(current, e.color)); score > most {
				best, most = e.color, score
			}
		}
		u.buffered.set(best, math.MaxInt64)
	}
	return u.buffered.pop()
}

// elevator serves the nearest color on a line: if sweeping, the nearest in its direction.
type elevator struct {
	line     []int64
	sweeping bool
	sides    [2]colorHeap // the buffered colors below and above the current one, the nearest on top
	heading  int
}

func (e *elevator) hold(color, current int32, _ float64) {
	// A color at the current place goes ahead, where a sweep serves it at once.
	switch place := e.line[color]; {
	case e.sides[0].place[color] != 0 || e.sides[1].place[color] != 0:
	case current == NoColor || place > e.line[current] || place == e.line[current] && e.heading == 1:
		e.sides[1].set(color, ^place)
	default:
		e.sides[0].set(color, place)
	}
}

func (e *elevator) take(current int32) int32 {
	ahead, behind := e.sides[e.heading].entries, e.sides[1-e.heading].entries
	if len(ahead) == 0 ||
		!e.sweeping && len(behind) > 0 && e.distance(current, behind[0].color) < e.distance(current, ahead[0].color) {
		e.heading = 1 - e.heading
	}
	return e.sides[e.heading].pop()
}

func (e *elevator) distance(a, b int32) int64 { return max(e.line[a]-e.line[b], e.line[b]-e.line[a]) }
