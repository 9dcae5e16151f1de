package offline

import (
	"fmt"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// Output returns the output of a buffer of k slots that serves the colors of schedule in order. It
// fails if a color is not in the buffer when its turn comes, or if items are left at the end.
func Output(input []int, k int, schedule []int) ([]int, error) {
	p, names, err := newProblem(input, k)
	if err != nil {
		return nil, err
	}
	next := make(map[int]int32, len(names))
	for c, name := range names {
		next[name] = p.First[c]
	}
	output := make([]int, 0, len(input))
	for move, name := range schedule {
		item, known := next[name]
		length := int32(0)
		if known {
			length = p.BlockLength(item, int32(len(output)))
		}
		if length == 0 {
			return nil, fmt.Errorf("move %d of the schedule serves color %d, which is not in the buffer", move+1, name)
		}
		next[name] += length
		for range length {
			output = append(output, name)
		}
	}
	if len(output) < len(input) {
		return nil, fmt.Errorf("the schedule ends with %d of %d items unserved", len(input)-len(output), len(input))
	}
	return output, nil
}

// newProblem checks the arguments that all functions share. names[c] is the caller's name for the
// problem's color c.
func newProblem(input []int, k int) (p *problem.Problem, names []int, err error) {
	if k < 1 {
		return nil, nil, fmt.Errorf("buffer size is %d; it must be at least 1", k)
	}
	if len(input) > problem.MaxItems {
		return nil, nil, fmt.Errorf("input has %d items; split it into parts of at most %d", len(input), problem.MaxItems)
	}
	renamed, names := problem.Rename(input)
	return problem.New(renamed, len(names), k), names, nil
}
