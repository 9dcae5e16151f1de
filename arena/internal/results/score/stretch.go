package score

import "github.com/rbm-arena/rbm/arena/internal/game"

// WorstStretch returns where, over so many places, an output costs most beyond the best one; the first of equals.
func WorstStretch(in game.Instance, output, best []int, length int) (start int) {
	loss := func(place int) int {
		return in.Cost(output[place-1], output[place]) - in.Cost(best[place-1], best[place])
	}
	// Only differences between stretches matter, so the first counts as 0.
	gain, most := 0, 0
	for first := 1; first+length <= len(output); first++ {
		if gain += loss(first+length-1) - loss(first); gain > most {
			start, most = first, gain
		}
	}
	return start
}
