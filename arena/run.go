package arena

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/play/contest"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/offline"
)

const (
	maxTrials     = 10_000
	maxTraceItems = 1000
)

// RunOptions are the options of [Arena.Run].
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
}

// Run plays strategies on the sequences of one file and scores them.
func (a *Arena) Run(ctx context.Context, opts RunOptions) error {
	if err := opts.check(); err != nil {
		return err
	}
	h, entries, err := a.enter(ctx, opts.Players)
	if err != nil {
		return err
	}
	defer h.Close()
	r := &run{RunOptions: opts, transcripts: map[gameID]*referee.Transcript{}}
	if err := r.load(ctx, a); err != nil {
		return err
	}

	c := r.contest(entries)
	results, err := a.play(ctx, c, false)
	if err != nil {
		return err
	}
	if opts.Format == tabular.FormatTable {
		err = r.writeTable(a, results)
	} else {
		err = r.writeRecords(a, results, roster.Entrants(entries))
	}
	return cmp.Or(err, a.explainForfeits(results, c.Replay))
}

func (o *RunOptions) check() error {
	_, err := checkEffort("--reference", &o.Reference, offline.Standard)
	if err := cmp.Or(usage(input.CheckBuffer(o.K)), err, checkFormat(&o.Format), checkJobs(&o.Jobs),
		checkCount("--trials", &o.Trials, 1, maxTrials)); err != nil {
		return err
	}
	if o.Input.Path == "" && o.Workload == "" {
		return usagef("name a FILE of sequences, - for standard input, or a --workload to generate")
	}
	if o.Trace && o.Format != tabular.FormatTable {
		return usagef("--trace draws a table; leave out --format, or use --show-output")
	}
	return nil
}

type gameID struct {
	sequence int
	strategy string
	trial    int
}

// run is the state of one Run.
type run struct {
	RunOptions
	sequences []input.Sequence
	// first is the number of sequences[0].
	first int

	mu          sync.Mutex
	transcripts map[gameID]*referee.Transcript
}

func (r *run) load(ctx context.Context, a *Arena) (err error) {
	if r.Input.Path != "" {
		r.sequences, r.first, err = a.read(ctx, r.Input, r.K)
	} else {
		err = r.generate()
	}
	if err == nil && r.Trace && r.workload().Items > maxTraceItems {
		err = usagef("--trace shows games of at most %d items and this input has %d; use --show-output", maxTraceItems, r.workload().Items)
	}
	return err
}

func (r *run) generate() error {
	spec, err := workload.Parse(r.Workload)
	if err != nil {
		return usagef("--workload: %w", err)
	}
	if r.first = r.Input.Sequence; r.first < 0 {
		return usagef("--sequence %d: sequences count from 1", r.first)
	}
	r.Workload, r.first = spec.String(), max(1, r.first)
	r.sequences = []input.Sequence{input.FromInts(spec.Generate(r.Seed, r.first))}
	return nil
}

func (r *run) sequence(number int) input.Sequence { return r.sequences[number-r.first] }

func (r *run) workload() store.Workload {
	longest := slices.MaxFunc(r.sequences, func(a, b input.Sequence) int { return len(a.Items) - len(b.Items) })
	return store.Workload{Name: r.Workload, Buffers: []int{r.K}, Skipped: r.first - 1, Sequences: len(r.sequences), Items: len(longest.Items)}
}

func (r *run) contest(entries []*roster.Entry) *contest.Contest {
	arguments := contest.FileArguments(r.Input.Path, r.Input.options())
	if r.Workload != "" {
		arguments = append(arguments, "--workload", r.Workload)
	}
	c := &contest.Contest{
		Entries: entries, Jobs: r.Jobs,
		Store: store.New(store.Manifest{
			Seed: r.Seed, Reference: r.Reference, Trials: r.Trials, Shard: store.Whole,
			Entrants: roster.Entrants(entries), Workloads: []store.Workload{r.workload()},
		}),
		Sources: []contest.Source{{Arguments: arguments, Open: func() (func(int) input.Sequence, error) { return r.sequence, nil }}},
	}
	if r.ShowOutput || r.Trace {
		c.Watch = r.keep
	}
	return c
}

func (r *run) keep(key score.Key, strategy string, job *host.Job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.transcripts[gameID{key.Sequence, strategy, job.Result.Trial}] = job.Transcript
}

// eachGame visits the games by sequence, and within one in the order of entrants.
func (r *run) eachGame(results *score.Results, entrants []score.Entrant, visit func(score.Row, score.Entrant, score.Game, *referee.Transcript)) {
	for _, row := range results.Rows {
		for _, entrant := range entrants {
			for _, game := range row.Games[results.Entrant(entrant.Name)] {
				visit(row, entrant, game, r.transcripts[gameID{row.Sequence, entrant.Name, game.Trial}])
			}
		}
	}
}

func (r *run) writeRecords(a *Arena, results *score.Results, entrants []score.Entrant) error {
	fields := slices.Concat(score.InstanceFields, score.GameFields)
	if r.ShowOutput {
		fields = append(fields, "output")
	}
	records := tabular.NewRecords(a.Stdout, r.Format, fields...)
	r.eachGame(results, entrants, func(row score.Row, e score.Entrant, game score.Game, t *referee.Transcript) {
		values := append(row.Values(), row.GameValues(e, game)...)
		switch {
		case r.ShowOutput && game.Forfeit():
			values = append(values, nil)
		case r.ShowOutput:
			values = append(values, terminal.Labels(t.Output, r.sequence(row.Sequence).Labels))
		}
		records.Write(values...)
	})
	return records.Flush()
}

func (r *run) writeTable(a *Arena, results *score.Results) (err error) {
	r.eachGame(results, results.Entrants, func(row score.Row, e score.Entrant, game score.Game, t *referee.Transcript) {
		if t == nil {
			return
		}
		title := fmt.Sprintf("%s (%s), sequence %d", safetext.Terminal(e.Name), e.Division, row.Sequence)
		if e.Randomized && r.Trials > 1 {
			title += fmt.Sprintf(", trial %d", game.Trial)
		}
		if game.Forfeit() {
			title += fmt.Sprintf(", until it forfeited at step %d", game.Decisions)
		}
		fmt.Fprintln(a.Stdout, title+":")
		sequence := r.sequence(row.Sequence)
		if r.Trace {
			err = cmp.Or(err, terminal.Trace(a.Stdout, sequence, r.K, t.Moves))
		}
		if r.ShowOutput {
			fmt.Fprintln(a.Stdout, terminal.Items(t.Output, sequence.Labels))
		}
		fmt.Fprintln(a.Stdout)
	})
	return cmp.Or(err, terminal.Run(a.Stdout, results.Tightened()))
}
