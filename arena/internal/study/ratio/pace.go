package ratio

import (
	"math/big"
	"slices"
)

// pace is what a repeat costs in the long run.
type pace struct {
	// low and high are equal if the costs are periodic. mean is for averaging over seeds.
	low, high *big.Rat
	mean      float64
	periodic  bool
}

// paceOf reads the costs of many repeats. If their second half is one cycle, at least four times over,
// the pace is that cycle's. Otherwise the last three quarters bracket it, each give or take the slack.
func paceOf(costs []int, slack int) pace {
	tail := costs[len(costs)/2:]
	for period := 1; period <= len(tail)/4; period++ {
		if slices.Equal(tail[period:], tail[:len(tail)-period]) {
			rate := big.NewRat(total(tail[:period]), int64(period))
			return pace{rate, rate, float(rate), true}
		}
	}
	quarter := len(costs) / 4
	var totals []int64
	for part := range slices.Chunk(costs[len(costs)-3*quarter:], quarter) {
		totals = append(totals, total(part))
	}
	return pace{
		low:  big.NewRat(max(0, slices.Min(totals)-int64(slack)), int64(quarter)),
		high: big.NewRat(slices.Max(totals)+int64(slack), int64(quarter)),
		mean: float64(total(tail)-int64(slack)) / float64(len(tail)),
	}
}

func total(costs []int) (sum int64) {
	for _, cost := range costs {
		sum += int64(cost)
	}
	return sum
}
