package contest

import (
	"sync"
	"sync/atomic"
	"time"
)

// meter follows games and solves apart, as their costs per item differ by orders of magnitude.
type meter struct {
	began         time.Time
	games, solves tally
	resumed       bool
	// bracket spells the optimum so far, where there is just one to find.
	bracket atomic.Pointer[string]
}

type tally struct {
	count, work int64

	mu        sync.Mutex
	doneCount int64
	doneWork  float64
	busy      time.Duration
	running   map[*activity]bool
}

// An activity is a task under way, which can say how much of its work is done.
type activity struct {
	began time.Time
	work  func() float64
}

func (t *tally) plan(count int64, work int) {
	t.count += count
	t.work += count * int64(work)
}

// begin follows a task of count games or solves until done is called.
func (t *tally) begin(count int, work func() float64) (done func()) {
	e := &activity{time.Now(), work}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.running == nil {
		t.running = map[*activity]bool{}
	}
	t.running[e] = true
	return func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		delete(t.running, e)
		t.doneCount, t.doneWork, t.busy = t.doneCount+int64(count), t.doneWork+work(), t.busy+time.Since(e.began)
	}
}

// status returns the working time spent on work that is done, and that still needed at the same pace or else at the one guessed.
func (t *tally) status(guessPerUnit time.Duration) (count int64, spent, left float64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	work, busy := t.doneWork, t.busy
	for e := range t.running {
		if part := e.work(); part > 0 {
			work, busy = work+part, busy+time.Since(e.began)
		}
	}
	pace := float64(guessPerUnit)
	if work > 0 {
		pace = float64(busy) / work
	}
	return t.doneCount, pace * work, pace * (float64(t.work) - work)
}

// solveWork and gameWork rate a task on a workload, in items. A decision costs about as much as twenty.
func (c *Contest) solveWork(w int) int { return c.Store.Manifest.Workloads[w].Items }
func (c *Contest) gameWork(w int) int  { return c.solveWork(w) + 20*c.moves[w] }
