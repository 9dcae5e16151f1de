package terminal

import (
	"cmp"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// traceItems is how much of the input and the output a step shows.
const traceItems = 24

// Trace writes a game step by step. Every list reads from left to right, oldest first.
func Trace(w io.Writer, sequence input.Sequence, k int, moves []referee.Move) error {
	list := func(items []int) string { return cmp.Or(Items(items, sequence.Labels), "-") }
	table := tabular.NewTable(">step", "input", "buffer", "move", "output")
	number := 0
	for step := range referee.Steps(sequence.Items, k, moves) {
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
