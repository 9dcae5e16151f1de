package contest

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/offline"
)

// exhibitItems is how much of a game a report can draw.
const exhibitItems = 400

// KeepExhibits plays each entry's worst game again and stores it in full, so
// that a report needs neither plugins nor inputs. It returns the names of
// entries that did not repeat their result; they get no exhibit.
func (c *Contest) KeepExhibits(ctx context.Context, results *score.Results) (unsteady []string, err error) {
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(c.Jobs)
	differs := make([]bool, len(c.Entries))
	for i, entry := range c.Entries {
		e := results.Entrant(entry.Name)
		worst := results.Worst(e)
		if _, kept := results.Exhibits[entry.Name]; kept || worst < 0 {
			continue
		}
		workers.Go(func() (err error) {
			row := results.Rows[worst]
			differs[i], err = c.keepExhibit(ctx, entry, row.Key, costliest(row.Instance, entry.Division, row.Games[e]))
			return err
		})
	}
	err = workers.Wait()
	for i, entry := range c.Entries {
		if differs[i] {
			unsteady = append(unsteady, entry.Name)
		}
	}
	return unsteady, err
}

func costliest(in score.Instance, division string, games []score.Game) score.Game {
	return slices.MaxFunc(games, func(a, b score.Game) int {
		return cmp.Compare(in.Score(division, a).Switches, in.Score(division, b).Switches)
	})
}

func (c *Contest) keepExhibit(ctx context.Context, entry *roster.Entry, key score.Key, game score.Game) (differs bool, err error) {
	sequenceAt, err := c.Sources[c.workloadOf(key)].Open()
	if err != nil {
		return false, err
	}
	sequence := sequenceAt(key.Sequence)
	var output []int
	if !game.Forfeit() {
		job := c.job(key, host.NewSequence(sequence.Items), game.Trial)
		job.Record = true
		if err := entry.Player.Play(ctx, []*host.Job{job}); err != nil {
			return false, err
		}
		if job.Result.Forfeit() || job.Result.Switches != game.Switches {
			return job.Result.Status != host.Retired, nil
		}
		output = job.Transcript.Output
	}
	reference, err := c.reference(ctx, sequence.Items, key.Buffer)
	if err != nil {
		return false, err
	}
	best, err := offline.Output(sequence.Items, key.Buffer, reference.Schedule)
	if err != nil {
		return false, err
	}

	limits := entry.Limits()
	if game.Forfeit() {
		limits = strings.Fields(game.Limits)
	}
	exhibit := score.Exhibit{Key: key, Trial: game.Trial, Replay: c.Replay(entry.Entrant, key, limits)}
	renamed := map[int]int{}
	opening := func(items []int) []int {
		items = slices.Clone(items[:min(len(items), exhibitItems)])
		for i, color := range items {
			if _, seen := renamed[color]; !seen {
				renamed[color] = len(exhibit.Labels)
				exhibit.Labels = append(exhibit.Labels, sequence.Labels[color])
			}
			items[i] = renamed[color]
		}
		return items
	}
	exhibit.Input, exhibit.Output, exhibit.Best = opening(sequence.Items), opening(output), opening(best)
	return false, c.Store.Add(store.Record{Exhibit: &store.Exhibit{Strategy: entry.Name, Exhibit: exhibit}})
}

func (c *Contest) workloadOf(key score.Key) int {
	return slices.IndexFunc(c.Store.Manifest.Workloads, func(w store.Workload) bool { return w.Name == key.Workload })
}

// Replay returns the command that plays an entrant on an instance again, with the same seeds and the flags of its limits.
func (c *Contest) Replay(e score.Entrant, key score.Key, limits []string) []string {
	m, w := c.Store.Manifest, c.workloadOf(key)
	words := slices.Concat([]string{"rbm", "run"}, c.Sources[w].Arguments, []string{"-k", strconv.Itoa(key.Buffer)}, roster.Alone(e), limits)
	if key.Sequence > 1 || m.Workloads[w].Sequences > 1 {
		words = append(words, "--sequence", strconv.Itoa(key.Sequence))
	}
	if m.Seed != DefaultSeed {
		words = append(words, "--seed", strconv.FormatUint(m.Seed, 10))
	}
	if trials := m.TrialsOf(e); trials > 1 {
		words = append(words, "--trials", strconv.Itoa(trials))
	}
	if m.Reference != offline.Standard.String() {
		words = append(words, "--reference", m.Reference)
	}
	return words
}
