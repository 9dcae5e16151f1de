package arena

import (
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

func checkSchedule(path string, buffers int, inputs ...string) error {
	switch {
	case path == "-":
		return usagef("--schedule needs a file, as the results take standard output")
	case path != "" && buffers != 1:
		return usagef("--schedule writes the order for one buffer size; give one -k")
	}
	return checkNotInput("--schedule", path, inputs...)
}

// addOutput puts the output of a sequence into the schedule, if one is written.
type addOutput func(number int, in game.Instance, output []int) error

// withSchedule calls work, and if that goes well keeps the outputs that it added in the file at path, which may be "".
func (a *Arena) withSchedule(path, format string, w *suite.Workload, work func(addOutput) error) error {
	if path == "" {
		return work(func(int, game.Instance, []int) error { return nil })
	}
	var run, delay int
	err := a.writeTo("--schedule", path, func(out io.Writer) error {
		schedules := records.NewSchedules(out, w.File, w.Sequences > 1)
		return work(func(number int, in game.Instance, output []int) error {
			schedule := score.NewSchedule(in.Items, output, len(in.Labels))
			run, delay = max(run, schedule.LongestRun), max(delay, schedule.LongestDelay)
			return schedules.Add(number, in, schedule)
		})
	})
	if err != nil {
		return err
	}
	out := a.Stderr
	if format == tabular.FormatTable {
		out = a.Stdout
		fmt.Fprintln(out)
	}
	_, err = fmt.Fprintf(out, "wrote %s: longest run %s, longest delay %s; rbm limits neither\n",
		safetext.Terminal(path), safetext.Count(run, "item"), safetext.Count(delay, "place"))
	return err
}
