package host

import (
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
)

// These are the costly failures in a row after which a plugin is given up. It
// is judged by buffer size, since a bug often shows at one size only.
const (
	triesAtASize = 12
	// A plugin that has yet to get through any game gets fewer.
	unprovenTriesAtASize = 4
	unprovenTriesInAll   = 8
)

// trackRecord decides when a plugin is retired. Failures that cost no time,
// such as an illegal color, do not count and keep their own cause in every game.
type trackRecord struct {
	mu sync.Mutex
	// proven says that some game ended without a costly failure.
	proven  bool
	overall streak
	bySize  map[int]streak
}

type streak struct {
	failures int
	retired  *Fault
}

// at returns the fault with which games at k are forfeit unplayed, if any, and whether the last game there failed.
func (r *trackRecord) at(k int) (retired *Fault, failing bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.overall.retired != nil {
		return r.overall.retired, true
	}
	return r.bySize[k].retired, r.bySize[k].failures > 0
}

// note takes the results of one process; crashed says that the process itself failed.
func (r *trackRecord) note(batch []*Job, crashed bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.bySize == nil {
		r.bySize = map[int]streak{}
	}
	// The games ran side by side, so one that ended well clears all failures of its size.
	cleared := map[int]bool{}
	for _, job := range batch {
		if !crashed && job.Result.Status != referee.EndlessRequeue {
			cleared[job.K], r.proven = true, true
			r.bySize[job.K] = streak{retired: r.bySize[job.K].retired}
		}
	}
	for _, job := range batch {
		if cleared[job.K] {
			continue
		}
		size := r.bySize[job.K]
		if size.failures++; size.failures >= triesAtASize || !r.proven && size.failures >= unprovenTriesAtASize {
			size.retired = faultf(Retired, "not played: at k = %d it failed game after game (%s)", job.K, job.Result.Status)
		}
		r.bySize[job.K] = size
		if r.overall.failures++; !r.proven && r.overall.failures >= unprovenTriesInAll {
			r.overall.retired = faultf(Retired, "not played: it failed in every game that it was given (%s)", job.Result.Status)
		}
	}
}
