package host_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func randomItems(random *rand.Rand, n, colors int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = min(random.IntN(colors), random.IntN(colors))
	}
	return items
}

func assertSameAsInProcess(t *testing.T, d sdk.Definition, items []int, job *host.Job) {
	t.Helper()
	want, err := sdk.Play(d, items, job.K, sdk.PlayOptions{Seed: job.Seed})
	if err != nil {
		t.Fatal(err)
	}
	got := job.Result
	if got.Forfeit() || got.Switches != want.Switches || got.Requeued != want.Requeued || !slices.Equal(job.Result.Transcript.Output, want.Output) {
		t.Fatalf("%d items at k = %d: the plugin gave %+v, but in-process it makes %d switches and requeues %d",
			len(items), job.K, got, want.Switches, want.Requeued)
	}
	if counted := game.Switches(job.Result.Transcript.Output); counted != got.Switches {
		t.Fatalf("the referee counted %d switches in an output that has %d", got.Switches, counted)
	}
}

func TestAGameGoesTheSameAloneInABatchAndInProcess(t *testing.T) {
	for _, d := range plugins.All() {
		t.Run(d.Name, func(t *testing.T) {
			t.Parallel()
			player := newPlayer(t, newHost(t, host.Limits{}), d.Name)
			random := rand.New(rand.NewPCG(7, 8))
			var inputs [][]int
			var batch []*host.Job
			for range 600 {
				items := randomItems(random, 12+random.IntN(80), 3+random.IntN(10))
				inputs = append(inputs, items)
				batch = append(batch, &host.Job{Instance: newJob(items, 1+random.IntN(16)).Instance, Seed: random.Uint64(), Record: true})
			}
			play(t, player, batch...)
			for i, job := range batch {
				assertSameAsInProcess(t, d, inputs[i], job)
			}
			for i, job := range batch[:3] {
				play(t, player, job)
				assertSameAsInProcess(t, d, inputs[i], job)
			}
		})
	}
}

func TestArrivalsBeyondOneMessage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	longRun := slices.Concat([]int{0, 1, 2}, make([]int, 5_000_000), []int{2, 1, 2, 1})
	wide := randomItems(random, 600_000, 5)
	h := newHost(t, host.Limits{})
	for _, d := range plugins.All() {
		if d.Name != "fifo" && d.Name != "picky-published" {
			continue
		}
		jobs := []*host.Job{newJob(longRun, 3), newJob(wide, 300_000)}
		jobs[0].Record, jobs[1].Record = true, true
		play(t, newPlayer(t, h, d.Name), jobs...)
		assertSameAsInProcess(t, d, longRun, jobs[0])
		assertSameAsInProcess(t, d, wide, jobs[1])
	}
}
