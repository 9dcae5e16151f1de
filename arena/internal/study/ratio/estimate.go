package ratio

import (
	"math"
	"math/big"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// A randomized strategy's mean is lowered by so many standard errors.
const standardErrors = 3

// Estimate compares what a repeat costs the strategy and a real schedule, once both have settled.
type Estimate struct {
	Ratio *big.Rat
	// Periodic says that both costs went round in a cycle, of which Ratio is the exact quotient.
	// Otherwise Ratio is a cautious reading of the replay, rounded down to thousandths.
	Periodic bool
	// Free says that the schedule came to pay nothing while the strategy paid on, so that Ratio grows with the replay.
	Free bool
	// StandardError is that of the ratio, for a randomized strategy.
	StandardError float64
}

func (s *Study) estimate(r *replay) Estimate {
	switch online := r.games[0].pace; {
	case s.Randomized:
		return r.overSeeds()
	case online.periodic && r.offline.periodic && r.offline.high.Sign() > 0:
		return Estimate{Ratio: new(big.Rat).Quo(online.low, r.offline.high), Periodic: true}
	default:
		return r.cautiously(online.low)
	}
}

// overSeeds is the estimate for a randomized strategy.
func (r *replay) overSeeds() Estimate {
	rate := func(g played) float64 { return g.pace.mean }
	spread := standings.StandardError(r.games, rate)
	e := r.cautiously(new(big.Rat).SetFloat64(max(0, standings.Mean(r.games, rate)-float64(standardErrors*spread))))
	e.StandardError = spread / float(r.divisor())
	return e
}

// cautiously is the estimate from the least that a repeat costs the strategy, and the most that it costs the schedule.
func (r *replay) cautiously(online *big.Rat) Estimate {
	thousandths := math.Floor(1000 * float(new(big.Rat).Quo(online, r.divisor())))
	ratio := new(big.Rat).SetFloat64(thousandths)
	return Estimate{Ratio: ratio.Quo(ratio, big.NewRat(1000, 1)), Free: r.offline.high.Sign() == 0 && online.Sign() > 0}
}

// divisor is what a repeat costs the schedule. A schedule that pays nothing is charged one switch in the whole replay.
func (r *replay) divisor() *big.Rat {
	if r.offline.high.Sign() > 0 {
		return r.offline.high
	}
	cheapest, _ := r.CostRange()
	return big.NewRat(int64(max(1, cheapest)), int64(r.repeats))
}
