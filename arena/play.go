package arena

import (
	"context"
	"fmt"

	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/present/progress"
	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/offline"
)

// memoBytes bounds the memo of solved instances that a command keeps.
const memoBytes = 64 << 20

// play runs a contest to its end, showing progress. With exhibits, it also keeps each entry's worst game.
func (a *Arena) play(ctx context.Context, c *contest.Contest, exhibits bool) (*score.Results, error) {
	memo, err := offline.NewMemo(memoBytes)
	if err != nil {
		return nil, err
	}
	defer memo.Close()
	c.Memo = memo
	left, all, err := c.Plan()
	if err != nil {
		return nil, err
	}
	if left < all {
		a.notify(fmt.Sprintf("resuming: %d of %s %s already done", all-left, safetext.Count(all, "game"), safetext.Pick(all-left, "is", "are")))
	}
	stop := progress.Start(a.Stderr, c.Status)
	defer stop()
	if err := c.Run(ctx); err != nil {
		return nil, err
	}
	results, err := c.Store.Results()
	if err != nil || !exhibits {
		return results, err
	}
	unsteady, err := c.KeepExhibits(ctx, results)
	if err != nil {
		return nil, err
	}
	stop()
	for _, name := range unsteady {
		a.notify(fmt.Sprintf("warning: %q played its worst game differently a second time, so its results cannot be repeated; "+
			"`rbm plugin check` can find out why", name))
	}
	return c.Store.Results()
}

// explainForfeits returns an error if any game was forfeit, after saying why. replay may be nil.
func (a *Arena) explainForfeits(results *score.Results, replay func(score.Entrant, score.Key, []string) []string) error {
	if forfeits := terminal.Forfeits(a.Stderr, results, replay); forfeits > 0 {
		return fmt.Errorf("%s forfeited", safetext.Count(forfeits, "game"))
	}
	return nil
}

// checkEffort settles the name of a solver effort.
func checkEffort(flag string, name *string, fallback offline.Effort) (offline.Effort, error) {
	if *name == "" {
		*name = fallback.String()
	}
	effort, err := offline.ParseEffort(*name)
	if err != nil {
		return effort, usagef("%s: %w", flag, err)
	}
	*name = effort.String()
	return effort, nil
}
