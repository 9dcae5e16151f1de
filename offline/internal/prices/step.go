package prices

import "github.com/rbm-arena/rbm/offline/internal/problem"

// These were tuned on random inputs with K from 10 to 500. The bound is not sensitive to them.
const (
	halvingSteps   = 20 // steps shrink as 1/(1 + steps/halvingSteps)
	averageSpan    = 8  // the average covers about one in so many of the steps taken
	risingStep     = 1.6
	risingMomentum = 0.9
	freeMomentum   = 0.7
	neighborhood   = 2 // in buffer sizes, to either side
	neighborWeight = 0.06
)

// stepper moves prices along the subgradient, with momentum: a slot that several colors rent gets
// dearer, an empty one cheaper. Step sizes depend on the step count and the linear slope alone, so a
// long input needs no more steps than a short one.
type stepper struct {
	free     bool
	steps    int
	slope    float64 // of the best linear prices
	buffer   float64
	velocity []float64
}

func newStepper(p *problem.Problem, slope float64) stepper {
	return stepper{slope: slope, buffer: float64(p.K), velocity: make([]float64, p.N)}
}

func (s *stepper) restart(free bool) {
	s.free, s.steps = free, 0
	clear(s.velocity)
}

// step moves prices and updates average, which forgets all but the latest steps.
func (s *stepper) step(prices, average []float64, surplus []int32) {
	if s.free {
		s.stepFree(prices, surplus)
	} else {
		s.stepRising(prices, surplus)
	}
	weight := averageSpan / (averageSpan + float64(s.steps))
	for slot, price := range prices {
		average[slot] = float64((1-weight)*average[slot]) + float64(weight*price)
	}
	s.steps++
}

// stepRising moves each rise from one slot to the next by how much the plans overfill the buffer there.
func (s *stepper) stepRising(prices []float64, surplus []int32) {
	size := risingStep * s.slope / s.buffer / (1 + float64(s.steps)/halvingSteps)
	overfill, previous := int32(0), prices[0]
	prices[0] = 0
	for slot := 1; slot < len(prices); slot++ {
		overfill -= surplus[slot-1]
		s.velocity[slot] = float64(risingMomentum*s.velocity[slot]) + float64(size*float64(overfill))
		rise := prices[slot] - previous + s.velocity[slot]
		previous = prices[slot]
		prices[slot] = prices[slot-1] + max(rise, 0)
	}
}

// stepFree moves each price by its own surplus and by that of its neighborhood, without which a broad
// imbalance would take thousands of steps to even out.
func (s *stepper) stepFree(prices []float64, surplus []int32) {
	size := s.slope / (1 + float64(s.steps)/halvingSteps)
	keep := 1 - 1/(1+float64(neighborhood*s.buffer))
	nearby := 0.0
	for slot := range prices {
		v := float64(freeMomentum*s.velocity[slot]) + float64(size*float64(surplus[slot]))
		s.velocity[slot] = v
		nearby = float64(keep*nearby) + v
		prices[slot] += v + float64(neighborWeight*nearby)
	}
	nearby = 0
	for slot := len(prices) - 1; slot >= 0; slot-- {
		nearby = float64(keep*nearby) + s.velocity[slot]
		prices[slot] += float64(neighborWeight * nearby)
	}
}
