//go:build unix

package host_test

import (
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

var impatient = host.Limits{Move: time.Second}

func manyJobs(count int, k func(i int) int) []*host.Job {
	random := rand.New(rand.NewPCG(11, 12))
	jobs := make([]*host.Job, count)
	for i := range jobs {
		jobs[i] = newJob(randomItems(random, 60, 20), k(i))
	}
	return jobs
}

func statuses(jobs []*host.Job) map[string]int {
	counts := map[string]int{}
	for _, job := range jobs {
		counts[job.Result.Status]++
	}
	return counts
}

func TestBadGamesDoNotForfeitTheirBatchMates(t *testing.T) {
	if os.Getenv("RBM_SLOW_TESTS") == "" {
		t.Skip("it starts many processes; set RBM_SLOW_TESTS=1")
	}
	t.Parallel()
	for plugin, c := range map[string]struct {
		cause string
		every int
	}{
		"exits":         {host.Exited, 20},
		"hangs":         {host.Timeout, 150},
		"illegal-color": {referee.IllegalColor, 2},
		"short-reply":   {host.BadReply, 40},
		"logs-bad-json": {host.BadLog, 90},
	} {
		t.Run(plugin, func(t *testing.T) {
			t.Parallel()
			bad := func(i int) bool { return i%c.every == c.every-1 }
			jobs := manyJobs(200, func(i int) int {
				if bad(i) {
					return testplugin.BadK
				}
				return 5
			})
			play(t, newPlayer(t, newHost(t, impatient), plugin), jobs...)
			for i, job := range jobs {
				if want := map[bool]string{true: c.cause, false: score.OK}[bad(i)]; job.Result.Status != want {
					t.Errorf("game %d is %s, want %s: %s", i, job.Result.Status, want, job.Result.Detail)
				}
			}
		})
	}
}

func TestAPluginThatAlwaysFailsIsRetired(t *testing.T) {
	t.Parallel()
	jobs := manyJobs(3000, func(int) int { return testplugin.BadK })
	play(t, newPlayer(t, newHost(t, host.Limits{Move: 300 * time.Millisecond}), "hangs"), jobs...)
	if got := statuses(jobs); got[host.Timeout] != 4 || got[host.Retired] != 2996 {
		t.Fatalf("got %v, want 4 timeouts and the rest retired", got)
	}
}

func TestRetirementSparesOtherBufferSizes(t *testing.T) {
	t.Parallel()
	player := newPlayer(t, newHost(t, impatient), "exits")
	bad, good := manyJobs(50, func(int) int { return testplugin.BadK }), manyJobs(50, func(int) int { return 5 })
	play(t, player, bad...)
	play(t, player, good...)
	if statuses(bad)[host.Retired] != 46 || statuses(good)[score.OK] != 50 {
		t.Fatalf("got %v at the bad size and %v at the good one", statuses(bad), statuses(good))
	}
}

func TestASlowPluginIsNotPunishedForItsBatch(t *testing.T) {
	t.Parallel()
	// One move in each game takes 1.6 s in all, well over the limit.
	jobs := make([]*host.Job, 80)
	for i := range jobs {
		items := make([]int, 10+i)
		items[len(items)-1] = 1
		jobs[i] = newJob(items, 1)
	}
	play(t, newPlayer(t, newHost(t, host.Limits{Move: time.Second, Lockstep: true}), "slow"), jobs...)
	if got := statuses(jobs); got[score.OK] != len(jobs) {
		t.Fatalf("got %v", got)
	}
}
