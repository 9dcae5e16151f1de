package verify

import (
	"errors"
	"fmt"
	"slices"
)

// maxCuts bounds the time of a check, which goes over the input for each.
const maxCuts = 1024

func (c *Costs) checkCuts() error {
	switch {
	case len(c.Cuts) == 0:
		return nil
	case len(c.Line) == 0:
		return errors.New("only a line has cuts")
	case len(c.Cuts) > maxCuts:
		return fmt.Errorf("there are %d cuts, over the limit of %d", len(c.Cuts), maxCuts)
	case !slices.IsSorted(c.Cuts) || c.Cuts[0] < slices.Min(c.Line) || slices.Max(c.Cuts) > slices.Max(c.Line):
		return errors.New("the cuts do not rise from one end of the line toward the other")
	}
	return nil
}

// cutCost returns a lower bound on the distance that any schedule travels: the length of each stretch
// between two cuts, times how often it must be crossed.
func (c *Certificate) cutCost() (total int64) {
	numbers, places := c.Costs.numbers(), make([]int64, len(c.Input))
	for i, color := range c.Input {
		places[i] = c.Costs.Line[numbers[color]]
	}
	for i, high := range c.Costs.Cuts[1:] {
		low := c.Costs.Cuts[i]
		total += (high - low) * min(crossings(places, c.Buffer, low, high, false), crossings(places, c.Buffer, low, high, true))
	}
	return total
}

// crossings counts the fewest crossings from a given side. Items inside the stretch are left out, which only
// helps, and it is best to cross only when the buffer is full of the other side.
func crossings(places []int64, k int, low, high int64, above bool) (count int64) {
	held := 0
	for _, place := range places {
		if above && place <= low || !above && place >= high {
			held++
		}
		if held == k {
			above, held, count = !above, 0, count+1
		}
	}
	if held > 0 {
		count++
	}
	return count
}
