// Package contest solves the instances and plays the games that a store lacks,
// on all cores. What it saves does not depend on the order in which work is done.
package contest

import (
	"context"
	"slices"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/offline"
)

const (
	// Sequences are loaded a chunk at a time, so memory does not grow with the suite.
	chunkItems     = 8 << 20
	chunkInstances = 8192
	// minSplitGames is the fewest games that are worth a process of their own to keep a core busy.
	minSplitGames = 16
)

// Source gives the sequences of a workload.
type Source struct {
	// Open returns the function from a sequence's number to the sequence.
	Open func() (func(sequence int) input.Sequence, error)
	// Arguments make `rbm run` read the same workload.
	Arguments []string
	// moves is a rough guess at the length of its longest game, or 0.
	moves int
}

// Contest is the work of filling a store.
type Contest struct {
	Store *store.Store
	// Sources are in the order of the manifest's workloads.
	Sources []Source
	Entries []*roster.Entry
	// Jobs is the number of cores to keep busy.
	Jobs int
	Memo *offline.Memo
	// Unsolved takes the input's own switches as the upper bound, and Lemma 1 as the lower, for callers that show no ratios.
	Unsolved bool
	// Watch, if set, is called from any goroutine with each finished game and its transcript.
	Watch func(key score.Key, strategy string, job *host.Job)

	effort        offline.Effort
	solverWorkers int
	meter         meter
}

// instance is an instance with its sequence loaded.
type instance struct {
	key      score.Key
	sequence *host.Sequence
	// workload is its index in the manifest.
	workload int
}

// GameSeed returns the seed of a game. It is a hash, so it tells a plugin
// nothing of the workload's seed, and it leaves out the strategy, so that a new
// name or parameter meets the same luck.
func GameSeed(master uint64, key score.Key, trial int) uint64 {
	return seed.Derive(master, "game", key.Workload, strconv.Itoa(key.Sequence), strconv.Itoa(key.Buffer), strconv.Itoa(trial))
}

// Plan counts the work, and returns how many of the entries' games are left to play. Call it before Run and Status.
func (c *Contest) Plan() (left, all int64, err error) {
	m := c.Store.Manifest
	if c.effort, err = offline.ParseEffort(m.Reference); err != nil {
		return 0, 0, err
	}
	perInstance := 0
	for _, entry := range c.Entries {
		perInstance += m.TrialsOf(entry.Entrant)
	}
	for w, key := range m.Keys() {
		all += int64(perInstance)
		solve, games := c.missing(key)
		c.meter.games.plan(games, c.gameWork(w))
		if solve {
			c.meter.solves.plan(1, c.solveWork(w))
		}
	}
	c.solverWorkers = max(1, c.Jobs/max(1, int(c.meter.solves.count)))
	c.meter.began, c.meter.resumed = time.Now(), c.meter.games.count < all
	return c.meter.games.count, all, nil
}

func (c *Contest) missing(key score.Key) (solve bool, games int64) {
	for _, entry := range c.Entries {
		for trial := range c.Store.Manifest.TrialsOf(entry.Entrant) {
			if !c.Store.HasGame(key, entry.Name, trial+1) {
				games++
			}
		}
	}
	return !c.Store.HasInstance(key), games
}

// Run does the planned work. After an error, what was finished is in the store.
func (c *Contest) Run(ctx context.Context) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var workers sync.WaitGroup
	cores := semaphore.NewWeighted(int64(c.Jobs) * wholeCore)
	err := c.loadChunks(ctx, func(chunk []instance) {
		for _, t := range c.tasks(chunk) {
			// Waiting for a core holds back the next chunk.
			if cores.Acquire(ctx, t.cores) != nil {
				return
			}
			workers.Go(func() {
				defer cores.Release(t.cores)
				if err := t.run(ctx); err != nil {
					cancel(err)
				}
			})
		}
	})
	if err != nil {
		cancel(err)
	}
	workers.Wait()
	return context.Cause(ctx)
}

// loadChunks takes the workloads with the longest games first. A batch needs as
// many round trips as its longest game, so long games should share their batches.
func (c *Contest) loadChunks(ctx context.Context, submit func([]instance)) error {
	todo := make([][]score.Key, len(c.Sources))
	var order []int
	for w, key := range c.Store.Manifest.Keys() {
		if solve, games := c.missing(key); solve || games > 0 {
			if todo[w] = append(todo[w], key); len(todo[w]) == 1 {
				order = append(order, w)
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return c.Sources[b].moves - c.Sources[a].moves })

	var chunk []instance
	items := 0
	for _, w := range order {
		sequenceAt, err := c.Sources[w].Open()
		if err != nil {
			return err
		}
		var sequence *host.Sequence
		for i, key := range todo[w] {
			if i == 0 || key.Sequence != todo[w][i-1].Sequence {
				if items >= chunkItems || len(chunk) >= chunkInstances {
					submit(chunk)
					chunk, items = nil, 0
				}
				if ctx.Err() != nil {
					return context.Cause(ctx)
				}
				sequence = host.NewSequence(sequenceAt(key.Sequence).Items)
				items += sequence.Len()
			}
			chunk = append(chunk, instance{key, sequence, w})
		}
	}
	submit(chunk)
	return nil
}
