package arena

import (
	"fmt"
	"io"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// solved is a record of `rbm solve`.
type solved struct {
	score.Instance
	certified int
	output    []int
	sequence  game.Instance
	// stopReason applies if the optimum is not proven.
	stopReason string
}

// solveOutput streams records as they come, and holds a table back until it can be aligned.
type solveOutput struct {
	SolveOptions
	w       io.Writer
	records *tabular.Records
	held    []solved
}

func newSolveOutput(w io.Writer, opts SolveOptions, priced bool) *solveOutput {
	out := &solveOutput{SolveOptions: opts, w: w}
	if opts.Format == tabular.FormatTable {
		return out
	}
	fields := append(slices.Clone(records.InstanceFields), "certified_lower")
	if opts.SmallestBuffer {
		fields = append(fields, "smallest_buffer")
	}
	if opts.ShowOutput {
		fields = append(fields, "output")
	}
	if priced {
		fields = append(fields, "input_cost")
	}
	out.records = tabular.NewRecords(w, opts.Format, fields...)
	return out
}

// add takes one sequence at each of its sizes. sorting is the smallest buffer that reaches the Lemma 1 bound.
func (o *solveOutput) add(sweep []solved, sorting int) error {
	if o.records == nil {
		if o.held = append(o.held, sweep...); !o.isSweep() {
			return nil
		}
		if len(o.held) > len(sweep) {
			fmt.Fprintln(o.w)
		}
		return terminal.Sweep(o.w, instances(sweep), sorting)
	}
	for _, one := range sweep {
		values := append(records.InstanceValues(one.Instance), one.Amount(one.certified))
		if o.SmallestBuffer {
			values = append(values, sorting)
		}
		if o.ShowOutput {
			values = append(values, one.sequence.Name(one.output))
		}
		if one.Priced() {
			values = append(values, one.Amount(one.InputCost))
		}
		o.records.Write(values...)
	}
	return o.records.Flush()
}

func (o *solveOutput) isSweep() bool {
	return len(o.Buffers) > 1 || o.SmallestBuffer && len(o.Buffers) > 0
}

func instances(all []solved) (list []score.Instance) {
	for _, one := range all {
		list = append(list, one.Instance)
	}
	return list
}

func (o *solveOutput) finish() (err error) {
	if o.records == nil && !o.isSweep() {
		if err = terminal.Solved(o.w, instances(o.held)); o.SmallestBuffer {
			goal := "every color leaves in one block"
			if o.held[0].Priced() {
				goal = "the optimum reaches the Lemma 1 bound"
			}
			fmt.Fprintf(o.w, "\nk is the smallest buffer with which %s.\n", goal)
		}
	}
	for _, one := range o.held {
		if o.ShowOutput {
			fmt.Fprintf(o.w, "\nsequence %d, k = %d, %s:\n%s\n", one.Sequence, one.Buffer, one.Spell(one.OptUpper), terminal.Items(one.sequence, one.output))
		}
	}
	return err
}
