package contest

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/sdk"
)

// diceContest has 12 instances and two trials of a randomized strategy, which counts the games that it starts.
func diceContest(t *testing.T, jobs int, started *atomic.Int64) *Contest {
	h := must(host.New(host.Limits{}, hclog.NewNullLogger()))
	t.Cleanup(h.Close)
	dice := sdk.Definition{Name: "dice", Randomized: true, New: func(g sdk.Game) sdk.Strategy {
		started.Add(1)
		return sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(v.Colors()[g.Rand.IntN(len(v.Colors()))]) })
	}}
	c := must(New(&suite.Suite{Reference: "quick", Trials: 2, Workloads: []suite.Workload{
		{Name: "uniform:n=80:colors=6", Buffers: []int{3, 5}, Sequences: 6, Items: 80},
	}}, 7, jobs))
	c.Entries = must(roster.Assemble(context.Background(), h, roster.Request{Builtins: []sdk.Definition{dice}}))
	c.Store.Manifest.Entrants = roster.Entrants(c.Entries)
	started.Store(0)
	return c
}

// finish returns how many games were left, and the switches of all.
func finish(t *testing.T, c *Contest) (left int64, switches []int) {
	left, _ = c.Plan()
	if err := c.Run(context.Background()); err != nil {
		t.Fatal(err)
	}
	results := must(c.Store.Results())
	for p := range results.Plays(results.Entrants) {
		switches = append(switches, p.Switches, p.Row.OptUpper)
	}
	return left, switches
}

func TestOnlyMissingGamesArePlayedAndWorkersChangeNothing(t *testing.T) {
	var started atomic.Int64
	_, want := finish(t, diceContest(t, 1, &started))
	c := diceContest(t, 5, &started)
	if left, got := finish(t, c); left != 24 || started.Load() != 24 || !slices.Equal(got, want) {
		t.Fatalf("%d games left, %d started: %v, want %v", left, started.Load(), got, want)
	}
	c.Store.Forget(c.Store.Games(c.Entries[0].Entrant)[5:8])
	if left, got := finish(t, c); left != 3 || started.Load() != 27 || !slices.Equal(got, want) {
		t.Fatalf("%d games left, %d started: %v, want %v", left, started.Load(), got, want)
	}
}

func TestADemotionVoidsWhatWasPlayedAhead(t *testing.T) {
	var started atomic.Int64
	c := diceContest(t, 2, &started)
	finish(t, c)
	c.Entries[0].Player.Demote("for the test")
	if notices := must(c.Demoted()); len(notices) != 1 || len(must(c.Demoted())) != 0 {
		t.Fatal(notices)
	}
	// A batch that was under way is not saved either.
	late := store.Game{Key: score.Key{Workload: "uniform:n=80:colors=6", Sequence: 1, Buffer: 3}, Strategy: "dice", Game: score.Game{Trial: 1, Ahead: true}}
	if err := c.Store.Add(store.Record{Game: &late}); err != nil {
		t.Fatal(err)
	}
	if left, _ := finish(t, c); left != 24 || slices.ContainsFunc(c.Store.Games(c.Entries[0].Entrant), func(g store.Game) bool { return g.Ahead }) {
		t.Fatalf("%d games were played again", left)
	}
}

func TestEveryPartOfAGamesIdentityChangesItsSeed(t *testing.T) {
	key := score.Key{Workload: "a", Sequence: 1, Buffer: 2}
	seeds := []uint64{
		GameSeed(1, key, 1), GameSeed(2, key, 1), GameSeed(1, key, 2), GameSeed(1, score.Key{Workload: "b", Sequence: 1, Buffer: 2}, 1),
		GameSeed(1, score.Key{Workload: "a", Sequence: 2, Buffer: 2}, 1), GameSeed(1, score.Key{Workload: "a", Sequence: 1, Buffer: 1}, 1),
	}
	if slices.Sort(seeds); len(slices.Compact(seeds)) != 6 {
		t.Fatal(seeds)
	}
}
