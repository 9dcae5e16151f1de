package arena

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
)

// Input names a file of sequences and settles how it is read. docs/input.md has the details.
type Input struct {
	// Path may be "-" for Stdin.
	Path string
	// Column is the color column of a table: its name, or its number from 1.
	Column string
	// Layout is "rows" or "items", and Header "yes" or "no". Like Delimiter and Encoding, they are detected if empty.
	Layout, Header, Delimiter, Encoding string
	// KeepCase keeps labels apart that differ only in case.
	KeepCase bool
	// Sequence picks one sequence, from 1; 0 means all.
	Sequence int
	// Sheet is the sheet of a workbook: its name, or its number from 1. It is needed if several sheets have values.
	Sheet string
	// GroupBy names a column, as Column does. The rows that share a value in it make one sequence.
	GroupBy string
	// KeepFormat writes a schedule with the input's delimiter, encoding, byte-order mark and line ends.
	KeepFormat bool
}

func (in Input) options() input.Options {
	return input.Options{
		Column: in.Column, Layout: in.Layout, Header: in.Header, Delimiter: in.Delimiter, Encoding: in.Encoding, KeepCase: in.KeepCase,
		Sheet: in.Sheet, GroupBy: in.GroupBy, KeepFormat: in.KeepFormat,
	}
}

// workload returns that of the input, without its sequences.
func (in Input) workload(model *costs.Model, buffers []int) suite.Workload {
	return suite.Workload{Path: in.Path, Input: in.options(), Model: model, Buffers: buffers, Skipped: max(1, in.Sequence) - 1}
}

// price must precede any use of a suite's sequences.
func (a *Arena) price(s *suite.Suite, seed uint64) error {
	notices, err := s.Price(seed)
	a.notify(notices...)
	return usage(err)
}

// read returns the suite that plays the chosen sequences as the workload w.
func (a *Arena) read(ctx context.Context, in Input, w suite.Workload) (*suite.Suite, error) {
	var err error
	var file *input.File
	done := make(chan error, 1)
	// Reading may wait on a terminal or a pipe for good, and must not hold up Ctrl-C.
	go func() {
		var err error
		file, err = input.ReadFile(in.Path, a.Stdin, w.Input)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err = <-done:
	}
	if err != nil {
		return nil, usage(err)
	}
	a.notify(file.Summary)
	a.notify(file.Notices...)
	smallest := 1
	if len(w.Buffers) > 0 {
		smallest = slices.Min(w.Buffers)
	}
	a.notify(file.BufferNotice(smallest))
	switch w.File = file; {
	case in.Sequence == 0:
		a.notify(file.GroupNotice(1, len(file.Sequences)))
		return suite.Holding(w, file.Sequences...), nil
	case in.Sequence < 0 || in.Sequence > len(file.Sequences):
		return nil, usagef("--sequence %d: %s holds sequences 1 to %d", in.Sequence, in.Path, len(file.Sequences))
	}
	a.notify(file.GroupNotice(in.Sequence, in.Sequence))
	return suite.Holding(w, file.Sequences[in.Sequence-1]), nil
}

// writeTo writes the file that a flag names, or Stdout for "-". A regular file is
// opened before write runs, so that a bad path costs no work, and is replaced only on success.
func (a *Arena) writeTo(flag, path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(a.Stdout)
	}
	opened := false
	var writeErr error
	err := atomicfile.Write(path, func(w io.Writer) error {
		opened, writeErr = true, write(w)
		return writeErr
	})
	switch {
	case writeErr != nil || err == nil:
		return writeErr
	case !opened:
		return usagef("%s: %w", flag, err)
	}
	return fmt.Errorf("%s: %w", flag, err)
}

// checkNotInput refuses to write a result over the file it came from.
func checkNotInput(flag, path string, inputs ...string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil // a new file, or one that writeTo will complain about
	}
	for _, input := range inputs {
		if source, err := os.Stat(costs.Path(input)); err == nil && os.SameFile(source, target) {
			return usagef("%s %s would overwrite the input; choose another name", flag, path)
		}
	}
	return nil
}
