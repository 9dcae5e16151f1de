package score

// A Schedule says which item goes where. Items of one color keep their order, which makes the longest delay least.
type Schedule struct {
	// Origins has, for each place of the output, the item's place in the input. Both count from 0.
	Origins []int
	// LongestRun counts the items of the largest block, and LongestDelay the most places by which an item leaves late.
	LongestRun, LongestDelay int
}

// NewSchedule takes an output that has the items of the input.
func NewSchedule(input, output []int, colors int) Schedule {
	first, next := make([]int, colors), make([]int, len(input))
	for place := len(input) - 1; place >= 0; place-- {
		next[place], first[input[place]] = first[input[place]], place
	}
	s, run := Schedule{Origins: make([]int, len(output))}, 0
	for place, color := range output {
		if run++; place > 0 && color != output[place-1] {
			run = 1
		}
		s.Origins[place], first[color] = first[color], next[first[color]]
		s.LongestRun, s.LongestDelay = max(s.LongestRun, run), max(s.LongestDelay, place-s.Origins[place])
	}
	return s
}
