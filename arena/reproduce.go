package arena

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/study/paper"
	"github.com/rbm-arena/rbm/offline"
)

// ReproduceOptions are the options of [Arena.Reproduce].
type ReproduceOptions struct {
	// Players play besides the paper's three; here, empty Strategies means none.
	Players Players
	Seed    uint64
	Jobs    int
	// Out is a result folder to fill or resume.
	Out string
	// Rows prints every case instead of the summary, as any Format but the table does.
	Rows   bool
	Format string
}

// Reproduce plays the grid of Filiz and Külekci's paper, and fails if the results disagree with its tables.
func (a *Arena) Reproduce(ctx context.Context, opts ReproduceOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	opts.Players.Strategies = slices.Concat(paper.Strategies, opts.Players.Strategies)
	r, err := a.quiet().hold(ctx, TournamentOptions{
		Suite: "paper", Reference: offline.Lemma1Only.String(), Trials: 1, Players: opts.Players, Seed: opts.Seed, Jobs: opts.Jobs, Out: opts.Out,
	}, true)
	if r == nil {
		return err
	}
	return cmp.Or(a.compareWithPaper(r, opts), err, a.explainForfeits(r))
}

func (a *Arena) compareWithPaper(r *Results, opts ReproduceOptions) error {
	comparison, err := paper.Compare(r.scores)
	if err != nil {
		return err
	}
	if opts.Rows || opts.Format != tabular.FormatTable {
		err = records.PaperRows(a.Stdout, opts.Format, comparison)
	} else {
		err = terminal.Paper(a.Stdout, comparison)
	}
	verdicts := a.Stderr
	if opts.Format == tabular.FormatTable {
		verdicts = a.Stdout
		fmt.Fprintln(verdicts)
	}
	criteria := comparison.Criteria()
	terminal.Criteria(verdicts, criteria)
	if slices.ContainsFunc(criteria, func(c paper.Criterion) bool { return !c.Met }) {
		err = cmp.Or(err, errors.New("the results disagree with the paper; --rows shows where"))
	}
	return err
}
