package contest

import (
	"strings"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/offline"
)

func TestWaitingIsNoProgress(t *testing.T) {
	c := &Contest{meter: &meter{}, solverWorkers: 1}
	c.meter.began, c.meter.resumed = time.Now().Add(-time.Minute), true
	c.meter.games.plan(324, 10)
	if got := c.Status(); got != "0 of 324 games that were left, starting" {
		t.Error(got)
	}
	c.meter.games.begin(54, func() float64 { return 540 })()
	c.meter.games.begin(1, func() float64 { return 270 }) // a long game under way
	time.Sleep(time.Millisecond)
	if got := c.Status(); !strings.Contains(got, "54 of 324 games") || !strings.Contains(got, "ETA 3m0s") {
		t.Error(got)
	}
}

func TestOneLongSolveMovesAndIsAnnounced(t *testing.T) {
	c := &Contest{meter: &meter{began: time.Now()}, jobs: 2, solverWorkers: 2}
	c.meter.solves.plan(1, 1_000_000)
	if !c.SolvingIsSlow() {
		t.Error("a million items are not announced")
	}
	share, bracket := 0.25, "7-9"
	c.meter.bracket.Store(&bracket)
	c.meter.solves.begin(1, func() float64 { return share * 1_000_000 })
	for _, want := range []string{"optimum 7-9, 25%", "optimum 7-9, 50%"} {
		if got := c.Status(); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
		share *= 2
	}
	if c.effort = offline.Proven; !strings.HasSuffix(c.Status(), " so far") {
		t.Errorf("%q estimates what cannot be known", c.Status())
	}
	if c.TimeLimit = time.Second; c.SolvingIsSlow() {
		t.Error("a user who set a limit needs no advice")
	}
}
