package arena

import (
	"cmp"
	"context"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/offline"
)

const (
	maxTrials     = 10_000
	maxTraceItems = 1000
)

// RunOptions are the options of [Arena.Run] and [Arena.Games].
type RunOptions struct {
	Input   Input
	Players Players
	// Workload is the workload's name in a tournament, from which the games'
	// seeds derive. Without Input.Path, the sequence is generated from it.
	Workload string
	K        int
	// Reference is the solver's effort, by name.
	Reference string
	Seed      uint64
	// Trials is the number of games of a randomized strategy on each sequence.
	Trials     int
	Jobs       int
	ShowOutput bool
	Trace      bool
	Format     string
	// Sequences, if set, are played in place of a file. Two labels are one color only if they are equal.
	Sequences [][]string
	// Costs is a cost file, "line" or a seeded model such as "random-weights". docs/costs.md has the details.
	Costs string
}

// Run plays strategies on the sequences of one file and scores them.
func (a *Arena) Run(ctx context.Context, opts RunOptions) error {
	r, err := a.Games(ctx, opts)
	if err != nil {
		return err
	}
	if cmp.Or(opts.Format, tabular.FormatTable) == tabular.FormatTable {
		err = cmp.Or(terminal.Transcripts(a.Stdout, r.scores, opts.Trace, opts.ShowOutput), terminal.Run(a.Stdout, standings.Summarize(r.scores.Tightened())))
	} else {
		err = records.Run(a.Stdout, opts.Format, r.scores, roster.Entrants(r.contest.Entries), opts.ShowOutput)
	}
	return cmp.Or(err, a.explainForfeits(r))
}

// Games is Run without the printing: a tournament on one file.
func (a *Arena) Games(ctx context.Context, opts RunOptions) (*Results, error) {
	a = a.quiet()
	if err := opts.check(); err != nil {
		return nil, err
	}
	model, err := a.loadCosts(opts.Costs, opts.Input)
	if err != nil {
		return nil, err
	}
	h, entries, err := a.enter(ctx, opts.Players, model.Kind())
	if err != nil {
		return nil, err
	}
	defer h.Close()
	s, err := a.load(ctx, opts, model)
	if err == nil {
		err = a.price(s, opts.Seed)
	}
	if err != nil {
		return nil, err
	}
	if items := s.Workloads[0].Items; opts.Trace && items > maxTraceItems {
		return nil, usagef("--trace shows games of at most %d items and this input has %d; use --show-output", maxTraceItems, items)
	}
	s.Reference, s.Trials = opts.Reference, opts.Trials
	c, err := newContest(s, entries, opts.Seed, opts.Jobs)
	if err != nil {
		return nil, err
	}
	c.Record = opts.ShowOutput || opts.Trace
	return a.play(ctx, c)
}

func (o *RunOptions) check() error {
	_, err := checkEffort("--reference", &o.Reference, offline.Standard)
	if err := cmp.Or(usage(input.CheckBuffer(o.K)), err, checkFormat(&o.Format), checkJobs(&o.Jobs),
		checkCount("--trials", &o.Trials, 1, maxTrials)); err != nil {
		return err
	}
	if o.Input.Path == "" && o.Workload == "" && len(o.Sequences) == 0 {
		return usagef("name a FILE of sequences, - for standard input, or a --workload to generate")
	}
	if o.Trace && o.Format != tabular.FormatTable {
		return usagef("--trace draws a table; leave out --format, or use --show-output")
	}
	return nil
}

// load returns the suite of a file's sequences, or of one that is generated.
func (a *Arena) load(ctx context.Context, opts RunOptions, model *costs.Model) (*suite.Suite, error) {
	w := opts.Input.workload(model, []int{opts.K})
	w.Name = opts.Workload
	if len(opts.Sequences) > 0 {
		return holdLabels(w, opts.Sequences)
	}
	if w.Path != "" {
		return a.read(ctx, opts.Input, w)
	}
	spec, err := workload.Parse(opts.Workload)
	if err != nil {
		return nil, usagef("--workload: %w", err)
	}
	if opts.Input.Sequence < 0 {
		return nil, usagef("--sequence %d: sequences count from 1", opts.Input.Sequence)
	}
	w.Name, w.Group = spec.String(), spec.Group()
	return suite.Holding(w, game.Renumber(spec.Generate(opts.Seed, w.Skipped+1))), nil
}

func holdLabels(w suite.Workload, labels [][]string) (*suite.Suite, error) {
	if w.Path != "" || w.Skipped != 0 {
		return nil, usagef("Sequences take the place of Input; set one of the two")
	}
	sequences := make([]game.Instance, len(labels))
	for i := range labels {
		if sequences[i] = input.FromLabels(labels[i]); len(labels[i]) == 0 || len(sequences[i].Labels) > input.MaxColors {
			return nil, usagef("Sequences[%d] has %d colors; a sequence needs 1 to %d", i, len(sequences[i].Labels), input.MaxColors)
		}
	}
	return suite.Holding(w, sequences...), nil
}
