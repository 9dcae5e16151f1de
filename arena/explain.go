package arena

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/explain"
	"github.com/rbm-arena/rbm/arena/internal/text/progress"
	"github.com/rbm-arena/rbm/offline"
)

// ExplainOptions are the options of [Arena.Explain]. Those that [RunOptions] has too name the same game.
type ExplainOptions struct {
	Input Input
	// Players must come to exactly one strategy.
	Players  Players
	Workload string
	K        int
	Costs    string
	Seed     uint64
	// Trials are played, and the costliest is explained.
	Trials int
	// Reference is the solver's effort for each position.
	Reference string
	// TimeLimit applies to the review; 0 means none.
	TimeLimit time.Duration
	Jobs      int
	Out       string
	Format    string
}

// Explain plays one game and gives each move its regret. When ctx ends, it reports what it has, with ranges for the rest.
func (a *Arena) Explain(ctx context.Context, opts ExplainOptions) error {
	effort, err := checkEffort(&opts.Reference, offline.Standard)
	if opts.TimeLimit < 0 {
		err = usagef("--time-limit cannot be negative")
	}
	if err := cmp.Or(err, checkJobs(&opts.Jobs), checkFormat(&opts.Format), checkNotInput("--out", opts.Out, opts.Input.Path, opts.Costs)); err != nil {
		return err
	}
	played, err := a.playOne(ctx, opts)
	if err != nil {
		return err
	}
	review, err := explain.New(played.Transcript)
	if err != nil {
		return usage(err)
	}
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	stop := progress.Start(a.Stderr, review.Status)
	err = review.Run(ctx, effort, opts.Jobs)
	if stop(); err != nil {
		return err
	}
	if review.Stopped {
		a.notify("the review stopped early; --time-limit 0 lets it finish")
	}
	if opts.Format == tabular.FormatTable {
		err = terminal.Review(review, played, false).Write(a.Stdout)
	} else {
		err = records.Review(a.Stdout, opts.Format, review)
	}
	if opts.Out == "" {
		return err
	}
	return cmp.Or(err, a.writeSheet(opts.Out, "explain", terminal.Review(review, played, true), chart.Review(review)))
}

// playOne returns the costliest trial, with its transcript.
func (a *Arena) playOne(ctx context.Context, opts ExplainOptions) (played score.Play, err error) {
	run := RunOptions{
		Input: opts.Input, Players: opts.Players, Workload: opts.Workload, K: opts.K, Costs: opts.Costs, Seed: opts.Seed,
		Trials: opts.Trials, Jobs: opts.Jobs, Out: opts.Out, Reference: offline.Lemma1Only.String(), ShowOutput: true,
	}
	if err := run.Players.wantOne("explain"); err != nil {
		return played, err
	}
	err = a.withContest(ctx, &run, func(c *contest.Contest) error {
		if sequences := c.Store.Manifest.Workloads[0].Sequences; sequences > 1 {
			return usagef("explain reviews one game and the input has %d sequences; pick one with --sequence", sequences)
		}
		if err := checkOne("explain", c.Entries); err != nil {
			return err
		}
		r, err := a.play(ctx, c)
		if err != nil {
			return err
		}
		played = slices.MaxFunc(slices.Collect(r.scores.Plays(r.scores.Entrants)), func(a, b score.Play) int {
			return cmp.Compare(a.Row.CostOf(a.Game), b.Row.CostOf(b.Game))
		})
		return a.explainForfeits(r)
	})
	return played, err
}
