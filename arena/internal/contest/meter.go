package contest

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/progress"
	"github.com/rbm-arena/rbm/offline"
)

// meter follows games and solves apart, as their costs per item differ by orders of magnitude.
type meter struct {
	began         time.Time
	games, solves tally
}

type tally struct {
	count, work               int64
	doneCount, doneWork, busy atomic.Int64
}

func (t *tally) plan(count int64, work int) {
	t.count += count
	t.work += count * int64(work)
}

func (t *tally) finish(count, work int, began time.Time) {
	t.doneCount.Add(int64(count))
	t.doneWork.Add(int64(work))
	t.busy.Add(int64(time.Since(began)))
}

// left returns the working time still needed, at the pace so far or else at the one guessed.
func (t *tally) left(guessPerUnit time.Duration) float64 {
	done, pace := t.doneWork.Load(), float64(guessPerUnit)
	if done > 0 {
		pace = float64(t.busy.Load()) / float64(done)
	}
	return pace * float64(t.work-done)
}

// solveWork and gameWork rate a task on a workload, in items. A decision costs about as much as twenty.
func (c *Contest) solveWork(w int) int { return c.Store.Manifest.Workloads[w].Items }
func (c *Contest) gameWork(w int) int  { return c.solveWork(w) + 20*c.Sources[w].moves }

// Status is a line on how far Run has come.
func (c *Contest) Status() string {
	solveGuess := 100 * time.Microsecond
	switch c.effort {
	case offline.Lemma1Only:
		solveGuess = 30 * time.Nanosecond
	case offline.Quick:
		solveGuess = 5 * time.Microsecond
	}
	m := &c.meter
	elapsed := time.Since(m.began)
	left := (m.games.left(100*time.Nanosecond) + m.solves.left(solveGuess)) / float64(c.Jobs)
	return fmt.Sprintf("%d of %d games, %d of %d references, %s", m.games.doneCount.Load(), m.games.count,
		m.solves.doneCount.Load(), m.solves.count, progress.Estimate(float64(elapsed)/(float64(elapsed)+left), elapsed))
}
