package arena

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/report"
	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/offline"
)

// TournamentOptions are the options of [Arena.Tournament].
type TournamentOptions struct {
	// Suite is the name of a built-in suite or the path of a suite file.
	Suite   string
	Players Players
	// Reference and Trials override the suite's.
	Reference string
	Trials    int
	Seed      uint64
	Jobs      int
	// Out is the result folder to fill or resume.
	Out string
	// Shard is "I/N".
	Shard string
	// Drop names strategies whose results in Out are discarded first, with their variants by the same old code.
	Drop   []string
	Format string
}

// Tournament plays a suite and prints the standings.
func (a *Arena) Tournament(ctx context.Context, opts TournamentOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	return a.hold(ctx, opts, true, func(_ *score.Results, s *standings.Standings) error {
		return report.Print(a.Stdout, s, opts.Format)
	})
}

// hold plays a tournament, fills its folder if it has one, and passes the outcome to present.
// Unless it is ranked, which a folder needs, no instance is solved and the standings are nil.
func (a *Arena) hold(ctx context.Context, opts TournamentOptions, ranked bool, present func(*score.Results, *standings.Standings) error) error {
	manifest, sources, err := a.plan(&opts)
	if err != nil {
		return err
	}
	h, entries, err := a.enter(ctx, opts.Players)
	if err != nil {
		return err
	}
	defer h.Close()
	a.explainFailedStarts(entries)
	manifest.Entrants = roster.Entrants(entries)
	c := &contest.Contest{Store: store.New(manifest), Sources: sources, Entries: entries, Jobs: opts.Jobs, Unsolved: !ranked}
	if opts.Out != "" {
		manifest.Build = ownBuild()
		if c.Store, err = store.Open(opts.Out, manifest); err != nil {
			return folderError(err)
		}
		defer c.Store.Close()
		a.notify(c.Store.Notices...)
		notices, err := c.Admit(ctx, opts.Drop)
		if a.notify(notices...); errors.As(err, &contest.Refusal{}) || errors.Is(err, fs.ErrPermission) {
			return usage(err)
		}
		if err != nil {
			return err
		}
	}
	kept := c.Store
	results, err := a.play(ctx, c, opts.Out != "")
	switch {
	case ctx.Err() != nil && opts.Out != "":
		return fmt.Errorf("finished games are saved in %s, and the same command resumes: %w", opts.Out, ctx.Err())
	case ctx.Err() != nil:
		return fmt.Errorf("nothing was saved; with --out DIR a tournament can resume: %w", ctx.Err())
	case err != nil:
		return err
	}
	var table *standings.Standings
	if ranked {
		table = standings.Compute(results)
	}
	if opts.Out != "" {
		err = a.publish(opts.Out, results, table)
	}
	return cmp.Or(err, present(results, table), a.explainForfeits(results, c.Replay), unfinished(kept), kept.Close())
}

// explainFailedStarts comes before any game, as the user may not want to wait for them.
func (a *Arena) explainFailedStarts(entries []*roster.Entry) {
	for _, entry := range entries {
		if entry.Fault != nil {
			a.notify(fmt.Sprintf("%s does not start: %s", safetext.Terminal(entry.Name), entry.Fault.Cause))
			terminal.Fault(a.Stderr, entry.Fault.Detail, entry.Fault.Stderr)
		}
	}
}

// plan checks the options and returns the contest that they describe, without its entrants.
func (a *Arena) plan(opts *TournamentOptions) (store.Manifest, []contest.Source, error) {
	var m store.Manifest
	shard, err := store.ParseShard(opts.Shard)
	if err := cmp.Or(usage(err), checkJobs(&opts.Jobs)); err != nil {
		return m, nil, err
	}
	if len(opts.Drop) > 0 && opts.Out == "" {
		return m, nil, usagef("--drop removes results from a folder; name it with --out")
	}
	s, err := suite.Load(cmp.Or(opts.Suite, suite.Names()[0]))
	if err != nil {
		return m, nil, usage(err)
	}
	a.notify(s.Notices...)
	m = store.Manifest{
		Version: a.Version, Suite: s.Name, Seed: opts.Seed, Shard: shard, Reference: cmp.Or(opts.Reference, s.Reference), Trials: opts.Trials,
	}
	_, err = checkEffort("--reference", &m.Reference, offline.Standard)
	if err := cmp.Or(err, checkCount("--trials", &m.Trials, s.Trials, maxTrials)); err != nil {
		return m, nil, err
	}
	var sources []contest.Source
	m.Workloads, sources, err = contest.FromSuite(s, opts.Seed)
	return m, sources, usage(err)
}

// ownBuild tells builds of rbm apart where the version does not, as in a clone that is being edited.
func ownBuild() string {
	path, _ := os.Executable()
	digest, _ := roster.FileDigest(path) // unknown is as good a value as any: it only decides on a notice
	return digest
}
