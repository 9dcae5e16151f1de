package contest

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/offline"
)

// A solver takes a whole core. Games take less, as host and plugin keep waiting to be woken.
const (
	wholeCore = 3
	gameCore  = 2
)

type task struct {
	cores int64
	run   func(context.Context) error
}

// tasks returns the missing work on a chunk. The longest inputs come first, so that no core is left alone with one.
func (c *Contest) tasks(chunk []instance) []task {
	var tasks []task
	slices.SortStableFunc(chunk, func(a, b instance) int { return cmp.Compare(b.sequence.Len(), a.sequence.Len()) })
	for _, entry := range c.Entries {
		tasks = append(tasks, c.playTasks(entry, chunk)...)
	}
	for _, in := range chunk {
		if !c.Store.HasInstance(in.key) {
			tasks = append(tasks, task{wholeCore, func(ctx context.Context) error { return c.solve(ctx, in) }})
		}
	}
	return tasks
}

func (c *Contest) playTasks(entry *roster.Entry, chunk []instance) []task {
	var jobs []*host.Job
	instanceOf := map[*host.Job]instance{}
	for _, in := range chunk {
		for trial := 1; trial <= c.Store.Manifest.TrialsOf(entry.Entrant); trial++ {
			if !c.Store.HasGame(in.key, entry.Name, trial) {
				job := c.job(in.key, in.sequence, trial)
				job.Record = c.Watch != nil
				jobs, instanceOf[job] = append(jobs, job), in
			}
		}
	}
	var tasks []task
	batches := host.Batches(jobs)
	for _, batch := range batches {
		parts := (c.Jobs + len(batches) - 1) / len(batches)
		for part := range slices.Chunk(batch, max(minSplitGames, (len(batch)+parts-1)/parts)) {
			tasks = append(tasks, task{gameCore, func(ctx context.Context) error { return c.play(ctx, entry, part, instanceOf) }})
		}
	}
	return tasks
}

func (c *Contest) job(key score.Key, sequence *host.Sequence, trial int) *host.Job {
	return &host.Job{
		Sequence: sequence, K: key.Buffer, Seed: GameSeed(c.Store.Manifest.Seed, key, trial), Result: score.Game{Trial: trial},
	}
}

func (c *Contest) play(ctx context.Context, entry *roster.Entry, jobs []*host.Job, instanceOf map[*host.Job]instance) error {
	began := time.Now()
	if err := entry.Player.Play(ctx, jobs); err != nil {
		return err
	}
	work := 0
	records := make([]store.Record, len(jobs))
	for i, job := range jobs {
		in := instanceOf[job]
		if job.Result.Forfeit() {
			job.Result.Limits = strings.Join(entry.Limits(), " ")
		}
		records[i].Game = &store.Game{Key: in.key, Strategy: entry.Name, Game: job.Result}
		if c.Watch != nil {
			c.Watch(in.key, entry.Name, job)
		}
		work += c.gameWork(in.workload)
	}
	c.meter.games.finish(len(jobs), work, began)
	if err := c.Store.AddFiles(entry.Name, entry.Files()); err != nil {
		return err
	}
	return c.Store.Add(records...)
}

func (c *Contest) solve(ctx context.Context, in instance) error {
	began, items := time.Now(), in.sequence.Items()
	result, err := c.reference(ctx, items, in.key.Buffer)
	if err != nil {
		return err
	}
	c.meter.solves.finish(1, c.solveWork(in.workload), began)
	instance := Describe(in.key, items, result)
	return c.Store.Add(store.Record{Instance: &instance})
}

// reference never returns a bracket that was cut short, which would depend on the clock.
func (c *Contest) reference(ctx context.Context, items []int, k int) (offline.Result, error) {
	if ctx.Err() != nil {
		return offline.Result{}, context.Cause(ctx)
	}
	if c.Unsolved {
		bound, _ := offline.Lemma1(items)
		return offline.Result{Lower: bound, Upper: score.Switches(items), Method: offline.MethodLemma1}, nil
	}
	result, err := offline.Solve(ctx, items, k, offline.Options{Effort: c.effort, Workers: c.solverWorkers, Memo: c.Memo})
	if err == nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return result, err
}

// Describe returns the record of a solved instance.
func Describe(key score.Key, items []int, result offline.Result) score.Instance {
	bound, buffer := offline.Lemma1(items)
	return score.Instance{
		Key: key, Items: len(items), Colors: bound + 1, InputSwitches: score.Switches(items),
		OptLower: result.Lower, OptUpper: result.Upper, Method: result.Method, Lemma1Bound: bound, Lemma1Buffer: buffer,
	}
}
