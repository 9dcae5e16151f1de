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
	count, items               int64
	doneCount, doneItems, busy atomic.Int64
}

func (t *tally) plan(count int64, items int) {
	t.count += count
	t.items += count * int64(items)
}

func (t *tally) finish(count, items int, began time.Time) {
	t.doneCount.Add(int64(count))
	t.doneItems.Add(int64(items))
	t.busy.Add(int64(time.Since(began)))
}

// left returns the working time still needed, at the pace so far or else at the one guessed.
func (t *tally) left(guessPerItem time.Duration) float64 {
	done, pace := t.doneItems.Load(), float64(guessPerItem)
	if done > 0 {
		pace = float64(t.busy.Load()) / float64(done)
	}
	return pace * float64(t.items-done)
}

// Status is a line on how far Run has come.
func (c *Contest) Status() string {
	solveGuess := 100 * time.Microsecond
	if c.effort == offline.Lemma1Only || c.effort == offline.Quick {
		solveGuess = time.Microsecond
	}
	m := &c.meter
	elapsed := time.Since(m.began)
	left := (m.games.left(time.Microsecond) + m.solves.left(solveGuess)) / float64(c.Jobs)
	return fmt.Sprintf("%d of %d games, %d of %d references, %s", m.games.doneCount.Load(), m.games.count,
		m.solves.doneCount.Load(), m.solves.count, progress.Estimate(float64(elapsed)/(float64(elapsed)+left), elapsed))
}
