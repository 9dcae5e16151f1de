package arena

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// solved is a record of `rbm solve`.
type solved struct {
	score.Instance
	certified int
	// sorting is the smallest buffer that reaches the Lemma 1 bound; 0 if nobody asked.
	sorting int
	output  []int
	labels  []string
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

func newSolveOutput(w io.Writer, opts SolveOptions) *solveOutput {
	out := &solveOutput{SolveOptions: opts, w: w}
	if opts.Format == tabular.FormatTable {
		return out
	}
	fields := append(slices.Clone(score.InstanceFields), "certified_lower")
	if opts.SmallestBuffer {
		fields = append(fields, "smallest_buffer")
	}
	if opts.ShowOutput {
		fields = append(fields, "output")
	}
	out.records = tabular.NewRecords(w, opts.Format, fields...)
	return out
}

func (o *solveOutput) add(one solved) error {
	if o.records == nil {
		o.held = append(o.held, one)
		return nil
	}
	values := append(one.Values(), one.certified)
	if o.SmallestBuffer {
		values = append(values, one.sorting)
	}
	if o.ShowOutput {
		values = append(values, terminal.Labels(one.output, one.labels))
	}
	o.records.Write(values...)
	return o.records.Flush()
}

func (o *solveOutput) finish() (err error) {
	if o.records != nil {
		return nil
	}
	sweep := len(o.Buffers) > 1 || o.SmallestBuffer && len(o.Buffers) > 0
	var instances []score.Instance
	for i, one := range o.held {
		instances = append(instances, one.Instance)
		switch last := i+1 == len(o.held); {
		case sweep && (last || o.held[i+1].Sequence != one.Sequence):
			err, instances = cmp.Or(err, terminal.Sweep(o.w, instances, one.sorting)), nil
			if !last {
				fmt.Fprintln(o.w)
			}
		case last:
			err = terminal.Solved(o.w, instances)
		}
	}
	if o.SmallestBuffer && !sweep {
		fmt.Fprintln(o.w, "\nk is the smallest buffer with which every color leaves in one block.")
	}
	for _, one := range o.held {
		if o.ShowOutput {
			fmt.Fprintf(o.w, "\nsequence %d, k = %d, %s:\n%s\n", one.Sequence, one.Buffer, safetext.Count(one.OptUpper, "switch"), terminal.Items(one.output, one.labels))
		}
	}
	return err
}
