package ratio

import (
	"slices"
	"testing"
)

func TestOnlyWhatLastsCountsAsThePace(t *testing.T) {
	repeat := slices.Repeat[[]int]
	for _, c := range []struct {
		costs     []int
		low, high string
		periodic  bool
	}{
		{slices.Concat(repeat([]int{9}, 100), repeat([]int{3, 3, 4}, 100)), "10/3", "10/3", true},
		{slices.Concat(repeat([]int{9}, 300), repeat([]int{2}, 100)), "19/10", "91/10", false},
		{slices.Concat(repeat([]int{2}, 399), []int{7}), "19/10", "43/20", false},
	} {
		if got := paceOf(c.costs, 10); got.low.String() != c.low || got.high.String() != c.high || got.periodic != c.periodic {
			t.Errorf("got %+v, want %s to %s", got, c.low, c.high)
		}
	}
}
