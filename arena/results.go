package arena

import (
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Results are the games of a run or a tournament.
type Results struct {
	scores *score.Results
	// contest is nil for results that were read from a folder.
	contest *contest.Contest
	// ranked is computed on demand, as its statistics take time.
	ranked func() *standings.Standings
}

func newResults(c *contest.Contest, scores *score.Results) *Results {
	return &Results{scores, c, sync.OnceValue(func() *standings.Standings { return standings.Compute(scores) })}
}
