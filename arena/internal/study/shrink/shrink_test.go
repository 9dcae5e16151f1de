package shrink

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSequenceEndsAtASmallestInput(t *testing.T) {
	// The property: some color returns after another has come between.
	returns := func(items []int) bool {
		runs := slices.Compact(slices.Clone(items))
		return len(runs) > len(slices.Compact(slices.Sorted(slices.Values(items))))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		items := make([]int, 40+random.IntN(200))
		for i := range items {
			items[i] = random.IntN(12)
		}
		got := Sequence(items, false, func(candidates [][]int) (int, bool) { return slices.IndexFunc(candidates, returns), false })
		if !slices.Equal(got, []int{0, 1, 0}) && !slices.Equal(got, []int{1, 0, 1}) {
			t.Fatalf("%v shrank to %v", items, got)
		}
	}
}
