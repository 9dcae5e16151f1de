package referee

import (
	"iter"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

// Step is a game at the moment of one decision.
type Step struct {
	// Waiting and Buffer are in arrival order, before the move.
	Waiting, Buffer []int
	Move            Move
	// Output is the output after the move, with the items that then pass through.
	Output []int
}

// Steps replays legal moves item by item. It suits small games; a Step's
// slices are valid until the next one.
func Steps(in game.Instance, moves []Move) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		waiting, current := slices.Clone(in.Items), -1
		var buffer, output []int
		fill := func() {
			for ; len(buffer) < in.K && len(waiting) > 0; waiting = waiting[1:] {
				if waiting[0] == current {
					output = append(output, current)
				} else {
					buffer = append(buffer, waiting[0])
				}
			}
		}
		fill()
		for _, move := range moves {
			step := Step{Waiting: waiting, Buffer: slices.Clone(buffer), Move: move}
			for _, c := range move.Requeue {
				oldest := slices.Index(buffer, c)
				buffer, waiting = slices.Delete(buffer, oldest, oldest+1), append(waiting, c)
			}
			if len(move.Requeue) == 0 {
				current = move.Serve
				buffer = slices.DeleteFunc(buffer, func(c int) bool { return c == current })
				output = append(output, slices.Repeat([]int{current}, len(step.Buffer)-len(buffer))...)
			}
			fill()
			step.Output = output
			if !yield(step) {
				return
			}
		}
	}
}
