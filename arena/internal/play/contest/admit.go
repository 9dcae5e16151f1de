package contest

import (
	"context"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Refusal is an error of Admit that the user can mend by naming other strategies or another folder.
type Refusal struct{ error }

// admission is the plan by which entries join a folder.
type admission struct {
	*Contest
	// asked holds the names that the user drops, and drop all whose results go.
	asked, drop []string
	notices     []string
}

// Admit enters the contest's entries in its folder, after voiding the results of
// the strategies named in drop. No name ever gets the results of two versions of
// its code, and neither do kin. If that cannot be had, the folder stays as it was.
func (c *Contest) Admit(ctx context.Context, drop []string) (notices []string, err error) {
	a := &admission{Contest: c, asked: drop, drop: slices.Clone(drop)}
	for _, name := range drop {
		if !slices.ContainsFunc(c.Store.Manifest.Entrants, func(e score.Entrant) bool { return e.Name == name || e.Stem() == name }) {
			a.notify("--drop: %s holds no strategy %q", c.Store.Dir(), name)
		}
	}
	unstarted := a.unstarted()
	a.drop = append(a.drop, unstarted...)
	for _, entry := range c.Entries {
		if entry.Fault != nil && !a.mayForfeit(entry, unstarted) {
			return nil, fmt.Errorf("%s did not start, so nothing was played and %s is as it was", entry.Name, c.Store.Dir())
		}
	}
	for _, stored := range c.Store.Manifest.Entrants {
		if !slices.Contains(a.drop, stored.Name) {
			if err := a.review(ctx, stored); err != nil {
				return a.notices, err
			}
		}
	}
	if err := c.Store.Admit(roster.Entrants(c.Entries), a.drop); err != nil {
		return a.notices, err
	}
	for _, entry := range c.Entries {
		a.retryFailedStarts(entry)
		if entry.Limits().Lockstep {
			c.Store.Forget(slices.DeleteFunc(c.Store.Games(entry.Entrant), func(g store.Game) bool { return !g.Ahead }))
		}
		if err := c.Store.AddFiles(entry.Name, entry.Files()); err != nil {
			return a.notices, err
		}
	}
	return a.notices, nil
}

func (a *admission) notify(format string, args ...any) {
	a.notices = append(a.notices, fmt.Sprintf(format, args...))
}

func (a *admission) entry(matches func(*roster.Entry) bool) *roster.Entry {
	if i := slices.IndexFunc(a.Entries, matches); i >= 0 {
		return a.Entries[i]
	}
	return nil
}

// unstarted names the stored entrants that only record a failure to start. Each run finds that out anew.
func (a *admission) unstarted() []string {
	names := a.Store.NeverStarted()
	for _, stored := range a.Store.Manifest.Entrants {
		again := a.entry(func(e *roster.Entry) bool { return e.SameSource(stored) }) != nil
		switch {
		case slices.Contains(names, stored.Name) && !again:
			a.notify("%q never started, and is taken out of %s", stored.Name, a.Store.Dir())
		case stored.Digest == "" && !slices.Contains(names, stored.Name): // its run ended before its forfeits were saved
			names = append(names, stored.Name)
		}
	}
	return names
}

// mayForfeit reports whether the run goes on without a plugin that does not start.
// It does for the sake of the others, but never at the price of stored results.
func (a *admission) mayForfeit(broken *roster.Entry, unstarted []string) bool {
	hasResults := func(stored score.Entrant) bool {
		return !slices.Contains(unstarted, stored.Name) && (stored.Name == broken.Name || broken.SameSource(stored))
	}
	hasWork := func(e *roster.Entry) bool {
		for _, key := range a.Store.Manifest.Keys() {
			if e.Fault == nil && !a.Store.HasGame(key, e.Name, 1) {
				return true
			}
		}
		return false
	}
	return !a.Store.Resumed || len(a.asked) == 0 && !slices.ContainsFunc(a.Store.Manifest.Entrants, hasResults) &&
		(slices.Contains(unstarted, broken.Name) || a.entry(hasWork) != nil)
}

// review decides whether a stored entrant's results may stand beside those of the code that is entered now.
func (a *admission) review(ctx context.Context, stored score.Entrant) error {
	now := a.entry(func(e *roster.Entry) bool { return e.Name == stored.Name })
	entered := now != nil
	if !entered {
		kin := a.entry(func(e *roster.Entry) bool { return e.Fault == nil && e.IsKin(stored) })
		if kin == nil {
			a.noteOlderBuild(stored)
			return nil
		}
		var err error
		if now, err = kin.Variant(stored.Name); err != nil || now.Name != stored.Name {
			return a.outdate(stored, nil, "its parameters are no longer declared as they were")
		}
	}
	difference, err := a.difference(ctx, stored, now)
	if err != nil || difference == "" {
		return err
	}
	if entered {
		now = nil
	}
	return a.outdate(stored, now, difference)
}

// outdate voids the results of old code if the user drops any of its kin, and enters successor, if there is one.
func (a *admission) outdate(stored score.Entrant, successor *roster.Entry, difference string) error {
	if !slices.ContainsFunc(a.asked, func(name string) bool {
		dropped, held := a.Store.Entrant(name)
		return held && dropped.IsKin(stored) || name == stored.Stem()
	}) {
		return Refusal{fmt.Errorf("%q has changed since its results in %s were made: %s; add --drop %s to replace them, or choose a new folder",
			stored.Name, a.Store.Dir(), difference, safetext.Shell(stored.Name))}
	}
	if successor != nil {
		a.Entries = append(a.Entries, successor)
	}
	outcome := "its results are discarded"
	if a.entry(func(e *roster.Entry) bool { return e.Name == stored.Name }) != nil {
		outcome = "it plays again"
	}
	a.drop = append(a.drop, stored.Name)
	a.notify("%q was played by the old code too (%s), so %s", stored.Name, difference, outcome)
	return nil
}

// noteOlderBuild points out results that were kept under another name while their source moved on.
func (a *admission) noteOlderBuild(stored score.Entrant) {
	now := a.entry(func(e *roster.Entry) bool { return e.Fault == nil && e.SameSource(stored) })
	if now != nil && a.Store.Difference(stored, now.Entrant, now.Files()) != "" {
		a.notify("%q keeps the results of an earlier version of %s", stored.Name, now.Flags[1])
	}
}

// difference says how the code behind stored results differs from an entry's; "" if it does not.
func (a *admission) difference(ctx context.Context, stored score.Entrant, now *roster.Entry) (string, error) {
	earlier := a.Store.Files(stored.Name)
	if difference := a.Store.Difference(stored, now.Entrant, now.Files(earlier...)); difference != "" {
		return difference, nil
	}
	if reason := a.Store.Demotion(stored.Name); reason != "" {
		now.Player.Demote(reason)
		a.knownDemotions[now.Name] = true
	}
	if now.IsBuiltin() && !a.Store.OtherBuild {
		return "", nil
	}
	// No digest covers everything that a program can depend on, so it must also repeat some of its games.
	games := slices.DeleteFunc(a.Store.Games(stored), func(g store.Game) bool { return g.Forfeit() })
	difference, err := a.replay(ctx, now, spotChecks(games))
	if difference == "" && err == nil && len(earlier) == 0 && len(now.Files()) > 1 {
		a.notify("%s does not say which files %q read, so its games are checked by playing them again, this once", a.Store.Dir(), stored.Name)
		return a.replay(ctx, now, games)
	}
	return difference, err
}

// retryFailedStarts gives an entry the games again for which its process did not start,
// as on a busy machine, and with them those that it lost by being retired.
func (a *admission) retryFailedStarts(entry *roster.Entry) {
	unplayed := slices.DeleteFunc(a.Store.Games(entry.Entrant), func(g store.Game) bool { return g.Decisions > 0 })
	if slices.ContainsFunc(unplayed, func(g store.Game) bool { return g.Status != host.Retired }) {
		a.Store.Forget(unplayed)
	}
}
