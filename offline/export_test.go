package offline

import (
	"context"
	"math"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// WithTolls gives a proven result the tolls that the solver would have found, had the search not ended first.
func WithTolls(input []int, k int, r Result) Result {
	renamed, names := problem.Rename(input)
	p := problem.New(renamed, len(names), k)
	tuner := prices.NewTuner(p, work.NewMeter(context.Background(), math.MaxInt64, 1))
	tuner.Linear(len(r.Schedule))
	tuner.Improve(3000*int64(p.N), math.MaxInt, func() {})
	tuner.Refine()
	tuner.Improve(40_000*int64(p.N), math.MaxInt, func() {})
	r.tolled, r.positions = (&solver{problem: p}).reportedEvidence(tuner.Evidence()), p.Pos
	return r
}
