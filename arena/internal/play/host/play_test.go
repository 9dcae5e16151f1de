package host_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/offline"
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
	want, err := sdk.Play(d, items, job.K, sdk.PlayOptions{Seed: job.Seed, Costs: floatCosts(job.Costs)})
	if err != nil {
		t.Fatal(err)
	}
	got := job.Result
	if got.Forfeit() || got.Switches != want.Switches || got.Requeued != want.Requeued || !slices.Equal(job.Result.Transcript.Output, want.Output) {
		t.Fatalf("%d items at k = %d: the plugin gave %+v, but in-process it makes %d switches and requeues %d",
			len(items), job.K, got, want.Switches, want.Requeued)
	}
	if paid := job.Total(want.Output); job.Paid() != paid || float64(paid) != want.Cost {
		t.Fatalf("the referee counted a cost of %d and the SDK %v, for an output that costs %d", job.Paid(), want.Cost, paid)
	}
	if counted := game.Switches(job.Result.Transcript.Output); counted != got.Switches {
		t.Fatalf("the referee counted %d switches in an output that has %d", got.Switches, counted)
	}
}

// randomCosts are of any kind, with zeros.
func randomCosts(random *rand.Rand, colors int) *offline.Costs {
	row := func() (numbers []int64) {
		for range colors {
			numbers = append(numbers, random.Int64N(9))
		}
		return numbers
	}
	costs := []*offline.Costs{{Weights: row()}, {Line: row()}, {Table: make([][]int64, colors)}}[random.IntN(3)]
	for i := range costs.Table {
		costs.Table[i] = row()
		costs.Table[i][i] = 0
	}
	return costs
}

func floatCosts(c *offline.Costs) (costs sdk.Costs) {
	floats := func(numbers []int64) (values []float64) {
		for _, n := range numbers {
			values = append(values, float64(n))
		}
		return values
	}
	if c != nil {
		costs.Weights, costs.Line = floats(c.Weights), floats(c.Line)
		for _, row := range c.Table {
			costs.Table = append(costs.Table, floats(row))
		}
	}
	return costs
}

func builtin(name string) sdk.Definition {
	return plugins.All()[slices.IndexFunc(plugins.All(), func(d sdk.Definition) bool { return d.Name == name })]
}

func TestAGameGoesTheSameAheadInLockstepAloneInABatchAndInProcess(t *testing.T) {
	for _, d := range plugins.All() {
		if os.Getenv("RBM_SLOW_TESTS") == "" && !slices.Contains([]string{"adaptive", "rc", "picky"}, d.Name) {
			continue
		}
		for _, lockstep := range []bool{false, true} {
			t.Run(d.Name+"/"+score.Played(!lockstep), func(t *testing.T) {
				t.Parallel()
				player := newPlayer(t, newHost(t, host.Limits{Lockstep: lockstep}), d.Name)
				random := rand.New(rand.NewPCG(7, 8))
				batch := randomJobs(random)
				for i, job := range batch {
					if i%2 == 1 && len(job.Labels) < 100 {
						job.Costs = randomCosts(random, len(job.Labels))
					}
				}
				for _, jobs := range [][]*host.Job{batch, batch[:1], batch[1:2]} {
					play(t, player, jobs...)
					for _, job := range jobs {
						if assertSameAsInProcess(t, d, job.Items, job); job.Result.Ahead == lockstep {
							t.Fatalf("%+v; demotion %q", job.Result, player.Demotion())
						}
					}
				}
			})
		}
	}
}

// randomJobs have their stretches end at random places. A few are long, with colors that need wider numbers.
func randomJobs(random *rand.Rand) (jobs []*host.Job) {
	for i := range 600 {
		items := randomItems(random, 12+random.IntN(80), 3+random.IntN(10))
		if i%200 == 3 {
			items = randomItems(random, 900, []int{12, 1000, 100_000}[i/200])
		}
		job := newJob(items, 1+random.IntN(16))
		job.Seed, job.Record = random.Uint64(), true
		job.Pause(time.Duration(i%2)*time.Hour, slices.Sorted(slices.Values(random.Perm(len(items))[:random.IntN(4)]))...)
		jobs = append(jobs, job)
	}
	return jobs
}

func TestArrivalsBeyondOneMessage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	longRun := slices.Concat([]int{0, 1, 2}, make([]int, 1_100_000), []int{2, 1, 2, 1})
	wide := randomItems(random, 600_000, 5)
	for _, limits := range []host.Limits{{}, {Lockstep: true}} {
		for _, name := range []string{"fifo", "picky-published"} {
			jobs := []*host.Job{newJob(longRun, 3), newJob(wide, 300_000)}
			jobs[0].Record, jobs[1].Record = true, true
			play(t, newPlayer(t, newHost(t, limits), name), jobs...)
			assertSameAsInProcess(t, builtin(name), longRun, jobs[0])
			assertSameAsInProcess(t, builtin(name), wide, jobs[1])
		}
	}
}

func TestTheLargestTablesFitTheTurns(t *testing.T) {
	if os.Getenv("RBM_SLOW_TESTS") == "" {
		t.Skip("it sends 160 MB; set RBM_SLOW_TESTS=1")
	}
	random, costs := rand.New(rand.NewPCG(1, 1)), &offline.Costs{}
	for from := range offline.MaxTableColors {
		costs.Table = append(costs.Table, slices.Repeat([]int64{int64(from)}, offline.MaxTableColors))
	}
	for _, lockstep := range []bool{false, true} {
		jobs := make([]*host.Job, 10)
		for i := range jobs {
			jobs[i] = newJob(random.Perm(offline.MaxTableColors)[:30], 3)
			jobs[i].Costs, jobs[i].Labels = costs, make([]string, offline.MaxTableColors)
		}
		play(t, newPlayer(t, newHost(t, host.Limits{Lockstep: lockstep}), "nearest"), jobs...)
		for _, job := range jobs {
			if job.Result.Forfeit() || job.Result.Ahead == lockstep {
				t.Fatalf("%+v", job.Result)
			}
		}
	}
}
