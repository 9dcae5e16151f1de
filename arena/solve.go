package arena

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/text/progress"
	"github.com/rbm-arena/rbm/offline"
)

// SolveOptions are the options of [Arena.Solve].
type SolveOptions struct {
	Input Input
	// Buffers are the values of k; several make a sweep.
	Buffers []int
	// SmallestBuffer also solves each sequence at the smallest k that reaches the Lemma 1 bound.
	SmallestBuffer bool
	// Effort is the solver's effort, by name. The default is "proven".
	Effort string
	// TimeLimit applies to each sequence and k; 0 means none.
	TimeLimit time.Duration
	// MemoryLimit is in bytes.
	MemoryLimit int64
	Jobs        int
	ShowOutput  bool
	// Certificate names a file for the certificates.
	Certificate string
	// Proof adds the evidence for the whole lower bound to each certificate, unless that is too large.
	Proof bool
	// ExportLP names a file for the block model, which is written instead of solving.
	ExportLP string
	Format   string
	// Costs is as in RunOptions, and Seed matters only to seeded costs.
	Costs string
	Seed  uint64
	// Schedule names a file for the input's rows in their new order.
	Schedule string
}

// Solve brackets the offline optimum. When ctx ends, it reports the best bracket
// so far, and fails only if that leaves instances untouched.
func (a *Arena) Solve(ctx context.Context, opts SolveOptions) error {
	effort, err := checkEffort(&opts.Effort, offline.Proven)
	if err := cmp.Or(err, opts.check()); err != nil {
		return err
	}
	s := &solver{SolveOptions: opts, arena: a, effort: effort}
	if err := s.load(ctx); err != nil {
		return err
	}
	if opts.ExportLP != "" {
		return s.exportLP()
	}
	if s.memo, err = offline.NewMemo(memoBytes); err != nil {
		return err
	}
	defer s.memo.Close()
	return a.withSchedule(opts.Schedule, opts.Format, s.workload, func(add addOutput) error {
		s.addOutput = add
		return s.certifyAll(ctx)
	})
}

func (s *solver) certifyAll(ctx context.Context) (err error) {
	if s.Certificate == "" {
		err = s.solveAll(ctx)
	} else {
		err = s.arena.writeTo("--certificate", s.Certificate, func(w io.Writer) error {
			s.certificates = w
			return s.solveAll(ctx)
		})
	}
	if err == nil && s.skipped {
		return fmt.Errorf("the rest of the input was not solved: %w", ctx.Err())
	}
	return err
}

func (o *SolveOptions) check() error {
	for _, k := range o.Buffers {
		if err := input.CheckBuffer(k); err != nil {
			return usage(err)
		}
	}
	switch {
	case len(o.Buffers) == 0 && !o.SmallestBuffer:
		return usagef("give the buffer size, as in -k 10 or -k 2..20, or ask for --smallest-buffer")
	case o.TimeLimit < 0 || o.MemoryLimit < 0:
		return usagef("--time-limit and --memory-limit cannot be negative")
	case o.Proof && o.Certificate == "":
		return usagef("--proof adds to a certificate; name its file with --certificate")
	case o.Certificate == "-":
		return usagef("--certificate needs a file, as the results take standard output")
	case o.ExportLP != "" && (len(o.Buffers) != 1 || o.SmallestBuffer || o.Certificate != "" || o.Schedule != ""):
		return usagef("--export-lp writes one model and solves nothing; give one -k, and no --certificate, --schedule or --smallest-buffer")
	case o.Schedule != "" && filepath.Clean(o.Schedule) == filepath.Clean(o.Certificate):
		return usagef("--schedule and --certificate name the same file")
	}
	sizes := len(o.Buffers)
	if o.SmallestBuffer {
		sizes++
	}
	return cmp.Or(checkFormat(&o.Format), checkJobs(&o.Jobs), checkSchedule(o.Schedule, sizes, o.Input.Path, o.Costs),
		checkNotInput("--certificate", o.Certificate, o.Input.Path, o.Costs), checkNotInput("--export-lp", o.ExportLP, o.Input.Path, o.Costs))
}

// solver is the state of one Solve.
type solver struct {
	SolveOptions
	arena        *Arena
	effort       offline.Effort
	memo         *offline.Memo
	workload     *suite.Workload
	sequenceAt   func(number int) game.Instance
	certificates io.Writer
	addOutput    addOutput
	skipped      bool
}

func (s *solver) load(ctx context.Context) error {
	model, err := s.arena.loadCosts(s.Costs, s.Input)
	if err != nil {
		return err
	}
	w := s.Input.workload(model, s.Buffers)
	w.Input.KeepRows = s.Schedule != ""
	read, err := s.arena.read(ctx, s.Input, w)
	if err != nil {
		return err
	}
	s.workload = &read.Workloads[0]
	s.sequenceAt, err = s.workload.Open(s.Seed)
	return cmp.Or(err, s.arena.price(read, s.Seed))
}

func (s *solver) exportLP() error {
	if s.workload.Sequences > 1 {
		return usagef("--export-lp writes one model and the input has %d sequences; pick one with --sequence", s.workload.Sequences)
	}
	in := s.sequenceAt(s.workload.Skipped + 1)
	// General solvers work in floating point, and by default take schedules within about 10^-5 for equal.
	const safeDecimals = 4
	if decimals := in.Amount(0).Decimals; decimals > safeDecimals {
		s.arena.notify(fmt.Sprintf("the costs have %d decimals, and a general solver may overlook differences that small; "+
			"tighten its tolerances, or give the costs in a smaller unit", decimals))
	}
	return s.arena.writeTo("--export-lp", s.ExportLP, func(w io.Writer) error { return in.Costs.WriteLP(w, in.Items, s.Buffers[0]) })
}

// solveOutput is given each sequence at its buffer sizes, with the smallest that reaches the Lemma 1 bound.
type solveOutput interface {
	Add(sweep []records.Solution, sorting int) error
	Finish() error
}

func (s *solver) output() solveOutput {
	extras := records.SolveExtras{SmallestBuffer: s.SmallestBuffer, Output: s.ShowOutput, Priced: s.workload.Model != nil, Grouped: s.Input.GroupBy != ""}
	if s.Format != tabular.FormatTable {
		return records.NewSolutions(s.arena.Stdout, s.Format, extras)
	}
	return terminal.NewSolutions(s.arena.Stdout, len(s.Buffers) > 1 || s.SmallestBuffer && len(s.Buffers) > 0, extras)
}

func (s *solver) solveAll(ctx context.Context) error {
	out := s.output()
	for number, last := s.workload.Skipped+1, s.workload.Skipped+s.workload.Sequences; number <= last; number++ {
		sequence, buffers, sorting := s.sequenceAt(number), slices.Clone(s.Buffers), 0
		if s.SmallestBuffer || len(buffers) > 1 {
			sorting, _ = sequence.Costs.SmallestSortingBuffer(sequence.Items) // bound costs are valid
		}
		if s.SmallestBuffer && sorting == 0 {
			return usagef("--smallest-buffer cannot be found under a table or weights of 0; sweep with -k FIRST..LAST to see where the optimum levels off")
		}
		if s.SmallestBuffer {
			buffers = append(buffers, sorting)
		}
		slices.Sort(buffers)
		sweep, err := s.sweep(ctx, number, sequence, slices.Compact(buffers))
		if err != nil {
			return err
		}
		if err := out.Add(sweep, sorting); err != nil {
			return err
		}
		if s.skipped = s.skipped || ctx.Err() != nil && number < last; s.skipped {
			break
		}
	}
	return out.Finish()
}

// sweep solves a sequence at rising buffer sizes. A larger buffer can do all that a
// smaller one can, so schedules carry over to larger sizes and bounds to smaller ones.
// Only a shortcut in a table can make a larger buffer dearer.
func (s *solver) sweep(ctx context.Context, number int, sequence game.Instance, buffers []int) (sweep []records.Solution, err error) {
	var schedule []int
	var stopReasons []string
	for i, k := range buffers {
		if s.skipped = ctx.Err() != nil && i > 0; s.skipped {
			break
		}
		one, result, err := s.solve(ctx, score.Key{Sequence: number, Buffer: k}, sequence, schedule)
		if err != nil {
			return nil, err
		}
		sweep, schedule, stopReasons = append(sweep, one), result.Schedule, append(stopReasons, stopReason(ctx, result))
	}
	monotone := len(sweep) > 1 && sequence.Shortcut() == nil
	for i := len(sweep) - 2; i >= 0 && monotone; i-- {
		if larger := sweep[i+1]; larger.OptLower > sweep[i].OptLower {
			sweep[i].OptLower, sweep[i].Method = larger.OptLower, larger.Method
		}
	}
	for i, one := range sweep {
		if !one.Exact() && s.effort == offline.Proven {
			s.arena.notify(fmt.Sprintf("sequence %d, k = %d: %s before the optimum was proven", number, one.Buffer, stopReasons[i]))
		}
	}
	return sweep, nil
}

// solve finds a schedule that is no worse than known, one for a smaller buffer or nil.
func (s *solver) solve(ctx context.Context, key score.Key, sequence game.Instance, known []int) (records.Solution, offline.Result, error) {
	var latest atomic.Pointer[offline.Progress]
	began := time.Now()
	stop := progress.Start(s.arena.Stderr, func() string {
		line := fmt.Sprintf("sequence %d, k = %d, %.1fs", key.Sequence, key.Buffer, time.Since(began).Seconds())
		if p := latest.Load(); p != nil {
			line += fmt.Sprintf(": optimum %s, gap %.2f%%", terminal.Bounds(score.Pricing{Decimals: sequence.Amount(0).Decimals}, p.Lower, p.Upper), 100*float64(p.Upper-p.Lower)/float64(max(1, p.Lower)))
		}
		return line
	})
	result, err := offline.Solve(ctx, sequence.Items, key.Buffer, offline.Options{
		Effort: s.effort, TimeLimit: s.TimeLimit, MemoryLimit: s.MemoryLimit, Workers: s.Jobs, Memo: s.memo, Costs: sequence.Costs,
		Progress: func(p offline.Progress) { latest.Store(&p) },
	})
	stop()
	if err != nil {
		return records.Solution{}, result, usage(err)
	}
	if known != nil && !result.Exact() {
		if widened := referee.Widen(sequence.At(key.Buffer), known); sequence.Total(widened) < result.Upper {
			result.Schedule, result.Upper = widened, sequence.Total(widened)
		}
	}
	if s.Proof {
		result = s.prove(ctx, key, sequence, result)
	}
	one := records.Solution{Instance: score.Describe(key, sequence, result), Group: s.workload.GroupName(key.Sequence), Certified: result.Certified, Input: sequence}
	if s.ShowOutput || s.Schedule != "" {
		if one.Output, err = offline.Output(sequence.Items, key.Buffer, result.Schedule); err == nil {
			err = s.addOutput(key.Sequence, sequence, one.Output)
		}
	}
	if err == nil && s.certificates != nil {
		err = offline.WriteCertificate(s.certificates, sequence.Items, sequence.Labels, key.Buffer, result)
	}
	return one, result, err
}

// prove says why, if there is no proof to be had.
func (s *solver) prove(ctx context.Context, key score.Key, sequence game.Instance, result offline.Result) offline.Result {
	place, began := fmt.Sprintf("sequence %d, k = %d", key.Sequence, key.Buffer), time.Now()
	stop := progress.Start(s.arena.Stderr, func() string { return fmt.Sprintf("%s, %.1fs: finding the proof", place, time.Since(began).Seconds()) })
	result, err := offline.Prove(ctx, sequence.Items, key.Buffer, result, s.MemoryLimit)
	if stop(); ctx.Err() != nil && err != nil {
		err = errors.New("the search for it was interrupted")
	}
	if err != nil {
		s.arena.notify(fmt.Sprintf("%s: the certificate has no proof, as %v; it certifies %v of the lower bound of %v",
			place, err, sequence.Amount(result.Certified), sequence.Amount(result.Lower)))
	}
	return result
}

func stopReason(ctx context.Context, result offline.Result) string {
	switch {
	case ctx.Err() != nil:
		return "interrupted"
	case result.Stopped:
		return "--time-limit was reached"
	}
	return "--memory-limit was reached"
}
