package offline

import (
	"context"
	"io"
	"math"

	"github.com/rbm-arena/rbm/offline/internal/prices/pricestest"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// Unpack is unpack, for a limit that a test can reach.
func Unpack(r io.Reader, limit int64) (io.Reader, error) { return unpack(r, limit) }

// WithTolls gives a proven result the tolls that the solver would have found, had the search not ended first.
func WithTolls(input []int, k int, r Result) Result {
	renamed, names := problem.Rename(input)
	p := problem.New(renamed, len(names), k)
	tuner := pricestest.Tolled(p, work.NewMeter(context.Background(), math.MaxInt64, 1), len(r.Schedule))
	r.tolled, r.positions = (&solver{problem: p}).reportedEvidence(tuner.Evidence()), p.Pos
	return r
}
