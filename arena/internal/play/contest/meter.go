package contest

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/present/progress"
	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/offline"
)

// meter follows games and solves apart, as their costs per item differ by orders of magnitude.
type meter struct {
	began         time.Time
	games, solves tally
	resumed       bool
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

// time returns the working time spent on finished work, and that still needed at the same pace or else at the one guessed.
func (t *tally) time(guessPerUnit time.Duration) (spent, left float64) {
	done, pace := t.doneWork.Load(), float64(guessPerUnit)
	if done > 0 {
		pace = float64(t.busy.Load()) / float64(done)
	}
	return pace * float64(done), pace * float64(t.work-done)
}

// solveWork and gameWork rate a task on a workload, in items. A decision costs about as much as twenty.
func (c *Contest) solveWork(w int) int { return c.Store.Manifest.Workloads[w].Items }
func (c *Contest) gameWork(w int) int  { return c.solveWork(w) + 20*c.moves[w] }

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
	line := fmt.Sprintf("%d of %s", m.games.doneCount.Load(), safetext.Count(m.games.count, "game"))
	if m.resumed {
		line += " still missing"
	}
	if m.solves.count > 0 {
		line += fmt.Sprintf(", %d of %s", m.solves.doneCount.Load(), safetext.Count(m.solves.count, "reference"))
	}
	gamesDone, gamesLeft := m.games.time(100 * time.Nanosecond)
	solvesDone, solvesLeft := m.solves.time(solveGuess)
	// Time that passes is no progress: only finished work counts.
	done := gamesDone + solvesDone
	return line + ", " + progress.Estimate(done/(done+gamesLeft+solvesLeft), time.Since(m.began))
}
