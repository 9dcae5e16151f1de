package host_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/sdk"
	"github.com/rbm-arena/rbm/sdk/wire"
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

// distinctJobs returns games whose seeds count from 0.
func distinctJobs(games, items int) []*host.Job {
	random, jobs := rand.New(rand.NewPCG(1, 2)), make([]*host.Job, games)
	for i := range jobs {
		jobs[i] = newJob(randomItems(random, items, 10), 10)
		jobs[i].Seed = uint64(i)
	}
	return jobs
}

// escapes plays a run in batches, and reports whether the player passed all their audits.
func escapes(t testing.TB, player *host.Player, jobs []*host.Job, batchSize int) bool {
	for batch := range slices.Chunk(jobs, batchSize) {
		passed, err := player.PassesAudit(t.Context(), batch)
		if err != nil {
			t.Fatal(err)
		}
		if !passed {
			return false
		}
	}
	return true
}

func TestOnlyAPeekerFailsWhateverTheAuditDraws(t *testing.T) {
	t.Parallel()
	h, jobs := newHost(t, host.Limits{}), distinctJobs(16, 500)
	// One move, a few, and a first move that needs the whole input.
	jobs[1].K, jobs[2].K, jobs[3].K = 499, 200, 500
	for name, c := range map[string]struct {
		server wire.StrategyServer
		params map[string]float64
		honest bool
	}{
		"randomized":              {sdk.NewServer(builtin("rc")), nil, true},
		"requeuing":               {sdk.NewServer(builtin("picky-published")), nil, true},
		"one game":                {testplugin.Peeker(), map[string]float64{"games": 16}, false},
		"a quarter, now and then": {testplugin.Peeker(), map[string]float64{"games": 4, "moves": 4}, false},
		"all games, late":         {testplugin.Peeker(), map[string]float64{"from": 400}, false},
	} {
		description, err := c.server.Describe(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		for seed := range 9 {
			player := h.NewPlayer(host.Program{Server: c.server}, description, c.params)
			player.SeedAudit(uint64(seed))
			if got := escapes(t, player, jobs, []int{1, 4, 16}[seed%3]); got != c.honest {
				t.Errorf("%s, seed %d: passed is %v", name, seed, got)
			}
		}
	}
}

// counted returns a player of a test plugin, and a function that says how many processes it has started.
func counted(t *testing.T, name string) (*host.Player, func() int) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux keeps the process that describes a plugin")
	}
	h, p, log := newHost(t, host.Limits{}), program(name), filepath.Join(t.TempDir(), "starts")
	p.Path, p.Args = "/bin/sh", append([]string{"-c", `echo >>"$0"; exec "$@"`, log, p.Path}, p.Args...)
	description, err := h.Describe(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return h.NewPlayer(p, description, nil), func() int {
		starts, _ := os.ReadFile(log)
		return len(starts)
	}
}

func TestARunStartsOneProcessBesidesThoseOfItsBatches(t *testing.T) {
	t.Parallel()
	player, starts := counted(t, "fifo")
	for _, job := range distinctJobs(3, 100) {
		play(t, player, job)
	}
	if starts() != 3+1 || player.Demotion() != "" {
		t.Fatalf("%d processes; demotion %q", starts(), player.Demotion())
	}
}

func TestOnlyAFreshProcessCountsAgainstAPlugin(t *testing.T) {
	t.Parallel()
	// It panics when the audit's process meets the sequence again.
	player, starts := counted(t, "rememberer")
	job := newJob(randomItems(rand.New(rand.NewPCG(1, 2)), 100, 8), 16)
	play(t, player, job)
	if play(t, player, job); starts() != 2+2 || player.Demotion() != "" || !job.Result.Ahead {
		t.Fatalf("%d processes; demotion %q; %+v", starts(), player.Demotion(), job.Result)
	}
}

// BenchmarkEscapes measures how often a real process that peeks passes all the audits of a run. Set the runs with -benchtime 1000x.
func BenchmarkEscapes(b *testing.B) {
	for _, c := range []struct {
		name                string
		games, batch, items int
		params              map[string]float64
	}{
		{"quarter", 16, 16, 8192, map[string]float64{"games": 4}},
		{"quarter-seventh", 16, 16, 8192, map[string]float64{"games": 4, "moves": 7}},
		{"quarter-hundredth", 16, 16, 8192, map[string]float64{"games": 4, "moves": 100}},
		{"quarter-late", 16, 16, 8192, map[string]float64{"games": 4, "from": 4096}},
		{"all-late", 16, 16, 8192, map[string]float64{"from": 4096}},
		{"quarter-batches", 16, 1, 8192, map[string]float64{"games": 4}},
		{"quarter-short", 2000, 500, 100, map[string]float64{"games": 4}},
	} {
		b.Run(c.name, func(b *testing.B) {
			h, jobs, escaped := newHost(b, host.Limits{}), distinctJobs(c.games, c.items), 0
			for b.Loop() {
				for _, job := range jobs {
					job.Seed += uint64(c.games) // other moves, in the same quarter of the games
				}
				if escapes(b, h.NewPlayer(program("peeks"), &wire.Description{PlaysAhead: true}, c.params), jobs, c.batch) {
					escaped++
				}
			}
			b.ReportMetric(float64(escaped), "escaped")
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
