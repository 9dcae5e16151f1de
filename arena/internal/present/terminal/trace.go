package terminal

import (
	"cmp"
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// traceItems is how much of the input and the output a step shows.
const traceItems = 24

// trace writes a game step by step. Every list reads from left to right, oldest first.
func trace(w io.Writer, t *referee.Transcript) error {
	list := func(items []int) string { return cmp.Or(Items(t.Instance, items), "-") }
	table := tabular.NewTable(">step", "input", "buffer", "move", "output")
	number := 0
	for step := range referee.Steps(t.Instance, t.Moves) {
		move := "serve " + list([]int{step.Move.Serve})
		if len(step.Move.Requeue) > 0 {
			move = "requeue " + list(step.Move.Requeue)
		}
		waiting, output := list(step.Waiting), list(step.Output)
		if len(step.Waiting) > traceItems {
			waiting = list(step.Waiting[:traceItems]) + ",..."
		}
		if len(step.Output) > traceItems {
			output = "...," + list(step.Output[len(step.Output)-traceItems:])
		}
		number++
		table.Add(number, waiting, list(step.Buffer), move, output)
	}
	return table.Write(w)
}

// Transcripts writes the recorded games: step by step, as their output, or both.
func Transcripts(w io.Writer, r *score.Results, steps, output bool) (err error) {
	for p := range r.Plays(r.Entrants) {
		t := p.Transcript
		if t == nil {
			continue
		}
		title := fmt.Sprintf("%s (%s), sequence %d", safetext.Terminal(p.Entrant.Name), p.Entrant.Division, p.Row.Sequence)
		if r.Rows[0].Buffer != r.Rows[len(r.Rows)-1].Buffer {
			title += fmt.Sprintf(", k = %d", p.Row.Buffer)
		}
		if len(p.Row.Games[r.Entrant(p.Entrant.Name)]) > 1 {
			title += fmt.Sprintf(", trial %d", p.Trial)
		}
		if p.Forfeit() {
			title += fmt.Sprintf(", until it forfeited at step %d", p.Decisions)
		}
		fmt.Fprintln(w, title+":")
		if steps {
			err = cmp.Or(err, trace(w, t))
		}
		if output {
			fmt.Fprintln(w, Items(t.Instance, t.Output))
		}
		fmt.Fprintln(w)
	}
	return err
}
