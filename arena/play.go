package arena

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/text/progress"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/offline"
)

// memoBytes bounds the memo of solved instances that a command keeps.
const memoBytes = 64 << 20

// newContest returns the contest of entries on a suite, kept in memory.
func newContest(s *suite.Suite, entries []*roster.Entry, seed uint64, jobs int) (*contest.Contest, error) {
	s.Reference = cmp.Or(s.Reference, offline.Standard.String())
	c, err := contest.New(s, seed, jobs)
	if err != nil {
		return nil, usage(err)
	}
	c.Entries, c.Store.Manifest.Entrants = entries, roster.Entrants(entries)
	return c, nil
}

// play runs a contest to its end, showing progress. In a folder it also keeps each entry's worst game.
func (a *Arena) play(ctx context.Context, c *contest.Contest) (*Results, error) {
	return a.playAdvising(ctx, c, "")
}

// playAdvising is play that says how to wait less, if the solver turns out to be slow.
func (a *Arena) playAdvising(ctx context.Context, c *contest.Contest, waitLess string) (*Results, error) {
	memo, err := offline.NewMemo(memoBytes)
	if err != nil {
		return nil, err
	}
	defer memo.Close()
	c.Memo = memo
	if left, all := c.Plan(); left < all {
		a.notify(fmt.Sprintf("resuming: %d of %s %s already done", all-left, safetext.Count(all, "game"), safetext.Pick(all-left, "is", "are")))
	}
	for {
		scores, unsteady, err := a.fill(ctx, c, waitLess)
		notices, saving := c.Demoted()
		if a.notify(notices...); err != nil || saving != nil {
			return nil, cmp.Or(err, saving)
		}
		if len(notices) > 0 {
			c.Plan()
			continue
		}
		for _, name := range unsteady {
			a.notify(fmt.Sprintf("warning: %q played its worst game differently a second time, so its results cannot be repeated; "+
				"`rbm plugin check` can find out why", name))
		}
		return newResults(c, scores), nil
	}
}

// fill does the planned work once.
func (a *Arena) fill(ctx context.Context, c *contest.Contest, waitLess string) (scores *score.Results, unsteady []string, err error) {
	defer progress.StartWithAdvice(a.Stderr, c.Status, func() string {
		if waitLess == "" || !c.SolvingIsSlow() {
			return ""
		}
		return "Most of this wait is for the solver, which looks for the optimum.\nTo wait less, " + waitLess
	})()
	if err := c.Run(ctx); err != nil {
		return nil, nil, err
	}
	if scores, err = c.Store.Results(); err != nil || c.Store.Dir() == "" {
		return scores, nil, err
	}
	if unsteady, err = c.KeepExhibits(ctx, scores); err != nil {
		return nil, nil, err
	}
	scores, err = c.Store.Results()
	return scores, unsteady, err
}

// explainForfeits returns an error if any game was forfeit, after saying why.
func (a *Arena) explainForfeits(r *Results) error {
	var replay func(score.Entrant, score.Key, []string) []string
	if r.contest != nil {
		replay = r.contest.Replay
	}
	if forfeits := terminal.Forfeits(a.Stderr, r.scores, replay); forfeits > 0 {
		return fmt.Errorf("%s forfeited", safetext.Count(forfeits, "game"))
	}
	return nil
}

// checkEffort settles the name of a solver effort.
func checkEffort(name *string, fallback offline.Effort) (offline.Effort, error) {
	if *name == "" {
		*name = fallback.String()
	}
	effort, err := offline.ParseEffort(*name)
	if err != nil {
		return effort, usagef("--effort: %w", err)
	}
	*name = effort.String()
	return effort, nil
}
