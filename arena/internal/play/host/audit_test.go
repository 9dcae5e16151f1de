package host_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
)

func TestTheAudit(t *testing.T) {
	for name, c := range map[string]struct {
		items  int
		caught bool
	}{
		"could-peek": {500, false},
		"peeks":      {500, true},
		"peeks-late": {testplugin.LatePeek * 10 / 7, true},
		"unseeded":   {500, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			items := randomItems(rand.New(rand.NewPCG(1, 2)), c.items, 9)
			job, player := newJob(items, 12), newPlayer(t, newHost(t, host.Limits{}), name)
			job.Record = true
			play(t, player, job)
			if caught := player.Demotion() != ""; caught != c.caught || job.Result.Ahead == caught || job.Result.Forfeit() {
				t.Fatalf("demotion %q, result %+v", player.Demotion(), job.Result)
			}
			if name != "unseeded" {
				// With nothing to peek at, each of them is fifo.
				assertSameAsInProcess(t, builtin("fifo"), items, job)
			}
		})
	}
}

func TestLockstepLeavesNothingToPeekAt(t *testing.T) {
	t.Parallel()
	items := randomItems(rand.New(rand.NewPCG(1, 2)), 300, 9)
	job, player := newJob(items, 12), newPlayer(t, newHost(t, host.Limits{Lockstep: true}), "peeks")
	job.Record = true
	if play(t, player, job); job.Result.Ahead || player.Demotion() != "" {
		t.Fatalf("demotion %q, result %+v", player.Demotion(), job.Result)
	}
	assertSameAsInProcess(t, builtin("fifo"), items, job)
}

func TestASlowStrategyPlaysALongStretchAheadAndShowsProgress(t *testing.T) {
	t.Parallel()
	// Its 70 moves of 20 ms each take longer than the limit for one.
	items := make([]int, 70)
	for i := range items {
		items[i] = i
	}
	job, partway := newJob(items, 1), make(chan bool)
	go func() {
		for job.Progress() == 0 {
			time.Sleep(time.Millisecond)
		}
		partway <- job.Progress() < 1
	}()
	play(t, newPlayer(t, newHost(t, host.Limits{Move: time.Second}), "slow"), job)
	if each := time.Duration(job.Result.Nanos) / 70; !job.Result.Ahead || job.Result.Switches != 69 || !<-partway || each < 20*time.Millisecond {
		t.Fatalf("%+v, %v a decision", job.Result, each)
	}
}
